import { Option } from 'commander';
import { counted, runExample } from '../shared/cli.js';
import { kochIsland } from '../shared/koch.js';
import { readPolygons } from '../shared/read.js';
import type { Polygon } from '../shared/shapes.js';
import { COLORS, Picture } from '../shared/svg.js';
import { checkTriangulation } from './check.js';
import { triangulateOrRepair, type Triangulation } from './repair.js';
import { triangulate } from './triangulate.js';

runExample<Polygon[], { strict?: boolean }>({
  name: 'triangulate',
  description: "Triangulates polygons with holes by Seidel's randomized trapezoidation.",
  file: 'JSON rings of [x, y], the shell first, or GeoJSON polygons',
  size: { description: 'depth of the Koch island, which has 3 × 4^depth corners', default: 7, min: 0, max: 9 },
  bits: { default: 32, min: 2, max: 53 },
  options: [new Option('--strict', 'refuse invalid polygons, where the default is to repair them')],
  input: ({ file, size, bits, ...options }) =>
    file === undefined ? [[kochIsland(size, bits)]] : readPolygons(file, options),
  solve(given, { seed, strict }) {
    const { polygons, triangles, fault }: Triangulation = strict
      ? { polygons: given, triangles: triangulate(given, seed) }
      : triangulateOrRepair(given, seed);
    if (fault) console.error(`warning: repaired the input by a union with itself, because ${fault}`);
    const rings = polygons.flat();
    return {
      summary: () =>
        `${counted(rings.flat().length, 'point')} in ${counted(rings.length, 'ring')}: ` +
        counted(triangles.length, 'triangle'),
      json: () => (fault ? { triangles, points: rings.flat().map(({ x, y }) => [x, y]) } : { triangles }),
      svg() {
        const points = rings.flat();
        const corners = triangles.map((triangle) => triangle.map((i) => points[i]));
        return new Picture(points)
          .rings(corners, { stroke: COLORS.blue, width: 0.5, fill: COLORS.wash })
          .rings(rings)
          .toString();
      },
      check: () => checkTriangulation(polygons, triangles),
    };
  },
});
