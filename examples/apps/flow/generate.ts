/** Test input. It is rounded as it is made, and from then on it is exact data. */
import { createRandom } from '../shared/random.js';

/** Flat coordinates of random points on a smooth, bumpy pebble, on the integers below 2^bits. */
export function pointsOnSurface(count: number, bits: number, seed: number): number[] {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => {
    const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
    const [x, y] = [Math.cos(angle), Math.sin(angle)].map((value) => value * Math.sqrt(1 - z * z));
    const radius = 0.39 * (1 + 0.15 * Math.sin(5 * x + 1) * Math.sin(4 * y) + 0.1 * Math.sin(6 * z + 2 * x));
    return [x, 0.7 * y, 0.4 * z].map((value) => Math.floor((0.5 + radius * value) * 2 ** bits));
  }).flat();
}
