/** Predicates as people write them. */
import type Big from 'big.js';

type Point = { x: number; y: number };
type Pair = [number, number];
type Vector = [number, number, number];
type BigPoint = { x: Big; y: Big };

// BEGIN_PREDICATE
export function objects(a: Point, b: Point, c: Point): number {
  return Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
}

// BEGIN_PREDICATE
export function arrays(a: Pair, b: Pair, c: Pair): number {
  return Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
}

// BEGIN_PREDICATE
export function indexed(coords: Float64Array, i: number, j: number, k: number): boolean {
  const x = coords[2 * i];
  const y = coords[2 * i + 1];
  return (coords[2 * j] - x) * (coords[2 * k + 1] - y) > (coords[2 * j + 1] - y) * (coords[2 * k] - x);
}

const sub = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (u: Vector, v: Vector): number => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u: Vector, v: Vector): Vector => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];

// BEGIN_PREDICATE
export function helpers(a: Vector, b: Vector, c: Vector, p: Vector): boolean {
  return dot(cross(sub(b, a), sub(c, a)), sub(p, a)) > 0;
}

/**
 * Whether p is strictly inside the triangle.
 * @BEGIN_PREDICATE
 */
export function branches(a: Point, b: Point, c: Point, p: Point): boolean {
  const side = objects(a, b, p);
  if (side === 0 || objects(b, c, p) !== side) return false;
  return objects(c, a, p) === side;
}

// BEGIN_PREDICATE
export function winding(ring: Point[]): number {
  let area = 0;
  for (let i = 0; i < ring.length; i++) {
    const a = ring[i];
    const b = ring[(i + 1) % ring.length];
    area += a.x * b.y - b.x * a.y;
  }
  return Math.sign(area);
}

// BEGIN_PREDICATE
export function decimal(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  // DECLARE_ATTRIBUTES decimal_type
  return Math.sign((ax - cx) * (by - cy) - (ay - cy) * (bx - cx));
}

// BEGIN_PREDICATE
export function big(a: BigPoint, b: BigPoint, c: BigPoint): number {
  const left = b.x.minus(a.x).times(c.y.minus(a.y));
  const right = b.y.minus(a.y).times(c.x.minus(a.x));
  return left.cmp(right);
}

function depthOf(p: Point, corners: Point[], from: number): number {
  return from === corners.length ? 0 : corners[from].x * p.y - corners[from].y * p.x + depthOf(p, corners, from + 1);
}

/**
 * A recursive helper runs in the general form.
 * @BEGIN_PREDICATE
 */
export function general(p: Point, corners: Point[]): boolean {
  return depthOf(p, corners, 0) > 0;
}
