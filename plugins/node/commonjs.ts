/** Compiles what `require` loads. */
import fs from 'node:fs';
import Module from 'node:module';
import { isTypeScript } from '../files/paths.js';
import { withInlineMap } from '../shared/output.js';
import { compileSource, javaScriptOf, mainHost, transformer } from './sources.js';

interface Internals {
  _extensions: Record<string, unknown>;
  prototype: { load(file: string): void };
}

const { _extensions: extensions, prototype } = Module as unknown as Internals;

const isStripped = (): boolean =>
  '.ts' in extensions || Boolean((process.features as { typescript?: unknown }).typescript);

function textFor(file: string): string | undefined {
  const tagged = transformer.files.readTagged(file);
  const output = tagged === undefined ? undefined : compileSource(mainHost, tagged, file);
  if (!isTypeScript(file) || isStripped()) return output && withInlineMap(output);
  return javaScriptOf(mainHost, output ?? { code: fs.readFileSync(file, 'utf8') }, file, !file.endsWith('.mts'));
}

/**
 * Node, tsx and their like each read the file themselves, and offer no hook before that. So the one read that they
 * make while the module loads gets the compiled text, in whatever order they were registered.
 */
export function hookRequire(): void {
  const { load } = prototype;
  prototype.load = function (file) {
    const text = textFor(file);
    if (text === undefined) return load.call(this, file);
    const read = fs.readFileSync;
    const once = ((path, options) => {
      if (path !== file) return read(path, options);
      restore();
      return options ? text : Buffer.from(text);
    }) as typeof read;
    const use = (reader: typeof read): void => {
      fs.readFileSync = reader;
      Module.syncBuiltinESMExports();
    };
    const restore = (): void => void (fs.readFileSync === once && use(read));
    use(once);
    try {
      return load.call(this, file);
    } finally {
      restore();
    }
  };
}
