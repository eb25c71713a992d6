/**
 * Checks a triangulation in bigints. If every triangle turns counter-clockwise and their edges cancel in pairs except
 * for the boundary of the hull, they cover the hull exactly once. If no edge then has the far corner of one of its
 * triangles inside the circle of the other, every circle is empty (Delaunay's lemma).
 */
import type { Delaunay2d } from 'expcomp/delaunay';
import { signOf } from '../shared/exact.js';
import { compareRational, difference, type RationalPoint } from '../shared/homogeneous.js';

/** What is wrong with the result: nothing, if it is right. */
export function checkDelaunay(points: readonly RationalPoint[], result: Delaunay2d): string[] {
  const { triangles, hull } = result;
  const distinct = points
    .map((_, i) => i)
    .sort((i, j) => compareRational(points[i], points[j]))
    .filter((i, place, sorted) => place === 0 || compareRational(points[sorted[place - 1]], points[i]) !== 0);
  const corners = distinct.length < 2 ? distinct : wrap(points, distinct, 1);
  const faults = String(hull) === String(corners) ? [] : ['the hull is not the list of extreme points'];
  if (corners.length < 3) return triangles.length === 0 ? faults : [...faults, 'collinear points have triangles'];

  const [expected, used] = [new Set(distinct), new Set(triangles)];
  for (const i of expected) if (!used.has(i)) faults.push(`point ${i} is in no triangle`);
  const strangers = [...used].filter((i) => !expected.has(i));
  if (strangers.length > 0) return [...faults, ...strangers.map((i) => `${i} is a repeated point, or no point`)];
  return faults.concat(checkTriangles(points, triangles, wrap(points, distinct, 0)), checkHalfedges(result));
}

function checkHalfedges({ triangles, halfedges }: Delaunay2d): string[] {
  const end = (edge: number) => triangles[edge % 3 === 2 ? edge - 2 : edge + 1];
  const leaving: Map<number, number>[] = [];
  triangles.forEach((start, edge) => (leaving[start] ??= new Map()).set(end(edge), edge));
  const twinOf = (edge: number) => leaving[end(edge)].get(triangles[edge]) ?? -1;
  const wrong = triangles.findIndex((_, edge) => halfedges[edge] !== twinOf(edge));
  return wrong < 0 && halfedges.length === triangles.length ? [] : [`half-edge ${wrong} has the wrong twin`];
}

function checkTriangles(points: readonly RationalPoint[], triangles: Uint32Array, boundary: number[]): string[] {
  const faults: string[] = [];
  /** For the edge from a to b, `apexes[a].get(b)` is the third corner on its left, or `outside`. */
  const apexes = points.map(() => new Map<number, number>());
  const outside = -1;
  function addEdge(from: number, to: number, apex: number): void {
    if (apexes[from].has(to)) faults.push(`edge ${from}-${to} has two faces on its left`);
    apexes[from].set(to, apex);
  }

  boundary.forEach((vertex, i) => addEdge(vertex, boundary.at(i - 1)!, outside));
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.subarray(i, i + 3);
    if (turn(points[a], points[b], points[c]) <= 0) faults.push(`triangle ${a},${b},${c} is flat or clockwise`);
    addEdge(a, b, c);
    addEdge(b, c, a);
    addEdge(c, a, b);
  }

  apexes.forEach((edges, a) => {
    for (const [b, c] of edges) {
      const d = apexes[b].get(a);
      if (d === undefined) faults.push(`edge ${a}-${b} has no face on its right`);
      else if (a < b && c !== outside && d !== outside && inCircle(points[a], points[b], points[c], points[d])) {
        faults.push(`point ${d} is inside the circle of triangle ${a},${b},${c}`);
      }
    }
  });
  return faults;
}

/** Andrew's monotone chains around sorted points. A `leastTurn` of 0 keeps the points inside edges, and 1 drops them. */
function wrap(points: readonly RationalPoint[], sorted: number[], leastTurn: 0 | 1): number[] {
  return [sorted, sorted.toReversed()].flatMap((order) => {
    const chain: number[] = [];
    for (const i of order) {
      while (chain.length >= 2 && turn(points[chain.at(-2)!], points[chain.at(-1)!], points[i]) < leastTurn)
        chain.pop();
      chain.push(i);
    }
    return chain.slice(0, -1);
  });
}

function turn(a: RationalPoint, b: RationalPoint, c: RationalPoint): number {
  const [u, v] = [difference(b, a), difference(c, a)];
  return signOf(u.x * v.y - u.y * v.x);
}

function inCircle(a: RationalPoint, b: RationalPoint, c: RationalPoint, d: RationalPoint): boolean {
  // Each row of the usual determinant is multiplied by its w², which is positive.
  const [p, q, r] = [a, b, c]
    .map((corner) => difference(corner, d))
    .map(({ x, y, w }) => ({ x: x * w, y: y * w, z: x * x + y * y }));
  return p.x * (q.y * r.z - q.z * r.y) - p.y * (q.x * r.z - q.z * r.x) + p.z * (q.x * r.y - q.y * r.x) > 0n;
}
