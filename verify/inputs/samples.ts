/** Lists of finite doubles that are hard on geometric code. A list is read as points of `dim` coordinates each. */
import type { Random } from './random.js';

export interface Layout {
  count: number;
  dim: number;
  /** The size of the integers that exactly degenerate samples are made of. */
  bits: number;
}

type Sampler = (random: Random, layout: Layout) => number[];

export function times<T>(count: number, make: (index: number) => T): T[] {
  const result: T[] = [];
  for (let index = 0; index < count; index++) result.push(make(index));
  return result;
}

const POWERS_OF_TWO = times(2098, (index) => 2 ** (index - 1074));

/** value × 2^exponent, held within the finite doubles. */
export function scale(value: number, exponent: number): number {
  const scaled = value * POWERS_OF_TWO[Math.max(0, Math.min(2097, exponent + 1074))];
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, scaled));
}

/** An exponent e with every magnitude below 2^e, and the largest not far below. */
export function topExponent(values: number[]): number {
  return Math.floor(Math.log2(values.reduce((top, value) => Math.max(top, Math.abs(value)), Number.MIN_VALUE))) + 1;
}

const integer = (random: Random, bits: number): number => random.sign() * Math.floor(scale(random.unit(), bits));
const fullMantissa = (random: Random): number => random.sign() * scale(1 + random.unit(), random.int(-4, 2));

function points({ count, dim }: Layout, point: (row: number) => number[]): number[] {
  const values: number[] = [];
  for (let row = 0; values.length < count; row++) values.push(...point(row));
  return count % dim === 0 ? values : values.slice(0, count);
}

/** Points of a line or plane; the weights decide whether rounding moves them off it. */
function flat(random: Random, layout: Layout, coordinate: () => number, weight: () => number): number[] {
  const { dim } = layout;
  const origin = times(dim, random.chance(0.3) ? () => 0 : coordinate);
  const directions = times(random.chance(0.7) ? Math.max(1, dim - 1) : 1, () => times(dim, coordinate));
  return points(layout, () =>
    directions.reduce((point, direction) => {
      const step = weight();
      return point.map((value, axis) => value + step * direction[axis]);
    }, origin),
  );
}

const ORDINARY: Sampler[] = [
  (random, { count }) => times(count, () => random.unit()),
  (random, { count }) => times(count, () => fullMantissa(random)),
  (random, { count }) => times(count, () => random.int(-1e5, 1e5) / 1000),
  (random, { count }) => times(count, () => 5e6 + 1000 * random.unit()),
];

const DEGENERATE: Record<string, Sampler> = {
  grid: (random, { count }) => times(count, () => random.int(-2, 3)),
  decimalGrid: (random, { count }) => times(count, () => random.int(0, 9) / 10),
  stretchedGrid(random, { count, dim, bits }) {
    const step = integer(random, Math.max(1, bits - random.int(3, 12)));
    const origin = times(dim, () => (random.chance(0.3) ? 0 : integer(random, bits - 1)));
    return times(count, (index) => origin[index % dim] + step * random.int(0, 3));
  },
  repeatedValues(random, { count }) {
    const [a, b] = [fullMantissa(random), fullMantissa(random)];
    const pool = [a, b, a, b, -a, 2 * a, 0, -0, 1].slice(0, random.int(2, 9));
    return times(count, () => random.pick(pool));
  },
  repeatedPoints(random, layout) {
    const pool = times(random.int(2, 4), () => times(layout.dim, () => fullMantissa(random)));
    return points(layout, () => random.pick(pool));
  },
  boxCorners(random, layout) {
    const sides = times(layout.dim, () => [fullMantissa(random), fullMantissa(random)]);
    const corners = random.shuffled(times(2 ** Math.min(layout.dim, 4), (corner) => corner));
    return points(layout, (row) => sides.map((side, axis) => side[(corners[row % corners.length] >> axis) & 1]));
  },
  exactlyFlat: (random, layout) =>
    flat(
      random,
      layout,
      () => integer(random, Math.max(1, layout.bits - 3)),
      () => random.int(-3, 3),
    ),
  nearlyFlat: (random, layout) =>
    flat(
      random,
      layout,
      () => fullMantissa(random),
      () => random.unit(),
    ),
  exactlySpherical(random, layout) {
    const [radius, centre] = times(2, () => times(layout.dim, () => integer(random, layout.bits - 1)));
    return points(layout, () => random.shuffled(radius).map((value, axis) => centre[axis] + random.sign() * value));
  },
  nearlySpherical: (random, layout) =>
    points(layout, () => {
      const direction = times(layout.dim, () => fullMantissa(random));
      const length = Math.hypot(...direction);
      return direction.map((value) => value / length);
    }),
  /** Large integers whose determinant is ±1: adding one row to another leaves it as it was. */
  unimodular(random, layout) {
    const { dim, bits } = layout;
    const rows = times(dim, (row) => times(dim, (axis): number => (row === axis ? 1 : 0)));
    for (let step = 0; dim > 1 && step < 40 * dim; step++) {
      const other = rows[(step + random.int(1, dim - 1)) % dim];
      const factor = random.int(-9, 9);
      const sum = rows[step % dim].map((value, axis) => value + factor * other[axis]);
      if (topExponent(sum) <= bits) rows[step % dim] = sum;
    }
    return points(layout, (row) => rows[row] ?? times(dim, () => 0));
  },
};
const DEGENERATE_SAMPLERS = Object.values(DEGENERATE);

/** Often one at which a product of a few factors just overflows or underflows. */
function anyExponent(random: Random): number {
  if (random.chance(0.4)) return random.int(-1074, 1024);
  return Math.round((random.pick([-1074, -1022, -969, 1023]) + random.int(-40, 40)) / random.int(1, 6));
}

const LIMITS = [0, Number.MIN_VALUE, 2 ** -1022, 2 ** -537, 2 ** -53, 1, 2 ** 31, 2 ** 53, 2 ** 512, Number.MAX_VALUE];

/** Most of these keep a degenerate sample degenerate, or nearly so. */
const DISTORTIONS: Record<string, (random: Random, values: number[], dim: number) => number[]> = {
  scaled(random, values) {
    const exponent = anyExponent(random) - topExponent(values);
    return values.map((value) => scale(value, exponent));
  },
  subnormalOrHuge(random, values) {
    const exponent = (random.chance(0.5) ? random.int(-1072, -1015) : random.int(1020, 1024)) - topExponent(values);
    return values.map((value) => scale(scale(value, exponent >> 1), exponent - (exponent >> 1)));
  },
  scaledAxes(random, values, dim) {
    const exponents = times(dim, () => anyExponent(random));
    return values.map((value, index) => scale(value, exponents[index % dim]));
  },
  scaledPoints(random, values, dim) {
    const exponents = values.map(() => (random.chance(0.5) ? 0 : anyExponent(random)));
    return values.map((value, index) => scale(value, exponents[Math.floor(index / dim)]));
  },
  mixedExponents(random, values) {
    const spread = random.pick([8, 30, 60, 120, 1074]);
    return values.map((value) => scale(value, random.int(-spread, spread)));
  },
  /** Leaves a degenerate sample far closer to zero than one rounding could. */
  tinyTerms(random, values) {
    const exponent = topExponent(values) - (random.chance(0.8) ? random.int(30, 170) : random.int(170, 1100));
    const chosen = random.int(0, values.length - 1);
    return values.map((value, index) =>
      index === chosen || (value === 0 && random.chance(0.5)) ? scale(fullMantissa(random), exponent) : value,
    );
  },
  limits: (random, values) => values.map((value) => (random.chance(0.4) ? random.sign() * random.pick(LIMITS) : value)),
};
const DISTORTERS = Object.values(DISTORTIONS);

export const ordinarySample: Sampler = (random, layout) => random.pick(ORDINARY)(random, layout);

export const degenerateSample: Sampler = (random, layout) => random.pick(DEGENERATE_SAMPLERS)(random, layout);

/** Moves a sample to extreme exponents. */
export function distort(random: Random, values: number[], dim: number): number[] {
  return random.pick(DISTORTERS)(random, values, dim);
}

/** Moves some values by up to about 2^bits units in the last place. */
export function nudge(random: Random, values: number[], bits: number): number[] {
  const share = random.pick([1 / values.length, 0.5, 1]);
  return values.map((value) =>
    random.chance(share) ? scale(value + value * scale(2 * random.unit() - 1, bits - 52), 0) : value,
  );
}

const same = (a: number[], b: number[]): boolean => a.every((value, index) => value === b[index]);

/** Enough to reach neighbouring doubles, unless a coordinate is closing in on zero. */
const BISECTIONS = 80;

/**
 * Closes in on the border between two inputs with different answers, and returns the inputs on either side of it.
 * `snap` moves a midpoint to an allowed input. Returns nothing if the answers agree.
 */
export function bisect(
  from: number[],
  to: number[],
  answer: (values: number[]) => unknown,
  snap: (values: number[]) => number[],
): number[][] {
  const first = answer(from);
  if (first === answer(to)) return [];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = snap(from.map((value, index) => value / 2 + to[index] / 2));
    if (same(middle, from) || same(middle, to)) break;
    if (answer(middle) === first) from = middle;
    else to = middle;
  }
  return [from, to];
}
