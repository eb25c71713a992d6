import Big from 'big.js';
import { Rational, Real, sign } from 'expcomp/runtime';

interface Point {
  x: number;
  y: number;
}

// BEGIN_COMPUTATION
function third(p: Point): Point {
  return { x: p.x / 3, y: p.y / 3 };
}

// BEGIN_COMPUTATION
function radius(p: Point): [number] {
  return [Math.hypot(p.x, p.y)];
}

// BEGIN_COMPUTATION
function withThird(p: Point): { start: Point; x: number } {
  return { start: p, x: p.x / 3 };
}

// BEGIN_COMPUTATION
function squares(a: bigint, b: Big, c: Rational, d: Real): { a: bigint; b: Big; c: Rational; d: Real } {
  return { a: a * a, b: b.times(b), c: c.times(c), d: d.times(d) };
}

// BEGIN_PREDICATE
function side(p: Point, slope: number) {
  return sign(p.y - slope * p.x);
}

// BEGIN_PREDICATE
function compareSquare(r: [number], square: number) {
  return sign(r[0] * r[0] - square);
}

// BEGIN_PREDICATE
function pick(values: number[], at: { index: number }, limit: number): boolean {
  return values[at.index] * 3 > limit;
}

// BEGIN_PREDICATE
function signOfSum(points: Point[]) {
  let sum = 0;
  for (const p of points) sum += p.x * p.y;
  return sign(sum);
}

// BEGIN_PREDICATE
function further(p: Point, q: Point): number {
  return p.x * p.x > q.x * q.x ? p.y : q.y;
}

// BEGIN_PREDICATE
function describe(p: Point): string {
  if (p.x * 2 < 0) throw new Error(`${p.x} is negative`);
  return Number.isInteger(p.x) ? 'whole' : 'broken';
}

export const cases = {
  'a lazy input in ordinary code': [() => describe(third({ x: -1, y: 0 })), /^-0.3+ is negative/],
  'a test for an integer': [() => describe({ x: 2, y: 0 }), 'whole'],
  'a field reads rounded': [() => JSON.parse(JSON.stringify(third({ x: 1, y: 5 }))), { x: 1 / 3, y: 5 / 3 }],
  'a lazy point counts exactly': [
    () => [side(third(third({ x: 1, y: 5 })), 5), side(third({ x: 1, y: 5 }), 4)],
    [0, 1],
  ],
  'a lazy root in a tuple': [() => [compareSquare(radius({ x: 1, y: 1 }), 2), radius({ x: 3, y: 4 })[0]], [0, 5]],
  'an input in the result': [() => withThird({ x: 3, y: 2 }).start.y, 2],
  'fields of other types': [
    () => {
      const { a, b, c, d } = squares(3n, new Big('0.5'), Rational.from(4), Real.from(5));
      return [a, b, c, d].map(String);
    },
    ['9', '0.25', '16', '25'],
  ],
  'an index from an object': [() => pick([0, 1 / 3], { index: 1 }, 1 - 2 ** -53), true],
  'a loop': [
    () =>
      signOfSum([
        { x: 1e100, y: 3 },
        { x: 0.1, y: 0.1 },
        { x: -3, y: 1e100 },
      ]),
    1,
  ],
  'an input as the result': [() => further({ x: 2, y: 7 }, { x: 1, y: 8 }), 7],
};
