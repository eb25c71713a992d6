/** Plane geometry in bigints, for judging polygon booleans. It shares no code with them. */
import type { MultiPolygon, Pair } from 'expcomp/polygon-clipping';
import { signOf } from '../../shared/exact.js';

/** Comparisons use the doubles x and y, and arithmetic the bigints X and Y. */
export interface Vertex {
  x: number;
  y: number;
  X: bigint;
  Y: bigint;
}

export type Edge = [Vertex, Vertex];
export type Shape = Vertex[][][];

const view = new DataView(new ArrayBuffer(8));

/** A double as [m, e], for m × 2^e. */
function decompose(x: number): [number, number] {
  view.setFloat64(0, x);
  const high = view.getUint32(0);
  const biased = (high >>> 20) & 0x7ff;
  const mantissa = ((high & 0xfffff) + (biased > 0 ? 0x100000 : 0)) * 2 ** 32 + view.getUint32(4);
  return [x < 0 ? -mantissa : mantissa, Math.max(biased, 1) - 1075];
}

/** The distance from |x| to the next larger double. */
export const ulp = (x: number): number => 2 ** decompose(x)[1];

/** Counts in the last place of the smallest of some doubles, so that each of them is a whole number. */
export class Scale {
  readonly exponent: number;

  constructor(numbers: number[]) {
    this.exponent = decompose(numbers.reduce((least, x) => (x === 0 ? least : Math.min(least, Math.abs(x))), 1))[1];
  }

  whole(x: number): bigint {
    const [mantissa, exponent] = decompose(x);
    return BigInt(mantissa) << BigInt(exponent - this.exponent);
  }

  point([x, y]: Pair): Vertex {
    return { x, y, X: this.whole(x), Y: this.whole(y) };
  }

  polygons(multiPolygon: MultiPolygon): Shape {
    return multiPolygon.map((polygon) => polygon.map((ring) => ring.map((pair) => this.point(pair))));
  }
}

export function same(p: Vertex, q: Vertex): boolean {
  return p.x === q.x && p.y === q.y;
}

export function cross(a: Vertex, b: Vertex, c: Vertex, d: Vertex): bigint {
  return (b.X - a.X) * (d.Y - c.Y) - (b.Y - a.Y) * (d.X - c.X);
}

export function dot(a: Vertex, b: Vertex, c: Vertex, d: Vertex): bigint {
  return (b.X - a.X) * (d.X - c.X) + (b.Y - a.Y) * (d.Y - c.Y);
}

export function turn(a: Vertex, b: Vertex, c: Vertex): number {
  return same(a, c) || same(b, c) ? 0 : signOf(cross(a, b, a, c));
}

export function edgesOf(ring: Vertex[]): Edge[] {
  return ring.map((to, i): Edge => [ring.at(i - 1)!, to]).filter(([a, b]) => !same(a, b));
}

/** Twice the signed area of a ring, closed or not. */
export function ringArea(ring: Vertex[]): bigint {
  return ring.reduce((sum, p, i) => sum + cross(ring[0], ring.at(i - 1)!, ring[0], p), 0n);
}

/** Twice the area of polygons whose holes run clockwise. */
export function area(shape: Shape): bigint {
  return shape.flat().reduce((sum, ring) => sum + ringArea(ring), 0n);
}

/** A place, by what it says of vertices and edges. */
export interface Place {
  isOver(vertex: Vertex): boolean;
  sideOf(a: Vertex, b: Vertex): number;
}

export function winding(ring: Vertex[], place: Place): number {
  let turns = 0;
  for (let i = 0, before = ring.length - 1; i < ring.length; before = i++) {
    const direction = Number(place.isOver(ring[before])) - Number(place.isOver(ring[i]));
    if (direction !== 0 && place.sideOf(ring[before], ring[i]) === direction) turns += direction;
  }
  return turns;
}

/** By the input rules. A point on an edge counts as just right of it and above it. */
export function contains(shape: Shape, p: Vertex): boolean {
  const place: Place = { isOver: (vertex) => vertex.y <= p.y, sideOf: (a, b) => turn(a, b, p) };
  const inRing = (ring: Vertex[]) => winding(ring, place) !== 0;
  return shape.some(([shell, ...holes]) => shell && inRing(shell) && !holes.some(inRing));
}

export function isWithin(distance: bigint, p: Vertex, [a, b]: Edge): boolean {
  if (dot(a, b, a, p) <= 0n) return dot(a, p, a, p) <= distance ** 2n;
  if (dot(b, a, b, p) <= 0n) return dot(b, p, b, p) <= distance ** 2n;
  return cross(a, b, a, p) ** 2n <= distance ** 2n * dot(a, b, a, b);
}
