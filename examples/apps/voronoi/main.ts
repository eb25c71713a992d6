import { counted, runExample } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { kochIsland } from '../shared/koch.js';
import { readSites } from '../shared/read.js';
import { ringEdges } from '../shared/shapes.js';
import { check } from './check/index.js';
import { draw } from './draw.js';
import { roundedVertices, voronoi } from './voronoi.js';

runExample({
  name: 'voronoi',
  description: 'The Voronoi diagram of points and segments, by randomized incremental construction.',
  file: 'points, segments or rings that meet only in the ends of segments',
  size: { description: 'depth of the Koch island, which has 3 × 4^depth segments', default: 4, min: 0, max: 8 },
  bits: { default: 24, min: 2, max: 53 },
  input: ({ file, size, bits, ...options }) =>
    file === undefined ? { points: [], segments: ringEdges(kochIsland(size, bits)) } : readSites(file, options),
  solve(input, { seed }) {
    const diagram = voronoi(input, seed);
    const { points, segments } = diagram.sites;
    let rounded: [number, number][] | undefined;
    const vertices = () => (rounded ??= roundedVertices(diagram));
    return {
      summary: () =>
        `${counted(points.length, 'point')} and ${counted(segments.length, 'segment')}: ` +
        `${counted(vertices().length, 'vertex', 'vertices')} off the sites`,
      json() {
        if (vertices().every((place) => place.every(Number.isFinite))) return { vertices: vertices() };
        throw new InputError('a vertex lies beyond the range of doubles, so JSON cannot hold it');
      },
      svg: () => draw(diagram),
      check: () => check(input, diagram, vertices()),
    };
  },
});
