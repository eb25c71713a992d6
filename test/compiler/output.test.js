import { basename } from 'node:path';
import { compile } from 'expcomp';
import { describe, expect, it } from 'vitest';
import { compiled, load, PRELUDE, typeErrors } from '../support/load.js';

describe('reads', () => {
  const counting = (values) => {
    const reads = [];
    const get = (target, key) => (key in values && reads.push(key), target[key]);
    return [new Proxy(values, { get }), reads];
  };

  it('are made just as often as the source makes them', async () => {
    const { f } = await load(`${PRELUDE}// BEGIN_PREDICATE
      export function f(p: Point & { z: number }, n: number): Sign {
        if (p.x > 0 && p.y * p.y > p.x) return sign(p.z);
        let sum = 0;
        for (let i = 0; i < n; i++) sum += p.y;
        return sign(p.x * 0.1 - p.y * 0.1 + (sum > 100 ? 1 : 0));
      }`);
    for (const [x, y, expected] of [
      [-1, -1, 'xyyyxy'],
      [1, 1, 'xyyxyyyxy'],
      [1, 2, 'xyyxz'],
    ]) {
      const [p, reads] = counting({ x, y, z: 1 });
      f(p, 2.5);
      expect(reads.join('')).toBe(expected);
    }
  });

  it('of a bad value on a path not taken are no fault', async () => {
    const { f } = await load(`${PRELUDE}// BEGIN_PREDICATE
      export function f(a: number, b: number, c: number): Sign { const t = a > 0 ? b / a : c * 3; return sign(t - t); }`);
    expect([f(0, NaN, 1), f(1, 1, undefined)]).toEqual([0, 0]);
    expect(() => f(1, NaN, 1)).toThrow(RangeError);
  });

  it('are listed as inputs', () => {
    const { report } = compiled(`// BEGIN_PREDICATE
      // DECLARE_BITLENGTH 8 FOR c[2 * i + 1]
      export const f = (P: { X(): number }, c: number[], i: number, b: bigint) => P.X() * c[2 * i + 1] > b;`);
    expect(report[0].inputs.toSorted((a, b) => a.name.length - b.name.length)).toEqual([
      { name: 'b', attributes: ['bigint'] },
      { name: 'P.X()', attributes: [] },
      { name: 'c[2 * i + 1]', attributes: [], bitLength: 8 },
    ]);
  });
});

describe('imports', () => {
  const files = {
    'lib/index.ts': "export * from './vectors.js';\nexport { default as square } from './square.js';",
    'lib/vectors.ts': 'const TWO = 2;\nexport const dist2 = (a: number, b: number) => (a - b) ** TWO;',
    'lib/square.ts': 'export default function (x: number) { return x * x; }',
  };
  const source = `import * as lib from './lib/index.js';
import { square } from './lib/index.js';
/** Half. */
const half = (x: number) => x / 2;
export const kept = 1; // stays

/**
 * Documented.
 * @BEGIN_PREDICATE
 */
export function f(a: number, b: number): number {
  return Math.sign(lib.dist2(a, b) - square(half(2 * a)));
}
`;

  it('are inlined, reported, and taken out when nothing else needs them', async () => {
    const { code, dependencies } = compiled(source, { files });
    expect(dependencies.map((path) => basename(path)).sort()).toEqual(['index.ts', 'square.ts', 'vectors.ts']);
    expect(code).toContain(
      'export const kept = 1; // stays\n\n/**\n * Documented.\n */\nexport function f(a: number, b: number): number {',
    );
    expect(code).not.toMatch(/lib|half/i);
    expect(typeErrors([code])).toEqual([]);
    expect((await load(source, { files })).f(1, 1e-30)).toBe(-1);
  });

  it('give the same output every time, which compiles to itself', () => {
    const { code } = compiled(source, { files });
    expect(compiled(source, { files }).code).toBe(code);
    expect(compile(code).code).toBe(code);
  });

  it('leave every line where it was, if asked', () => {
    const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;
    const ending = `${source}export const last = 1;\n`;
    const { code } = compiled(ending, { files, preserveLines: true });
    for (const part of ['const kept', 'function f(', 'return ', 'const last'])
      expect(lineOf(code, part)).toBe(lineOf(ending, part));
  });
});

describe('size', () => {
  it('grows in step with the number of branches', () => {
    const sizeFor = (count) => {
      const steps = Array.from({ length: count }, (_, i) => `if (c[${i}] > 0) t += a; else t *= ${i + 2};`);
      const source = `// BEGIN_PREDICATE\nexport function f(a: number, c: number[]) { let t = a; ${steps.join(' ')} return t > 1; }`;
      return compiled(source).code.length;
    };
    expect(sizeFor(40) / sizeFor(20)).toBeLessThan(2.5);
  });

  it('a determinant written out term by term is evaluated by minors', async () => {
    const terms = (row, columns) =>
      columns.length === 0
        ? [[1]]
        : columns.flatMap((column, i) =>
            terms(row + 1, columns.toSpliced(i, 1)).map(([s, ...rest]) => [
              i % 2 ? -s : s,
              `m${row}${column}`,
              ...rest,
            ]),
          );
    const names = Array.from({ length: 36 }, (_, i) => `m${Math.floor(i / 6)}${i % 6}`);
    const formula = terms(0, [0, 1, 2, 3, 4, 5]).map(
      ([s, ...factors]) => `${s > 0 ? '+' : '-'} ${factors.join(' * ')}`,
    );
    const source = `// BEGIN_PREDICATE\nexport const f = (${names.map((name) => `${name}: number`)}) => ${formula.join(' ')};`;
    expect(compiled(source).report[0].decisions[0].operations).toBeLessThan(450);
    // Vandermonde's determinant of 0 … 5 is 1! 2! 3! 4! 5!.
    expect((await load(source)).f(...names.map((_, i) => Math.floor(i / 6) ** (i % 6)))).toBe(34_560);
  });
});

it('JavaScript without types takes numbers, bigints, strings and lazy points', async () => {
  const { f, same, copy } = await load(
    `// BEGIN_PREDICATE
     export const f = (a, b) => Math.sign(a.x * a.x - b * b);
     // BEGIN_PREDICATE
     export const same = (a, b) => a.x === b.x;
     // BEGIN_COMPUTATION
     export const copy = (a) => ({ x: a.x / 3, y: a.y });`,
    { name: 'input.js' },
  );
  const lazy = copy({ x: 1, y: 2 });
  expect([f({ x: 2n ** 80n + 1n }, 2n ** 80n), f(lazy, 1 / 3), lazy.y]).toEqual([1, 1, 2]);
  expect([same({ x: 'a' }, { x: 'a' }), same(lazy, { x: 1 / 3 }), same(lazy, copy({ x: 1, y: 'tag' }))]).toEqual([
    true,
    false,
    true,
  ]);
});
