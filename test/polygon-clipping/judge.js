// The checker of the clip example, which is in bigints, and the identities between areas.
import { load } from '../../examples/apps/bundle.js';

export const { area, cross, edgesOf, leewayOf, numbersIn, resultFault, RULES, same, Scale, turn, ulp, validityFault } =
  await load('examples/apps/clip/check/index.ts', 'plain');

export const abs = (value) => (value < 0n ? -value : value);

/** The first identity that the areas of the results on two multipolygons break by more than rounding explains. */
export function areaFault(a, b, { union, intersection, difference, xor, first, second }, eps = 0) {
  const scale = new Scale(numbersIn([a, b, union, intersection, difference, xor, first, second]));
  const [U, I, D, X, A, B] = [union, intersection, difference, xor, first, second].map((r) => area(scale.polygons(r)));
  const step = scale.whole(leewayOf(numbersIn([a, b]), eps));
  const edges = scale
    .polygons([...a, ...b])
    .flat()
    .flatMap(edgesOf);
  // A result errs only within the leeway of an edge, an identity has up to four results, and `area` doubles.
  const slack = edges.reduce((sum, [p, q]) => sum + 16n * step * (abs(q.X - p.X) + abs(q.Y - p.Y) + 2n * step), 0n);
  const identities = {
    'union + intersection = a + b': U + I - A - B,
    'difference = a - intersection': D - A + I,
    'xor = union - intersection': X - U + I,
  };
  return Object.keys(identities).find((name) => abs(identities[name]) > slack);
}
