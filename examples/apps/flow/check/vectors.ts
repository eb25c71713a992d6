/** Vectors of bigints. */
import { toIntegers } from '../../shared/exact.js';

export type Vector = readonly [bigint, bigint, bigint];

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const times = (a: Vector, k: bigint): Vector => [a[0] * k, a[1] * k, a[2] * k];
export const dot = (a: Vector, b: Vector): bigint => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const isZero = (a: Vector): boolean => a[0] === 0n && a[1] === 0n && a[2] === 0n;

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Flat coordinates as points, all multiplied by the power of two `scale`. */
export function toVectors(coords: ArrayLike<number>): { points: Vector[]; scale: bigint } {
  const { integers: n, scale } = toIntegers(Array.from(coords));
  return { points: Array.from({ length: n.length / 3 }, (_, i) => [n[3 * i], n[3 * i + 1], n[3 * i + 2]]), scale };
}

/** The point `at / w`, with w > 0. */
export interface Rational3 {
  at: Vector;
  w: bigint;
}

/** The vector from x to p, times `x.w`. */
export const towards = (x: Rational3, p: Vector): Vector => minus(times(p, x.w), x.at);

/** The centre of the smallest sphere through one to four points. Undefined if they are affinely dependent. */
export function centerOf([origin, ...others]: readonly Vector[]): Rational3 | undefined {
  if (others.length === 0) return { at: origin, w: 1n };
  if (others.length === 1) return { at: plus(origin, others[0]), w: 2n };
  // Cramer's rule on three planes: bisectors, and for a triangle its own plane.
  const rows = others.map((p) => minus(p, origin));
  const sides = rows.map((row) => dot(row, row));
  const [a, b, c = cross(a, b)] = rows;
  const [bc, ca, ab] = [cross(b, c), cross(c, a), cross(a, b)];
  const w = 2n * dot(a, bc);
  if (w === 0n) return undefined;
  const at = plus(plus(times(origin, w), times(bc, sides[0])), plus(times(ca, sides[1]), times(ab, sides[2] ?? 0n)));
  return w > 0n ? { at, w } : { at: times(at, -1n), w: -w };
}

/** The dimension of the points' affine hull: -1 for no points. */
export function dimensionOf(points: readonly Vector[]): number {
  if (points.length === 0) return -1;
  const arms = points.map((p) => minus(p, points[0]));
  const first = arms.find((arm) => !isZero(arm));
  if (!first) return 0;
  const second = arms.find((arm) => !isZero(cross(first, arm)));
  if (!second) return 1;
  const normal = cross(first, second);
  return arms.some((arm) => dot(normal, arm) !== 0n) ? 3 : 2;
}
