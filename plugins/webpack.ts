import { fileURLToPath } from 'node:url';
import { createWebpackPlugin } from 'unplugin';
import type { WebpackPluginInstance } from 'webpack';
import { codeOptions, type PluginOptions } from './shared/options.js';
import { Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** Compiles tagged files before any other loader sees them. */
export default function expcomp(options: PluginOptions = {}): WebpackPluginInstance {
  const transformer = new Transformer(options);
  const { optimize = 'speed', unchecked, stats } = codeOptions(options);
  return createWebpackPlugin<undefined, false>(() => ({
    // The name is part of the key under which webpack caches a module.
    name: ['expcomp', optimize, unchecked && 'unchecked', stats && 'stats'].filter(Boolean).join('-'),
    enforce: 'pre',
    // Looking at a file costs much less than giving it a loader.
    transformInclude: (id) => transformer.readTagged(id) !== undefined,
    transform(source, id) {
      // A new release of the compiler makes the cached module stale.
      this.addWatchFile(fileURLToPath(new URL('../../package.json', import.meta.url)));
      const native = this.getNativeBuildContext?.();
      const isOnlyLoader = native?.framework === 'webpack' && native.loaderContext?.loaders.length === 1;
      return transformer.transform(this, source, id, isOnlyLoader ? 'js' : undefined);
    },
  }))();
}
