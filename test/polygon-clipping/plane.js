// Plane geometry in bigints, for judging polygon booleans. It shares no code with them.

const view = new DataView(new ArrayBuffer(8));

/** A double as [m, e], for m × 2^e. */
function decompose(x) {
  view.setFloat64(0, x);
  const high = view.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  const mantissa = ((high & 0xfffff) + (biased > 0 ? 0x100000 : 0)) * 2 ** 32 + view.getUint32(4);
  return [x < 0 ? -mantissa : mantissa, Math.max(biased, 1) - 1075];
}

/** The distance from |x| to the next larger double. */
export const ulp = (x) => 2 ** decompose(x)[1];

/** Counts in the last place of the smallest of some doubles, so that each of them is a whole number. */
export class Scale {
  constructor(numbers) {
    this.exponent = decompose(numbers.reduce((least, x) => (x === 0 ? least : Math.min(least, Math.abs(x))), 1))[1];
  }

  whole(x) {
    const [mantissa, exponent] = decompose(x);
    return BigInt(mantissa) << BigInt(exponent - this.exponent);
  }

  /** Comparisons use the doubles x and y, and arithmetic the bigints X and Y. */
  point([x, y]) {
    return { x, y, X: this.whole(x), Y: this.whole(y) };
  }

  polygons(multiPolygon) {
    return multiPolygon.map((polygon) => polygon.map((ring) => ring.map((pair) => this.point(pair))));
  }
}

export const signOf = (value) => (value > 0 ? 1 : value < 0 ? -1 : 0);
export const abs = (value) => (value < 0n ? -value : value);
export const same = (p, q) => p.x === q.x && p.y === q.y;
export const cross = (a, b, c, d) => (b.X - a.X) * (d.Y - c.Y) - (b.Y - a.Y) * (d.X - c.X);
export const dot = (a, b, c, d) => (b.X - a.X) * (d.X - c.X) + (b.Y - a.Y) * (d.Y - c.Y);
export const turn = (a, b, c) => (same(a, c) || same(b, c) ? 0 : signOf(cross(a, b, a, c)));
export const edgesOf = (ring) => ring.map((to, i) => [ring.at(i - 1), to]).filter(([a, b]) => !same(a, b));

/** Twice the signed area of a ring, closed or not. */
export const ringArea = (ring) => ring.reduce((sum, p, i) => sum + cross(ring[0], ring.at(i - 1), ring[0], p), 0n);

/** Twice the area of polygons whose holes run clockwise. */
export const area = (polygons) => polygons.flat().reduce((sum, ring) => sum + ringArea(ring), 0n);

/** How often a ring winds round a place, which `isBelow(vertex)` and `sideOf(a, b)` describe. */
export function winding(ring, isBelow, sideOf) {
  let turns = 0;
  for (let i = 0, before = ring.length - 1; i < ring.length; before = i++) {
    const direction = isBelow(ring[before]) - isBelow(ring[i]);
    if (direction !== 0 && sideOf(ring[before], ring[i]) === direction) turns += direction;
  }
  return turns;
}

/** By the input rules. A point on an edge counts as just right of it and above it. */
export function contains(polygons, p) {
  const [isBelow, sideOf] = [(v) => v.y <= p.y, (a, b) => turn(a, b, p)];
  const inRing = (ring) => winding(ring, isBelow, sideOf) !== 0;
  return polygons.some(([shell, ...holes]) => shell && inRing(shell) && !holes.some(inRing));
}

export function isWithin(distance, p, [a, b]) {
  if (dot(a, b, a, p) <= 0n) return dot(a, p, a, p) <= distance ** 2n;
  if (dot(b, a, b, p) <= 0n) return dot(b, p, b, p) <= distance ** 2n;
  return cross(a, b, a, p) ** 2n <= distance ** 2n * dot(a, b, a, b);
}
