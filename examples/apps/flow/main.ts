import { counted, runExample } from '../shared/cli.js';
import { readPoints3d } from '../shared/read.js';
import { checkFlow, SMALL } from './check/index.js';
import { draw } from './draw.js';
import { flowComplex } from './flow.js';
import { pointsOnSurface } from './generate.js';
import { triangulate } from './mesh.js';

/** The orbits of more points are drawn as straight lines. */
const TRACED = 5000;

runExample<number[], { svg?: string; check?: boolean }>({
  name: 'flow',
  description:
    'The flow complex of points in space: the critical points of the distance to them, and the orbits between.',
  file: 'points in space as JSON, a table, ASCII PLY or OBJ',
  size: { description: 'points to generate on a surface', default: 2000, min: 0, max: 500_000 },
  bits: { default: 24, min: 1, max: 53 },
  input: ({ file, size, bits, seed, ...options }) =>
    file === undefined ? pointsOnSurface(size, bits, seed) : readPoints3d(file, options).flat(),
  solve(coords, { svg, check }) {
    const mesh = triangulate(coords);
    const complex = flowComplex(coords, {
      mesh,
      trace: mesh.count <= (svg !== undefined ? TRACED : check ? SMALL : 0),
    });
    return {
      summary() {
        const counts = complex.counts.map((count) => count.toLocaleString('en-US'));
        return `${counted(mesh.count, 'point')}: ${counts.join(' / ')} critical points of index 0 / 1 / 2 / 3, ${counted(complex.edges().length, 'edge')}`;
      },
      json: () => ({
        critical: complex.counts,
        points: complex.points().map(({ index, point: { x, y, z }, sites }) => ({
          index,
          at: [x, y, z],
          sites,
        })),
        edges: complex.edges(),
      }),
      svg: () => draw(complex),
      check: () => checkFlow(coords, mesh, complex),
    };
  },
});
