/** Calls of sources/recurrences.ts, each with an oracle in fixed point: 4,096 bits, of which a step loses a few. */
import { fraction } from '../../test/support/exact.js';

const BITS = 4096n;
const ONE = 1n << BITS;

const times = (a, b) => (a * b) >> BITS;
const over = (a, b) => (a << BITS) / b;
const fixed = (x) => over(...fraction(x));

/** Newton's iteration doubles the right bits of the double's root, and 50 × 2^7 are enough. */
function root(x) {
  let y = fixed(Math.sqrt(Number(x >> (BITS - 60n)) / 2 ** 60));
  for (let step = 0; step < 7; step++) y = (y + over(x, y)) >> 1n;
  return y;
}

const count = (steps, step) => Array.from({ length: steps }, step).filter(Boolean).length;

const recurrence = (a, b, steps, oracle) => ({
  args: [a, b, steps],
  expected: () => oracle(fixed(a), fixed(b), steps),
});

export const RECURRENCES = {
  escapeTime: recurrence(-0.75, 0.01, 400, (real, imaginary, steps) => {
    for (let [x, y, step] = [0n, 0n, 0]; step < steps; step++) {
      [x, y] = [times(x + y, x - y) + real, 2n * times(x, y) + imaginary];
      if (times(x, x) + times(y, y) > 4n * ONE) return step;
    }
    return steps;
  }),
  logisticMap: recurrence(3.9, 0.2, 300, (rate, x, steps) =>
    count(steps, () => 2n * (x = times(rate, times(x, ONE - x))) > ONE),
  ),
  continuedFraction: recurrence(1.3, 0.7, 300, (term, x, steps) => count(steps, () => (x = term - over(ONE, x)) > 0n)),
  orbit: recurrence(1.1, 0.05, 300, (speed, dt, steps) => {
    let [x, y, vx, vy] = [ONE, 0n, 0n, speed];
    return count(steps, () => {
      const squared = times(x, x) + times(y, y);
      const pull = over(dt, times(squared, root(squared)));
      [vx, vy] = [vx - times(pull, x), vy - times(pull, y)];
      [x, y] = [x + times(dt, vx), y + times(dt, vy)];
      return y > 0n;
    });
  }),
};
