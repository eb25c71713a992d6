/** The Delaunay triangulation and convex hull of points in space. */
import { orient2d } from '../flat.js';
import { sortPoints } from './coordinates.js';
import { orient3dAt } from './predicates.js';
import { coincide, Tetrahedra } from './tetrahedra.js';

/**
 * Points are given by their index in the input. Of equal points, the first stands for all. All three arrays are empty if
 * the points lie in one plane.
 */
export interface Delaunay3d {
  /** Four points for each tetrahedron, in an order for which `orient3d` is 1. */
  tetrahedra: Uint32Array;
  /** `neighbors[4 * t + i]` is the tetrahedron across the face opposite `tetrahedra[4 * t + i]`, or -1 on the hull. */
  neighbors: Int32Array;
  /** Three points for each triangle of the convex hull, counter-clockwise as seen from outside. */
  hull: Uint32Array;
}

/**
 * The exact Delaunay triangulation of `[x0, y0, z0, x1, …]`. Throws a RangeError for a coordinate that is missing or not
 * finite.
 */
export function delaunay3d(coords: ArrayLike<number>): Delaunay3d {
  const { coordinates, labels } = sortPoints('delaunay3d', coords, 3);
  const count = labels.length;
  let b = 1;
  while (b < count && coincide(coordinates, 0, b)) b++;
  let c = b + 1;
  while (c < count && areCollinear(coordinates, 0, b, c)) c++;
  let d = c + 1;
  while (d < count && orient3dAt(coordinates, 0, b, c, d) === 0) d++;
  if (d >= count) return { tetrahedra: new Uint32Array(), neighbors: new Int32Array(), hull: new Uint32Array() };

  const isPositive = orient3dAt(coordinates, 0, b, c, d) > 0;
  const mesh = isPositive ? new Tetrahedra(coordinates, 0, b, c, d) : new Tetrahedra(coordinates, b, 0, c, d);
  for (let i = 1; i < count; i++) {
    if (i === b || i === c || i === d) continue;
    const vertex = mesh.insert(i);
    labels[vertex] = Math.min(labels[vertex], labels[i]);
  }
  return mesh.finish(labels);
}

/** Points lie on one line if they do so as seen along each axis. */
function areCollinear(xyz: Float64Array, a: number, b: number, c: number): boolean {
  return [0, 1, 2].every((u) => {
    const v = (u + 1) % 3;
    return (
      orient2d(xyz[3 * a + u], xyz[3 * a + v], xyz[3 * b + u], xyz[3 * b + v], xyz[3 * c + u], xyz[3 * c + v]) === 0
    );
  });
}
