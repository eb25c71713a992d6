/**
 * Where the flow goes next. It runs straight away from the driver: the nearest point of the convex hull of the nearest
 * sites, which is the centre of the smallest ball around them. The sites on that ball stay nearest, and the others fall
 * behind.
 */
import type { Point3d } from 'expcomp/geometry';
import { createRandom, shuffle } from '../shared/random.js';
import { sideOfEdgeBall, sideOfTriangleBall } from './kernel.js';

/** Of the `nearest` sites, which share a sphere, those on their smallest ball. */
export function drivingSites(sites: readonly Point3d[], nearest: number[]): number[] {
  if (nearest.length === 3) {
    // A triangle's smallest ball is that of the edge opposite an obtuse corner, if it has one.
    const [u, v, w] = nearest;
    if (sideOfEdgeBall(sites[v], sites[w], sites[u]) > 0) return [v, w];
    if (sideOfEdgeBall(sites[u], sites[w], sites[v]) > 0) return [u, w];
    return sideOfEdgeBall(sites[u], sites[v], sites[w]) > 0 ? [u, v] : nearest;
  }
  // Welzl's method takes linear time on a random order.
  const order = nearest.length > 8 ? shuffle([...nearest], createRandom(1)) : nearest;
  const support = enclose(sites, order, order.length, []);
  return nearest.filter((p) => sideOfBall(sites, support, p) === 0);
}

/** The sites that define the smallest ball around the first `count` of `order` with the `fixed` ones on its surface. */
function enclose(sites: readonly Point3d[], order: number[], count: number, fixed: number[]): number[] {
  let support = fixed;
  for (let i = 0; i < count; i++) {
    if (sideOfBall(sites, support, order[i]) < 0) support = enclose(sites, order, i, [...fixed, order[i]]);
  }
  return support;
}

function sideOfBall(sites: readonly Point3d[], support: number[], p: number): number {
  // Four sites define the sphere that all of them share.
  if (support.length === 4 || support.includes(p)) return 0;
  if (support.length < 2) return -1;
  const [a, b] = [sites[support[0]], sites[support[1]]];
  return support.length === 2 ? sideOfEdgeBall(a, b, sites[p]) : sideOfTriangleBall(a, b, sites[support[2]], sites[p]);
}
