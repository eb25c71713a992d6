import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite';
import { fileOf, partHooks, rollupHooks } from './bundlers/rollup-hooks.js';
import type { PluginOptions } from './shared/options.js';
import { Transformer } from './shared/transformer.js';

export type { PluginOptions };

interface VitestContext {
  experimental_defineCacheKeyGenerator?(generator: (module: { id: string }) => false | undefined): void;
}

function isInstalledIn(root: string): boolean {
  try {
    return createRequire(resolve(root, 'package.json')).resolve('expcomp/package.json') !== undefined;
  } catch {
    return false;
  }
}

/** Compiles tagged files and components, in the development server, in builds, in workers and under Vitest. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  const hooks = rollupHooks(transformer);
  let server: ViteDevServer | undefined;

  const plugin: Plugin & { configureVitest(context: VitestContext): void } = {
    ...hooks,
    enforce: 'pre',
    config({ root = '.' }, { command }) {
      // A server has no end at which to look for tags that were removed, so it shows us every module.
      if (command === 'serve') delete hooks.transform.filter;
      // Workers, and the dependencies that a server bundles beforehand, have lists of plugins of their own.
      const inner = (): Plugin[] => [{ ...partHooks(transformer), enforce: 'pre' }];
      return {
        worker: { plugins: inner },
        optimizeDeps: {
          // The scan for dependencies reads sources, which need not import the runtime.
          include: isInstalledIn(root) ? ['expcomp/runtime'] : [],
          ...(options?.exclude && { rolldownOptions: { plugins: inner() } }),
        },
      };
    },
    configResolved({ root }) {
      transformer.files.root = root;
    },
    configureServer(started) {
      server = started;
    },
    buildEnd(error) {
      if (server) transformer.files.warnIfUnmatched((message) => this.warn(message));
      else hooks.buildEnd.call(this, error);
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
      context.experimental_defineCacheKeyGenerator?.(({ id }) =>
        transformer.files.readTagged(fileOf(id) ?? '') ? false : undefined,
      );
    },
  };
  return plugin;
}
