/** The hooks that Rollup, Rolldown and Vite have in common. */
import { DIRECTIVE_HINT } from '../../compiler/marker.js';
import { SEARCHED_FILE } from '../shared/selection.js';
import type { Output } from '../shared/output.js';
import { type Host, type Place, REMOVED, type Transformer } from '../shared/transformer.js';

interface Log {
  message: string;
  loc?: Place;
}

export interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): never;
  getModuleIds(): Iterable<string>;
}

export interface Hooks {
  name: string;
  transform: {
    order?: 'pre';
    filter?: { code: RegExp };
    handler(this: Context, source: string, id: string, meta?: object): Output | undefined;
  };
  buildEnd(this: Context, error?: Error): void;
}

const locOf = ({ file, line, column }: Place): Place => ({ file, line, column: column - 1 });

export const hostOf = (context: Context): Host => ({
  watch: (file) => context.addWatchFile(file),
  warn: (message, place) => context.warn({ message, loc: place && locOf(place) }),
  fail: (error, place) => context.error(Object.assign(error, { loc: locOf(place) })),
});

/** The file behind a module id, unless the module stands for its text or its address, or is only a part of it. */
export function fileOf(id: string): string | undefined {
  const [file, query] = id.split('?');
  if (query === undefined) return file;
  const isPart = /\.(?:vue|svelte)$/.test(file) && /(?:^|&)type=/.test(query);
  return isPart || /(?:^|&)(?:raw|url|worker|sharedworker)(?:&|$)/.test(query) ? undefined : file;
}

/** The extension of a script that another plugin has taken out of a page or a component, as its id gives it. */
const scriptExtension = (id: string): string | undefined =>
  /\?(?:.*&)?(?:html-proxy&.*|lang)(\.[jt]sx?)(?:&|$)/.exec(id)?.[1];

/** For a part of a build, such as a worker, in which `include` need match nothing. */
export function partHooks(transformer: Transformer, order?: 'pre'): Hooks {
  const seen = new Set<string>();
  return {
    name: 'expcomp',
    transform: {
      order,
      // The host tests this itself, which is cheaper than a call.
      filter: { code: DIRECTIVE_HINT },
      handler(source, id, meta) {
        seen.add(id);
        const [path] = id.split('?');
        const file = fileOf(id);
        if (file !== undefined && SEARCHED_FILE.test(file)) {
          // Rolldown's `moduleTypes` may say that a file is not what its extension says.
          const { moduleType: type = 'js' } = (meta ?? {}) as { moduleType?: string };
          if (/^(?:text|base64|dataurl|binary|asset|copy|empty)$/.test(type)) return undefined;
          const extension =
            /^tsx?$/.test(type) && /\.[cm]?[jt]sx?$/.test(file) && !file.endsWith(type) ? `.${type}` : '';
          return transformer.transform(hostOf(this), source, file, { extension });
        }
        const extension = scriptExtension(id);
        if (extension === undefined || !transformer.files.allows(path.replace(/^\0/, ''))) return undefined;
        return transformer.compile(hostOf(this), source, path.replace(/^\0/, ''), { extension });
      },
    },
    buildEnd(error) {
      if (error) return;
      for (const id of this.getModuleIds()) {
        const file = seen.has(id) ? undefined : fileOf(id);
        if (file && !transformer.dependencies.has(file)) transformer.warnIfTagged(hostOf(this), file, REMOVED);
      }
    },
  };
}

export function rollupHooks(transformer: Transformer, order?: 'pre'): Hooks {
  const hooks = partHooks(transformer, order);
  return {
    ...hooks,
    buildEnd(error) {
      hooks.buildEnd.call(this, error);
      if (!error) transformer.files.warnIfUnmatched(hostOf(this).warn);
    },
  };
}
