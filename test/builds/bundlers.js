/** The bundlers that run inside the process of the tests. */
import { readFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import forEsbuild from 'expcomp/esbuild';
import forRolldown from 'expcomp/rolldown';
import forRollup from 'expcomp/rollup';
import forVite from 'expcomp/vite';
import forWebpack from 'expcomp/webpack';
import { rolldown } from 'rolldown';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { onTestFinished } from 'vitest';
import webpack from 'webpack';
import { tool } from './project.js';

const stripTypes = (source) => esbuild.transformSync(source, { loader: 'ts' }).code;
const uncommented = (source) => source.replace(/^\/\/.*/gm, '');
const commentStripper = (order) => ({
  name: 'strip',
  enforce: 'pre',
  transform: { order, handler: (source) => ({ code: uncommented(source), map: null }) },
});

/** Gives what a build has passed to `warn`. */
async function warningsOf(build) {
  const warnings = [];
  await build((warning) => warnings.push(warning.message ?? warning));
  return warnings.join('\n');
}

export const webpackConfig = (p, options) => ({
  context: p.folder,
  mode: 'development',
  devtool: 'source-map',
  entry: './src/main.js',
  output: { path: p.path('out'), filename: 'main.cjs' },
  plugins: [forWebpack(options)],
});

/**
 * Each makes a function that bundles src/main.js to out/main.cjs, with whatever cache the tool has, and gives the
 * warnings. `stripsComments` puts a plugin that does so before ours.
 */
export const BUNDLERS = {
  vite(p, options, { stripsComments } = {}) {
    const lib = { entry: 'src/main.js', formats: ['cjs'], fileName: () => 'main.cjs' };
    const plugins = [stripsComments && commentStripper(), forVite(options)];
    const build = (onwarn) => ({ lib, outDir: 'out', sourcemap: true, minify: false, rolldownOptions: { onwarn } });
    return () => warningsOf((warn) => vite.build({ root: p.folder, logLevel: 'silent', plugins, build: build(warn) }));
  },
  rollup(p, options, { stripsComments, loadsTypeScript = !stripsComments } = {}) {
    // As @rollup/plugin-typescript does, this loads TypeScript from disk, here with no comments left.
    const typescript = { load: (id) => (id.endsWith('.ts') ? stripTypes(readFileSync(id, 'utf8')) : null) };
    const late = { transform: (source, id) => (id.endsWith('.ts') ? { code: stripTypes(source), map: null } : null) };
    const others = stripsComments ? [commentStripper('pre'), late] : [loadsTypeScript && typescript];
    const resolver = { resolveId: (id) => (id === './helper.js' ? p.path('src/helper.ts') : null) };
    const helper = {
      transform: (source, id) => (id.endsWith('helper.ts') ? { code: stripTypes(source), map: null } : null),
    };
    const plugins = [...others, resolver, helper, forRollup(options)];
    const config = { input: p.path('src/main.js'), external: /^expcomp/, plugins };
    return () =>
      warningsOf(async (onwarn) => {
        const bundle = await rollup({ ...config, onwarn });
        config.cache = bundle.cache;
        await bundle.write({ file: p.path('out/main.cjs'), format: 'cjs', sourcemap: true });
      });
  },
  rolldown(p, options, { stripsComments } = {}) {
    const plugins = [stripsComments && commentStripper('pre'), forRolldown(options)];
    return () =>
      warningsOf(async (onwarn) => {
        const bundle = await rolldown({
          cwd: p.folder,
          input: 'src/main.js',
          plugins,
          onwarn,
          checks: { pluginTimings: false },
        });
        await bundle.write({ file: p.path('out/main.cjs'), format: 'cjs', sourcemap: true });
      });
  },
  esbuild(p, options, { stripsComments, loader } = {}) {
    const load = ({ path }) => ({ contents: uncommented(readFileSync(path, 'utf8')), loader: 'default' });
    const stripper = { name: 'strip', setup: (build) => build.onLoad({ filter: /src/ }, load) };
    const config = { entryPoints: ['src/main.js'], outfile: 'out/main.cjs', bundle: true, sourcemap: true, loader };
    const plugins = [...(stripsComments ? [stripper] : []), forEsbuild(options)];
    const context = esbuild.context({ ...config, absWorkingDir: p.folder, logLevel: 'silent', plugins });
    onTestFinished(async () => (await context).dispose());
    return async () => (await (await context).rebuild()).warnings.map(({ text }) => text).join('\n');
  },
  webpack(p, options, { stripsComments } = {}) {
    const config = webpackConfig(p, options);
    config.resolve = { extensionAlias: { '.js': ['.ts', '.js'] } };
    const transform = `require(${JSON.stringify(tool('esbuild'))}).transformSync(source, { loader: 'ts' })`;
    p.write({ 'types.cjs': `module.exports = (source) => ${transform}.code;` });
    // A tagged file needs no loader of its own, unless the plugin passes over it.
    config.module = {
      rules: [{ test: stripsComments || options?.include ? /\.ts$/ : /helper\.ts$/, loader: p.path('types.cjs') }],
    };
    if (stripsComments) {
      p.write({ 'strip.cjs': `module.exports = ${uncommented};` });
      const rule = { enforce: 'pre', test: /src/, loader: p.path('strip.cjs') };
      config.plugins.push((compiler) =>
        compiler.hooks.afterPlugins.tap('strip', () => compiler.options.module.rules.push(rule)),
      );
    }
    return async () => {
      const compiler = webpack({ ...config, cache: { type: 'filesystem', cacheDirectory: p.path('cache') } });
      const stats = await new Promise((resolve, reject) =>
        compiler.run((error, done) => (error ? reject(error) : resolve(done))),
      );
      await new Promise((resolve) => compiler.close(resolve));
      if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
      return stats.compilation.warnings.map(({ message }) => message).join('\n');
    };
  },
};
