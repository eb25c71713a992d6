import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import clipping, * as named from 'expcomp/polygon-clipping';
import * as polyclip from 'polyclip-ts';
import polygonClipping from 'polygon-clipping';
import { afterEach, describe, expect, test } from 'vitest';
import { ROOT } from '../../examples/apps/bundle.js';
import { scratch } from '../examples/support.js';
import { seeded } from '../support/exact.js';
import { jstsFault } from './jsts.js';
import { RULES } from './judge.js';

const { union, intersection, difference, xor, setPrecision } = named;

const ring = (...xy) => [...xy, ...xy.slice(0, 2)].flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]]]));
const box = (left, bottom, right, top) => ring(left, bottom, right, bottom, right, top, left, top);
const hole = (...sides) => box(...sides).reverse();

afterEach(() => setPrecision());

describe('as a drop-in', () => {
  test('it has the exports of both packages, by import and by require', () => {
    const required = createRequire(import.meta.url)('expcomp/polygon-clipping');
    for (const name of [...Object.keys(polyclip), ...Object.keys(polygonClipping)]) {
      expect([typeof named[name], clipping[name]]).toEqual(['function', named[name]]);
      expect([required[name].name, required.default[name]]).toEqual([name, required[name]]);
    }
  });

  test('it has their types, by name and through the default export', () => {
    const source = `import clipping, { xor, type Geom, type MultiPolygon } from 'expcomp/polygon-clipping';
      const ring: clipping.Ring = [[0, 0] satisfies clipping.Pair];
      const geoms: (Geom & clipping.Geom)[] = [[ring] satisfies clipping.Polygon];
      export const result: MultiPolygon & clipping.MultiPolygon = clipping.union(xor(geoms[0]), ...geoms);
      // @ts-expect-error A ring is no operand.
      xor(ring);`;
    const cwd = scratch({ 'user.mts': source, 'user.cts': source });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/expcomp'), 'junction');
    const args = ['--noEmit', '--strict', '--lib', 'es5', '--module', 'nodenext', 'user.mts', 'user.cts'];
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc, ...args], { cwd, encoding: 'utf8' });
    expect([status, stdout]).toEqual([0, '']);
  });

  test('it covers the same cells as polygon-clipping, on overlapping boxes with stray holes', () => {
    const random = seeded(1);
    const upTo = (most, make) => Array.from({ length: 1 + Math.floor(random() * most) }, make);
    const anyBox = () => box(...[0, 0, 0, 0].map(() => Math.floor(random() * 9)));
    const shape = (result) =>
      result.map((rings) => rings.map((points) => points.slice(1).map(String).sort().join(' ')).sort()).sort();
    for (let trial = 0; trial < 400; trial++) {
      const operands = upTo(4, () => upTo(3, () => upTo(3, anyBox)));
      const operation = Object.keys(RULES)[trial % 4];
      expect(shape(named[operation](...operands))).toEqual(shape(polygonClipping[operation](...operands)));
    }
  });

  test('Turf runs on it, through an alias', async () => {
    const sliver = ring(0, 0, 3, 1, 3, 1.0000000000000002);
    const operands = [[box(0, 0, 2, 2)], [box(1, 1, 3, 3)], [sliver]];
    const features = operands.map((coordinates) => ({ type: 'Feature', geometry: { type: 'Polygon', coordinates } }));
    const contents = `
      import { union } from '@turf/union';
      import { intersect } from '@turf/intersect';
      import { difference } from '@turf/difference';
      const features = ${JSON.stringify(features)};
      const run = (operation, count) => operation({ type: 'FeatureCollection', features: features.slice(0, count) });
      console.log(JSON.stringify([run(union, 3), run(intersect, 2), run(intersect, 3), run(difference, 2)]));`;
    const outfile = join(scratch(), 'turf.mjs');
    const { metafile } = await build({
      stdin: { contents, resolveDir: ROOT },
      alias: { 'polyclip-ts': 'expcomp/polygon-clipping' },
      ...{ absWorkingDir: ROOT, outfile, bundle: true, format: 'esm', metafile: true, tsconfigRaw: {} },
    });
    expect(Object.keys(metafile.inputs).join()).not.toMatch(/polyclip-ts|bignumber/);
    const results = JSON.parse(spawnSync(process.execPath, [outfile], { encoding: 'utf8' }).stdout);
    expect(results.map((feature) => feature && feature.geometry.coordinates)).toEqual([
      expect.toBeOneOf([union(...operands), ...union(...operands)]),
      [box(1, 1, 2, 2)],
      null,
      [ring(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2)],
    ]);
  });

  test('the entry is at most 25 KB minified and gzipped, with its runtime', async () => {
    const entryPoints = [join(ROOT, 'dist/geometry/polygon-clipping/index.js')];
    const { outputFiles } = await build({
      entryPoints,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      tsconfigRaw: {},
    });
    expect(gzipSync(outputFiles[0].text).length).toBeLessThanOrEqual(25_000);
  });
});

describe('input', () => {
  const square = [[box(0, 0, 4, 4)]];

  test.each([
    [
      'an open, clockwise ring with repeats',
      [
        [
          [0, 0],
          [0, 4],
          [0, 4],
          [4, 4],
          [4, 2],
          [4, 0],
        ],
      ],
      square,
    ],
    [
      'altitudes and typed arrays',
      [box(0, 0, 4, 4).map(([x, y], i) => (i % 2 ? [x, y, NaN] : Float32Array.of(x, y)))],
      square,
    ],
    ['a ring that winds twice', [[...box(0, 0, 4, 4), ...box(0, 0, 4, 4)]], square],
    ['a bow tie', [ring(0, 0, 4, 4, 4, 0, 0, 4)], [[ring(0, 0, 2, 2, 0, 4)], [ring(2, 2, 4, 0, 4, 4)]]],
    ['a spike', [ring(0, 0, 4, 0, 9, 0, 4, 0, 4, 4, 0, 4)], square],
    ['a hole that leaves its shell', [box(0, 0, 6, 4), box(4, -1, 9, 9)], square],
    ['holes that overlap', [box(0, 0, 9, 9), box(1, 1, 3, 2), box(2, 1, 4, 2)], [[box(0, 0, 9, 9), hole(1, 1, 4, 2)]]],
    [
      'a ring that touches itself',
      [ring(0, 0, 2, 0, 1, 2, 3, 2, 2, 0, 4, 0, 4, 4, 0, 4)],
      [[box(0, 0, 4, 4), ring(1, 2, 3, 2, 2, 0)]],
    ],
    ['polygons that overlap', [[box(0, 0, 3, 4)], [box(1, 0, 4, 4)]], square],
    [
      'empty parts',
      [
        [],
        [[]],
        [[], box(5, 5, 6, 6)],
        [
          box(0, 0, 4, 4),
          [],
          [[1, 1]],
          [
            [1, 1],
            [2, 2],
          ],
        ],
      ],
      square,
    ],
    ['nothing', [], []],
  ])('may have %s', (_, geom, expected) => {
    for (const operation of Object.keys(RULES)) expect(named[operation](geom)).toEqual(expected);
  });

  test('an empty operand counts', () => {
    expect([union([], square), xor(square, []), difference(square, [])]).toEqual([square, square, square]);
    expect([intersection(square, []), intersection([], square, square, square), difference([], square)]).toEqual([
      [],
      [],
      [],
    ]);
  });

  test('is neither changed nor shared with the result, and keeps its bits', () => {
    const freeze = (array) => Object.freeze(array.map((item) => (Array.isArray(item) ? freeze(item) : item)));
    const triangle = freeze([ring(-0, 5e-324, 1e308, 0.1, 1 / 3, 1.7e308)]);
    const result = union(triangle);
    expect(result).toEqual([triangle]);
    expect(result.flat(2).some(Object.isFrozen)).toBe(false);
    expect(result[0][0][0]).not.toBe(result[0][0][3]);
  });

  test.each([
    [
      RangeError,
      'operand 1, ring 1, vertex 2: expected finite coordinates, found [NaN, 1]',
      [box(0, 0, 1, 1), ring(0, 0, 1, 0, NaN, 1)],
    ],
    [
      RangeError,
      'operand 1, polygon 1, ring 0, vertex 0: expected finite coordinates, found [0, -Infinity]',
      [[], [[[0, -Infinity]]]],
    ],
    [TypeError, 'operand 1, ring 0, vertex 0: expected [x, y], found ["1", "2"]', [[['1', '2']]]],
    [TypeError, 'operand 1, ring 0, vertex 0: expected [x, y], found [null, 2]', [[[null, 2]]]],
    [TypeError, 'operand 1, ring 0, vertex 1: expected [x, y], found [1]', [[[0, 0], [1]]]],
    [TypeError, 'operand 1, ring 0, vertex 0: expected [x, y], found 0', box(0, 0, 1, 1)],
    [TypeError, 'operand 1, ring 0, vertex 0: expected [x, y], found an object', [[{ x: 0, y: 0 }]]],
    [TypeError, 'operand 1, ring 1: expected an array of [x, y], found undefined', [box(0, 0, 1, 1), undefined]],
    [TypeError, 'operand 1, polygon 1: expected an array of rings, found null', [square[0], null]],
    [TypeError, 'operand 1, polygon 0, ring 0, vertex 0: expected [x, y], found [[0, 0], [4, 0], [4, 4], …]', [square]],
    [TypeError, 'operand 1: expected the coordinates of a Polygon or a MultiPolygon, found null', null],
    [TypeError, 'found a GeoJSON object: pass its coordinates', { type: 'Polygon', coordinates: square[0] }],
  ])('is refused with %o: %s', (kind, message, geom) => {
    expect(() => intersection([], geom)).toThrow(kind);
    expect(() => intersection([], geom)).toThrow(message);
  });
});

describe('output', () => {
  test('puts each hole in its own shell, however deep they nest', () => {
    const count = 20_000;
    const boxes = Array.from({ length: count }, (_, k) => box(k - count, k - count, count - k, count - k));
    const expected = boxes.flatMap((shell, k) => (k % 2 ? [] : [[shell, boxes[k + 1].toReversed()]]));
    expect(JSON.stringify(xor(...boxes.map((each) => [each])))).toBe(JSON.stringify(expected));
  });

  test('splits a polygon whose holes cut it in two', () => {
    expect(difference([box(0, 0, 4, 4)], [ring(0, 2, 2, 1, 4, 2, 2, 3)])).toEqual([
      [ring(0, 0, 4, 0, 4, 2, 2, 1, 0, 2)],
      [ring(0, 2, 2, 3, 4, 2, 4, 4, 0, 4)],
    ]);
  });

  test('has no vertex where a straight edge passes a crossing that no doubles hold', () => {
    const triangle = [ring(0, 0, 3, 1, 0, 5)];
    const [left, right] = [[ring(1, -9, 1, 9, -9, 0)], [ring(1, -9, 9, 0, 1, 9)]];
    expect(intersection(triangle, [left, right])).toEqual([triangle]);
  });

  test('makes no corner of a vertex on a straight edge whose end is rounded', () => {
    const result = intersection([ring(0, 0, 1.5, 0.5, 3, 1, 0, 5)], [box(1, -9, 9, 9)]);
    expect(result).toEqual([[ring(1, 1 / 3, 3, 1, 1, 11 / 3)]]);
  });

  test('does not turn a sliver inside out (JTS issue 798)', () => {
    const sliver = [ring(66697.40120137333, 185279.95469107336, 66698.375, 185273.625, 66697.375, 185280.125)];
    const frame = [box(66690, 185260, 66710, 185280)];
    expect(union(sliver, frame)).toEqual([frame]);
    for (const operation of Object.keys(RULES)) expect(jstsFault(named[operation](sliver, frame))).toBeUndefined();
  });

  test('bends a long edge around a tiny island that rounding would sweep it over', () => {
    // The edge from (-3, -1) is cut at (1, 1/3), which is rounded down, so it would pass the origin at -1.4e-17.
    const island = ring(0, -2e-20, 1e-20, -2e-20, 0, -1e-20);
    const result = intersection([[ring(-3, -1, 3, 1, -3, 1)], [island]], [box(-9, -9, 1, 9)]);
    expect(result).toEqual([[ring(-3, -1, 0, -1e-20, 1, 1 / 3, 1, 1, -3, 1)], [island]]);
  });
});

describe('setPrecision', () => {
  const triangle = [ring(0.04, -0.04, 0.29, 0.06, 0.1, 0.72)];

  test('rounds to decimal multiples, until it is called with nothing or 0', () => {
    for (const off of [undefined, 0]) {
      setPrecision(0.1);
      expect(union(triangle)).toEqual([[ring(0, 0, 0.3, 0.1, 0.1, 0.7)]]);
      setPrecision(off);
      expect(union(triangle)).toEqual([triangle]);
    }
  });

  test('closes gaps and drops slivers that are finer than the grid', () => {
    const operands = [
      [ring(0, 0, 0.9, 0.3, 0, 1)],
      [ring(0, 0, 0.9, 0, 0.9, 0.3, 0.3, 0.1 - 1e-12)],
      [box(5, 5, 6, 5 + 1e-12)],
    ];
    expect(union(...operands).flat()).toHaveLength(3);
    setPrecision(1e-9);
    expect(union(...operands)).toEqual([[ring(0, 0, 0.9, 0, 0.9, 0.3, 0, 1)]]);
  });

  test.each([1e-6, 2.5e-3, 0.3, 2 ** -30, 1 / 300, 1e-14])('gives the nearest multiples of %s', (eps) => {
    const random = seeded(2);
    const corners = ring(random(), random(), 9 + random(), random(), random() - 3, 9 + random());
    setPrecision(eps);
    const found = union([corners])
      .flat(2)
      .slice(1)
      .sort((p, q) => p[0] - q[0])
      .flat();
    const given = corners
      .slice(1)
      .sort((p, q) => p[0] - q[0])
      .flat();
    found.forEach((value, i) => expect(Math.abs(value - Math.round(given[i] / eps) * eps)).toBeLessThan(4e-15));
    expect(found).toHaveLength(6);
  });

  test('changes nothing where the grid is finer than the doubles, and nothing overflows', () => {
    const most = Number.MAX_VALUE;
    setPrecision(5e-324);
    expect(union(triangle)).toEqual([triangle]);
    setPrecision(1e308);
    expect(union([box(-most, -most, most, 1)])).toEqual([[box(-most, -most, most, 0)]]);
  });

  test.each([-1, NaN, Infinity, '0.1'])('refuses %o', (eps) => {
    expect(() => setPrecision(eps)).toThrow(/^setPrecision: expected a finite number/);
  });
});
