import { counted, runExample } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { readRows, type ReadOptions } from '../shared/read.js';
import { COLORS, Picture } from '../shared/svg.js';
import { checkMinimum } from './check.js';
import { convergingPoints } from './generate.js';
import type { Motion } from './quadratic.js';
import { minimumDiameter } from './search.js';

function readMotions(file: string, options: ReadOptions): Motion<number>[] {
  return readRows(file, ['x', 'y', 'vx', 'vy'], options).map(([x, y, vx, vy]) => ({ x, y, vx, vy }));
}

/** The way of each point up to the time, and the pairs that are then farthest apart. */
function draw(motions: Motion<number>[], time: number, pairs: [number, number][]): string {
  const ends = motions.map(({ x, y, vx, vy }) => ({ x: x + time * vx, y: y + time * vy }));
  const ways = motions.map((from, i) => ({ from, to: ends[i] }));
  const diameters = pairs.map(([i, j]) => ({ from: ends[i], to: ends[j] }));
  return new Picture([...motions, ...ends])
    .segments(ways, { stroke: COLORS.faint, width: 0.6 })
    .dots(motions, { stroke: COLORS.faint, width: 4 })
    .segments(diameters, { stroke: COLORS.red, width: 2 })
    .dots(ends, { stroke: COLORS.blue, width: 6 })
    .toString();
}

runExample({
  name: 'parametric',
  description:
    'Finds the time, from 0 on, at which points that move at constant velocities have their smallest diameter.',
  file: 'x, y, vx and vy of each point, as JSON or a table',
  size: { description: 'number of random points', default: 500, min: 1, max: 50_000 },
  bits: { default: 24, min: 2, max: 53 },
  input: ({ file, size, bits, seed, ...options }) =>
    file === undefined ? convergingPoints(size, bits, seed) : readMotions(file, options),
  solve(motions, { seed }) {
    const minimum = minimumDiameter(motions, seed);
    const result = { time: minimum.time.toNumber(), diameter: minimum.diameter.toNumber(), pairs: minimum.pairs };
    for (const name of ['time', 'diameter'] as const) {
      if (result[name] === Infinity) throw new InputError(`the ${name} is beyond the range of doubles`);
    }
    return {
      summary: () =>
        `${counted(motions.length, 'point')}: smallest diameter ${result.diameter} at time ${result.time}, ` +
        `after ${counted(minimum.decisions, 'decision')}`,
      json: () => result,
      svg: () => draw(motions, result.time, result.pairs),
      check: () => checkMinimum(motions, result),
    };
  },
});
