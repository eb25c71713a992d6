// Long chains of operations, whose precision is handed on from step to step, and loops that would never end.
import { Real } from 'expcomp/runtime';
import fc from 'fast-check';
import { afterEach, describe, expect, it } from 'vitest';
import { log2 } from '../../runtime/numbers/integers.js';
import { load } from '../support/load.js';
import { check, Exact, signed } from './support.js';

const FORMS = { fast: undefined, general: ['general'] };
const loadAs = async (form, tag, body, declaration = '') =>
  (
    await load(`// BEGIN_${tag}\nexport function f(a, b, n) {\n${declaration}\n${body}\n}`, {
      name: 'input.js',
      only: FORMS[form],
    })
  ).f;

// The oracle is fixed point with 6,000 bits, of which a step loses a few.
const BITS = 6000n;
const ONE = 1n << BITS;
const times = (x, y) => (x * y) >> BITS;
const over = (x, y) => (x << BITS) / y;
const ofDouble = (x) => over(Exact.from(x).n, Exact.from(x).d);
const ofDecimal = (x) => over(BigInt(Math.round(x * 1000)), 1000n);

function root(x) {
  let y = ofDouble(Math.sqrt(Number(x >> (BITS - 100n)) / 2 ** 100));
  for (let step = 0; step < 8; step++) y = (y + over(x, y)) >> 1n;
  return y;
}

/** The step as source and as oracle, and the range of `a` in thousandths in which it is chaotic. */
const STEPS = [
  ['x = x * x - a', (a, x, y) => [times(x, x) - a, y], 1800, 1999],
  ['[x, y] = [1 - a * x * x + y, x / 4]', (a, x, y) => [ONE - times(a, times(x, x)) + y, x / 4n], 1300, 1400],
  ['x = (x - a / x) / 2', (a, x, y) => [(x - over(a, x)) / 2n, y], 1001, 1999],
  ['x = 1 - a * Math.sqrt(Math.abs(x))', (a, x, y) => [ONE - times(a, root(x < 0n ? -x : x)), y], 1900, 1999],
];

describe.each(Object.keys(FORMS))('in the %s form', (form) => {
  const limit = Real.precisionLimit;
  afterEach(() => void (Real.precisionLimit = limit));

  it.each(STEPS)('decides every step of %s', async (source, step, min, max) => {
    const body = `let x = b, y = 0, hash = 0;
      for (let i = 0; i < n; i++) { ${source}; hash = (3 * hash + (x > 0 ? 1 : 0)) % 1000003; }
      return hash;`;
    for (const [tag, declaration, fixed] of [
      ['EXACT', '', ofDouble],
      ['PREDICATE', '// DECLARE_ATTRIBUTES decimal_type', ofDecimal],
    ]) {
      const f = await loadAs(form, tag, body, declaration);
      const thousandths = (min, max) => fc.integer({ min, max }).map((n) => n / 1000);
      check(
        [thousandths(min, max), thousandths(101, 249)],
        (a, b) => {
          let [x, y, hash] = [fixed(b), 0n, 0];
          for (let i = 0; i < 500; i++) {
            [x, y] = step(fixed(a), x, y);
            hash = (3 * hash + Number(x > 0n)) % 1000003;
          }
          expect(f(a, b, 500)).toBe(hash);
        },
        3,
      );
    }
  });

  it('finds a tie at the end of a chain that has lost its bits', async () => {
    const body = `let x = b, y = b, k = 0;
      for (let i = 0; i < n; i++) { x = a * x * (1 - x); y = a * y * (1 - y); if (x > 0.5) k++; }
      return x === y ? k : -1;`;
    expect((await loadAs(form, 'PREDICATE', body))(3.9, 0.2, 300)).toBe(171);
  });

  it.each([
    ['let x = a; while (x + 1 !== x) x *= 2; return x;', 'times'],
    ['let s = 0, t = a, k = 1; while (s + t !== s) { s += t; t /= k++; } return s;', 'times'],
    ['let x = a, p = 0; while (x !== p) { p = x; x = Math.sqrt(1 + x); } return x;', 'times'],
    ['let s = 0, p = -1, k = 1; while (s !== p) { p = s; s += a / (k * k); k++; } return s;', '(numbers|operations)'],
    ['let s = 0; for (let i = 0; i < 150000; i++) s += a / 3; return s === 50000;', 'operations'],
  ])('ends %s at a limit', async (body, unit) => {
    const f = await loadAs(form, 'EXACT', body);
    Real.precisionLimit = 8192;
    expect(() => f(1)).toThrow(new RegExp(`^f: .*limit of \\d+ ${unit}`));
  });
});

it('takes the logarithms of long integers in any order of lengths', () => {
  check([signed(5000)], (n) => {
    const digits = (n < 0n ? -n : n).toString(2);
    const leading = digits.slice(0, 53);
    expect(log2(n)).toBeCloseTo(digits.length - leading.length + Math.log2(parseInt(leading, 2)), 10);
  });
});
