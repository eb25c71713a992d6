// `decimal_type` covers what an input comes with. What a region computes or stores keeps the meaning that it had.
import { exact } from 'expcomp/runtime';
import { describe, expect, it } from 'vitest';
import { load } from '../support/load.js';

/** Parameters, what is declared, a body that must return true, its arguments, and what stands before the function. */
// prettier-ignore
const PROGRAMS = [
  ['p', 'FOR p', 'p.x = p.x / 2 ** 30; return p.x * 2 ** 30 === 1;', () => [{ x: 1 }]],
  ['p, low', 'FOR p', 'if (p.x < low) p.x = low; return p.x === low;', () => [{ x: 0 }, 0.1]],
  ['p, low', 'FOR p.x', 'p.x = low; return p.x === low;', () => [{ x: 0 }, 0.1]],
  ['p, a, b', 'FOR p', 'p.x = a % b; return p.x === a % b;', () => [{ x: 0 }, 0.7, 0.3]],
  ['xs, low', 'FOR xs', 'xs.push(low); return xs[1] === low && xs[0] !== low;', () => [[0.1], 0.1]],
  ['ps, low', 'FOR ps', 'ps.push({ x: low }); return ps[0].x === low;', () => [[], 0.1]],
  ['xs, low', 'FOR xs', 'xs[1] = low; return xs[1] === low && xs[0] * 10 === 1;', () => [Float64Array.of(0.1, 0), 0.1]],
  ['a, b', 'FOR a', 'const first = b; if (a > b) [a, b] = [b, a]; return a === first && b * 10 === 3;', () => [0.3, 0.1]],
  ['a, p', 'FOR a', '({ a } = p); return a === p.a;', () => [0.5, { a: 0.1 }]],
  ['m', 'FOR m', 'return m.get("a") + m.get("b") === 1;', () => [new Map([['a', 0.1], ['b', 0.9]])]],
  ['m', 'FOR m', 'return m.get("a").x * 10 === 1;', () => [new Map([['a', { x: 0.1 }]])]],
  ['m', 'FOR m', 'for (const [k, v] of m) return k + v === 1;', () => [new Map([[0.1, 0.9]])]],
  ['m', 'FOR m', 'let sum = 0; m.forEach((v, k) => (sum += k + v)); return sum === 1;', () => [new Map([[0.1, 0.9]])]],
  ['m', 'FOR m', 'return m.keys().next().value + [...m.values()][0] === 1;', () => [new Map([[0.1, 0.9]])]],
  ['m, low', 'FOR m', 'm.set("a", low); return m.get("a") === low;', () => [new Map(), 0.1]],
  ['s, x', 'FOR s x', 'return s.has(x) && s.has(3 / 10) && [...s][0] * 10 === 1;', () => [new Set([0.1, 0.3]), 0.1]],
  ['xs', 'FOR xs', 'return xs.subarray(1)[0] * 10 === 2;', () => [Float64Array.of(0.1, 0.2)]],
  ['xs', 'FOR xs', 'return new Float64Array(xs.buffer, 8)[0] * 10 === 2;', () => [Float64Array.of(0.1, 0.2)]],
  ['a', '', 'return Math.fround(a) === 1 + 2 ** -23;', () => [1.0000001]],
  ['a, out', '', 'out[0] = a; return out[0] === Math.fround(a);', () => [0.1, new Float32Array(1)]],
  ['a', '', 'return isAbove(a) === false && a * 10 === 1;', () => [0.1], '// BEGIN_PREDICATE\nfunction isAbove(x) { return x >= 0.1; }'],
  ['a', undefined, 'return same(a) * 10 === 1 && a * 10 !== 1;', () => [0.1], '// BEGIN_EXACT\nfunction same(x) {\n// DECLARE_ATTRIBUTES decimal_type\nreturn x; }'],
  ['p', undefined, 'return tenfold(p) === 1 && p.x * 10 !== 1;', () => [{ x: 0.1 }], '// BEGIN_EXACT\nfunction tenfold(q) {\n// DECLARE_ATTRIBUTES decimal_type FOR q\nreturn q.x * 10; }'],
  ['a', '', 'return !isOne(a) && tenth(a) === 1;', () => [10], 'const tenth = (x) => x * 0.1;\n// BEGIN_PREDICATE\nfunction isOne(x) { return tenth(x) === 1; }'],
  ['p', undefined, 'return same(p).x * 10 === 1 && p.x * 10 !== 1;', () => [{ x: 0.1 }], '// BEGIN_COMPUTATION\nfunction same(q) {\n// DECLARE_ATTRIBUTES decimal_type\nreturn q; }'],
  ...['FOR k', ''].map((declared) => [
    'a', undefined, 'return scale(2 ** 30, a / 2 ** 30) === 1 && scale(10, 0.1) === 1;', () => [1],
    `// BEGIN_EXACT
    function scale(x, k) {
      // DECLARE_ATTRIBUTES decimal_type ${declared}
      return x * k;
    }`,
  ]),
];

describe.each(['EXACT', 'PREDICATE'])('under BEGIN_%s', (tag) => {
  it.each(PROGRAMS)('(%s) %s: %s', async (parameters, declared, body, args, before = '') => {
    const source = `${before}
      // BEGIN_${tag}
      export function f(${parameters}) {
        ${declared === undefined ? '' : `// DECLARE_ATTRIBUTES decimal_type ${declared}`}
        ${body}
      }`;
    const { f } = await load(source, { name: 'input.js' });
    expect(f(...args())).toBe(true);
  });
});

describe.each([undefined, ['general']])('a computation hands on a decimal as that decimal (only %s)', (only) => {
  it.each([
    ['return { net: a, gross: a * 1.19 };', (r) => r.net],
    ['return [a + 0.2, 0.1];', (r) => r[1]],
    ['return [a];', (r) => r[0]],
    ['return p;', (r) => r.x],
    ['return { from: p, to: { x: p.x + 0.2 } };', (r) => r.from.x],
    ['return [list];', (r) => r[0][0]],
    ['this.net = a; return this;', (r) => r.net],
    ['this.from = p; return this;', (r) => r.from.x],
  ])('%s', async (body, read) => {
    const source = `export class Maker {
      // BEGIN_COMPUTATION
      make(a, p, list) {
        // DECLARE_ATTRIBUTES decimal_type
        ${body}
      }
    }`;
    const { Maker } = await load(source, { name: 'input.js', only });
    expect(String(read(exact(new Maker().make(0.1, { x: 0.1 }, [0.1]))))).toBe('1/10');
  });
});
