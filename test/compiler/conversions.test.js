/** A list that JavaScript converts by itself must not lose the exact values in it. */
import { expect, test } from 'vitest';
import { load } from '../support/load.js';

const { asNumber, asText, isThirdLarger } = await load(
  `// BEGIN_EXACT
  export const asNumber = (a, b, c) => Float64Array.of(a * b) - c;
  // BEGIN_PREDICATE
  export const asText = (a) => [a + 1] + '';
  // BEGIN_PREDICATE
  export const isThirdLarger = (xs, limit) => xs.map((x) => x / 3).map(Math.abs)[0] > limit;`,
  { name: 'input.js' },
);

test('as a number, it gives the exact value', () => {
  expect(asNumber(2 ** 30 + 1, 2 ** 30 - 1, 2 ** 60)).toBe(-1);
});

test('as text in a predicate, it throws unless that is a double', () => {
  expect(asText(2)).toBe('3');
  expect(() => asText(2 ** 53)).toThrow(RangeError);
});

test('a function of Math leaves alone the list that it gets as a callback', () => {
  expect(isThirdLarger([-1, 2], 1 / 3)).toBe(true);
});
