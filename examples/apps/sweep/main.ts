import { Option } from 'commander';
import { counted, runExample } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { readSegments } from '../shared/read.js';
import type { Segment } from '../shared/shapes.js';
import { COLORS, Picture } from '../shared/svg.js';
import { checkSweep } from './check.js';
import { generateSegments, KINDS, type Kind } from './generate.js';
import { sweep } from './sweep.js';

/** Of the kinds whose meetings grow with the square of the size, this many give about two million. */
const MOST_LONG = 4000;

runExample<Segment[], { kind: Kind }>({
  name: 'sweep',
  description: 'Every place where two segments touch or cross, and the ends of every overlap.',
  file: "segments, lines or rings as JSON, GeoJSON, a table or Boost.Polygon's text",
  size: { description: 'segments to generate', default: 500, min: 0, max: 1_000_000 },
  bits: { default: 53, min: 1, max: 53 },
  options: [new Option('--kind <kind>', 'which segments to generate').choices(KINDS).default('long')],

  input({ file, kind, size, bits, seed, ...options }) {
    if (file !== undefined) return readSegments(file, options);
    if (kind !== 'short' && size > MOST_LONG) {
      throw new InputError(
        `so many segments would meet too often to fit in memory: give --kind short, or a --size up to ${MOST_LONG}`,
      );
    }
    return generateSegments(kind, size, bits, seed);
  },

  solve(segments) {
    const meetings = sweep(segments);
    const points = () => meetings.map(({ point }) => point);
    return {
      summary: () => `${counted(segments.length, 'segment')}: ${counted(meetings.length, 'meeting point')}`,
      json: () => ({ points: points().map(({ x, y }) => [x, y]) }),
      svg: () =>
        new Picture(segments.flatMap(({ from, to }) => [from, to]))
          .segments(segments, { stroke: COLORS.faint })
          .dots(points(), { stroke: COLORS.red, width: 4 })
          .toString(),
      check: () => checkSweep(segments, meetings),
    };
  },
});
