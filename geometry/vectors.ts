/** Vector arithmetic in the plane, which the compiler inlines into the tagged functions that call it. */
import type { Point } from './types.js';

export function sub(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function dot(u: Point, v: Point): number {
  return u.x * v.x + u.y * v.y;
}

export function cross(u: Point, v: Point): number {
  return u.x * v.y - u.y * v.x;
}

/** Twice the signed area of the triangle. Tests of several points against one line ab share b − a. */
export function turn(a: Point, b: Point, p: Point): number {
  const { x, y } = a;
  return (b.x - x) * (p.y - y) - (b.y - y) * (p.x - x);
}

/** a + t (b − a). */
export function along(a: Point, b: Point, t: number): Point {
  const { x, y } = a;
  return { x: x + t * (b.x - x), y: y + t * (b.y - y) };
}

/** The cross product of b − a and d − c, which is 0 if the lines ab and cd are parallel. */
export function skew(a: Point, b: Point, c: Point, d: Point): number {
  return (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
}

/** Where the lines ab and cd cross, if they are not parallel. */
export function crossing(a: Point, b: Point, c: Point, d: Point): Point {
  return along(a, b, turn(c, d, a) / skew(a, b, c, d));
}
