// Tapes: their double-double step at its threshold, and what it settles alone: ties, infinities and signed zeros.
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { nudged, seeded } from '../support/exact.js';
import { greatest, least, minus, order, over, plus, rounded, size, times } from '../support/extended.js';
import { codeOf, drawsOf, shrunk, trial } from '../support/trial.js';

const random = seeded(4);
const DRAWS = drawsOf(random);
const NAMES = [...'abcdef'];
const pick = (list) => list[Math.floor(random() * list.length)];
const many = (count, make) => Array.from({ length: count }, make);

/** A small build has no stage between a filter and its tape. */
const taped = (parameters, body) => codeOf(parameters, body, { optimize: 'size' });
const comparing = (left, right) => `const x = ${left}, y = ${right}; return x < y ? -1 : x > y ? 1 : x >= y ? 0 : NaN;`;

describe.each([
  ['(a + b) * (c + d) * (e - f)', (a, b, c, d, e, f) => times(times(plus(a, b), plus(c, d)), minus(e, f))],
  ['a / b + (c * d) / (e - f)', (a, b, c, d, e, f) => plus(over(a, b), over(times(c, d), minus(e, f)))],
  [
    'Math.min(a / b, c / d) * Math.abs(e * f)',
    (a, b, c, d, e, f) => times(least(over(a, b), over(c, d)), size(times(e, f))),
  ],
])('%s', (formula, value) => {
  const code = taped(`g, h, i, ${NAMES}`, comparing(formula, 'g + h + i'));
  const oracle = (g, h, i, ...input) => order(value(...input), plus(plus(g, h), i));
  /** Three doubles whose sum comes ever closer to the value. */
  const inputsOf = (draws, count) =>
    draws
      .flatMap((draw) => many(count, () => NAMES.map(draw)))
      .flatMap((input) => {
        const truth = value(...input);
        const g = rounded(truth);
        const h = rounded(minus(truth, g));
        const i = rounded(minus(minus(truth, g), h));
        return [60, 90, 100, 104, 107, 110, 140].map((bits) => [g, h, i + (random() - 0.5) * g * 2 ** -bits, ...input]);
      });

  it('has its true sign at every scale', async () => {
    const { wrong, decided } = await trial(code, oracle, inputsOf(DRAWS.all, 6));
    expect(wrong).toEqual([]);
    expect(Math.min(decided['double-double'], decided.bigint)).toBeGreaterThan(40);
  });

  it('goes wrong with the unit of the runtime’s bounds shrunk', async () => {
    const stdin = { contents: code, resolveDir: import.meta.dirname };
    const [bundle] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
    const broken = shrunk(bundle.text, /\b1232595164407831e-47\b/g, 1e6);
    expect((await trial(broken, oracle, inputsOf([DRAWS.plain], 100))).wrong).not.toEqual([]);
  });
});

describe.each([
  ['(a - b) / c', '(d - e) / f', (a, b, c) => over(minus(a, b), c), (a, b, c) => [b, a, -c]],
  ['a * b * c', 'd * e * f', (a, b, c) => times(times(a, b), c), (a, b, c) => [-b, a, -c]],
  ['a / 3 + b / 3 + c', 'd / 3 + e / 3 + f', (a, b, c) => plus(over(plus(a, b), 3), c), (a, b, c) => [b, a, c]],
  [
    'Math.hypot(a - c, b - c)',
    'Math.hypot(d - f, e - f)',
    (a, b, c) => plus(times(minus(a, c), minus(a, c)), times(minus(b, c), minus(b, c))),
    (a, b, c) => [-b, -a, -c],
  ],
])('a tie between %s and %s', (left, right, key, mirror) => {
  const code = taped(NAMES, comparing(left, right));
  const oracle = (a, b, c, d, e, f) => order(key(a, b, c), key(d, e, f));
  const ties = (draw, count) => many(count, () => many(3, draw)).map((half) => [...half, ...mirror(...half)]);

  it('needs no more than double-double', async () => {
    const { wrong, decided } = await trial(code, oracle, ties(DRAWS.plain, 100));
    expect(wrong).toEqual([]);
    expect(decided).toEqual({ 'double-double': 100 });
  });

  it('is told from a near one, or one of another sign, at every scale', async () => {
    const changes = [(x) => x, (x) => nudged(x, 1), (x) => -x, (x) => x * 2];
    const inputs = DRAWS.all
      .flatMap((draw) => [...ties(draw, 15), ...ties(() => draw() * pick([1, 2 ** -60, 2 ** -120]), 25)])
      .map((input, i) => input.with(i % 6, pick(changes)(input[i % 6])));
    expect((await trial(code, oracle, inputs)).wrong).toEqual([]);
  });
});

const SPECIAL = [0, 0, -0, -0, 1, -1, 0.1, -0.1, 3, Infinity, -Infinity, NaN];
const EXTREME = [...SPECIAL, 5e-324, -1e-200, 1.7e308];

describe.each([
  ['a * b + c * d', (a, b, c, d) => plus(times(a, b), times(c, d))],
  ['-(a / 3 - b / 3) - c * d', (a, b, c, d) => minus(times(-1, minus(over(a, 3), over(b, 3))), times(c, d))],
  ['Math.min(a * b, c / d)', (a, b, c, d) => least(times(a, b), over(c, d))],
  ['Math.max(a / b, c) * Math.abs(d * a)', (a, b, c, d) => times(greatest(over(a, b), c), size(times(d, a)))],
  ['a / (b / c + d)', (a, b, c, d) => over(a, plus(over(b, c), d))],
])('%s among infinities and signed zeros', (formula, value) => {
  it.each([
    ['is what JavaScript would give', formula, value],
    ['gives its sign to its inverse', `1 / (${formula})`, (...input) => over(1, value(...input))],
  ])('%s', async (_, result, truth) => {
    const code = taped(NAMES, `return ${result};`);
    const oracle = (...input) => rounded(truth(...input));
    const { wrong, decided } = await trial(
      code,
      oracle,
      [SPECIAL, EXTREME].flatMap((values) => many(800, () => many(4, () => pick(values)))),
    );
    expect(wrong).toEqual([]);
    expect(decided['double-double']).toBeGreaterThan(1200);
  });
});

describe('a value that a loop carries', () => {
  it.each([
    ['Math.min(t, x * b)', (t, x, b) => least(t, times(x, b))],
    ['Math.max(t, x * b)', (t, x, b) => greatest(t, times(x, b))],
    ['Math.abs(t * x)', (t, x) => size(times(t, x))],
    ['t + x * b', (t, x, b) => plus(t, times(x, b))],
    ['x / b', (t, x, b) => over(x, b)],
  ])('keeps the sign of a zero through %s', async (step, next) => {
    const code = taped('a, b, xs', `let t = a * b; for (const x of xs) t = ${step}; return 1 / t;`);
    const oracle = (a, b, xs) =>
      rounded(
        over(
          1,
          xs.reduce((t, x) => next(t, x, b), times(a, b)),
        ),
      );
    const inputs = many(600, (_, i) => [pick(SPECIAL), pick(SPECIAL), many(i % 4, () => pick(SPECIAL))]);
    expect((await trial(code, oracle, inputs)).wrong).toEqual([]);
  });

  it('ties with a running minimum in double-double', async () => {
    const code = taped(
      'a, xs',
      `let best = Infinity, at = -1;
       for (let i = 0; i < xs.length; i++) {
         const d = xs[i] * xs[i] * a;
         if (d <= best) { best = d; at = i; }
       }
       return at;`,
    );
    const oracle = (a, xs) => xs.map(Math.abs).lastIndexOf(Math.min(...xs.map(Math.abs)));
    const inputsOf = (draw) =>
      many(40, () => {
        const x = draw();
        return [1 + random(), many(6, () => pick([x, -x, nudged(x, 1), -nudged(x, -1)]))];
      });
    const { wrong, decided } = await trial(code, oracle, inputsOf(DRAWS.plain));
    expect(wrong).toEqual([]);
    expect(Object.keys(decided).sort()).toEqual(['double-double', 'running']);
    expect((await trial(code, oracle, DRAWS.all.flatMap(inputsOf))).wrong).toEqual([]);
  });
});
