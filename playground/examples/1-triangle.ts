// A function that you already have

type Point = { x: number; y: number };

// With this one comment, the function does what it did, without rounding.
// BEGIN_EXACT
export function inTriangle(p: Point, a: Point, b: Point, c: Point): boolean {
  const area = (b.y - c.y) * (a.x - c.x) + (c.x - b.x) * (a.y - c.y);
  const u = ((b.y - c.y) * (p.x - c.x) + (c.x - b.x) * (p.y - c.y)) / area;
  const v = ((c.y - a.y) * (p.x - c.x) + (a.x - c.x) * (p.y - c.y)) / area;
  return u >= 0 && v >= 0 && u + v <= 1;
}

// The sign map calls probe, around a point where its answer changes.
export function probe(x: number, y: number): boolean {
  const a = { x: -3.1, y: -2.2 };
  const b = { x: 7.3, y: 5.9 };
  const c = { x: -4.7, y: 12.6 };
  return inTriangle({ x, y }, a, b, c);
}
