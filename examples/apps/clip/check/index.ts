/** Judges a result against its operands: its validity in full, and the membership of sample points. */
import type { MultiPolygon, Pair, Ring } from 'expcomp/polygon-clipping';
import { randomBelow, type Random } from '../../shared/random.js';
import { contains, edgesOf, isWithin, Scale, ulp, type Edge } from './plane.js';
import { validityFault } from './validity.js';

export * from './plane.js';
export { validityFault };

/** Whether a point is in the result, given the operands that it is in. */
export const RULES = {
  union: (inside: boolean[]) => inside.includes(true),
  intersection: (inside: boolean[]) => !inside.includes(false),
  difference: ([first, ...rest]: boolean[]) => first && !rest.includes(true),
  xor: (inside: boolean[]) => inside.filter(Boolean).length % 2 === 1,
};

export type Operation = keyof typeof RULES;

export function numbersIn(multiPolygons: MultiPolygon[], numbers: number[] = []): number[] {
  for (const polygons of multiPolygons) {
    for (const polygon of polygons) for (const ring of polygon) for (const [x, y] of ring) numbers.push(x, y);
  }
  return numbers;
}

/** How far the manual lets an edge move: less than one step of the grid and two ulps of the largest coordinate. */
export function leewayOf(numbers: number[], eps: number): number {
  const step = ulp(numbers.reduce((most, x) => Math.max(most, Math.abs(x)), eps));
  return eps > 0 ? eps + 2 * step : step;
}

/** Points beside vertices and edges, at distances from 2 to 2^49 leeways, and points between vertices. */
function samples(rings: Ring[], leeway: number, count: number, random: Random): Pair[] {
  const pick = <Item>(items: Item[]): Item => items[randomBelow(random, items.length)];
  return Array.from({ length: rings.length > 0 ? count : 0 }, (_, k): Pair => {
    const ring = pick(rings);
    const i = randomBelow(random, ring.length);
    const [p, q] = [ring[i], k % 3 === 0 ? pick(pick(rings)) : ring.at(i - 1)!];
    const t = k % 3 === 1 ? 0 : random();
    const reach = leeway * 2 ** (1 + 48 * random() ** 4);
    const near = (axis: number) => p[axis] * (1 - t) + q[axis] * t + reach * (2 * random() - 1);
    return [near(0), near(1)];
  }).filter((pair) => pair.every(Number.isFinite));
}

/** What is wrong with the result of an operation, if anything. `eps` is the precision that was set. */
export function resultFault(
  operation: Operation,
  operands: MultiPolygon[],
  result: MultiPolygon,
  { random, eps = 0, sampleCount = 12 }: { random: Random; eps?: number; sampleCount?: number },
): string | undefined {
  const numbers = numbersIn(operands);
  const leeway = leewayOf(numbers, eps);
  const rings = [...operands, result].flat(2).filter((ring) => ring.length > 0);
  const points = samples(rings, leeway, sampleCount, random);
  if (!numbersIn([result, [[points]]], numbers).every(Number.isFinite)) return 'a coordinate is not finite';
  const scale = new Scale(numbers);
  const [given, found] = [operands.map((operand) => scale.polygons(operand)), scale.polygons(result)];
  const fault = validityFault(found);
  if (fault) return fault;
  for (const p of points.map((pair) => scale.point(pair))) {
    if (contains(found, p) === RULES[operation](given.map((operand) => contains(operand, p)))) continue;
    const isNear = (edge: Edge) => isWithin(scale.whole(leeway), p, edge);
    if (!given.flat(2).some((ring) => edgesOf(ring).some(isNear))) return `(${p.x}, ${p.y}) is on the wrong side`;
  }
}
