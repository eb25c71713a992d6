/** Predicates and constructions in three dimensions. */
import { sign, type Sign } from 'expcomp/runtime';
import { insphereValue, orient3dValue } from './determinants.js';
import type { Plane, Point3d } from './types.js';

function sub(a: Point3d, b: Point3d): Point3d {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

function dot(u: Point3d, v: Point3d): number {
  return u.x * v.x + u.y * v.y + u.z * v.z;
}

function cross(u: Point3d, v: Point3d): Point3d {
  return { x: u.y * v.z - u.z * v.y, y: u.z * v.x - u.x * v.z, z: u.x * v.y - u.y * v.x };
}

function normal(plane: Plane): Point3d {
  const { x, y, z } = plane[0];
  return cross(sub(plane[1], { x, y, z }), sub(plane[2], { x, y, z }));
}

/**
 * 1 if a, b, c turn clockwise as seen from d in a right-handed frame, -1 if counter-clockwise, 0 if the four lie in one
 * plane. The sign is that of `orient3d`.
 * @BEGIN_PREDICATE
 */
export function orientation3d(a: Point3d, b: Point3d, c: Point3d, d: Point3d): Sign {
  return sign(orient3dValue(a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, d.x, d.y, d.z));
}

/**
 * 1 if p is inside the sphere through a, b, c, d, -1 if outside, where `orientation3d` of those four is 1; -1 swaps the
 * two. 0 if the five lie on one sphere or plane.
 * @BEGIN_PREDICATE
 */
export function sideOfSphere(a: Point3d, b: Point3d, c: Point3d, d: Point3d, p: Point3d): Sign {
  return sign(insphereValue(a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, d.x, d.y, d.z, p.x, p.y, p.z));
}

/**
 * Where the line ab meets the plane. Null if it is parallel to the plane or lies in it, if a = b, or if the plane's
 * points lie on one line.
 * @BEGIN_COMPUTATION
 */
export function linePlaneIntersection(a: Point3d, b: Point3d, plane: Plane): Point3d | null {
  const n = normal(plane);
  const u = sub(b, a);
  const slope = dot(n, u);
  if (slope === 0) return null;
  const t = dot(n, sub(plane[0], a)) / slope;
  return { x: a.x + t * u.x, y: a.y + t * u.y, z: a.z + t * u.z };
}

/**
 * The one point that three planes share. Null if they share none or more, or if the points of one lie on a line.
 * @BEGIN_COMPUTATION
 */
export function threePlaneIntersection(first: Plane, second: Plane, third: Plane): Point3d | null {
  const n1 = normal(first);
  const n2 = normal(second);
  const n3 = normal(third);
  const u = cross(n3, n1);
  const v = cross(n1, n2);
  const volume = dot(v, n3);
  if (volume === 0) return null;
  // Cramer's rule, with the origin on the first plane so that its term vanishes.
  const origin = first[0];
  const s = dot(n2, sub(second[0], origin));
  const t = dot(n3, sub(third[0], origin));
  return {
    x: origin.x + (s * u.x + t * v.x) / volume,
    y: origin.y + (s * u.y + t * v.y) / volume,
    z: origin.z + (s * u.z + t * v.z) / volume,
  };
}
