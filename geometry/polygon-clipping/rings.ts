/**
 * Turns a boundary without crossings into polygons, one for each face. The rings of a face may touch, but no chain of
 * them closes, as that would cut the face in two. So its edges split into simple cycles in just one way, and any walk
 * finds them.
 */
import { filled, precedes, side } from './points.js';
import type { Boundary, MultiPolygon, Pair, Polygon, Ring } from './types.js';

const pairAt = (coords: number[], point: number): Pair => [coords[2 * point], coords[2 * point + 1]];

/** The corners of the cycle of edges in a range of `path`, from its first point in the order of the sweep and back to it. */
function toRing({ coords, from, to }: Boundary, path: number[], start: number, end: number): Ring {
  let first = start;
  for (let i = start + 1; i < end; i++) if (precedes(coords, from[path[i]], from[path[first]])) first = i;
  let point = from[path[first]];
  const ring = new Array<Pair>(end - start + 1);
  let length = 0;
  ring[length++] = pairAt(coords, point);
  for (let i = first, left = end - start; left > 0; left--) {
    const previous = point;
    point = to[path[i]];
    if (++i === end) i = start;
    if (side(coords, previous, point, to[path[i]]) !== 0) ring[length++] = pairAt(coords, point);
  }
  if (length < ring.length) ring.length = length;
  return ring;
}

/** Puts an item at the head of one of several linked lists. */
function link(heads: number[], list: number, next: number[], item: number): void {
  next[item] = heads[list];
  heads[list] = item;
}

/** Polygons and their rings come in the order of the sweep, which meets a face at its shell. */
export function toPolygons(boundary: Boundary): MultiPolygon {
  const { from, to, face, firstCrossing: pointCount } = boundary;
  let faceCount = 0;
  for (let edge = 0; edge < from.length; edge++) faceCount = Math.max(faceCount, face[edge] + 1);
  const firstOfFace = filled(faceCount, -1);
  const nextOfFace = new Array<number>(from.length);
  for (let edge = from.length - 1; edge >= 0; edge--) link(firstOfFace, face[edge], nextOfFace, edge);
  // The unused edges of the current face from each point.
  const firstExit = filled(pointCount, -1);
  const nextExit = new Array<number>(from.length);
  const placeInPath = filled(pointCount, -1);
  const path = new Array<number>(from.length);
  // Each ring, under its earliest edge.
  const rings = new Array<Ring | undefined>(from.length);

  const polygons: MultiPolygon = [];
  for (let first = 0; first < from.length; first++) {
    if (firstOfFace[face[first]] !== first) continue;
    for (let edge = first; edge >= 0; edge = nextOfFace[edge]) link(firstExit, from[edge], nextExit, edge);
    let polygon: Polygon | undefined;
    for (let seed = first; seed >= 0; seed = nextOfFace[seed]) {
      for (let point = from[seed], length = 0; firstExit[point] >= 0;) {
        let earliest = (path[length] = firstExit[point]);
        firstExit[point] = nextExit[earliest];
        placeInPath[point] = length++;
        point = to[earliest];
        const start = placeInPath[point];
        if (start < 0) continue;
        for (let i = start; i < length; i++) {
          placeInPath[from[path[i]]] = -1;
          earliest = Math.min(earliest, path[i]);
        }
        rings[earliest] = toRing(boundary, path, start, length);
        length = start;
      }
      const ring = rings[seed];
      if (ring === undefined) continue;
      if (polygon === undefined) polygon = [ring];
      else polygon.push(ring);
    }
    polygons.push(polygon!);
  }
  // An array that has grown keeps spare room, which would outweigh a small result.
  return polygons.slice();
}
