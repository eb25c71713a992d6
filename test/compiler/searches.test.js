/** A running extreme may start from null or undefined, and a pass may put it back there. */
import { expect, test } from 'vitest';
import { seeded } from '../support/exact.js';
import { load, run } from '../support/load.js';

const SOURCE = `
// BEGIN_EXACT
export function areApart(a, b, k) {
  let most = null, least;
  for (const x of a) if (most === null || k * x > most) most = k * x;
  for (const x of b) if (least == null || k * x < least) least = k * x;
  return most < least;
}
// BEGIN_EXACT
export function leastAfterSeven(a, k) {
  let least = null;
  for (const x of a) {
    if (x === 7) least = null;
    else if (least === null || x * k < least) least = x * k;
  }
  return least;
}
// BEGIN_EXACT
export function indexOfLeast(rows) {
  return rows.map((row) => {
    let least, best = -1;
    for (let i = 0; i < row.length; i++) if (least === undefined || row[i] + 2 ** 60 < least) [least, best] = [row[i] + 2 ** 60, i];
    return best;
  });
}`;

const compiled = await load(SOURCE, { name: 'input.js' });

test('agrees with the uncompiled functions where nothing rounds', async () => {
  const plain = await run(SOURCE);
  const random = seeded();
  const values = [-2, -1, 0, 1, 2, 3, 7, 0.5, -0, NaN, Infinity];
  const pick = () => values[Math.floor(random() * (random() < 0.8 ? 8 : values.length))];
  for (let i = 0; i < 2000; i++) {
    const [a, b, k] = [Array.from({ length: i % 5 }, pick), Array.from({ length: i % 3 }, pick), pick()];
    expect([compiled.areApart(a, b, k), compiled.leastAfterSeven(a, k)]).toEqual([
      plain.areApart(a, b, k),
      plain.leastAfterSeven(a, k),
    ]);
  }
});

test('tells apart what rounds alike', () => {
  expect(compiled.indexOfLeast([[3, 1, 2, 1], [], [5, 4]])).toEqual([1, -1, 1]);
});
