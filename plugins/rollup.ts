import type { Plugin } from 'rollup';
import { createRollupPlugin } from 'unplugin';
import type { PluginOptions } from './shared/options.js';
import { HOOK_FILTER, Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** Compiles tagged files to JavaScript, wherever it stands among the plugins. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  return createRollupPlugin<undefined, false>(() => ({
    name: 'expcomp',
    // @rollup/plugin-typescript loads a file already stripped of the types and comments that we need, so we load first.
    rollup: {
      load: {
        order: 'pre',
        handler(id) {
          const source = transformer.readTagged(id);
          return source === undefined ? undefined : transformer.transform(this, source, id, 'js');
        },
      },
    },
    // For modules that another plugin provides.
    transform: {
      filter: HOOK_FILTER,
      handler(source, id) {
        return transformer.transform(this, source, id, 'js');
      },
    },
  }))() as Plugin;
}
