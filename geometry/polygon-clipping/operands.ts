/** Checks the operands, and copies their rings. */
import type { Operation, Outline } from './types.js';

export interface InputRing {
  /** Its points run from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  isHole: boolean;
  /** Counted over all operands. */
  polygon: number;
  operand: number;
}

export interface Operands {
  count: number;
  polygonCount: number;
  coords: number[];
  rings: InputRing[];
}

function describe(value: unknown, depth = 0): string {
  if (Array.isArray(value)) {
    if (depth > 1) return '[…]';
    const items = Array.from(value.slice(0, 3), (item) => describe(item, depth + 1));
    return `[${items.join(', ')}${value.length > 3 ? ', …' : ''}]`;
  }
  if (typeof value === 'object' && value !== null) {
    return 'coordinates' in value || 'geometry' in value ? 'a GeoJSON object: pass its coordinates' : 'an object';
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 20)) : String(value);
}

/** `place` holds the operand, the polygon (-1 if the operand is one), the ring and the vertex, as far as they matter. */
function fault(operation: Operation, place: number[], expected: string, found: unknown, Kind = TypeError): Error {
  const names = place.flatMap((index, i) =>
    index < 0 ? [] : `${['operand', 'polygon', 'ring', 'vertex'][i]} ${index}`,
  );
  return new Kind(`${operation}: ${names.join(', ')}: expected ${expected}, found ${describe(found)}`);
}

/** Goes by the first thing that is not an empty array. */
function isMultiPolygon(geom: unknown[]): boolean {
  for (const part of geom) {
    if (!Array.isArray(part)) return false;
    for (const item of part) {
      if (!Array.isArray(item)) return false;
      if (item.length > 0) return typeof item[0] === 'object' && item[0] !== null;
    }
  }
  return true;
}

/** Appends the points of a ring. Returns the index of the first faulty one, or -1. */
function copyRing(ring: (ArrayLike<number> | undefined)[], coords: number[]): number {
  const first = coords.length;
  for (let i = 0; i < ring.length; i++) {
    const point = ring[i];
    if (typeof point !== 'object' || point === null) return i;
    const x = point[0];
    const y = point[1];
    if (!Number.isFinite(x) || !Number.isFinite(y)) return i;
    // Most rings are closed, and their last point would only have to be sorted.
    if (i === 0 || i < ring.length - 1 || x !== coords[first] || y !== coords[first + 1]) coords.push(x, y);
  }
  return -1;
}

export function readOperands(operation: Operation, geoms: unknown[]): Operands {
  const coords: number[] = [];
  const rings: InputRing[] = [];
  let polygonCount = 0;
  for (let operand = 0; operand < geoms.length; operand++) {
    const geom = geoms[operand];
    if (!Array.isArray(geom)) throw fault(operation, [operand], 'the coordinates of a Polygon or a MultiPolygon', geom);
    const isMulti = isMultiPolygon(geom);
    const polygons: unknown[] = isMulti ? geom : [geom];
    for (let p = 0; p < polygons.length; p++, polygonCount++) {
      const polygon = polygons[p];
      if (!Array.isArray(polygon)) throw fault(operation, [operand, p], 'an array of rings', polygon);
      for (let r = 0; r < polygon.length; r++) {
        const ring: unknown = polygon[r];
        if (!Array.isArray(ring)) throw fault(operation, [operand, isMulti ? p : -1, r], 'an array of [x, y]', ring);
        const first = coords.length >> 1;
        const faulty = copyRing(ring, coords);
        if (faulty >= 0) {
          const [place, point] = [[operand, isMulti ? p : -1, r, faulty], ring[faulty]];
          if (typeof point?.[0] !== 'number' || typeof point[1] !== 'number')
            throw fault(operation, place, '[x, y]', point);
          throw fault(operation, place, 'finite coordinates', [point[0], point[1]], RangeError);
        }
        rings.push({ first, end: coords.length >> 1, isHole: r > 0, polygon: polygonCount, operand });
      }
    }
  }
  return { count: geoms.length, polygonCount, coords, rings };
}

export function outlineOf({ coords, rings }: Operands): Outline {
  const from = new Array<number>(coords.length >> 1);
  const to = new Array<number>(from.length);
  const ring = new Array<number>(from.length);
  for (let index = 0; index < rings.length; index++) {
    const { first, end } = rings[index];
    for (let point = first; point < end; point++) {
      from[point] = point;
      to[point] = point + 1 < end ? point + 1 : first;
      ring[point] = index;
    }
  }
  return { coords, from, to, ring };
}
