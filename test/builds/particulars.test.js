/** What only one host does. */
import { join } from 'node:path';
import { build } from 'esbuild';
import forEsbuild from 'expcomp/esbuild';
import forVite from 'expcomp/vite';
import * as vite from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { BUNDLERS, webpackConfig } from './bundlers.js';
import { PATIENTLY, project } from './project.js';

const PROBE = '// BEGIN_PREDICATE\nconst probe = (a, b) => Math.sign(a + b - a);\nconsole.log(probe(1e16, 1));\n';

test("esbuild follows the user's loaders", async () => {
  const p = project({
    'src/main.js': `import text from './sample.text.js';
      ${PROBE}const React = { createElement: (name) => name };
      console.log(<b />, text.length);`,
    'src/sample.text.js': PROBE,
  });
  await BUNDLERS.esbuild(p, {}, { loader: { '.js': 'jsx', '.text.js': 'text' } })();
  expect(await p.node('out/main.cjs')).toBe(`1\nb ${PROBE.length}`);
});

test('esbuild compiles stdin, and warns of a tagged component', async () => {
  const p = project({ 'App.vue': `<script>\n${PROBE}</script>` });
  const { warnings } = await build({
    stdin: { contents: `${PROBE}import './App.vue';`, resolveDir: p.folder },
    outfile: p.path('out.cjs'),
    bundle: true,
    logLevel: 'silent',
    plugins: [forEsbuild(), { name: 'vue', setup: (on) => on.onLoad({ filter: /vue$/ }, () => ({ contents: '' })) }],
  });
  expect(await p.node('out.cjs')).toBe('1');
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringContaining('App.vue is not exact')]);
});

test('webpack notices a tag that is added while it watches, under unsafeCache', async () => {
  const p = project({ 'src/main.js': "import './probe.js';", 'src/probe.js': PROBE.replace(/.*/, '') });
  const watcher = webpack({ ...webpackConfig(p), module: { unsafeCache: true } }).watch({}, () => {});
  onTestFinished(() => new Promise((resolve) => watcher.close(resolve)));
  await expect.poll(() => p.node('out/main.cjs'), PATIENTLY).toBe('0');
  p.write({ 'src/probe.js': PROBE });
  await expect.poll(() => p.node('out/main.cjs'), PATIENTLY).toBe('1');
});

test('webpack leaves an asset as it is', async () => {
  const p = project({
    'src/main.js': "import text from './probe.js?raw';\nconsole.log(text.length);",
    'src/probe.js': PROBE,
  });
  const config = { ...webpackConfig(p), module: { rules: [{ resourceQuery: /raw/, type: 'asset/source' }] } };
  await new Promise((resolve) => webpack(config, resolve));
  expect(await p.node('out/main.cjs')).toBe(`${PROBE.length}`);
});

test("Vite's server knows of the runtime from the start, and warns of tags that were removed", async () => {
  const p = project({ 'probe.js': PROBE });
  const warnings = [];
  const server = await vite.createServer({
    root: p.folder,
    customLogger: { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) },
    plugins: [{ name: 'strip', enforce: 'pre', transform: (code) => code.replace(/^\/\/.*/, '') }, forVite()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  await server.transformRequest('/probe.js');
  expect(warnings).toEqual([expect.stringContaining('probe.js is not exact')]);
  const { depsOptimizer } = server.environments.client;
  expect({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized }).toHaveProperty([
    'expcomp/runtime',
  ]);
});

test('Vite compiles the module scripts of a page', async () => {
  const p = project({ 'index.html': `<script type="module">\n${PROBE}</script>` });
  await vite.build({ root: p.folder, logLevel: 'silent', plugins: [forVite()], build: { modulePreload: false } });
  expect(await p.node(join('dist/assets', p.list('dist/assets')[0]))).toBe('1');
});
