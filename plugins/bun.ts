import { resolve } from 'node:path';
import { type LoadArguments, loadTagged, TAKEN } from './bundlers/on-load.js';
import type { PluginOptions } from './shared/options.js';
import { SEARCHED_FILE } from './shared/selection.js';
import { type Host, Transformer } from './shared/transformer.js';

export type { PluginOptions };

type Loaded = { contents: string; loader: 'js' | 'jsx' | 'ts' | 'tsx' } | undefined;

/** The part of Bun's `PluginBuilder` that is used. At run time it has no `config` and no `onEnd`. */
interface Builder {
  config?: { loader?: Record<string, string>; metafile?: unknown; plugins?: unknown[] };
  onLoad(constraints: { filter: RegExp }, callback: (args: LoadArguments) => Loaded): unknown;
  onEnd?(callback: (result: { success: boolean; metafile?: { inputs: object } }) => void): unknown;
}

/** Bun gives a plugin no list of warnings. */
const host: Host = {
  warn: (message) => console.warn(message),
  // It prints the stack of an `Error` whatever that says.
  fail({ message }) {
    throw message;
  },
};

/** Compiles tagged files, in `Bun.build` and through `Bun.plugin`. List it before other plugins that load sources. */
export default function expcomp(options?: PluginOptions): { name: string; setup(build: Builder): void } {
  const transformer = new Transformer(options);
  const plugin = {
    name: 'expcomp',
    setup(build: Builder): void {
      const { config } = build;
      const seen = new Set<string>();
      build.onLoad({ filter: SEARCHED_FILE }, (args) => {
        seen.add(args.path);
        // Bun reads JSX in `.js` files too. It follows no source map of a plugin, so lines stay in place.
        return loadTagged(transformer, host, args, { '.js': 'jsx', ...config?.loader }, true) as Loaded;
      });
      if (!config) return void process.once('exit', () => transformer.files.warnIfUnmatched(host.warn));

      // Only the list of inputs shows what an earlier plugin has taken.
      if (config.plugins?.[0] !== plugin) config.metafile ||= true;
      build.onEnd?.(({ success, metafile }) => {
        const inputs = Object.keys(metafile?.inputs ?? {}).map((path) => resolve(path));
        for (const file of inputs) if (!seen.has(file)) transformer.warnIfTagged(host, file, TAKEN);
        if (success) transformer.files.warnIfUnmatched(host.warn);
      });
    },
  };
  return plugin;
}
