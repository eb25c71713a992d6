/**
 * All the arithmetic of the flow complex. The ball of an edge or a triangle is the smallest one with its corners on the
 * surface.
 *
 * In the Voronoi face between the sites u and v, the flow runs straight away from their midpoint m. The ray from m through
 * a point x of that face becomes as near to a site w as to u and v at m + (x − m) × power / approach, where
 * power = (w − u)·(w − v) and approach = 2 (x − m)·(w − u).
 */
import type { Point3d as Point } from 'expcomp/geometry';
import { sign, type Sign } from 'expcomp/runtime';

export { orientation3d, sideOfSphere } from 'expcomp/geometry';

const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
const sub = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
const scale = (a: Point, k: number): Point => ({ x: a.x * k, y: a.y * k, z: a.z * k });
const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y + a.z * b.z;
const cross = (a: Point, b: Point): Point => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

const power = (u: Point, v: Point, w: Point): number => dot(sub(w, u), sub(w, v));
const heading = (u: Point, v: Point, x: Point): Point => add(sub(x, u), sub(x, v));
/** Across the edge uv, w − u and w − v are the same. The shorter gives the smaller error bound. */
const arm = (u: Point, v: Point, w: Point): Point =>
  dot(sub(w, u), sub(w, u)) < dot(sub(w, v), sub(w, v)) ? sub(w, u) : sub(w, v);
/** The centre of the circle through 0, u and v, times 2 |u × v|². */
const spoke = (u: Point, v: Point): Point => cross(sub(scale(v, dot(u, u)), scale(u, dot(v, v))), cross(u, v));

/** A site, for a kernel that computes with doubles as they are. */
export function site(x: number, y: number, z: number): Point {
  return { x, y, z };
}

/**
 * 1 if p is inside the ball of the edge ab, -1 if outside, 0 if on it.
 * @BEGIN_PREDICATE
 */
export function sideOfEdgeBall(a: Point, b: Point, p: Point): Sign {
  return sign(-power(a, b, p));
}

/**
 * 1 if p is inside the ball of the triangle abc, -1 if outside, 0 if on it.
 * @BEGIN_PREDICATE
 */
export function sideOfTriangleBall(a: Point, b: Point, c: Point, p: Point): Sign {
  const u = sub(b, a);
  const v = sub(c, a);
  const w = sub(p, a);
  const normal = cross(u, v);
  return sign(dot(w, spoke(u, v)) - dot(w, w) * dot(normal, normal));
}

/**
 * Whether w gains on u and v along the ray through x.
 * @BEGIN_PREDICATE
 */
export function approaches(u: Point, v: Point, x: Point, w: Point): boolean {
  // DECLARE_ATTRIBUTES APX_type FOR x
  return dot(heading(u, v, x), arm(u, v, w)) > 0;
}

/**
 * -1 if the ray through x meets the Voronoi cell of p nearer to its start than that of q, 1 if farther, 0 if at the same
 * place. Both sites must gain on u and v along it, or both lose.
 * @BEGIN_PREDICATE
 */
export function compareCrossings(u: Point, v: Point, x: Point, p: Point, q: Point): Sign {
  // DECLARE_ATTRIBUTES APX_type FOR x
  return sign(dot(heading(u, v, x), sub(scale(arm(u, v, q), power(u, v, p)), scale(arm(u, v, p), power(u, v, q)))));
}

/**
 * Where the ray through x, which is as near to p as to u and v, is so to q. An orbit hands each such point to the next
 * call, hundreds of times. An error bound adds up the uses of x even where their errors cancel, so the plain formula
 * would lose digits at every step. This one uses x once, for its height over the triangle uvp, and maps that to the
 * height over uvq.
 * @BEGIN_COMPUTATION
 */
export function crossing(u: Point, v: Point, p: Point, x: Point, q: Point): Point {
  // DECLARE_ATTRIBUTES APX_type FOR x
  const edge = sub(v, u);
  const from = cross(sub(p, u), sub(p, v));
  const to = cross(sub(q, u), sub(q, v));
  const height = dot(sub(x, u), from);
  const run = power(u, v, p) * 0.5;
  // Up to a common factor, the cosine of the angle between the triangles, and its sine over the length of the edge.
  const cosine = dot(from, to);
  const sine = dot(from, arm(u, v, q));
  const approach = run * cosine + height * sine;
  // Two spellings of one value. The first uses the height twice, but the second cancels where the sine's term is small.
  const slope =
    16 * Math.abs(height * sine) < Math.abs(run * cosine)
      ? (height * cosine - run * dot(edge, edge) * sine) / approach
      : (cosine - (run * dot(from, from) * dot(to, to)) / approach) / sine;
  const offset = scale(add(cross(to, edge), scale(to, slope)), power(u, v, q) / dot(to, to));
  return scale(add(add(u, v), offset), 0.5);
}

/** @BEGIN_COMPUTATION */
export function edgeCenter(a: Point, b: Point): Point {
  return scale(add(a, b), 0.5);
}

/** @BEGIN_COMPUTATION */
export function triangleCenter(a: Point, b: Point, c: Point): Point {
  const u = sub(b, a);
  const v = sub(c, a);
  const normal = cross(u, v);
  return add(a, scale(spoke(u, v), 0.5 / dot(normal, normal)));
}

/** @BEGIN_COMPUTATION */
export function tetrahedronCenter(a: Point, b: Point, c: Point, d: Point): Point {
  const u = sub(b, a);
  const v = sub(c, a);
  const w = sub(d, a);
  const normal = cross(u, v);
  const sum = add(add(scale(cross(v, w), dot(u, u)), scale(cross(w, u), dot(v, v))), scale(normal, dot(w, w)));
  return add(a, scale(sum, 0.5 / dot(normal, w)));
}
