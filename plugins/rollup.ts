import type { Plugin } from 'rollup';
import { fileOf, rollupHooks } from './bundlers/rollup-hooks.js';
import { withTypeScript } from './bundlers/rollup-typescript.js';
import type { PluginOptions } from './shared/options.js';
import { Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** Compiles tagged files, wherever it stands among the plugins. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  return {
    ...rollupHooks(transformer, 'pre'),
    async options(input) {
      // Vite and Rolldown take this plugin too, and know TypeScript themselves.
      if ('viteVersion' in this.meta || 'rolldownVersion' in this.meta) return null;
      return { ...input, plugins: await withTypeScript(input.plugins, transformer) };
    },
    // Rollup's cache knows nothing of inlined helpers.
    shouldTransformCachedModule: ({ id }) => (transformer.files.readTagged(fileOf(id) ?? '') ? true : null),
  };
}
