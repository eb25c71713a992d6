/** Vue and Svelte, rendered on the server. */
import { SourceMap } from 'node:module';
import { describe, expect, test } from 'vitest';
import { MINUS, PLUS } from '../builds/project.js';
import { ALL, app, runAll } from './install.js';
import { driver } from './routes.js';

const NODE = process.execPath;

/** The second script uses a helper of the first, and the markup alone uses `twice` and changes `scale`. */
const scripts = (shared, instance, use) => `<!-- <script>not code</script> -->
<script ${shared} lang="ts">
import { sign } from 'expcomp/runtime';
import { combine, sum, twice } from './helper';
const less = (a: number, b: number): number => a - b;
// BEGIN_PREDICATE
export function probe(a: number, b: number): number {
  return sign(combine(a, b) - a);
}
// END_PREDICATE
</script>
<script ${instance}
  lang="ts"
>
let scale = 1;
// BEGIN_PREDICATE
function scaled(a: number): number {
  return sign(less(a + twice(scale), a));
}
const label = decodeURI('a landmark');
// BEGIN_EXACT
const total = (a: number): number => sum([a, scale, -a]);
</script>
${use}
`;

const CALLS = ['probe(1e16, 1)', 'scaled(1e17)', '(scale = -1, scaled(1e17))', 'twice(2)', 'label', 'total(1e17)'];
const HELPER = (combine) => `${combine}export const twice = (a: number): number => 2 * a;
export const sum = (values: number[]): number => (values.length > 0 ? values[0] + sum(values.slice(1)) : 0);
`;
const RENDERED = '1 1 -1 4 a landmark -1';

const VUE = {
  'src/helper.ts': HELPER(PLUS),
  'src/App.vue': scripts('', 'setup', `<template><p>${CALLS.map((call) => `{{ ${call} }}`).join(' ')}</p></template>`),
  'src/main.js': `import { createSSRApp } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    import App from './App.vue';
    renderToString(createSSRApp(App)).then(console.log);`,
};

const SVELTE = {
  'src/helper.ts': HELPER(PLUS),
  'src/App.svelte': scripts('module', '', `<p>${CALLS.map((call) => `{${call}}`).join(' ')}</p>`),
  'src/state.svelte.js': `let step = $state(1);
    // BEGIN_PREDICATE
    export const above = (a) => Math.sign(a + step - a);
    export const turn = () => (step = -step);`,
  'src/main.js': `import { render } from 'svelte/server';
    import App from './App.svelte';
    import { above, turn } from './state.svelte.js';
    console.log(render(App).body, [above(1e17), turn(), above(1e17)].join());`,
};

const viteConfig = (imports, plugin) => `import expcomp from 'expcomp/vite';
  ${imports};
  export default { plugins: [${plugin}, expcomp()], build: { ssr: 'src/main.js', sourcemap: true } };`;
const VITE = [
  ['vite', 'build'],
  [NODE, 'dist/main.js'],
];

const webpackConfig = (imports, rule, plugin = '') => `import expcomp from 'expcomp/webpack';
  ${imports};
  export default {
    mode: 'development', target: 'node', devtool: 'source-map', entry: './src/main.js',
    output: { path: import.meta.dirname + '/dist', filename: 'main.js' },
    resolve: { extensions: ['.ts', '.js'] },
    module: { rules: [${rule}, { test: /\\.ts$/, loader: 'ts-loader', options: { transpileOnly: true, appendTsSuffixTo: [/\\.vue$/] } }] },
    plugins: [expcomp(), ${plugin}],
    // Svelte's own server code has an import that webpack cannot follow.
    ignoreWarnings: [{ module: /node_modules.svelte.src/ }],
  };`;
const WEBPACK = [
  [NODE, 'build.js'],
  [NODE, 'dist/main.js'],
];
const WEBPACK_FILES = {
  'build.js': driver('webpack'),
  'dist/package.json': {},
  'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'preserve', sourceMap: true, rootDir: '.' } },
};

const CASES = [
  ['Vue in Vite', VITE, { ...VUE, 'vite.config.js': viteConfig("import vue from '@vitejs/plugin-vue'", 'vue()') }],
  [
    'Svelte in Vite',
    VITE,
    { ...SVELTE, 'vite.config.js': viteConfig("import { svelte } from '@sveltejs/vite-plugin-svelte'", 'svelte()') },
  ],
  [
    'Vue in webpack',
    WEBPACK,
    {
      ...VUE,
      ...WEBPACK_FILES,
      'config.js': webpackConfig(
        "import { VueLoaderPlugin } from 'vue-loader'",
        "{ test: /\\.vue$/, loader: 'vue-loader' }",
        'new VueLoaderPlugin()',
      ),
    },
  ],
  [
    'Svelte in webpack',
    WEBPACK,
    {
      ...SVELTE,
      ...WEBPACK_FILES,
      'config.js': webpackConfig(
        '',
        "{ test: /\\.svelte(\\.js)?$/, loader: 'svelte-loader', options: { compilerOptions: { generate: 'server' } } }",
      ),
    },
  ],
];

describe('components', () => {
  test.for(CASES)('%s', async ([name, commands, files], { skip }) => {
    skip(commands === WEBPACK && !ALL, 'run by npm run test:hosts');
    const p = app(files);
    const component = Object.keys(files).find((file) => file.startsWith('src/App'));
    const { printed } = await runAll(p, commands);
    expect(printed).toContain(RENDERED);
    expect(printed).not.toMatch(/not exact|warning|ANNOTATION/);
    if (name.startsWith('Svelte')) expect(printed).toContain('1,-1,-1');

    const lines = p.read('dist/main.js').split('\n');
    const line = lines.findIndex((text) => /label = .*a landmark/.test(text));
    const entry = new SourceMap(JSON.parse(p.read('dist/main.js.map'))).findEntry(line, lines[line].indexOf('label'));
    expect([entry.originalSource, entry.originalLine]).toEqual([expect.stringContaining('App.'), 19]);
    if (!ALL) return;

    p.write({ 'src/helper.ts': HELPER(MINUS) });
    expect((await runAll(p, commands)).printed).toContain(`-${RENDERED}`);
    p.write({ [component]: files[component].replace('less(a +', 'Math.hypot(Math.sin(a) +') });
    expect((await runAll(p, commands)).printed).toMatch(/App\.(?:vue|svelte):18:\d+ error EXP/);
  });
});
