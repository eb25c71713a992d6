import { resolve } from 'node:path';
import { createVitePlugin } from 'unplugin';
import type { Plugin, ViteDevServer } from 'vite';
import type { PluginOptions } from './shared/options.js';
import { HOOK_FILTER, Transformer } from './shared/transformer.js';

export type { PluginOptions };

interface VitestContext {
  experimental_defineCacheKeyGenerator?(generator: (module: { id: string }) => false | undefined): void;
}

/** Compiles tagged files, in the development server, in builds, in workers and under Vitest. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  let server: ViteDevServer | undefined;

  const hooks: Partial<Plugin> & { configureVitest(context: VitestContext): void } = {
    // Workers are bundled with a list of plugins of their own.
    config: () => ({ worker: { plugins: () => [expcomp(options)] } }),
    configureServer(started) {
      server = started;
    },
    // When an import changes, Vite keeps the transformed code of the importer. Ours holds a copy of the helper.
    watchChange(changed) {
      for (const [file, dependencies] of transformer.dependencies) {
        if (!server || !dependencies.includes(resolve(changed))) continue;
        for (const { moduleGraph } of Object.values(server.environments ?? { server })) moduleGraph.onFileChange(file);
      }
    },
    // Vitest's cache on disk knows nothing of inlined helpers, so tagged files stay out of it.
    configureVitest(context) {
      context.experimental_defineCacheKeyGenerator?.(({ id }) => (transformer.readTagged(id) ? false : undefined));
    },
  };

  return createVitePlugin<undefined, false>(() => ({
    name: 'expcomp',
    enforce: 'pre',
    transform: {
      filter: HOOK_FILTER,
      handler(source, id) {
        return transformer.transform(this, source, id);
      },
    },
    vite: hooks,
  }))() as Plugin;
}
