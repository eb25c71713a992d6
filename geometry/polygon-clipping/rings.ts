/**
 * Turns a boundary without crossings into polygons, one for each face. The rings of a face may touch, but no chain of
 * them closes, as that would cut the face in two. So its edges split into simple cycles in just one way, and any walk
 * finds them.
 */
import { filled, side } from './points.js';
import type { Boundary, MultiPolygon, Ring } from './types.js';

/** The edges of each face. Faces and edges keep the order of the sweep. */
function groupByFace({ face }: Boundary): number[][] {
  const groups = new Map<number, number[]>();
  let group: number[] | undefined;
  for (let edge = 0; edge < face.length; edge++) {
    if (edge === 0 || face[edge] !== face[edge - 1]) group = groups.get(face[edge]);
    if (group === undefined) groups.set(face[edge], (group = []));
    group.push(edge);
  }
  return [...groups.values()];
}

/** The corners of a cycle of edges, from its first point in the order of the sweep and back to it. */
function toRing({ coords, from, to }: Boundary, cycle: number[]): Ring {
  let first = 0;
  for (let i = 1; i < cycle.length; i++) if (from[cycle[i]] < from[cycle[first]]) first = i;
  let point = from[cycle[first]];
  const ring: Ring = [[coords[2 * point], coords[2 * point + 1]]];
  for (let i = first, left = cycle.length; left > 0; left--) {
    const previous = point;
    point = to[cycle[i]];
    if (++i === cycle.length) i = 0;
    if (side(coords, previous, point, to[cycle[i]]) !== 0) ring.push([coords[2 * point], coords[2 * point + 1]]);
  }
  return ring;
}

export function toPolygons(boundary: Boundary): MultiPolygon {
  const { from, to, firstCrossing: count } = boundary;
  // The unused edges of the current face from each point, as linked lists.
  const firstExit = filled(count, -1);
  const nextExit = filled(from.length, -1);
  const placeInPath = filled(count, -1);
  const path: number[] = [];

  return groupByFace(boundary).map((edges) => {
    for (const edge of edges) {
      nextExit[edge] = firstExit[from[edge]];
      firstExit[from[edge]] = edge;
    }
    const cycles: { earliest: number; ring: Ring }[] = [];
    for (const seed of edges) {
      for (let point = from[seed]; firstExit[point] >= 0;) {
        const edge = firstExit[point];
        firstExit[point] = nextExit[edge];
        placeInPath[point] = path.push(edge) - 1;
        point = to[edge];
        if (placeInPath[point] < 0) continue;
        const cycle = path.splice(placeInPath[point]);
        let earliest = edge;
        for (const each of cycle) {
          placeInPath[from[each]] = -1;
          if (each < earliest) earliest = each;
        }
        cycles.push({ earliest, ring: toRing(boundary, cycle) });
      }
    }
    // The sweep meets a face at its shell.
    if (cycles.length > 1) cycles.sort((p, q) => p.earliest - q.earliest);
    return cycles.map(({ ring }) => ring);
  });
}
