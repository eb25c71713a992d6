/** What the interpreter of `verify` says that a tagged function does. */
import { Interpreter } from '../../dist/verify/interpreter/index.js';
import { outcome } from './outcome.js';
import { scopeOf } from './versions.js';

/** Leaflet looks for a window as it loads. */
function withWindow(load) {
  globalThis.window = globalThis;
  try {
    return load();
  } finally {
    delete globalThis.window;
  }
}

/**
 * Gives a function like `outcome`, without its scope, for the subjects of one file whose tagged text is `source`. It
 * returns undefined where the interpreter gives up.
 */
export function interpreted(subjects, source) {
  const interpreter = new Interpreter({ sources: { [subjects[0].file]: source } });
  const names = Object.entries(scopeOf(subjects));
  const scope = withWindow(() =>
    Object.fromEntries(names.map(([name, file]) => [name, interpreter.modules.lookUp(file, name)])),
  );
  return (subject, kind, seed) => {
    let run;
    const call = (_, args) => {
      run = interpreter.run(() => subject.call(scope, args), { stepLimit: 100_000 });
      if (run.threw) throw run.error;
      return run.result;
    };
    const seen = outcome({ ...subject, call }, scope, kind, seed);
    return run.open === undefined ? seen : undefined;
  };
}
