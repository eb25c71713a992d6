import { SourceMap } from 'node:module';
import forVite from 'expcomp/vite';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUNDLERS } from './bundlers.js';
import { EXCESS, EXCESS_PROJECT, INEXACT, MINUS, PATIENTLY, PLUS, project, tool } from './project.js';

const FILES = {
  'src/excess.ts': `${EXCESS}export const label = (): string => 'a landmark';\n`,
  'src/helper.ts': PLUS,
  'src/main.js':
    "import { excess, label } from './excess.ts';\nconsole.log(excess(1, 1e-30));\nglobalThis.kept = label;\n",
};

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  test('is exact, maps to the source, follows a helper through its cache, and reports faults', async () => {
    const p = project(FILES);
    const build = BUNDLERS[name](p);
    await build();
    expect(await p.node('out/main.cjs')).toBe('1');

    const lines = p.read('out/main.cjs').split('\n');
    const line = lines.findIndex((text) => text.includes('a landmark'));
    const map = new SourceMap(JSON.parse(p.read('out/main.cjs.map')));
    const entry = map.findEntry(line, lines[line].indexOf('a landmark'));
    expect(entry).toMatchObject({ originalSource: expect.stringMatching(/src\/excess\.ts$/), originalLine: 6 });

    p.write({ 'src/helper.ts': MINUS });
    await build();
    expect(await p.node('out/main.cjs')).toBe('-1');

    p.write({ 'src/excess.ts': `${INEXACT}export const excess = wave, label = wave;\n` });
    await expect(build()).rejects.toThrow(/excess\.ts:3:20 error EXP\d+/);
  });

  test('takes options', async () => {
    const p = project({
      ...FILES,
      'src/main.js': `${FILES['src/main.js']}import { stats } from 'expcomp/runtime';\nconsole.log(Object.keys(stats()));`,
    });
    expect(await BUNDLERS[name](p, { stats: true, include: /\/src\// })()).toBe('');
    expect(await p.node('out/main.cjs')).toBe("1\n[ 'excess' ]");
    expect(() => forVite({ optimize: 'fast' })).toThrow('"speed" or "size"');
  });

  // Rollup's root is the working folder.
  const fromRoot = name === 'rollup' ? /^\.\.\/.*\/src\// : /^src\//;

  test.each([fromRoot, /(?<!vendor)\/excess\.(?=ts)/])('include: %s', async (include) => {
    const p = project(FILES);
    expect(await BUNDLERS[name](p, { include })()).toBe('');
    expect(await p.node('out/main.cjs')).toBe('1');
  });

  test('warns when include matches no file', async () => {
    const p = project(FILES);
    expect(await BUNDLERS[name](p, { include: /^source\// })()).toMatch(/"include" \(.*source.*\) matched no file/);
    expect(await p.node('out/main.cjs')).toBe('0');
  });

  test('warns when another plugin has removed the tags, and only then', async () => {
    const p = project({
      ...FILES,
      'src/main.js': `${FILES['src/main.js']}import './words.js';\n`,
      'src/words.js': "// This file only speaks of `BEGIN_PREDICATE`.\nglobalThis.words = '// BEGIN_PREDICATE';\n",
    });
    const warnings = await BUNDLERS[name](p, {}, { stripsComments: true })();
    expect(warnings.match(/\w+\.[jt]s is not exact/g)).toEqual(['excess.ts is not exact']);
  });

  test('builds the untagged classes of a tagged file by the tsconfig', async () => {
    const p = project({
      'tsconfig.json': { compilerOptions: { target: 'es2020', experimentalDecorators: true } },
      'src/helper.ts': PLUS,
      'src/excess.ts': `${EXCESS}class Base { size = 5; }
        const note = (...all: unknown[]): void => console.log(all.length);
        export class Shape extends Base { size!: number; @note area() {} }`,
      'src/main.js': "import { excess, Shape } from './excess.ts';\nconsole.log(excess(1, 1e-30), new Shape().size);",
    });
    await BUNDLERS[name](p, {}, { loadsTypeScript: false })();
    // A standard decorator gets two arguments, and a field that is defined is reset.
    expect(await p.node('out/main.cjs')).toBe('3\n1 5');
  });

  test('reports a tsconfig that cannot be used, with no stack trace', async () => {
    const p = project({ ...FILES, 'src/tsconfig.json': { compilerOptions: { paths: { '*/*': ['./*'] } } } });
    const error = await BUNDLERS[name](p)().catch((thrown) => thrown);
    expect(error.message).toContain('error EXP908');
    expect(error.message + error.stack).not.toMatch(/at .*dist\/plugins/);
  });
});

test("Vite's server compiles a file again when its helper changes, and follows aliases", async () => {
  const p = project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } }, include: ['src'] },
    // The helper is still imported after compiling.
    'src/excess.ts': `${EXCESS.replace('./helper.js', '@/helper')}export const three = combine(1, 2);\n`,
    'src/helper.ts': PLUS,
  });
  const server = await vite.createServer({
    root: p.folder,
    logLevel: 'silent',
    plugins: [forVite()],
    resolve: { alias: { '@': p.path('src') } },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const answer = async () => (await server.ssrLoadModule('/src/excess.ts')).excess(1, 1e-30);
  expect(await answer()).toBe(1);
  expect((await server.ssrLoadModule('/src/excess.ts?raw')).default).toBe(p.read('src/excess.ts'));
  p.write({ 'src/helper.ts': MINUS });
  await expect.poll(answer, PATIENTLY).toBe(-1);
});

test('Vitest runs exact code, also with its cache on disk', async () => {
  const p = project({
    ...EXCESS_PROJECT,
    'vitest.config.js': `import expcomp from 'expcomp/vite';
      export default { plugins: [expcomp()], test: { globals: true, experimental: { fsModuleCache: true } } };`,
    'excess.test.ts': `import { excess } from './src/excess.js';
      test('excess', () => expect(String(excess(1, 1e-30))).toBe(process.env.EXPECTED));`,
  });
  const run = (EXPECTED) => p.output(process.execPath, [tool('vitest/vitest.mjs'), 'run'], { EXPECTED });
  expect(await run('1')).toContain('1 passed');
  p.write({ 'src/helper.ts': MINUS });
  expect(await run('-1')).toContain('1 passed');
});

test('ts-morph is not loaded until a tagged file turns up', async () => {
  const p = project({
    'plain.ts': "import { orient2d } from 'expcomp/geometry';\nconsole.log(orient2d);\n",
    ...EXCESS_PROJECT,
    'build.cjs': `const { build } = require(${JSON.stringify(tool('esbuild'))});
      for (const name of ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'bun', 'loader', 'jest', 'ts-patch']) require('expcomp/' + name);
      const bundle = async (entry) => {
        await build({ entryPoints: [entry], bundle: true, write: false, plugins: [require('expcomp/esbuild')()] });
        console.log(Object.keys(require.cache).some((file) => file.includes('ts-morph')));
      };
      bundle('plain.ts').then(() => bundle('src/main.ts'));`,
  });
  expect(await p.node('build.cjs')).toBe('false\ntrue');
});
