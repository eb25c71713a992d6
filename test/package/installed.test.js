/** The package as users get it. Each way of installing runs once, and its tests share it. */
import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHECKOUT, EXCESS_PROJECT, HARD_CALL, INEXACT, MINUS, ORIENT, Project, tool } from '../builds/project.js';
import { GLOBALS, tsconfig } from '../builds/tspc.js';

const manifest = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
const ENTRIES = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith('.json') && entry !== './register')
  .map((entry) => `expcomp${entry.slice(1)}`);
const LIBRARIES = ENTRIES.filter((entry) =>
  /dist\/(?:runtime|geometry)\//.test(manifest.exports[entry.replace('expcomp', '.')].default),
);
const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

const root = new Project();
const inside = (name) => new Project(root.path(name));
afterAll(() => root.remove());

const isSource = (path) => !['node_modules', 'dist', '.cache', '.git'].includes(basename(path));

function worksWhenInstalled(p) {
  test('every entry point loads by import and by require, with the same exports', async () => {
    p.write({
      'entries.cjs': `Promise.all(${JSON.stringify(ENTRIES)}.map(async (entry) => {
        const [required, imported] = [require(entry), await import(entry)];
        const names = Object.keys(imported);
        return names.length > 0 && names.every((name) => typeof required[name] === typeof imported[name]);
      })).then((same) => console.log(same.join()));`,
    });
    expect(await p.run(process.execPath, ['entries.cjs'])).toEqual({
      code: 0,
      stdout: `${ENTRIES.map(() => true)}\n`,
      stderr: '',
    });
  });

  test('the command inlines from the geometry library', async () => {
    p.write({
      'in.ts': `import { orient2d } from 'expcomp/geometry';
        // BEGIN_PREDICATE
        export const above = (a: number, b: number) => orient2d(0, 0, 1, 1, a, a + b);`,
    });
    await p.output(p.path('node_modules/.bin/expcomp'), ['in.ts', '-o', 'out.mjs']);
    expect(await p.evaluate('out.mjs', 'above(1, 1e-30)')).toBe('1');
  });
}

describe('from npm pack', () => {
  const p = inside('packed');
  const tarball = root.path(`expcomp-${manifest.version}.tgz`);

  beforeAll(async () => {
    await new Project(CHECKOUT).output('npm', ['pack', '--ignore-scripts', '--pack-destination', root.folder]);
    const tools = ['ts-patch', 'vite'].map(
      (name) => `${name}@${JSON.parse(readFileSync(tool(`${name}/package.json`))).version}`,
    );
    await p.write({ 'package.json': {} }).output('npm', [...INSTALL, tarball, 'typescript@5.9', ...tools]);
  });

  worksWhenInstalled(p);

  test('the runtime and the libraries are real CommonJS', async () => {
    const script = `for (const entry of ${JSON.stringify(LIBRARIES)}) require(entry);
      require('expcomp/geometry').orient2d(12, 12, 24, 24, 0.5, 0.5 + 2 ** -53)`;
    expect(await p.node('--no-experimental-require-module', '-p', script)).toBe('1');
  });

  test('publint and arethetypeswrong find nothing', async () => {
    expect(await p.node(tool('publint/src/cli.js'), 'run', tarball, '--strict')).not.toMatch(/Warnings|Errors/);
    expect(await p.node(tool('@arethetypeswrong/cli/dist/index.js'), tarball, '--no-definitely-typed')).toContain(
      'No problems found',
    );
  });

  test('one predicate of the library bundles alone', () => {
    const size = (names) => {
      const stdin = { contents: `export ${names} from 'expcomp/geometry';`, resolveDir: p.folder };
      return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text.length;
    };
    expect(size('{ orient2d }')).toBeLessThan(size('*') / 10);
  });

  test('ts-patch on TypeScript 5.9: commonjs, declarations, incremental, -b and faults', async () => {
    const app = inside('packed/app').write({
      ...GLOBALS,
      ...EXCESS_PROJECT,
      'src/orient.ts': ORIENT,
      'tsconfig.json': tsconfig({ module: 'commonjs', declaration: true, incremental: true }),
    });
    const tspc = p.path('node_modules/.bin/tspc');
    await app.output(tspc, []);
    expect(await app.node('-p', `require('./out/orient.js').${HARD_CALL}`)).toBe('1');
    expect(app.read('out/orient.d.ts')).toContain('): Sign;');
    await app.write({ 'src/helper.ts': MINUS }).output(tspc, ['-b']);
    expect(await app.node('out/main.js')).toBe('-1');
    const { code, stdout } = await app.write({ 'src/wave.ts': INEXACT }).run(tspc, ['--noEmit']);
    expect([code > 0, stdout]).toEqual([true, expect.stringContaining('src/wave.ts(3,20): error')]);
  });

  describe('the examples', () => {
    /** A copy below the installation finds its packages and commands there. */
    async function built(name) {
      const example = inside(`packed/examples/${name}`);
      cpSync(join(CHECKOUT, 'examples', name), example.folder, { recursive: true, filter: isSource });
      await example.output('npm', ['run', 'build']);
      return example;
    }

    test.each([
      ['cli', 'orientation: 1'],
      ['ts-patch', 'comparison: 1'],
    ])('%s', async (name, printed) => {
      expect(await (await built(name)).output('npm', ['-s', 'start'])).toBe(printed);
    });

    test('vite', async () => {
      const example = await built('vite');
      const page = `globalThis.document = { body: {}, createElement: () => ({ relList: { supports: () => true } }) };
        import('./dist/assets/${example.list('dist/assets')[0]}').then(() => console.log(document.body.textContent));`;
      expect(await example.node('-e', page)).toBe('inside: true');
    });

    test('ci', async () => {
      const example = await built('ci');
      expect(await example.output('npm', ['-s', 'start'])).toBe('comparison: -1');
      const step = /run: npm (run check.*)/.exec(example.read('.github/workflows/check.yml'))[1].split(' ');
      await example.output('npm', step);
      example.write({ 'src/area.ts': example.read('src/area.ts').replace(' - ', ' + ') });
      expect(await example.run('npm', step)).toMatchObject({
        code: 1,
        stdout: expect.stringContaining('::error file=generated/area.js'),
      });
    });
  });
});

describe('from a git URL', () => {
  const p = inside('cloned');

  beforeAll(async () => {
    // A repository of the working tree, which may hold changes that are not committed.
    const repository = inside('repository');
    cpSync(CHECKOUT, repository.folder, { recursive: true, filter: isSource });
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'].flatMap(
      (setting) => ['-c', setting],
    );
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']])
      await repository.output('git', [...settings, ...args]);
    await p.write({ 'package.json': {} }).output('npm', [...INSTALL, `git+${pathToFileURL(repository.folder)}`]);
  });

  worksWhenInstalled(p);
});
