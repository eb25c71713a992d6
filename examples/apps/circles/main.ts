import { counted, runExample } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { readRows, type ReadOptions } from '../shared/read.js';
import { COLORS, Picture } from '../shared/svg.js';
import { arrange, type Circle } from './arrangement.js';
import { checkArrangement } from './check.js';
import { randomCircles } from './generate.js';

function readCircles(file: string, options: ReadOptions): Circle[] {
  return readRows(file, ['x', 'y', 'r'], options).map(([x, y, r], index) => {
    // The arrangement would be right, but its vertices could not be printed or drawn.
    if (Math.max(Math.abs(x), Math.abs(y)) + r === Infinity) {
      throw new InputError(`${file}: circle ${index} reaches beyond the range of doubles`);
    }
    return { x, y, r };
  });
}

runExample({
  name: 'circles',
  description: 'Finds the vertices, edges and faces into which circles cut the plane.',
  file: 'x, y and r of each circle, as JSON or a table',
  size: { description: 'number of random circles', default: 1000, min: 0, max: 50_000 },
  bits: { default: 24, min: 1, max: 53 },
  input: ({ file, size, bits, seed, ...options }) =>
    file === undefined ? randomCircles(size, bits, seed) : readCircles(file, options),
  solve(circles) {
    const arrangement = arrange(circles);
    const { vertices, edges, faces, components } = arrangement;
    return {
      summary: () =>
        `${counted(circles.length, 'circle')}: ${counted(vertices.length, 'vertex', 'vertices')}, ` +
        `${counted(edges.length, 'edge')}, ${counted(faces.length, 'face')}, ${counted(components, 'component')}`,
      json: () => ({ vertices: vertices.map(({ x, y }) => [x, y]), edges, faces, components }),
      svg: () =>
        new Picture(circles.flatMap(({ x, y, r }) => [-r, r].map((d) => ({ x: x + d, y: y + d }))))
          .circles(circles, { stroke: COLORS.blue })
          .dots(vertices, { stroke: COLORS.red, width: 4 })
          .toString(),
      check: () => checkArrangement(circles, arrangement),
    };
  },
});
