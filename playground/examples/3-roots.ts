// Square roots: inside an ellipse

type Point = { x: number; y: number };

// A helper needs no tag. It is exact wherever tagged code calls it.
const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

// BEGIN_PREDICATE
export function sideOfEllipse(p: Point, f: Point, g: Point, width: number) {
  return Math.sign(width - distance(p, f) - distance(p, g));
}

export function probe(x: number, y: number) {
  return sideOfEllipse({ x, y }, { x: -6, y: -3 }, { x: 7, y: 4 }, 14.8);
}
