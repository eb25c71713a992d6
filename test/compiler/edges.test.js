// The running filter, lazy bounds and roots at their thresholds, and the edges of the range of doubles.
import { bounds, resetStats, stats } from 'expcomp/runtime';
import { beforeAll, describe, expect, it } from 'vitest';
import { exactly, fraction, nudged, OPERATIONS, seeded, signOf } from '../support/exact.js';
import { compiled, load, PRELUDE, run } from '../support/load.js';

const { '-': minus, '*': times } = OPERATIONS;
const NAMES = [...'abcd'];
const NUMBERS = NAMES.map((name) => `${name}: number`).join(', ');
const STEPS = [0, 1, -1, 2, -2, 4, -7, 15, -40, 300, -5000];
const EXPONENTS = [0, 0, 0, -1060, -535, -450, -270, 250, 510, 1022];

const tagged = (kind) => (name, parameters, body) =>
  `// BEGIN_${kind}\nexport function ${name}(${parameters}) { ${body} }\n`;
const [predicate, computation] = ['PREDICATE', 'COMPUTATION'].map(tagged);
const compare = (value, double) => signOf(minus(value, fraction(double)));

/** A third each: moderate numbers, numbers at one extreme scale, and numbers at mixed scales. */
function samples(seed, count) {
  const random = seeded(seed);
  const scale = () => 2 ** EXPONENTS[Math.floor(random() * EXPONENTS.length)];
  return Array.from({ length: count }, (_, i) => {
    const common = i % 3 === 0 ? 1 : scale();
    return NAMES.map(() => (random() + 0.01) * 1.7 * (i % 3 === 2 ? scale() : common));
  });
}

/** The doubles that step away from the value in plain doubles, on both sides. */
function thresholds(formula, input) {
  const rounded = new Function(...NAMES, `return ${formula}`)(...input);
  return Number.isFinite(rounded) ? STEPS.map((steps) => nudged(rounded, steps)) : [0, 1];
}

/** Divides the factor that turns an error into a bound. */
const shrunk = (code, factor) => run(code.replace(/\d\.\d+e-16\b/g, (constant) => Number(constant) / factor));

describe('lazy values', () => {
  const POINT = { x: 'a * b - c * d', y: '(a + c) / (b + d)' };
  const FORMULAS = { sum: 'x + y - c', product: 'x * y * x', quotient: '(y - d) / x' };
  const SOURCE =
    PRELUDE +
    computation('point', NUMBERS, `return { x: ${POINT.x}, y: ${POINT.y} };`) +
    Object.entries(FORMULAS)
      .flatMap(([name, formula]) => [
        computation(`${name}Of`, '{ x, y }: Point, c: number, d: number', `return { value: ${formula} };`),
        // A returned number is decided whole, where a sign would be decided by numerator and denominator.
        predicate(name, '{ x, y }: Point, c: number, d: number, t: number', `return ${formula} - t;`),
      ])
      .join('');
  const inInputs = (name) => FORMULAS[name].replace(/[xy]/g, (field) => `(${POINT[field]})`);
  let code, module;
  beforeAll(async () => {
    ({ code } = compiled(SOURCE, { stats: true, language: 'js' }));
    module = await run(code);
  });

  /** Exact evaluation tightens the point, so each threshold gets a new one, and is then tried again on that. */
  function wrongSigns(functions, name) {
    const value = exactly(inInputs(name), NAMES);
    return samples(1, 90).flatMap((input) => {
      const truth = value(...input);
      return thresholds(inInputs(name), input).filter((t) => {
        const point = functions.point(...input);
        const decide = () => Math.sign(functions[name](point, input[2], input[3], t));
        return [decide(), decide()].some((sign) => sign !== compare(truth, t));
      });
    });
  }

  it.each(Object.keys(FORMULAS))('the running filter is right on a %s, and not with a smaller bound', async (name) => {
    resetStats();
    expect(wrongSigns(module, name)).toEqual([]);
    const { running, bigint } = stats()[name];
    expect(Math.min(running, bigint)).toBeGreaterThan(100);
    expect(wrongSigns(await shrunk(code, 16), name)).not.toEqual([]);
  });

  it.each(Object.keys(FORMULAS))('the bounds of a %s hold it, before and after it is read', (name) => {
    const value = exactly(inInputs(name), NAMES);
    let narrow = 0;
    for (const input of samples(2, 300)) {
      const truth = value(...input);
      const result = module[`${name}Of`](module.point(...input), input[2], input[3]);
      const before = bounds(result).value;
      const rounded = result.value;
      for (const [low, high] of [before, bounds(result).value]) {
        expect(low === -Infinity || compare(truth, low) >= 0, String(input)).toBe(true);
        expect(high === Infinity || compare(truth, high) <= 0, String(input)).toBe(true);
      }
      if (before[1] - before[0] < 1e-13 * Math.abs(rounded)) narrow++;
    }
    expect(narrow).toBeGreaterThan(80);
  });
});

describe('roots and quotients in the filter', () => {
  const power = (x, order) => (order === 1 ? x : times(x, power(x, order - 1)));

  // A root compares with t as its radicand does with a power of t.
  it.each([
    ['Math.sqrt', 2, 'a * a + b * b'],
    ['Math.sqrt', 2, 'a + b'],
    ['Math.sqrt', 2, 'a * b - c * d'],
    ['Math.sqrt', 2, '(a + b) / (c * d + a)'],
    ['Math.cbrt', 3, 'a * b - c'],
    ['', 1, 'a / (b * c) * d'],
    ['', 1, '(a - b) / (a * b - c * d)'],
  ])('%s of order %i: %s', async (root, order, radicand) => {
    const formula = `${root}(${radicand})`;
    const source = PRELUDE + predicate('test', `${NUMBERS}, t: number`, `return ${formula} - t;`);
    const { code } = compiled(source, { only: [], stats: true, language: 'js' });
    const value = exactly(radicand, NAMES);
    const cases = samples(3, 75).flatMap((input) => {
      const truth = value(...input);
      if (order === 2 && signOf(truth) < 0) return [];
      return thresholds(formula, input).map((t) => [[...input, t], signOf(minus(truth, power(fraction(t), order)))]);
    });
    const { test } = await run(code);
    resetStats();
    expect(cases.filter(([input, sign]) => Math.sign(test(...input)) !== sign)).toEqual([]);
    const filtered = stats().test['semi-static'];
    expect(Math.min(filtered, cases.length - filtered)).toBeGreaterThan(40);
  });
});

describe('edges', () => {
  let module;
  beforeAll(async () => {
    module = await load(
      PRELUDE +
        computation('ratio', 'a: number, b: number', 'return { x: a / b, y: a };') +
        predicate('product', 'a: number, b: number', 'return a * b;') +
        predicate('lazyProduct', 'p: Point, b: number', 'return p.x * b;') +
        predicate('third', 'x: number', 'return sign(x / 3 - 0.1);') +
        predicate('root', 'x: number', 'return sign(Math.sqrt(x) - 0.1);') +
        predicate('tinyRoot', 'x: number', 'return sign(Math.sqrt(x) - 3e-162);') +
        computation('shifted', 'x: number', 'return { x: x / 3 + 0.1 };') +
        predicate('largest', 'xs: number[]', 'let m = 0; for (const x of xs) m = Math.max(m, x); return sign(m);') +
        predicate('larger', 'p: Point, c: number', 'return sign(Math.max(p.x, c));') +
        computation('clamped', 'p: Point, c: number', 'return { x: Math.max(p.x, c) };') +
        predicate('vanishes', NUMBERS, 'return (0 * (a * b - c * b)) / d === 0;') +
        predicate('dropped', 'a: number', 'return sign(Math.sqrt(a * a) * 0 + 1);') +
        computation(
          'either',
          'p: Point, c: number, f: boolean',
          'const { x } = p; return { x: (f ? x * 2 : c * 3) / 7 };',
        ) +
        predicate('untyped', 'a: any, b: any', 'return sign(a - b);'),
    );
  });

  it('a returned number keeps its sign beyond the range of doubles, and is never −0', () => {
    const { product, lazyProduct, ratio } = module;
    for (const multiply of [product, (a, b) => lazyProduct(ratio(a, 1), b)]) {
      expect(multiply(1e-200, -1e-200)).toBe(-Number.MIN_VALUE);
      expect(multiply(-1e200, -1e200)).toBe(Number.MAX_VALUE);
      expect(multiply(0, -1)).toBe(0);
    }
  });

  it('constants may fold to a fraction that is no double', () => {
    const { third, root, tinyRoot, shifted } = module;
    expect([0.3, 0.30000000000000004].map(third)).toEqual([-1, 1]);
    expect([0.01, 0.010000000000000002].map(root)).toEqual([-1, 1]);
    expect([5e-324, 1e-323].map(tinyRoot)).toEqual([-1, 1]);
    expect(shifted(1).x).toBe(0.43333333333333335);
  });

  it('a maximum with one exact operand neither overflows nor hides a NaN', () => {
    const { largest, larger, clamped, ratio } = module;
    expect(largest([1e308, 1e308])).toBe(1);
    expect(larger(ratio(1e308, 1), 1e308)).toBe(1);
    const exactPoint = ratio(1e308, 1);
    expect(exactPoint.x).toBe(1e308);
    expect([larger(exactPoint, 1e308), clamped(exactPoint, 1e308).x]).toEqual([1, 1e308]);
    expect(() => largest([1, NaN])).toThrow(RangeError);
    expect(() => larger(exactPoint, -Infinity)).toThrow(RangeError);
  });

  it('a factor of zero outweighs an overflow, but not a NaN', () => {
    expect(module.vanishes(1e308, 1, -1e308, 1)).toBe(true);
    expect(() => module.dropped(NaN)).toThrow(RangeError);
  });

  it('a lazy input is not evaluated for a branch that did not run', () => {
    const { either, ratio } = module;
    expect(either(ratio(1, 0), 7, false).x).toBe(3);
    expect(() => either(ratio(1, 0), 7, true).x).toThrow(/division by zero/);
  });

  it.each([
    ['a negative denominator', { numerator: 1n, denominator: -2n }],
    ['a zero denominator', { numerator: 1n, denominator: 0n }],
    ['the digits of bignumber.js', { s: 1, e: 2, c: [123], _isBigNumber: true }],
  ])('an input with %s is refused', (_, input) => {
    expect(() => module.untyped(input, 200)).toThrow(/not a number/);
  });
});

it('a sum that is also an index takes its exact value', async () => {
  const { f } = await load(`// BEGIN_PREDICATE
    export function f(xs: number[], ys: unknown[]): boolean { let s = 0; for (const x of xs) s += x; return s !== 0 && ys[s] !== null; }`);
  expect(f([3, -2], [])).toBe(true);
  expect([f([1e17, 1, -1e17], [null, 0]), f([1e17, 1, -1e17], [0, null])]).toEqual([true, false]);
});

it('a lazy field beyond the range of doubles is less than Infinity', async () => {
  const { grow, isFinite } = await load(`// BEGIN_COMPUTATION
    export const grow = (x: number) => ({ x: x * 1000 });
    // BEGIN_PREDICATE
    export const isFinite = (p: { x: number }) => p.x < Infinity;`);
  expect([isFinite(grow(1e308)), isFinite({ x: Infinity })]).toEqual([true, false]);
});
