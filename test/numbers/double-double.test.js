// The running error of double-double arithmetic, against fractions of bigints.
import { describe, expect, it } from 'vitest';
import {
  addPairs,
  dividePairs,
  isRounded,
  multiplyPairs,
  rootOfPair,
  signOfPair,
} from '../../dist/runtime/numbers/double-double.js';
import { fraction, nudged, OPERATIONS, seeded, signOf } from '../support/exact.js';

const { '+': plus, '-': minus, '*': times, '/': over } = OPERATIONS;
const compare = (a, b) => signOf(minus(a, b));
const endsOf = ([high, low, error]) => [-error, error].map((side) => [high, low, side].map(fraction).reduce(plus));
const COUNT = 2000;

/** Around 1, and where a value, a product or a quotient meets underflow, the safe range, Dekker's split or overflow. */
const EXPONENTS = [0, 0, 0, 0, -1074, -1022, -997, -969, -897, -537, -511, -485, -448, 448, 511, 897, 996, 1022];

function operands(seed) {
  const random = seeded(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  return (near) => {
    const digits = pick([1, 3, 1 + 2 ** -52, 2 - 2 ** -52, 1 + random() / 64, 1 + random(), 1 + random()]);
    const fresh = pick([1, -1]) * digits * 2 ** Math.min(1022, pick(EXPONENTS) + pick([0, 0, 1, -1, 2]));
    const high =
      near && random() < 0.3 ? pick([1, -1]) * nudged(near[0], pick([0, 1, -1])) : random() < 0.03 ? 0 : fresh;
    const halfUlp = 2 ** (Math.floor(Math.log2(Math.abs(high))) - 53);
    const low = halfUlp * pick([0, 0, 1, -1, 1 - random() / 64, random() / 64 - 1, random(), 2 ** -60]);
    const error = Math.abs(high || 1e-300) * pick([0, 0, 0, 0, 2 ** -106, 2 ** -53, 0.499, 0.5, 2]);
    return [high, high + low === high ? low : 0, error].map((part) => (Number.isFinite(part) ? part : 0));
  };
}

/** Each operation is monotonic in each operand, so the corners hold its extremes. */
const atCorners =
  (operation) =>
  (a, b, [least, most]) =>
    endsOf(a).every((x) =>
      endsOf(b).every((y) => compare(least, operation(x, y)) <= 0 && compare(operation(x, y), most) <= 0),
    );

const CASES = {
  sum: [(cells) => addPairs(cells, 0, 3, 6, 1), atCorners(plus)],
  difference: [(cells) => addPairs(cells, 0, 3, 6, -1), atCorners(minus)],
  product: [(cells) => multiplyPairs(cells, 0, 3, 6), atCorners(times)],
  quotient: [
    (cells) => dividePairs(cells, 0, 3, 6),
    (a, b, ends) => signOf(times(...endsOf(b))) > 0 && atCorners(over)(a, b, ends),
  ],
  root: [
    (cells) => rootOfPair(cells, 0, 3),
    (a, _, [least, most]) =>
      endsOf(a).every(
        (x) =>
          signOf(x) >= 0 &&
          (signOf(least) < 0 || compare(times(least, least), x) <= 0) &&
          compare(x, times(most, most)) <= 0,
      ),
  ],
};

describe.each(Object.entries(CASES))('a %s', (_, [operate, holds]) => {
  const next = operands(1);
  const trials = Array.from({ length: COUNT }, () => {
    const a = next();
    const b = next(a);
    const cells = Float64Array.from([0, 0, 0, ...a, ...b]);
    operate(cells);
    return { a, b, result: [...cells.subarray(0, 3)] };
  }).filter(({ result }) => result[2] < Infinity);

  it('encloses the truth whenever its error is finite', () => {
    expect(trials.length).toBeGreaterThan(COUNT / 5);
    expect(trials.filter(({ result: [high, low] }) => high + low !== high)).toEqual([]);
    expect(trials.filter(({ a, b, result }) => !holds(a, b, endsOf(result))).slice(0, 3)).toEqual([]);
  });

  it('would not with a sixteenth of its own rounding error', () => {
    const exactOperands = trials.filter(({ a, b }) => a[2] + b[2] === 0);
    expect(
      exactOperands.some(({ a, b, result: [high, low, error] }) => !holds(a, b, endsOf([high, low, error / 16]))),
    ).toBe(true);
  });
});

it('a sign or a rounding is claimed only if the whole interval has it', () => {
  const next = operands(2);
  let [signs, roundings] = [0, 0];
  for (let i = 0; i < COUNT; i++) {
    const pair = next();
    const [high, low, error] = pair;
    const sign = signOfPair(high, error);
    if (!Number.isNaN(sign)) expect(endsOf(pair).map(signOf), `${pair} ${signs++}`).toEqual([sign, sign]);
    if (error === 0 || high === 0 || Math.abs(high) > 1e308 || !isRounded(high, low, error)) continue;
    roundings++;
    const halves = [1, -1].map((step) => over(plus(fraction(high), fraction(nudged(high, step))), fraction(2)));
    for (const end of endsOf(pair)) expect(compare(end, halves[0]) * compare(end, halves[1]), `${pair}`).toBe(-1);
  }
  expect(Math.min(signs, roundings)).toBeGreaterThan(100);
  expect([signOfPair(1, NaN), signOfPair(Infinity, Infinity), isRounded(1, 0, NaN)]).toEqual([NaN, NaN, false]);
  expect([isRounded(1, 2 ** -53, 2 ** -200), isRounded(1, 2 ** -54, 2 ** -200)]).toEqual([false, true]);
});
