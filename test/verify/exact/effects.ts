interface Point {
  x: number;
  y: number;
}

// BEGIN_EXACT
export function midway(a: Point, b: Point, out: Point): Point {
  out.x = a.x + (b.x - a.x) / 3;
  out.y = a.y + (b.y - a.y) / 3;
  return out;
}

// BEGIN_EXACT
export function normalize(values: Float64Array): void {
  let sum = 0;
  for (const value of values) sum += value;
  for (let i = 0; i < values.length; i++) values[i] /= sum;
}

// BEGIN_EXACT
export function slab(origin: number, direction: number, low: number, high: number): boolean {
  const inverse = 1 / direction;
  const near = (low - origin) * inverse;
  return isNaN(near) || Math.max(near, (high - origin) * inverse) >= 1;
}

export function cell(x: number, width: number): number {
  let index;
  // BEGIN_EXACT
  index = Math.floor(x / width);
  // END_EXACT
  index %= 16;
  return index;
}
