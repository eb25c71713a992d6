/** Fast forms on objects: tapes, traces, guards and the way from those into the general form. */
import Big from 'big.js';

type Point = { x: number; y: number };

// BEGIN_PREDICATE
function inTriangle(p: Point, a: Point, b: Point, c: Point): boolean {
  const area = (b.y - c.y) * (a.x - c.x) + (c.x - b.x) * (a.y - c.y);
  const u = ((b.y - c.y) * (p.x - c.x) + (c.x - b.x) * (p.y - c.y)) / area;
  const v = ((c.y - a.y) * (p.x - c.x) + (a.x - c.x) * (p.y - c.y)) / area;
  return u >= 0 && v >= 0 && u + v <= 1;
}

// BEGIN_PREDICATE
function nearest(p: Point, points: Point[]): number {
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < points.length; i++) {
    const distance = Math.hypot(points[i].x - p.x, points[i].y - p.y);
    if (distance < least) [best, least] = [i, distance];
  }
  return best;
}

// BEGIN_EXACT
function total(terms: number[]): number {
  let sum = 0;
  for (const term of terms) sum += term;
  return sum;
}

// BEGIN_EXACT
function entersFirst(origin: Point, direction: Point, corner: Point): boolean {
  return (corner.x - origin.x) / direction.x < (corner.y - origin.y) / direction.y;
}

// BEGIN_EXACT
function product(a: number, b: number, c: number): number {
  return a * b - c;
}

// BEGIN_EXACT
function thirds(out: number[] | Float32Array, from: number[] | Float32Array): number {
  out[0] = from[0] / 3;
  return out[0] * 3 - from[1];
}

// BEGIN_PREDICATE
function isSame(p: { id: unknown }, q: { id: unknown }): boolean {
  return p.id === q.id;
}

// BEGIN_PREDICATE
function addsUp(a: Big, b: Big, sum: Big): boolean {
  return a.plus(b).eq(sum);
}

// BEGIN_COMPUTATION
function ratio(a: number, b: number, c: number): number {
  return (a * a - c) / b;
}

// BEGIN_COMPUTATION
function third(p: Point): Point {
  return { x: p.x / 3, y: p.y / 3 };
}

// BEGIN_COMPUTATION
function mean(points: Point[]): Point {
  let [x, y] = [0, 0];
  for (const p of points) [x, y] = [x + p.x, y + p.y];
  return { x: x / points.length, y: y / points.length };
}

// BEGIN_PREDICATE
function isThirdOf(part: Point, whole: Point): boolean {
  return 3 * part.x === whole.x && 3 * part.y === whole.y;
}

const at = (x: number, y: number): Point => ({ x, y });
const [A, B, C] = [at(0.1, 0.1), at(0.7, 0.7), at(0.1, 0.9)];
const twice = (list: number[]): number => thirds(list, list);

export const cases = {
  'a point on an edge': [
    () => [inTriangle(at(0.3, 0.3), A, B, C), inTriangle(at(0.3, 0.3 - 2 ** -54), A, B, C)],
    [true, false],
  ],
  'a flat triangle': [() => inTriangle(A, A, B, B), /inTriangle/],
  'a tie with a running minimum': [
    () => [nearest(A, [at(0.7, 0.3), at(0.3, 0.7)]), nearest(at(0, 0), [at(1e9, 1), at(1e9, 0)])],
    [0, 1],
  ],
  sums: [() => [total([1e100, 1, -1e100]), total([1, Infinity]), total([0.1, -0.1])], [1, Infinity, 0]],
  'divisors of zero': [
    () => [at(0, 1), at(1, 0), at(0, 0), at(-0, 1)].map((d) => entersFirst(A, d, B)),
    [false, true, false, true],
  ],
  'signed zeros and overflow': [
    () => [product(0, -1, 0), product(2, 3, 6), product(2 ** 512, 2 ** 512, 2 ** 1023)],
    [-0, 0, 2 ** 1023],
  ],
  'aliases and narrow arrays': [
    () => [thirds([0], [1, 1]), twice([1, 1]), thirds(new Float32Array(1), [1, 1])],
    [0, 0, 2 ** -25],
  ],
  'values of any type': [
    () => [isSame({ id: 'a' }, { id: 'a' }), addsUp(new Big('0.1'), new Big('0.2'), new Big('0.3'))],
    [true, true],
  ],
  'a rounded number': [() => [ratio(2 ** 30 + 1, 2, 2 ** 60), ratio(3, 7, 9)], [2 ** 30 + 0.5, 0]],
  'lazy points': [
    () => [isThirdOf(third(A), A), isThirdOf(mean([at(1, 2), at(0, 0), at(0, 0)]), at(1, 2))],
    [true, true],
  ],
};
