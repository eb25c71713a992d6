/**
 * Checks a 3D triangulation in bigints. Positive tetrahedra whose faces cancel in pairs cover each place as often as
 * their boundary winds around it. That boundary is convex and winds once if it is convex at every edge, and one point is
 * strictly inside all of its faces and in only one tetrahedron (Mehlhorn and others, Checking geometric programs). If no
 * neighbour's far corner is then inside a sphere, every sphere is empty (Delaunay's lemma).
 */
import type { Delaunay3d } from 'expcomp/delaunay';
import { centerOf, cross, dimensionOf, dot, minus, plus, times, towards, type Vector } from './vectors.js';

/** The places of the face opposite each corner, counter-clockwise from outside where Shewchuk's `orient3d` is 1. */
const FACES = [
  [1, 3, 2],
  [0, 2, 3],
  [0, 3, 1],
  [0, 1, 2],
];

/** What is wrong with the result: nothing, if it is right. */
export function checkDelaunay3d(points: readonly Vector[], mesh: Delaunay3d): string[] {
  const { tetrahedra, neighbors, hull } = mesh;
  if (dimensionOf(points) < 3) {
    return tetrahedra.length + neighbors.length + hull.length === 0 ? [] : ['points in one plane have a triangulation'];
  }
  const [expected, used] = [new Set(firstOfEqual(points)), new Set(tetrahedra)];
  const faults = [
    ...[...expected].filter((i) => !used.has(i)).map((i) => `point ${i} is in no tetrahedron`),
    ...[...used].filter((i) => !expected.has(i)).map((i) => `${i} is a repeated point, or no point`),
  ];
  if (neighbors.length !== tetrahedra.length) faults.push('the neighbours are not four for each tetrahedron');
  if (faults.length > 0) return faults;

  const faceOf = (t: number, i: number) => FACES[i].map((place) => tetrahedra[4 * t + place]);
  const boundary: number[][] = [];
  for (let t = 0; t < tetrahedra.length / 4; t++) {
    const corners = Array.from(tetrahedra.subarray(4 * t, 4 * t + 4), (i) => points[i]);
    if (height(corners, corners[3]) >= 0n) return [`tetrahedron ${t} is flat or inside out`];
    const center = centerOf(corners)!;
    const radius = towards(center, corners[0]);
    for (let i = 0; i < 4; i++) {
      const other = neighbors[4 * t + i];
      if (other === -1) {
        boundary.push(faceOf(t, i));
        continue;
      }
      const back = neighbors.subarray(4 * other, 4 * other + 4).indexOf(t);
      if (back < 0 || nameOf(faceOf(t, i)) !== nameOf(faceOf(other, back).reverse())) {
        faults.push(`tetrahedra ${t} and ${other} are not neighbours`);
      } else if (t < other) {
        const arm = towards(center, points[tetrahedra[4 * other + back]]);
        if (dot(arm, arm) < dot(radius, radius)) faults.push(`a corner of ${other} is inside the sphere of ${t}`);
      }
    }
  }
  const triangles = Array.from({ length: hull.length / 3 }, (_, i) => [...hull.subarray(3 * i, 3 * i + 3)]);
  const [claimed, found] = [triangles, boundary].map((faces) => faces.map(nameOf).sort().join(' '));
  if (claimed !== found) faults.push('the hull is not the boundary of the tetrahedra');
  return faults.concat(checkConvex(points, boundary), checkCovering(points, tetrahedra, boundary));
}

/** The indices of the points that no earlier one equals. */
export function firstOfEqual(points: readonly Vector[]): number[] {
  const seen = new Set<string>();
  return points.flatMap((point, i) => (seen.size < seen.add(String(point)).size ? [i] : []));
}

/** Positive if a, b, c turn counter-clockwise as seen from p. */
function height([a, b, c]: Vector[], p: Vector): bigint {
  return dot(cross(minus(b, a), minus(c, a)), minus(p, a));
}

/** The same for the three rotations of a triangle. */
function nameOf([a, b, c]: number[]): string {
  return String(a < b && a < c ? [a, b, c] : b < c ? [b, c, a] : [c, a, b]);
}

function checkConvex(points: readonly Vector[], boundary: number[][]): string[] {
  const rotations = boundary.flatMap(([a, b, c]) => [
    [a, b, c],
    [b, c, a],
    [c, a, b],
  ]);
  const apexes = new Map(rotations.map(([a, b, c]) => [`${a}-${b}`, c]));
  if (apexes.size < rotations.length) return ['the boundary passes an edge twice'];
  return rotations.flatMap(([a, b, c]) => {
    const d = apexes.get(`${b}-${a}`);
    const isConvex = d !== undefined && height([points[a], points[b], points[c]], points[d]) <= 0n;
    return isConvex ? [] : [`the boundary is not convex at ${a}-${b}`];
  });
}

/** Tests the centroid of the first tetrahedron, with everything four times as large. */
function checkCovering(points: readonly Vector[], tetrahedra: Uint32Array, boundary: number[][]): string[] {
  const centroid = Array.from(tetrahedra.subarray(0, 4), (i) => points[i]).reduce(plus);
  const large = points.map((point) => times(point, 4n));
  const over = (face: number[]) =>
    height(
      face.map((i) => large[i]),
      centroid,
    );
  const faults = boundary.every((face) => over(face) < 0n) ? [] : ['the boundary is not convex as a whole'];
  for (let t = 1; t < tetrahedra.length / 4; t++) {
    if (FACES.every((face) => over(face.map((place) => tetrahedra[4 * t + place])) <= 0n))
      faults.push(`tetrahedra 0 and ${t} overlap`);
  }
  return faults;
}
