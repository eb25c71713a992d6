// A lazy crossing of two lines

import { orientation } from 'expcomp/geometry';

type Point = { x: number; y: number };

// The result reads as doubles, and counts with its exact value in a predicate.
// BEGIN_COMPUTATION
export function meet(a: Point, b: Point, c: Point, d: Point): Point {
  const above = (c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x);
  const below = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const t = above / below;
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

const a = { x: 0.1, y: 0.7 };
const b = { x: 3.3, y: 1.9 };
const c = { x: 1, y: 0 };

console.log(meet(a, b, c, { x: 0.9, y: 0.8 }));

// Wherever the second line runs, the crossing is on the first: all is zero.
export const center = [0.9, 0.8];
export const probe = (x: number, y: number) => orientation(a, b, meet(a, b, c, { x, y }));
