/** Which of two triangles claims a point, as the point steps through neighbouring doubles on their shared edge. */
import { doubleArea, toBigPoints } from '../shared/exact.js';
import type { Contains } from './three.js';

/** In the order of a two-bit number: 1 for the upper triangle and 2 for the lower. */
export const OWNERS = ['neither', 'upper', 'lower', 'both'] as const;
export type Owner = (typeof OWNERS)[number];

export const SIZE = 64;

const [FROM, TO] = [
  { x: 0.1, y: 0.2 },
  { x: 1.3, y: 1.1 },
];
const [UPPER, LOWER] = [
  { x: 0.8, y: 1 },
  { x: 0.9, y: 0.3 },
];
const CENTER = { x: 0.7, y: 0.65 };

/** The distance between the doubles from 0.5 to 1. */
const STEP = Number.EPSILON / 2;

/** Row after row, from the top. */
export function ownerMap(contains: Contains): Owner[] {
  return Array.from({ length: SIZE * SIZE }, (_, cell) => {
    const [i, j] = [(cell % SIZE) - SIZE / 2, SIZE / 2 - Math.floor(cell / SIZE)];
    const p = { x: CENTER.x + i * STEP, y: CENTER.y + j * STEP };
    return OWNERS[Number(contains(p, FROM, TO, UPPER)) + 2 * Number(contains(p, TO, FROM, LOWER))];
  });
}

/** The oracle, for a triangle that runs counter-clockwise. */
export const containsInBigints: Contains = (...points) => {
  const [p, a, b, c] = toBigPoints(points).points;
  return doubleArea(a, b, p) >= 0n && doubleArea(b, c, p) >= 0n && doubleArea(c, a, p) >= 0n;
};
