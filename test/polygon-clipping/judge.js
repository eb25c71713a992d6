// Judges results against their operands: validity, the membership of sample points, and the identities between areas.
import { abs, area, contains, edgesOf, isWithin, Scale, ulp } from './plane.js';
import { validityFault } from './validity.js';

export const RULES = {
  union: (inside) => inside.includes(true),
  intersection: (inside) => !inside.includes(false),
  difference: ([first, ...rest]) => first && !rest.includes(true),
  xor: (inside) => inside.filter(Boolean).length % 2 === 1,
};

function numbersIn(multiPolygons, numbers = []) {
  for (const polygons of multiPolygons) {
    for (const polygon of polygons) for (const ring of polygon) for (const [x, y] of ring) numbers.push(x, y);
  }
  return numbers;
}

/** How far the manual lets an edge move: less than one step of the grid and one ulp of the largest coordinate. */
const leewayOf = (numbers, eps) => ulp(numbers.reduce((most, x) => Math.max(most, Math.abs(x)), eps)) + eps;

/** Points beside vertices and edges, at distances from 1 to 2^48 leeways, and points between vertices. */
function samples(rings, leeway, count, random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Array.from({ length: rings.length > 0 ? count : 0 }, (_, k) => {
    const ring = pick(rings);
    const i = Math.floor(random() * ring.length);
    const [p, q] = [ring[i], k % 3 === 0 ? pick(pick(rings)) : ring.at(i - 1)];
    const t = k % 3 === 1 ? 0 : random();
    const reach = leeway * 2 ** (1 + 48 * random() ** 4);
    return [0, 1].map((axis) => p[axis] * (1 - t) + q[axis] * t + reach * (2 * random() - 1));
  }).filter((pair) => pair.every(Number.isFinite));
}

/** What is wrong with the result of an operation on multipolygons, if anything. */
export function resultFault(operation, operands, result, { random, eps = 0, sampleCount = 12 }) {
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
    const isNear = (edge) => isWithin(scale.whole(leeway), p, edge);
    if (!given.flat(2).flatMap(edgesOf).some(isNear)) return `(${p.x}, ${p.y}) is on the wrong side`;
  }
}

/** The first identity that the areas of the results on two multipolygons break by more than rounding explains. */
export function areaFault(a, b, { union, intersection, difference, xor, first, second }, eps = 0) {
  const leeway = leewayOf(numbersIn([a, b]), eps);
  const scale = new Scale(numbersIn([a, b, union, intersection, difference, xor, first, second]));
  const [U, I, D, X, A, B] = [union, intersection, difference, xor, first, second].map((r) => area(scale.polygons(r)));
  const step = scale.whole(leeway);
  // A result errs only within the leeway of an edge, an identity has up to four, and `area` doubles.
  const slack = scale
    .polygons([...a, ...b])
    .flat()
    .flatMap(edgesOf)
    .reduce((sum, [p, q]) => sum + 16n * step * (abs(q.X - p.X) + abs(q.Y - p.Y) + 2n * step), 0n);
  const identities = {
    'union + intersection = a + b': U + I - A - B,
    'difference = a - intersection': D - A + I,
    'xor = union - intersection': X - U + I,
  };
  return Object.keys(identities).find((name) => abs(identities[name]) > slack);
}
