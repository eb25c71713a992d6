import type { Plugin } from 'rolldown';
import { rollupHooks } from './bundlers/rollup-hooks.js';
import type { PluginOptions } from './shared/options.js';
import { Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** Compiles tagged files before other plugins transform them, in Rolldown and tsdown. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  return {
    ...rollupHooks(transformer, 'pre'),
    buildStart({ cwd }) {
      transformer.files.root = cwd;
    },
  };
}
