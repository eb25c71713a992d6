import { Option } from 'commander';
import { delaunay2d, type Delaunay2d } from 'expcomp/delaunay';
import { counted, integerOption, runExample, type Outcome } from '../shared/cli.js';
import { toRationalPoints, type RationalPoint } from '../shared/homogeneous.js';
import { readPoints, readSegments } from '../shared/read.js';
import type { Point, Segment } from '../shared/shapes.js';
import { COLORS, Picture } from '../shared/svg.js';
import { meetingsOfAllPairs } from '../sweep/check.js';
import { generateSegments } from '../sweep/generate.js';
import { checkDelaunay } from './check.js';
import { delaunayOfCrossings } from './crossings.js';
import { pointsOnDisks, randomPoints } from './generate.js';

type Input = { points: Point[] } | { segments: Segment[] };

runExample<Input, { disks: number; crossings?: boolean }>({
  name: 'delaunay',
  description: 'The Delaunay triangulation and convex hull of points, or of the places where segments meet.',
  file: "points as JSON, GeoJSON, a table, PLY, OBJ or Boost.Polygon's text",
  size: {
    description: 'points to generate; with --crossings, about so many',
    default: 20_000,
    min: 0,
    max: 2_000_000,
  },
  bits: { default: 53, min: 1, max: 53 },
  options: [
    integerOption('--disks <percent>', {
      description: 'share of generated points that lie on a union of disks; 0 for uniform points',
      default: 50,
      min: 0,
      max: 100,
    }).conflicts('crossings'),
    new Option('--crossings', 'take segments, and triangulate the exact places where they meet'),
  ],

  input({ file, size, bits, seed, disks, crossings, ...options }) {
    if (file !== undefined)
      return crossings ? { segments: readSegments(file, options) } : { points: readPoints(file, options) };
    // Two random segments in a square cross with probability 25/108.
    if (crossings) return { segments: generateSegments('long', Math.ceil(Math.sqrt((size * 216) / 25)), bits, seed) };
    return { points: disks > 0 ? pointsOnDisks(size, disks, bits, seed) : randomPoints(size, bits, seed) };
  },

  solve(input, { file }) {
    if ('points' in input) {
      const { points } = input;
      const result = delaunay2d(points.flatMap(({ x, y }) => [x, y]));
      return outcome(points, result, () => toRationalPoints(points), file === undefined);
    }
    const result = delaunayOfCrossings(input.segments);
    return outcome(result.points, result, () => meetingsOfAllPairs(input.segments).map(({ point }) => point), true);
  },
});

/** `listPoints` is for points that the user does not have in a file. */
function outcome(points: Point[], result: Delaunay2d, exact: () => RationalPoint[], listPoints: boolean): Outcome {
  const { triangles } = result;
  const hull = [...result.hull];
  const triples = () =>
    Array.from({ length: triangles.length / 3 }, (_, t) => [...triangles.subarray(3 * t, 3 * t + 3)]);
  const ring = (indices: number[]) => indices.map((i) => points[i]);
  return {
    summary: () =>
      `${counted(points.length, 'point')}: ${counted(triangles.length / 3, 'triangle')}, ` +
      `${counted(hull.length, 'corner')} on the hull`,
    json: () => ({ triangles: triples(), hull, points: listPoints ? points.map(({ x, y }) => [x, y]) : undefined }),
    svg: () =>
      new Picture(points)
        .rings(triples().map(ring), { stroke: COLORS.faint, width: 0.6 })
        .rings([ring(hull)], { stroke: COLORS.blue, width: 1.5 })
        .dots(points, { width: 2.5 })
        .toString(),
    check: () => checkDelaunay(exact(), result),
  };
}
