/** The kernel of the flow example, formula for formula, on the lazy number type. */
import { Real } from 'expcomp/runtime';

const each = (f) => (a, b) => ({ x: f(a.x, b.x), y: f(a.y, b.y), z: f(a.z, b.z) });
const add = each((p, q) => p.plus(q));
const sub = each((p, q) => p.minus(q));
const scale = (a, k) => ({ x: a.x.times(k), y: a.y.times(k), z: a.z.times(k) });
const dot = (a, b) => a.x.times(b.x).plus(a.y.times(b.y)).plus(a.z.times(b.z));
const minor = (p, q, r, s) => p.times(q).minus(r.times(s));
const cross = (a, b) => ({ x: minor(a.y, b.z, a.z, b.y), y: minor(a.z, b.x, a.x, b.z), z: minor(a.x, b.y, a.y, b.x) });

const [HALF, SIXTEEN] = [0.5, 16].map((value) => Real.from(value));
const power = (u, v, w) => dot(sub(w, u), sub(w, v));
const heading = (u, v, x) => add(sub(x, u), sub(x, v));
const spoke = (u, v) => cross(sub(scale(v, dot(u, u)), scale(u, dot(v, v))), cross(u, v));

function arm(u, v, w) {
  const [fromU, fromV] = [sub(w, u), sub(w, v)];
  return dot(fromU, fromU).lt(dot(fromV, fromV)) ? fromU : fromV;
}

export const site = (x, y, z) => ({ x: Real.from(x), y: Real.from(y), z: Real.from(z) });
export const orientation3d = (a, b, c, d) => dot(sub(a, d), cross(sub(b, d), sub(c, d))).sign();
export const sideOfEdgeBall = (a, b, p) => 0 - power(a, b, p).sign();
export const approaches = (u, v, x, w) => dot(heading(u, v, x), arm(u, v, w)).sign() > 0;
export const edgeCenter = (a, b) => scale(add(a, b), HALF);

export function sideOfSphere(...points) {
  const [a, b, c, d] = points.slice(0, 4).map((point) => sub(point, points[4]));
  const area = (p, q) => minor(p.x, q.y, q.x, p.y);
  const [ab, ac, ad, bc, bd, cd] = [area(a, b), area(a, c), area(a, d), area(b, c), area(b, d), area(c, d)];
  const volume = (p, qr, q, pr, r, pq) => minor(p.z, qr, q.z, pr).plus(r.z.times(pq));
  const first = minor(dot(d, d), volume(a, bc, b, ac, c, ab), dot(c, c), volume(a, bd, b, ad, d, ab));
  return first.plus(minor(dot(b, b), volume(a, cd, c, ad, d, ac), dot(a, a), volume(b, cd, c, bd, d, bc))).sign();
}

export function sideOfTriangleBall(a, b, c, p) {
  const [u, v, w] = [sub(b, a), sub(c, a), sub(p, a)];
  const normal = cross(u, v);
  return dot(w, spoke(u, v)).cmp(dot(w, w).times(dot(normal, normal)));
}

export function compareCrossings(u, v, x, p, q) {
  return dot(heading(u, v, x), sub(scale(arm(u, v, q), power(u, v, p)), scale(arm(u, v, p), power(u, v, q)))).sign();
}

export function crossing(u, v, p, x, q) {
  const [edge, pu, pv, qu, qv] = [sub(v, u), sub(p, u), sub(p, v), sub(q, u), sub(q, v)];
  const [from, to] = [cross(pu, pv), cross(qu, qv)];
  const height = dot(sub(x, u), from);
  const run = dot(pu, pv).times(HALF);
  const [cosine, sine, norm] = [dot(from, to), dot(from, arm(u, v, q)), dot(to, to)];
  const [level, rise] = [run.times(cosine), height.times(sine)];
  const approach = level.plus(rise);
  const slope = SIXTEEN.times(rise.abs()).lt(level.abs())
    ? minor(height, cosine, run.times(dot(edge, edge)), sine).div(approach)
    : cosine.minus(run.times(dot(from, from)).times(norm).div(approach)).div(sine);
  const offset = scale(add(cross(to, edge), scale(to, slope)), dot(qu, qv).div(norm));
  return scale(add(add(u, v), offset), HALF);
}

export function triangleCenter(a, b, c) {
  const [u, v] = [sub(b, a), sub(c, a)];
  const normal = cross(u, v);
  return add(a, scale(spoke(u, v), HALF.div(dot(normal, normal))));
}

export function tetrahedronCenter(a, b, c, d) {
  const [u, v, w] = [sub(b, a), sub(c, a), sub(d, a)];
  const normal = cross(u, v);
  const sum = add(add(scale(cross(v, w), dot(u, u)), scale(cross(w, u), dot(v, v))), scale(normal, dot(w, w)));
  return add(a, scale(sum, HALF.div(dot(normal, w))));
}
