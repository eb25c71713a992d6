import type { Plugin } from 'esbuild';
import { createEsbuildPlugin } from 'unplugin';
import type { PluginOptions } from './shared/options.js';
import { SOURCE_FILE } from './files/source.js';
import { Transformer } from './shared/transformer.js';

export type { PluginOptions };

/** Compiles tagged files. List it before other plugins that load source files. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  return createEsbuildPlugin<undefined, false>(() => ({
    name: 'expcomp',
    // esbuild tests this itself, with no call to JavaScript for a file that fails it.
    esbuild: { onLoadFilter: options?.include ?? SOURCE_FILE },
    load(id) {
      const source = transformer.readTagged(id);
      return source === undefined ? undefined : transformer.transform(this, source, id);
    },
  }))();
}
