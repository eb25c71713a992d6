/** The judge of the random tests must itself be right, and must be able to fail. */
import { describe, expect, test } from 'vitest';
import { isRounded } from './judge.js';
import * as exact from './model/exact.js';

const { add, binary, cbrt, decimal, div, mul, order, pow, sign, sqrt, sub } = exact;
const n = binary;
const fraction = (a, b) => div(n(a), n(b));

describe.each([
  ['decimals', () => [add(decimal(0.1), decimal(0.2)), decimal(0.3)]],
  ['the least double', () => [mul(n(5e-324), n(2n ** 1074n)), n(1)]],
  ['negative divisors', () => [add(fraction(1, -3), fraction(1, 2)), pow(n(6), -1)]],
  ['dependent roots', () => [mul(sqrt(n(2)), sqrt(n(3))), sqrt(n(6))]],
  ['nested roots', () => [sqrt(add(n(9), mul(n(4), sqrt(n(2))))), add(n(1), mul(n(2), sqrt(n(2))))]],
  ['perfect cubes', () => [add(add(n(4), mul(n(2), cbrt(n(8)))), pow(cbrt(n(8)), 2)), n(12)]],
  [
    "Ramanujan's cube roots",
    () => [cbrt(sub(cbrt(n(2)), n(1))), mul(cbrt(fraction(1, 9)), add(sub(n(1), cbrt(n(2))), pow(cbrt(n(2)), 2)))],
  ],
])('an identity of %s', (_name, sides) => {
  test('holds, and fails when moved by 1e-300', () => {
    exact.startRun(Infinity);
    const [left, right] = sides();
    expect([-1e-300, 0, 1e-300].map((offset) => order(add(left, n(offset)), right))).toEqual([-1, 0, 1]);
  });
});

test('only a decision on an undefined value is a fault', () => {
  for (const value of [fraction(1, 0), sqrt(n(-1)), n(NaN), n(undefined), decimal(Infinity)]) {
    const product = mul(value, n(0));
    expect(() => sign(product)).toThrow();
  }
});

test.each([
  [fraction(1, 3), 1 / 3, 0.33333333333333337],
  [sqrt(n(2)), Math.SQRT2, 1.414213562373095],
  [n(2n ** 53n + 1n), 2 ** 53, 2 ** 53 + 2],
  [n(-(2n ** 53n) - 3n), -(2 ** 53) - 4, -(2 ** 53) - 2],
  [fraction(-5e-324, 2), 0, -5e-324],
  [add(n(Number.MAX_VALUE), n(2 ** 970)), Infinity, Number.MAX_VALUE],
  [add(n(Number.MAX_VALUE), n(2 ** 969)), Number.MAX_VALUE, Infinity],
])('rounding case %#', (value, right, wrong) => {
  expect([isRounded(value, right), isRounded(value, wrong)]).toEqual([true, false]);
});
