/** A loader in webpack's style: for Turbopack, and behind the plugins for webpack and Rspack. */
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainError } from './files/fault.js';
import { isTypeScript } from './files/paths.js';
import type { PluginOptions } from './shared/options.js';
import { followedBy } from './shared/output.js';
import { type Host, toJavaScript, Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** The part of a loader's context that is used. */
interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  loaders?: unknown[];
  _compiler?: unknown;
  _module?: { type?: string };
  getOptions(): PluginOptions & { stripsTypes?: boolean };
  addDependency(file: string): void;
  clearDependencies?(): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: object | string): void;
}

const MANIFEST = fileURLToPath(new URL('../../package.json', import.meta.url));

/** By their options. Turbopack makes a new object of those for each call. */
const transformers = new Map<string, Transformer>();

function transformerFor(options: PluginOptions, root: string): Transformer {
  const key = JSON.stringify([options, root, `${options.include}`, `${options.exclude}`]);
  const transformer = transformers.get(key) ?? new Transformer(options);
  transformers.set(key, transformer);
  transformer.files.root = root;
  return transformer;
}

/** `hideStack` keeps webpack from adding the stack of its own wrapper. */
const quiet = (error: Error): Error => Object.assign(error, { hideStack: true, stack: '' });

/** ts-loader clears the dependencies that the loaders before it have added. */
function dependOn(context: LoaderContext, file: string): void {
  const clear = context.clearDependencies;
  context.addDependency(file);
  context.clearDependencies = () => {
    clear?.call(context);
    context.addDependency(file);
  };
}

export default function expcomp(this: LoaderContext, source: string, map?: object | string): void {
  const file = this.resourcePath;
  // An asset stands for the text or the address of the file.
  if (this._module?.type?.startsWith('asset')) return this.callback(null, source, map);
  const host: Host = {
    watch: (dependency) => dependOn(this, dependency),
    warn: (message) => this.emitWarning(quiet(plainError(message))),
  };
  let output;
  try {
    const options = this.getOptions();
    output = transformerFor(options, this.rootContext).transform(host, source, file);
    if (output && options.stripsTypes && this.loaders?.length === 1 && isTypeScript(file)) {
      output = toJavaScript(host, output, file);
    }
  } catch (error) {
    return this.callback(quiet(error as Error));
  }
  if (!output) return this.callback(null, source, map);
  // A new release of the compiler makes the cached module stale.
  dependOn(this, MANIFEST);
  const earlier = typeof map === 'string' ? JSON.parse(map) : map;
  if (earlier) return this.callback(null, output.code, followedBy({ code: source, map: earlier }, output).map);
  // webpack wants the path of the source. Turbopack, which has no `_compiler`, drops a map unless it is relative.
  const name = basename(file);
  const named = this._compiler ? {} : { file: name, sources: [name] };
  this.callback(null, output.code, output.map && { ...output.map, ...named });
}
