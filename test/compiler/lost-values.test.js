/** Under the paper's tags, a finite value that came through an infinite input must not overflow into a wrong answer. */
import { expect, test } from 'vitest';
import { load } from '../support/load.js';

const { isWhole, isBounded } = await load(
  `// BEGIN_PREDICATE
  export const isWhole = (a) => Number.isInteger(Math.min(1, a) * 1e300 * 1e300);
  // BEGIN_PREDICATE
  export const isBounded = (a) => Number.isFinite(Math.min(1, a) * 1e300 * 1e300);`,
  { name: 'input.js' },
);

test('it is still finite, and a question about its digits throws', () => {
  expect([isWhole(2), isBounded(2), isBounded(Infinity)]).toEqual([true, true, true]);
  expect(() => isWhole(Infinity)).toThrow(RangeError);
});
