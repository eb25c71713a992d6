// Correct rounding in line, on results that walk up to the point halfway between two doubles.
import { describe, expect, it } from 'vitest';
import { exactly, fraction, nearestTo, nudged, OPERATIONS, seeded, signOf } from '../support/exact.js';
import { codeOf, drawsOf, shrunk, trial } from '../support/trial.js';

const { '+': plus, '-': minus, '*': times, '/': over } = OPERATIONS;
const random = seeded(2);
const DRAWS = drawsOf(random);
const NAMES = [...'abcdef'];

/** To 1,200 bits, which no input here comes near. */
function squareRoot([n, d]) {
  const square = (n * d) << 2400n;
  let root = 1n << BigInt((square.toString(2).length + 1) >> 1);
  for (let next; root > 0n && (next = (root + square / root) >> 1n) < root;) root = next;
  return [root, (d < 0n ? -d : d) << 1200n];
}

const of = (formula) => exactly(formula, NAMES);
const FORMULAS = {
  'a * b - c * d': of('a * b - c * d'),
  '(a - b) * (c - d) * (e + f)': of('(a - b) * (c - d) * (e + f)'),
  '(a * b - c * d) / (e - f)': of('(a * b - c * d) / (e - f)'),
  'a / (b * c - d * e)': of('a / (b * c - d * e)'),
  '(a + b + c) / 3': of('(a + b + c) / 3'),
  'Math.sqrt(a * a + b * b)': (...input) => squareRoot(of('a * a + b * b')(...input)),
  'Math.abs(a * b - c)': (...input) => {
    const value = of('a * b - c')(...input);
    return times(value, fraction(signOf(value)));
  },
};

/** Pairs of doubles that take the value to the next halfway point, and to ever smaller distances from it. */
function* towardsHalfway(value) {
  const near = nearestTo(value);
  if (!Number.isFinite(near)) return yield [0, 0];
  const rest = minus(over(plus(fraction(near), fraction(nudged(near, 1))), [2n, 1n]), value);
  const first = nearestTo(rest);
  const second = nearestTo(minus(rest, fraction(first)));
  yield [0, 0];
  for (const bits of [60, 90, 98, 101, 104, 107, 110, Infinity])
    yield [first, second + (random() - 0.5) * near * 2 ** -bits];
}

function inputsFor(value, draws, count) {
  return draws.flatMap((draw) =>
    Array.from({ length: count }, () => NAMES.map(draw))
      .filter((input) => value(...input)[1] !== 0n)
      .flatMap((input) => [...towardsHalfway(value(...input))].map((pair) => [...pair, ...input])),
  );
}

describe.each(Object.entries(FORMULAS))('%s', (formula, value) => {
  const code = codeOf(`g, h, ${NAMES}`, `return ${formula} + g + h;`);
  const oracle = (g, h, ...input) => nearestTo([value(...input), fraction(g), fraction(h)].reduce(plus));

  it('is correctly rounded at every scale', async () => {
    const inputs = inputsFor(value, DRAWS.all, 5);
    const { wrong, inline, decided } = await trial(code, oracle, inputs);
    expect(wrong).toEqual([]);
    expect(inline).toBeGreaterThan(40);
    expect((decided.bigint ?? 0) + (decided.real ?? 0)).toBeGreaterThan(40);
  });

  it('goes wrong with the reach shrunk', async () => {
    const broken = shrunk(code, /\d\.\d+e-(29|3[012])\b/g, 1e4);
    expect((await trial(broken, oracle, inputsFor(value, [DRAWS.plain], 40))).wrong).not.toEqual([]);
  });
});

it.each(['a * b * 0.25', '(a + b) / 2', '(a * b + c) * 1024', '0 - (a / b) * 0.5'])(
  '%s is rounded once, at the ends of the range too',
  async (formula) => {
    const at = (e) => (1 + random()) * 2 ** e;
    const inputs = [-1074, -1060, -1025, -1021, -900, -896, 0, 1010, 1013, 1023].flatMap((e) =>
      Array.from({ length: 30 }, (_, i) => [at(e), at(i % 2 ? e : 0), at(e), 1, 1, 1]),
    );
    const value = of(formula);
    const code = codeOf(NAMES, `return ${formula};`);
    const { wrong, inline } = await trial(code, (...input) => nearestTo(value(...input)), inputs);
    expect(wrong).toEqual([]);
    expect(inline).toBeGreaterThan(30);
  },
);

describe.each(['x', 'x * a', 'x / a - x * x'])('the sum of %s over a loop', (term) => {
  const code = codeOf('g, h, a, xs', `let sum = 0; for (const x of xs) sum += ${term}; return sum + g + h;`);
  const value = exactly(term, ['x', 'a']);
  const total = (a, xs) => xs.map((x) => value(x, a)).reduce(plus);
  const oracle = (g, h, a, xs) => nearestTo([total(a, xs), fraction(g), fraction(h)].reduce(plus));
  const inputsOf = (draws, count) =>
    draws.flatMap((draw) =>
      Array.from({ length: count }, () => {
        // The large terms cancel, after they have left their errors in the low part.
        const [a, large] = [draw(), draw() / 2];
        const xs = [large, ...Array.from({ length: 6 }, (_, i) => draw() * 2 ** (-14 * i - 1)), -large];
        return a === 0 ? [] : [...towardsHalfway(total(a, xs))].map((pair) => [...pair, a, xs]);
      }).flat(),
    );

  it('is correctly rounded at every scale', async () => {
    const { wrong, inline, decided } = await trial(code, oracle, inputsOf(DRAWS.all, 3));
    expect(wrong).toEqual([]);
    expect(Math.min(inline, decided.real)).toBeGreaterThan(20);
  });

  it('goes wrong with the reach shrunk', async () => {
    const broken = shrunk(code, /\d\.\d+e-(29|3[012])\b/g, 1e4);
    expect((await trial(broken, oracle, inputsOf([DRAWS.plain], 40))).wrong).not.toEqual([]);
  });
});

describe.each(['floor', 'ceil', 'round', 'trunc'])('Math.%s', (name) => {
  const floorOf = ([n, d]) => n / d - (n % d !== 0n && signOf([n, d]) < 0 ? 1n : 0n);
  const ceilOf = ([n, d]) => -floorOf([-n, d]);
  const whole = {
    floor: floorOf,
    ceil: ceilOf,
    round: (x) => floorOf(plus(x, [1n, 2n])),
    trunc: ([n, d]) => n / d,
  }[name];
  const oracleOf = (value) => (input) => Number(whole(value(...input))) || (signOf(value(...input)) < 0 ? -0 : 0);
  const formula = 'a * b - c * d + e';
  const code = codeOf(NAMES, `return Math.${name}(${formula});`);
  const oracle = (...input) => oracleOf(of(formula))(input);
  const inputs = [-1060, -500, -30, 0, 0, 0, 3, 12, 25, 27, 500].flatMap((e) =>
    Array.from({ length: 60 }, (_, i) => {
      const [a, b, c, d] = NAMES.map(() => DRAWS.plain() * 2 ** e);
      const target = ((i % 7) - 3) / 2;
      return [a, b, c, d, nudged(target - (a * b - c * d), [0, 1, -1, 5, 400][i % 5]), 0];
    }),
  );

  it('takes the exact value beside an integer or a half', async () => {
    const { wrong, inline } = await trial(code, oracle, inputs);
    expect(wrong).toEqual([]);
    expect(Math.min(inline, inputs.length - inline)).toBeGreaterThan(50);
  });

  it('goes wrong with the reach shrunk', async () => {
    expect((await trial(shrunk(code, /\d\.\d+e-16\b/g, 64), oracle, inputs)).wrong).not.toEqual([]);
  });

  it('is exact for a quotient of integers, on both sides of 10^15', async () => {
    const integer = (bits) => Math.floor((1 + random()) * 2 ** (bits - 1));
    const near = [20, 24, 25, 26, 27].flatMap((bits) =>
      Array.from({ length: 60 }, (_, i) => {
        const [a, b, d] = [integer(bits), integer(bits), 2 + (i % 5)];
        return [i % 2 ? a : -a, b, (i % 3) - 1, d, 0, 0];
      }),
    );
    const value = of('(a * b + c) / d');
    const quotient = codeOf(NAMES, `return Math.${name}((a * b + c) / d);`);
    const { wrong, inline } = await trial(quotient, (...input) => oracleOf(value)(input), near);
    expect(wrong).toEqual([]);
    expect(inline).toBeGreaterThan(120);
  });
});
