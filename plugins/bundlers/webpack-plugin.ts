/** The plugin for webpack and Rspack: it puts the loader before all others. */
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import type { Compiler } from 'webpack';
import { codeOptions, type PluginOptions } from '../shared/options.js';
import { SEARCHED_FILE } from '../shared/selection.js';
import { Transformer } from '../shared/transformer.js';

const LOADER = fileURLToPath(new URL('../../require/loader.cjs', import.meta.url));

/** Whether the loaders that are chosen for a file may outlast a change to it. */
const keepsLoaders = ({ watchMode, options, webpack }: Compiler): boolean =>
  watchMode || Boolean(options.module.unsafeCache) || ('rspackVersion' in webpack && Boolean(options.cache));

export function webpackPlugin(options: PluginOptions = {}): (compiler: Compiler) => void {
  const { files } = new Transformer(options);
  const { include, exclude } = options;
  const { optimize, unchecked, stats } = codeOptions(options);
  // This is part of the key under which a module is cached.
  const settings = [optimize, unchecked, stats, include, exclude].join('\n');
  const ident = `expcomp-${createHash('sha256').update(settings).digest('hex').slice(0, 8)}`;

  return (compiler) => {
    files.root = compiler.context;
    // Other plugins have added their rules by now, and the loader of the last rule runs first.
    compiler.hooks.afterPlugins.tap('expcomp', () => {
      compiler.options.module.rules.push({
        enforce: 'pre',
        test: SEARCHED_FILE,
        // Looking at a file costs much less than giving it a loader.
        include: (file) => (keepsLoaders(compiler) ? files.has(file) : files.readTagged(file) !== undefined),
        use: [{ loader: LOADER, ident, options: { optimize, unchecked, stats, include, exclude, stripsTypes: true } }],
      });
    });
    compiler.hooks.thisCompilation.tap('expcomp', (compilation) => {
      compilation.hooks.finishModules.tap('expcomp', (modules) => {
        if (!include) return;
        // A module from a cache has not passed the rule.
        for (const module of modules) if (files.has(module.nameForCondition() ?? '')) return;
        files.warnIfUnmatched((message) => compilation.warnings.push(new compiler.webpack.WebpackError(message)));
      });
    });
  };
}
