// The filters for quotients: slopes under BEGIN_EXACT, with their infinities, and signs over a common divisor.
import { describe, expect, it } from 'vitest';
import { nudged, seeded } from '../support/exact.js';
import { greatest, least, minus, order, over, plus, size, times } from '../support/extended.js';
import { codeOf, drawsOf, shrunk, trial } from '../support/trial.js';

const random = seeded(3);
const DRAWS = drawsOf(random);
const NAMES = [...'abcdef'];
const SPECIAL = [0, 0, -0, -0, 1, -1, 0.1, 5e-324, 1.7e308, -1.7e308, Infinity, -Infinity, NaN];

/** Moves the first input to where doubles change their answer, and then to a few places on either side. */
function around(left, right, draws, count) {
  const isLess = new Function(...NAMES, `return ${left} < ${right}`);
  const one = (draw) => {
    let low, high, rest;
    for (let tries = 0; tries < 30 && (tries === 0 || isLess(low, ...rest) === isLess(high, ...rest)); tries++)
      [high, low, ...rest] = [draw(), ...NAMES.map(draw)];
    const first = [low, ...rest];
    for (let step = 0; step < 70; step++) {
      const middle = low / 2 + high / 2;
      if (isLess(middle, ...rest) === isLess(low, ...rest)) low = middle;
      else high = middle;
    }
    return [first, ...[0, 1, -1, 2, -3, 6, -12, 50].map((steps) => [nudged(low, steps), ...rest])];
  };
  return draws.flatMap((draw) => Array.from({ length: count }, () => one(draw)).flat());
}

const slope = (a, b, c) => over(minus(a, b), c);

describe.each([
  ['(a - b) / c', '(d - e) / f', (a, b, c, d, e, f) => order(slope(a, b, c), slope(d, e, f))],
  [
    '(a - b) * (1 / c)',
    '(d - e) * (1 / f)',
    (a, b, c, d, e, f) => order(times(minus(a, b), over(1, c)), times(minus(d, e), over(1, f))),
  ],
  [
    'Math.max((a - b) / c, -Infinity)',
    'Math.min((d - b) / c, e / f)',
    (a, b, c, d, e, f) => order(slope(a, b, c), least(slope(d, b, c), over(e, f))),
  ],
  [
    'Math.abs(a / (b + c)) * (d - e)',
    'f',
    (a, b, c, d, e, f) => order(times(size(over(a, plus(b, c))), minus(d, e)), f),
  ],
  ['Math.max((a - b) / c, 0)', '(d - e) / f', (a, b, c, d, e, f) => order(greatest(slope(a, b, c), 0), slope(d, e, f))],
])('the slopes %s and %s', (left, right, oracle) => {
  const code = codeOf(NAMES, `const x = ${left}, y = ${right}; return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;`);

  it('are in order at every scale', async () => {
    const { wrong, decided } = await trial(code, oracle, around(left, right, DRAWS.all, 8));
    expect(wrong).toEqual([]);
    expect(Math.min(decided['semi-static'], decided['double-double'], decided.bigint ?? decided.real)).toBeGreaterThan(
      20,
    );
  });

  it('are in order among zeros, infinities and overflows', async () => {
    const inputs = Array.from({ length: 3000 }, () => NAMES.map(() => SPECIAL[Math.floor(random() * SPECIAL.length)]));
    expect((await trial(code, oracle, inputs)).wrong).toEqual([]);
  });

  it('need no later stage for a divisor of zero', async () => {
    const inputs = [0, -0].flatMap((zero) => [3, -3].map((a) => [a, -zero, zero, 2, 0.1, 0.7]));
    expect(await trial(code, oracle, inputs)).toMatchObject({ wrong: [], decided: { 'semi-static': 4 } });
  });

  it('go wrong with the constant shrunk 16-fold', async () => {
    const broken = shrunk(code, /\d\.\d+e-16\b/g, 16);
    expect((await trial(broken, oracle, around(left, right, [DRAWS.plain], 400))).wrong).not.toEqual([]);
  });
});

it('a decimal literal is no atom of a slope', async () => {
  const body = '// DECLARE_ATTRIBUTES decimal_type\nconst n = +(a > 0); return (1.1 - n) / n === 0.1 / n;';
  expect((await trial(codeOf('a', body), () => true, [[1]])).wrong).toEqual([]);
});

const signedSquare = (x) => times(x, size(x));

describe.each([
  ['(a - b) / c', '(d - e) / f', (a, b, c, d, e, f) => order(slope(a, b, c), slope(d, e, f))],
  [
    '(a * b - c) / (d - e)',
    'f / (d - e) / b',
    (a, b, c, d, e, f) => order(slope(times(a, b), c, minus(d, e)), over(over(f, minus(d, e)), b)),
  ],
  [
    'Math.sqrt(a * a + b * b)',
    'c * d',
    (a, b, c, d) => order(plus(times(a, a), times(b, b)), signedSquare(times(c, d))),
  ],
  [
    'a / Math.sqrt(b * b + c * c)',
    'd / e',
    (a, b, c, d, e) => order(over(signedSquare(a), plus(times(b, b), times(c, c))), signedSquare(over(d, e))),
  ],
])('the simplified sign of %s − %s', (left, right, oracle) => {
  const code = codeOf(NAMES, `return Math.sign(${left} - ${right});`, { tag: 'PREDICATE', optimize: 'size' });
  const valid = (inputs) => inputs.filter((input) => !input.includes(0) && input[3] !== input[4]);

  it('is true at every scale, with no division or root in its filter', async () => {
    expect(/function test[^]*?\n}/.exec(code)[0]).not.toMatch(/sqrt|[^0] \/ /);
    const { wrong, decided } = await trial(code, oracle, valid(around(left, right, DRAWS.all, 8)));
    expect(wrong).toEqual([]);
    expect(Math.min(decided['semi-static'], decided['double-double'], decided.bigint)).toBeGreaterThan(20);
  });

  it('goes wrong with the constant shrunk 64-fold', async () => {
    const broken = shrunk(code, /\d\.\d+e-1[56]\b/g, 64);
    expect((await trial(broken, oracle, valid(around(left, right, [DRAWS.plain], 400)))).wrong).not.toEqual([]);
  });
});

it.each([
  ['a / (b * b)', [1, 0], /division by zero/],
  ['a / (b / c)', [1, 1, 0], /division by zero/],
  ['(a / b) * b', [1, 0], /division by zero/],
  ['a * Math.sqrt(b)', [1, -1], /root of a negative/],
  ['a / Math.sqrt(b * b)', [1, 0], /division by zero/],
  ['Math.sqrt(a) - Math.sqrt(b)', [1, -1], /root of a negative/],
])('%s still throws for %o, though the culprit has dropped out of its sign', async (formula, input, message) => {
  const code = codeOf(NAMES, `return Math.sign(${formula});`, { tag: 'PREDICATE' });
  await expect(trial(code, () => 0, [input])).rejects.toThrow(message);
});
