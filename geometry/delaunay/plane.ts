/** The Delaunay triangulation and convex hull of points in the plane. */
import type { Point } from '../types.js';
import { FlatSites, PointSites, type Sites } from './sites.js';
import { Triangles } from './triangles.js';

/** Points are given by their index in the input. Of equal points, the first stands for all. */
export interface Delaunay2d {
  /** Three points for each triangle, counter-clockwise with y up. Empty if the points lie on one line. */
  triangles: Uint32Array;
  /**
   * Half-edge e runs from `triangles[e]` to the next point of its triangle. `halfedges[e]` is the one that runs back in
   * the neighbouring triangle, or -1 on the hull.
   */
  halfedges: Int32Array;
  /** The corners of the convex hull, counter-clockwise from the lowest of the leftmost. */
  hull: Uint32Array;
}

/**
 * The exact Delaunay triangulation of `[x0, y0, x1, y1, …]`, or of objects with `x` and `y`, which may be lazy. Throws a
 * RangeError for a coordinate that is missing or not finite.
 */
export function delaunay2d(coords: ArrayLike<number> | readonly Point[]): Delaunay2d {
  const sites: Sites = holdsPoints(coords) ? new PointSites(coords) : new FlatSites(coords);
  const { count, labels } = sites;
  let second = 1;
  while (second < count && sites.compare(0, second) === 0) second++;
  let third = second + 1;
  while (third < count && sites.turn(0, second, third) === 0) third++;
  if (third >= count) return { triangles: new Uint32Array(), halfedges: new Int32Array(), hull: ends(sites) };

  const isLeft = sites.turn(0, second, third) > 0;
  const mesh = isLeft ? new Triangles(sites, 0, second, third) : new Triangles(sites, second, 0, third);
  for (let i = 1; i < count; i++) {
    if (i === second || i === third) continue;
    const vertex = mesh.insert(i);
    labels[vertex] = Math.min(labels[vertex], labels[i]);
  }
  return { ...mesh.finite(labels), hull: corners(sites, mesh.boundary()) };
}

function holdsPoints(coords: ArrayLike<number> | readonly Point[]): coords is readonly Point[] {
  return Array.isArray(coords) && typeof coords[0] === 'object' && coords[0] !== null && 'x' in coords[0];
}

/** The first and the last of points on one line, or fewer if there are not two different points. */
function ends(sites: Sites): Uint32Array {
  const { count, labels } = sites;
  if (count === 0) return new Uint32Array();
  const [first, last] = [-1, 1].map((wanted) => {
    let best = 0;
    for (let i = 1; i < count; i++) {
      const order = sites.compare(i, best);
      if (order === wanted || (order === 0 && labels[i] < labels[best])) best = i;
    }
    return labels[best];
  });
  return first === last ? Uint32Array.of(first) : Uint32Array.of(first, last);
}

function corners(sites: Sites, boundary: number[]): Uint32Array {
  const at = (i: number) => boundary[(i + boundary.length) % boundary.length];
  const hull = boundary.filter((vertex, i) => sites.turn(at(i - 1), vertex, at(i + 1)) !== 0);
  const first = hull.reduce((best, vertex, i) => (sites.compare(vertex, hull[best]) < 0 ? i : best), 0);
  return Uint32Array.from(hull, (_, i) => sites.labels[hull[(first + i) % hull.length]]);
}
