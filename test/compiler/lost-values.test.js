/** Under the paper's tags, what came through an infinite input or a division by zero must not give a wrong answer. */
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

test.each([
  ['[1, 2].indexOf(a / b)', 1],
  ['[a / b, 1].lastIndexOf(2)', 0],
  ['[a / b].includes(2)', true],
])('%s throws for a division by zero', async (search, found) => {
  const { f } = await load(`// BEGIN_PREDICATE\nexport const f = (a, b) => ${search};`, { name: 'input.js' });
  expect(f(4, 2)).toBe(found);
  expect(() => f(4, 0)).toThrow(/f: division by zero/);
});

test.each([
  'Infinity - 0',
  '[].concat(a).reduce((least, x) => (x < 0 ? x * x : least), Infinity) - 0',
  '1 * (a > 0 ? Infinity : a)',
])('%s has no value', async (bound) => {
  const { f } = await load(`// BEGIN_PREDICATE\nexport const f = (a) => a * a <= ${bound};`, { name: 'input.js' });
  expect(() => f(2)).toThrow(RangeError);
});

test('the magnitude of NaN has no value', async () => {
  const { f } = await load('// BEGIN_PREDICATE\nexport const f = (xs) => Math.abs(xs[0]);', { name: 'input.js' });
  expect(f([-2])).toBe(2);
  expect(() => f([NaN])).toThrow(RangeError);
});
