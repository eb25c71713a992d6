import { intersection, setPrecision, union, xor } from 'expcomp/polygon-clipping';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seeded } from '../support/exact.js';
import { FAMILIES } from './generate.js';
import { jstsFaultWithExactDirections } from './jsts.js';
import { abs, areaFault, cross, edgesOf, resultFault, same, Scale, turn, ulp, validityFault } from './judge.js';
import { runTrial } from './trial.js';

/** Whether v is within half an ulp of the point where two edges cross, in x and in y. */
function roundsCrossing(v, [a, b], [c, d], scale) {
  const [along, whole] = [cross(a, c, c, d), cross(a, b, c, d)];
  const isClose = (axis, value) =>
    2n * abs((v[axis] - a[axis]) * whole - along * (b[axis] - a[axis])) <= scale.whole(ulp(value)) * abs(whole);
  return isClose('X', v.x) && isClose('Y', v.y);
}

describe.each(Object.keys(FAMILIES))('%s operands', (family) => {
  test('give valid results with the right points and areas, also when fed back 50 times', () => {
    let judged = 0;
    for (let seed = 0; seed < 60; seed++) judged += runTrial(family, seed, seed < 6 ? 50 : 0);
    expect(judged).toBe(60 * 6 + 6 * 50);
  });

  test('give only their own vertices and correctly rounded crossings', () => {
    for (let seed = 0; seed < 12; seed++) {
      const draw = FAMILIES[family](seeded(seed));
      const operands = [draw(), draw()];
      const result = xor(...operands);
      const numbers = [operands.flat(), result].flat(4);
      const scale = new Scale([...numbers, ...(numbers.includes(0) ? [Number.MIN_VALUE] : [])]);
      const rings = scale.polygons(operands.flat()).flat();
      const edges = rings.flatMap(edgesOf);
      const separates = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
      const pairs = edges.flatMap((e, i) =>
        edges.slice(i).flatMap((f) => (separates(e, f) && separates(f, e) ? [[e, f]] : [])),
      );
      const isKnown = (v) =>
        rings.flat().some((p) => same(p, v)) || pairs.some(([e, f]) => roundsCrossing(v, e, f, scale));
      expect(
        scale
          .polygons(result)
          .flat(2)
          .find((v) => !isKnown(v)),
        `seed ${seed}`,
      ).toBeUndefined();
    }
  });
});

test.each(['coincident', 'snapped', 'self-crossing', 'slivers'])(
  'jsts finds results on %s operands valid',
  (family) => {
    for (let seed = 0; seed < 60; seed++) {
      const draw = FAMILIES[family](seeded(seed));
      const operands = Array.from({ length: 2 + (seed % 4) }, draw);
      expect(
        jstsFaultWithExactDirections([union, intersection, xor][seed % 3](...operands)),
        `seed ${seed}`,
      ).toBeUndefined();
    }
  },
);

test.each([0, 0.01])('hundreds of slivers at once are rounded validly, at precision %s', (eps) => {
  onTestFinished(() => setPrecision());
  setPrecision(eps);
  const random = seeded(5);
  const operands = Array.from({ length: 16 }, FAMILIES.slivers(random));
  operands.push(...Array.from({ length: 6 }, FAMILIES['self-crossing'](random)));
  const result = xor(...operands);
  expect(result.length).toBeGreaterThan(100);
  expect(resultFault('xor', operands, result, { random, eps, sampleCount: 200 })).toBeUndefined();
});

describe('the judge', () => {
  const ring = (...xy) => [...xy, ...xy.slice(0, 2)].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]]]));
  const square = (x, y, side) => ring(x, y, x + side, y, x + side, y + side, x, y + side);
  const hole = (...xy) => ring(...xy).reverse();
  const shell = square(0, 0, 8);

  test.each([
    [/open/, [[shell.slice(1)]]],
    [/no corner/, [[ring(0, 0, 1, 0, 2, 0, 0, 2)]]],
    [/wrong way/, [[shell, square(1, 1, 1)]]],
    [/cross/, [[shell], [square(4, 4, 8)]]],
    [/overlap/, [[shell], [square(8, 1, 2)]]],
    [/touches itself/, [[ring(0, 0, 8, 0, 8, 8, 4, 0, 0, 8)]]],
    [/misplaced/, [[shell], [square(1, 1, 1)]]],
    [/misplaced/, [[shell, hole(9, 1, 10, 1, 9, 2)]]],
    [/misplaced/, [[shell, hole(4, 4, 8, 2, 12, 4, 8, 6)]]],
    [/not connected/, [[shell, hole(0, 4, 4, 2, 8, 4)]]],
  ])('finds %s', (fault, polygons) => {
    expect(validityFault(new Scale([1]).polygons(polygons))).toMatch(fault);
  });

  test('finds a valid result that is off by a few ulps, and areas that do not add up', () => {
    const [given, wider] = [[[shell]], [[square(0, 0, 8 + 2 ** -45)]]];
    const options = { random: seeded(1), sampleCount: 300 };
    expect(resultFault('union', [given], given, options)).toBeUndefined();
    expect(resultFault('union', [given], wider, options)).toMatch(/wrong side/);
    const right = { union: given, intersection: given, difference: [], xor: [], first: given, second: given };
    expect(areaFault(given, given, right)).toBeUndefined();
    expect(areaFault(given, given, { ...right, xor: [[square(0, 0, 2 ** -16)]] })).toMatch(/^xor/);
  });
});
