/** A parallel view of the flow complex, from above and to one side. */
import type { Point3d } from 'expcomp/geometry';
import { bounds } from 'expcomp/runtime';
import type { Point } from '../shared/shapes.js';
import { COLORS, Picture } from '../shared/svg.js';
import { NOWHERE, type FlowComplex } from './complex.js';

/** The colour of each index, and of the orbits that start there. */
const INKS = [COLORS.ink, COLORS.faint, COLORS.blue, COLORS.red];

/** Scaled down, so that no sum overflows. */
const project = ({ x, y, z }: Point3d): Point => ({ x: 0.48 * x - 0.14 * y, y: 0.1 * x + 0.34 * y + 0.35 * z });

/** Reading the fields of a lazy point would evaluate all of its orbit so far, so that is the last resort. */
function roughly(point: Point3d): Point3d {
  const { x, y, z } = bounds(point);
  const size = Math.max(...[x, y, z].map(([low]) => Math.abs(low)));
  const isSharp = size < Infinity && [x, y, z].every(([low, high]) => high - low <= size / 2 ** 20);
  return isSharp ? { x: x[0], y: y[0], z: z[0] } : point;
}

export function draw(complex: FlowComplex): string {
  const [points, orbits] = [complex.points(), complex.orbits()];
  const places = points.map(({ point }) => project(roughly(point)));
  const picture = new Picture(places);
  const pen = Math.min(Math.max(30 / Math.sqrt(points.length), 0.2), 1.5);
  for (const index of [1, 0, 2]) {
    const paths = orbits
      .filter(({ from, to }) => to !== NOWHERE && points[from].index === index)
      .map((orbit) => [places[orbit.from], ...orbit.bends.map(roughly).map(project), places[orbit.to]]);
    picture.lines(paths, { stroke: INKS[index], width: index === 0 ? pen : 0.7 * pen });
  }
  for (const index of [1, 2, 0, 3]) {
    const width = (index === 0 || index === 3 ? 5 : 3) * pen;
    picture.dots(
      places.filter((_, i) => points[i].index === index),
      { stroke: INKS[index], width },
    );
  }
  return picture.toString();
}
