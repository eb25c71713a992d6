/** What the runtime must survive in a user's project. */
import { describe, expect, test } from 'vitest';
import { app, runAll } from './install.js';
import { steps, tsconfig } from './probe.js';

const NODE = process.execPath;

/** A third of (1, 1) lies on the line 3x = 1, and its rounded copy to the left of it. */
const SHAPES = `import { sign } from 'expcomp/runtime';
export type Point = { x: number; y: number };

// BEGIN_COMPUTATION
export function third(p: Point): Point {
  return { x: p.x / 3, y: p.y / 3 };
}

// BEGIN_PREDICATE
export function side(p: Point): number {
  return sign(3 * p.x - 1);
}

// BEGIN_PREDICATE
export function roots(a: number, b: number): number {
  return sign(Math.sqrt(a) * Math.sqrt(b) - Math.sqrt(a * b));
}

// BEGIN_PREDICATE
export function cubes(a: number, b: number): number {
  return sign((a + b) ** 3 - a ** 3);
}

// BEGIN_PREDICATE
export function tenths(a: number, b: number, c: number): number {
  // DECLARE_ATTRIBUTES decimal_type
  return sign(a + b - c);
}

// BEGIN_EXACT
export function total(values: number[]): number {
  return values.map((value) => value ** 2 * Math.sign(value)).reduce((sum, value) => sum + value, 0);
}
`;

async function printedBy(p, commands) {
  const { code, printed } = await runAll(p, commands);
  expect(code, printed).toBe(0);
  return printed.trim().split('\n').at(-1);
}

const compiled = (...outputs) => outputs.map((output) => ['expcomp', 'shapes.ts', '-o', output, '--no-declaration']);

describe('the runtime', () => {
  test('passes lazy values and number types between its ES module and its CommonJS', async () => {
    const p = app({
      'shapes.ts': SHAPES,
      'main.js': `import { createRequire } from 'node:module';
        const copyBy = async (load, file) => ({ ...(await load('expcomp/runtime')), ...(await load(file)) });
        const first = await copyBy((name) => import(name), './shapes.mjs');
        const second = await copyBy(createRequire(import.meta.url), './shapes.cjs');
        const answers = [[first, second], [second, first]].map(([from, to]) => {
          const point = from.third({ x: 1, y: 1 });
          return [
            from.Real === to.Real,
            to.side(point),
            to.side(to.rounded(point)),
            to.exact(point).x.times(3).eq(1),
            to.Rational.from(from.Rational.from(1).div(3)).times(3).eq(1),
            to.Real.from(2).sqrt().times(from.Real.from(2).sqrt()).eq(2),
          ];
        });
        console.log(answers.join(' '));`,
    });
    const answers = 'false,0,-1,true,true,true';
    expect(await printedBy(p, [...compiled('shapes.mjs', 'shapes.cjs'), [NODE, 'main.js']])).toBe(
      `${answers} ${answers}`,
    );
  });

  test("keeps lazy values exact in Vue's state", async () => {
    const p = app({
      'shapes.ts': SHAPES,
      'main.js': `import { exact, rounded } from 'expcomp/runtime';
        import { computed, isProxy, reactive, readonly, ref } from 'vue';
        import { side, third } from './shapes.mjs';
        const made = () => third({ x: 1, y: 1 });
        const state = reactive({ points: [made()] });
        const held = [ref(made()).value, state.points[0], readonly(state).points[0]];
        const sides = computed(() => state.points.map((point) => side(point)));
        const before = sides.value;
        state.points.push(third(state.points[0]));
        const copy = structuredClone(rounded(state));
        console.log(JSON.stringify({
          held: held.map((point) => [isProxy(point), point.x, side(point), exact(point).x.times(3).eq(1)]),
          sides: [before, sides.value],
          copy,
        }));`,
    });
    expect(JSON.parse(await printedBy(p, [...compiled('shapes.mjs'), [NODE, 'main.js']]))).toEqual({
      held: Array(3).fill([true, 1 / 3, 0, true]),
      sides: [[0], [0, -1]],
      copy: { points: [1 / 3, 1 / 9].map((x) => ({ x, y: x })) },
    });
  });

  test('and compiled code are exact when Babel, tsc or esbuild lowers them to ES2015', async () => {
    const p = app({
      'shapes.ts': SHAPES,
      'main.js': `import { orient2d } from 'expcomp/geometry';
        import { Rational, Real } from 'expcomp/runtime';
        import { cubes, roots, side, tenths, third, total } from './shapes.mjs';
        const point = third({ x: 1, y: 1 });
        console.log([
          side(point), point.x === 1 / 3, roots(2, 3), cubes(1e200, -1e-200), tenths(0.1, 0.2, 0.3), total([1e200, 3, -1e200]),
          orient2d(1e300, 1e300, -1e300, -1e300, 0, -5e-324),
          Rational.from('1e-30').pow(3).eq('1e-90'), Real.from(2).root(3).pow(3).eq(2), Real.from(2).sqrt().toFixed(20),
        ].join());`,
      'lower.js': `import { writeFileSync } from 'node:fs';
        import babel from '@babel/core';
        import esbuild from 'esbuild';
        import ts from 'typescript';
        const [{ text }] = esbuild.buildSync({ entryPoints: ['main.js'], bundle: true, write: false }).outputFiles;
        const lowered = {
          babel: babel.transformSync(text, { compact: true, presets: [['@babel/preset-env', { targets: 'chrome 51' }]] }).code,
          tsc: ts.transpile(text, { target: 'es2015' }),
          esbuild: esbuild.transformSync(text, { target: 'es2015', minify: true, logLevel: 'error' }).code,
        };
        for (const [name, code] of Object.entries(lowered)) writeFileSync(name + '.cjs', code);`,
    });
    await printedBy(p, [...compiled('shapes.mjs'), [NODE, 'lower.js']]);
    for (const name of ['babel', 'tsc', 'esbuild']) {
      expect(await printedBy(p, [[NODE, `${name}.cjs`]]), name).toBe(
        '0,true,0,-1,0,9,1,true,true,1.41421356237309504880',
      );
    }
  });

  test('says so when a build has skipped the compiler', async () => {
    const p = app({ 'tsconfig.json': tsconfig(), ...steps({}).first });
    const { code, printed } = await runAll(p, [['tsx', 'src/main.ts']]);
    expect([code, printed]).toEqual([1, expect.stringMatching(/not compiled.*expcomp\/register[^]*probe\.ts:4/)]);
  });
});
