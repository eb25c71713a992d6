/** The interpreter is the judge of the compiler, so its own answers are worked out by hand. */
import { fileURLToPath } from 'node:url';
import * as predicates from 'robust-predicates';
import { describe, expect, test } from 'vitest';
import { Interpreter } from '../../dist/verify/interpreter/index.js';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Calls the export `f` of a source. */
function run(source, args = [], others = {}) {
  const files = Object.entries({ 'main.ts': source, ...others });
  const interpreter = new Interpreter({ sources: Object.fromEntries(files.map(([name, text]) => [path(name), text])) });
  const { f } = interpreter.load(path('main.ts'));
  return interpreter.run(() => f(...args), { stepLimit: 10_000 });
}

/** In doubles `below` is 3, `third * 3 - 1` is 0, and `tiny` is 0. */
const tagged = (tag, body, parameters = '') => `// BEGIN_${tag}
export function f(${parameters}) {
  const below = 3 - 1e-30, third = 1 / 3, tiny = 1e-300 * 1e-300;
  ${body.includes('return') ? body : `return ${body};`}
}`;

describe('BEGIN_EXACT', () => {
  test.each([
    ['0.1 + 0.2 - 0.3', 2 ** -55],
    ['1e308 * 10 / 100', 1e307],
    ['[tiny > 0, tiny, -tiny, 1 / tiny, isFinite(1 / tiny)]', [true, 0, -0, Infinity, true]],
    ['[third / 0, -third / 0, 0 / 0, third * -0, third - third, -0 + -0]', [Infinity, -Infinity, NaN, -0, 0, -0]],
    [
      '[Math.sqrt(-tiny), Math.sqrt(-0), third + undefined, third * null, tiny * Infinity]',
      [NaN, -0, NaN, 0, Infinity],
    ],
    [
      '[Math.min(0, -0), Math.max(third, NaN), Math.min(), Math.sign(-0), Math.sign(-tiny)]',
      [-0, NaN, Infinity, -0, -1],
    ],
    ['[Math.floor(below), Math.ceil(-below), Math.trunc(-tiny), Math.round(below - 0.5)]', [2, -2, -0, 2]],
    ['[Math.round(-third * 1.5), Math.round(third * 1.5), Math.floor(-tiny)]', [-0, 1, -1]],
    ['[Math.fround(1 + 2 ** -24 + tiny), Math.fround(1 + 3 * 2 ** -24 - tiny)]', [1 + 2 ** -23, 1 + 2 ** -23]],
    ['[below % 1 < 1, (-third * 3) % 1, third % Infinity, third % 0]', [true, -0, 1 / 3, NaN]],
    ['[below | 0, ~below, (2 ** 60 + 5) & 7, 1 << below, -below >>> 0]', [2, -3, 5, 4, 2 ** 32 - 2]],
    ['[Number.isInteger(below), Number.isInteger(third * 3), isNaN(third), isNaN("a")]', [false, true, false, true]],
    ['["a", "b", "c"][Math.floor(below)] + ["a", "b"][(1 / 49) * 49]', 'cb'],
    ['Math.sqrt(2) * Math.sqrt(3) === Math.sqrt(6) && Math.hypot(1, 1) ** 2 === 2', true],
    [
      '[typeof third, typeof nowhere, !tiny, tiny && 1, Boolean(third - third)]',
      ['number', 'undefined', false, 1, false],
    ],
    ['[`${third}`, third + "", "6" * third, "10" < "9", third * 3 == "1"]', [`${1 / 3}`, `${1 / 3}`, 2, true, true]],
    ['[7n / 2n, -7n / 2n, 3n > below, Number(2n ** 60n + 1n) - 2 ** 60, BigInt(third * 3)]', [3n, -3n, true, 1, 1n]],
    ['[3, below, 3 + tiny].map((x, i) => [x, i]).sort((a, b) => a[0] - b[0]).map((p) => p[1])', [1, 0, 2]],
    ['[[below].includes(3), [0, third].indexOf(2 / 6), new Set([third, 2 / 6, below, 3]).size]', [false, 1, 3]],
    ['new Map([[third, below]]).get(2 / 6) < 3', true],
    ['[below, -below].map(Math.abs).every((x) => x < 3) && Math.max.apply(null, [below, 1]) < 3', true],
    ['const g = (n) => (n ? g(n - 1) + third : 0); return g(30) === 10', true],
    ['try { throw below; } catch (e) { return e < 3; }', true],
    ['let s = 0; const o = { a: third, b: 2 / 3 }; for (const k in o) s += o[k]; return s - 1', 0],
    ['switch (below) { case 3: return 1; default: return 2; }', 2],
    ['let i = 0; const a = [1, 1]; a[i++] -= tiny; a[i++]++; return [i, a[0] < 1, a[1]]', [2, true, 2]],
    ['const o = null; return [o?.a.b(third), o?.[0], ({ g: (x) => x < 3 }).g?.(below)]', [undefined, undefined, true]],
    ['class A { #x = 3; down() { this.#x -= tiny; return this.#x < 3; } } return new A().down()', true],
    ['const t = new Float64Array([1, below]); const [, b] = t; return b < 3 && t.subarray(1)[0] < 3', true],
    ['const t = new Float64Array(2).fill(below); t.set([3]); return t.slice().sort()[0] < 3', true],
    ['Math.sin(below) === Math.sin(3) && below.toFixed(1)', '3.0'],
  ])('%s', (body, expected) => {
    const { result, error, open } = run(tagged('EXACT', body));
    expect(error ?? open).toBeUndefined();
    expect(result).toEqual(expected);
  });

  test.each([[[0]], [new Float64Array(1)]])('a write is exact under an alias, and rounded afterwards', (out) => {
    expect(run(tagged('EXACT', 'a[0] = below; return b[0] < 3', 'a, b'), [out, out]).result).toBe(true);
    expect(out[0]).toBe(3);
  });

  test('what a call has stored is a double in the next', () => {
    const source = `let kept = 0;
      // BEGIN_EXACT
      const swap = (x) => { const old = kept; kept = x - 1e-30; return [old < 3, kept < 3]; };
      export const f = () => [swap(3), swap(3), kept];`;
    expect(run(source).result).toEqual([[true, true], [false, true], 3]); // prettier-ignore
  });

  test('a callback gets rounded numbers, and the region keeps the exact ones', () => {
    const seen = [];
    const look = (x, p) => seen.push(x, p.x);
    const body = 'const p = { x: below }; look(below, p); return p.x < 3';
    expect(run(tagged('EXACT', body, 'look'), [look]).result).toBe(true);
    expect(seen).toEqual([3, 3]);
  });

  test('a block ends however control leaves it', () => {
    const source = `export function f(x) {
      const seen = [];
      for (const i of [0, 1]) {
        seen.push(x - 1e-30 < x);
        // BEGIN_EXACT
        const less = x - 1e-30;
        seen.push(less < x);
        if (i === 0) continue;
        // END_EXACT
        seen.push(less < x);
      }
      return seen;
    }`;
    expect(run(source, [1]).result).toEqual([false, true, false, true, false]);
  });

  test('helpers are exact in CommonJS and in packages', () => {
    const source = `import { less } from './helper.cjs';
      import Queue from 'tinyqueue';
      ${tagged('EXACT', 'new Queue([3, less(3), 4]).pop() < 3')}`;
    expect(run(source, [], { 'helper.cjs': 'exports.less = (x) => x - 1e-30;' }).result).toBe(true);
  });

  test.each(Object.entries({ orient2d: 6, orient3d: 12, incircle: 8, insphere: 15 }))(
    '%s of robust-predicates has its value, and takes exact arguments',
    (name, count) => {
      const args = Array.from({ length: count }, (_, index) => (index ** 3 + 2) % 17);
      const body = `${name}(...v.map((x) => x * tiny)) / tiny ** ${{ 6: 2, 12: 3, 8: 4, 15: 5 }[count]}`;
      const source = `import { ${name} } from 'robust-predicates';\n${tagged('EXACT', body, 'v')}`;
      expect(predicates[name](...args)).not.toBe(0);
      expect(run(source, [args]).result).toBe(predicates[name](...args));
    },
  );
});

describe("the paper's tags", () => {
  test.each(['1 / 0 > 1', 'Math.sqrt(-tiny) > 0', 'NaN < 1', 'undefined < 1', 'Infinity * 2 > 1', '!(0 / 0)', '1 / 0'])(
    'a RangeError is due for %s',
    (body) => expect(run(tagged('PREDICATE', body)).due).toBe(true),
  );

  test('one is allowed where no decision depends on the fault, and not for a search from infinity', () => {
    expect(run(tagged('PREDICATE', 'const q = 1 / 0; return q !== null'))).toMatchObject({
      result: true,
      mayThrow: true,
    });
    expect(run(tagged('PREDICATE', 'Math.max(-Infinity, tiny) < Infinity'))).toMatchObject({
      result: true,
      mayThrow: false,
    });
  });

  test('a computed number keeps its sign', () => {
    expect(run(tagged('PREDICATE', '-tiny'))).toMatchObject({ result: -Number.MIN_VALUE, signOnly: true });
  });

  test('a result is lazy if it is handed on whole', () => {
    const source = `// BEGIN_COMPUTATION
      const third = (x) => ({ x: x / 3 });
      // BEGIN_PREDICATE
      const isThird = ({ x }) => 3 * x === 1;
      export const f = () => [isThird(third(1)), isThird({ x: third(1).x }), third(1).x];`;
    expect(run(source).result).toEqual([true, false, 1 / 3]);
  });
});

test('a run tells whether doubles would have rounded, and gives up on an endless loop', () => {
  const source = '// BEGIN_EXACT\nexport const f = (a, b) => Math.sqrt(a / b) + 1;';
  expect([run(source, [9, 4]).rounded, run(source, [1, 9]).rounded]).toEqual([false, true]);
  expect(run(tagged('EXACT', 'try { while (third > 0); } catch { return 1; }')).open).toContain('too many steps');
});
