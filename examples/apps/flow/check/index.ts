/** Checks a flow complex in bigints. The triangulation is used only once it has passed its own check. */
import type { Point3d } from 'expcomp/geometry';
import { nearestDouble } from '../../shared/exact.js';
import { NOWHERE, type FlowComplex } from '../complex.js';
import type { Mesh } from '../mesh.js';
import { checkDelaunay3d, firstOfEqual } from './delaunay.js';
import { Reference, subsets } from './reference.js';
import { centerOf, cross, dimensionOf, dot, minus, times, toVectors, type Rational3, type Vector } from './vectors.js';

/** Up to so many points, all critical points and orbits are computed again. The complex must then be traced. */
export const SMALL = 300;

/** What is wrong with the result: nothing, if it is right. */
export function checkFlow(coords: ArrayLike<number>, mesh: Mesh, complex: FlowComplex): string[] {
  const count = coords.length / 3;
  const critical = complex.points();
  if (count === 0) return critical.length === 0 ? [] : ['no points have critical points'];
  const { points, scale } = toVectors([...Array.from(coords), ...mesh.coords.subarray(coords.length)]);
  const input = points.slice(0, count);
  if (dimensionOf(input) + points.length - count !== 3) return ['the props are not the fewest that give a volume'];
  const faults = checkDelaunay3d(points, mesh);
  if (faults.length > 0) return faults;

  const [minima, passes, saddles, maxima] = complex.counts;
  const sum = minima - passes + saddles - maxima;
  if (sum !== 1) faults.push(`the alternating sum of the counts is ${sum}, not 1`);
  const sites = firstOfEqual(input);
  const names = critical.map((point) => nameOf(point.sites));
  const ofIndex = (index: number) => names.filter((_, i) => critical[i].index === index);
  const simplices = Array.from({ length: mesh.tetrahedra.length / 4 }, (_, t) =>
    [...mesh.tetrahedra.subarray(4 * t, 4 * t + 4)].filter((i) => i < count),
  );
  const all = faults.concat(
    differences('minimum', sites.map(String), ofIndex(0)),
    differences('Gabriel edge', gabrielEdges(input, simplices), ofIndex(1)),
  );
  if (count > SMALL) return all;

  const expected = recompute(input, sites, simplices, (x) =>
    String(x.at.map((value) => nearestDouble(value, x.w * scale))),
  );
  const place = ({ x, y, z }: Point3d) => String([x, y, z]);
  const found = critical.map(({ index, point }, i) => `${names[i]} of index ${index} at ${place(point)}`);
  const orbits = complex
    .orbits()
    .map((orbit) =>
      orbitName(names[orbit.from], orbit.bends.map(place), orbit.to === NOWHERE ? undefined : names[orbit.to]),
    );
  return all.concat(
    differences('critical point', expected.points, found),
    differences('orbit', expected.orbits, orbits),
  );
}

const nameOf = (sites: number[]) => String(sites.toSorted((a, b) => a - b));

const orbitName = (from: string, stops: string[], to = 'nowhere') => `from ${from} to ${to} by [${stops.join(' ')}]`;

/** The edges with no other site in their closed ball. If one is, then so is a neighbour of either end. */
function gabrielEdges(points: readonly Vector[], simplices: number[][]): string[] {
  const neighbors = points.map(() => new Set<number>());
  for (const simplex of simplices) for (const u of simplex) for (const v of simplex) if (u !== v) neighbors[u].add(v);
  return neighbors.flatMap((set, u) => {
    const others = [...set];
    const isOutside = (v: number, w: number) => dot(minus(points[w], points[u]), minus(points[w], points[v])) > 0n;
    return others.filter((v) => u < v && others.every((w) => w === v || isOutside(v, w))).map((v) => `${u},${v}`);
  });
}

/** A critical point lies in the hull of its nearest sites, so it is the centre of a face of any Delaunay triangulation. */
function recompute(
  points: readonly Vector[],
  sites: number[],
  simplices: number[][],
  place: (x: Rational3) => string,
): { points: string[]; orbits: string[] } {
  const reference = new Reference(points, sites);
  const faces = new Map(
    simplices
      .flatMap((simplex) => [1, 2, 3, 4].flatMap((size) => subsets(simplex, size)))
      .map((face) => [nameOf(face), face]),
  );
  const critical = new Map<string, { x: Rational3; nearest: number[]; index?: number }>();
  for (const face of faces.values()) {
    const x = centerOf(face.map((i) => points[i]))!;
    const nearest = reference.nearest(x);
    const name = nameOf(nearest);
    if (face.every((i) => nearest.includes(i)) && critical.get(name)?.index === undefined) {
      critical.set(name, { x, nearest, index: reference.indexOf(x, nearest) });
    }
  }

  const nameAt = (x: Rational3) => nameOf(reference.nearest(x));
  const result = { points: [] as string[], orbits: [] as string[] };
  for (const [name, { x, nearest, index }] of critical) {
    if (index !== undefined) result.points.push(`${name} of index ${index} at ${place(x)}`);
    if (index === 1) result.orbits.push(...nearest.map((site) => orbitName(String(site), [], name)));
    if (index !== 2) continue;
    for (const [start, ...stops] of reference.descend(x))
      result.orbits.push(orbitName(nameAt(start), stops.map(place), name));
    const [a, b, c] = nearest.map((i) => points[i]);
    for (const side of [1n, -1n]) {
      const { stops, rests } = reference.ascend(x, times(cross(minus(b, a), minus(c, a)), side));
      const end = rests && reference.indexOf(stops.at(-1)!) === 3 ? nameAt(stops.at(-1)!) : undefined;
      result.orbits.push(orbitName(name, stops.map(place), end));
    }
  }
  return result;
}

/** Compares two lists, in which order does not count but repeats do. */
function differences(kind: string, expected: string[], found: string[]): string[] {
  const balance = new Map<string, number>();
  for (const name of expected) balance.set(name, (balance.get(name) ?? 0) + 1);
  for (const name of found) balance.set(name, (balance.get(name) ?? 0) - 1);
  return [...balance].flatMap(([name, lack]) =>
    lack === 0 ? [] : [`${lack > 0 ? 'missing' : 'false'} ${kind} ${name}`],
  );
}
