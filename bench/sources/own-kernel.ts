/** What a user would write for the segments workload, with no declarations and without the library. */

type Point = { x: number; y: number };

// BEGIN_PREDICATE
function turn(a: Point, b: Point, c: Point): number {
  return Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
}

// BEGIN_COMPUTATION
function meet(a: Point, b: Point, c: Point, d: Point): Point {
  const t =
    ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
  return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
}

export function segmentIntersection(a: Point, b: Point, c: Point, d: Point): { kind: 'point'; point: Point } | null {
  if (turn(a, b, c) === turn(a, b, d) || turn(c, d, a) === turn(c, d, b)) return null;
  return { kind: 'point', point: meet(a, b, c, d) };
}

export { turn as orientation };
