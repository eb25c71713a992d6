import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { doubleArea, floorSqrt, nearestDouble, toBigPoints, toIntegers } from '../../examples/apps/shared/exact.js';
import { writeSvg } from '../../examples/apps/shared/files.js';
import { kochIsland } from '../../examples/apps/shared/koch.js';
import { createRandom, shuffle } from '../../examples/apps/shared/random.js';
import { readPoints, readPolygons, readRows, readSegments, readSites } from '../../examples/apps/shared/read.js';
import { formatStats } from '../../examples/apps/shared/stats.js';
import { Picture } from '../../examples/apps/shared/svg.js';
import { scratch } from './support.js';

const file = (content) => join(scratch({ in: content }), 'in');
const pairs = (points) => points.map(({ x, y }) => [x, y]);
const rows = (segments) => segments.map(({ from, to }) => pairs([from, to]).flat());

describe('readers', () => {
  const json = '[[1, 2],\r\n [3.5, -4e1]]\r\n';
  test.each([
    ['UTF-8 with a mark', `\uFEFF${json}`],
    ['UTF-16', Buffer.from(`\uFEFF${json}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(json, 'utf16le').swap16()],
    ['comments and a trailing comma', '// two\n[[1, 2], [3.5, -40],]'],
    ['objects', '[{"x": 1, "y": 2, "name": "a"}, {"y": -40, "x": 3.5}]'],
    ['GeoJSON with altitudes', '{"type": "MultiPoint", "coordinates": [[1, 2, 9], [3.5, -40, 9]]}'],
    ['Boost with no segment count', '\uFEFF2 # points\r1\t2\r3.5 -40'],
  ])('points in %s', (_, content) => {
    expect(pairs(readPoints(file(content))).join(';')).toBe('1,2;3.5,-40');
  });

  test('rings are closed once, whether or not they repeat their first point', () => {
    for (const end of ['', ', [0, 0]']) {
      const path = file(`[[[0, 0], [4, 0], [0, 4]${end}], [[1, 1], [2, 1]], [[3, 3]]]`);
      expect(rows(readSegments(path)).join(';')).toBe('0,0,4,0;4,0,0,4;0,4,0,0;1,1,2,1;3,3,3,3');
    }
  });

  test('a feature collection keeps points, lines and polygons apart', () => {
    const geometries = [
      '{"type": "Point", "coordinates": [9, 9]}',
      'null',
      '{"type": "GeometryCollection", "geometries": [{"type": "LineString", "coordinates": [[0, 0], [1, 0], [1, 1]]}]}',
    ];
    const features = geometries.map((geometry) => `{"type": "Feature", "geometry": ${geometry}}`);
    const path = file(`{"type": "FeatureCollection", "features": [${features}]}`);
    const { points, segments } = readSites(path);
    expect([pairs(points).join(';'), rows(segments).join(';')]).toEqual(['9,9', '0,0,1,0;1,0,1,1']);
    expect(() => readPolygons(path)).toThrow('expected closed rings');
  });

  test('nesting tells a ring from a polygon and from several', () => {
    const ring = '[[0, 0], [4, 0], [0, 4]]';
    const shape = (text) => readPolygons(file(text)).map((polygon) => polygon.length);
    expect([ring, `[${ring}, ${ring}]`, `[[${ring}], [${ring}]]`].map(shape)).toEqual([[1], [2], [1, 1]]);
  });

  test('rows are arrays or objects', () => {
    expect(readRows(file('[[1, 2], {"b": 4, "a": 3}]'), ['a', 'b']).join(';')).toBe('1,2;3,4');
  });

  test.each([
    [' \n', 'in: the file is empty'],
    ['[[1, 2],\r\n [3, "4"]]', 'in:2:6: expected a number, found "4" (at [1][1])'],
    ['[[1, 2], [3]]', 'in:1:10: expected [x, y], found [3] (at [1])'],
    ['[[1, 2], [3, 1e999]]', 'in:1:14: the number is too large'],
    ['[[1, 2],\n[NaN, 4]]', "in:2:2: not valid JSON: invalid symbol at 'NaN'"],
    ['[[1, 2], [3', 'at the end of the file'],
    ['[1, 2]', 'in:1:2: expected [x, y], found 1'],
    ['{"type": "Circle"}', 'in:1:10: expected a GeoJSON type'],
    ['2\n0 0\n1\n', 'in:3:2: expected a y coordinate of point 2 of 2, found the end of the file'],
    ['0\n1\n0 0 1,5 1', "in:3:5: expected an x coordinate of segment 1 of 1, found '1,5'"],
  ])('%j is refused with its place and cause', (content, message) => {
    expect(() => readPoints(file(content))).toThrow(message);
  });

  test('absurd nesting is a fault in the input like any other', () => {
    for (const text of ['['.repeat(1e5), '['.repeat(1e5) + ']'.repeat(1e5)]) {
      expect(() => readPoints(file(text))).toThrow('nested too deeply');
    }
  });
});

test('a picture replaces only a picture, and a failure leaves nothing behind', () => {
  const folder = scratch({ 'in.json': '[]', 'old.svg': '<?xml version="1.0"?>\n<svg/>' });
  mkdirSync(join(folder, 'folder'));
  expect(() => writeSvg(join(folder, 'in.json'), '<svg>')).toThrow('will not replace');
  expect(() => writeSvg(join(folder, 'folder'), '<svg>')).toThrow('will not replace');
  expect(() => writeSvg(join(folder, 'absent/out.svg'), '<svg>')).toThrow('no such file or directory');
  writeSvg(join(folder, 'old.svg'), '<svg>');
  expect(['in.json', 'old.svg'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['[]', '<svg>']);
  expect(readdirSync(folder).sort()).toEqual(['folder', 'in.json', 'old.svg']);
});

test.each([1, 1e-300, Number.MAX_VALUE])('a picture of extent %d fills the page with y up', (size) => {
  const ends = [-size, size].map((value) => ({ x: value, y: value }));
  expect(new Picture(ends).lines([ends]).toString()).toContain('d="M16 816 816 16"');
});

test.each([16, 48])('the Koch island of depth 7 has 49,152 distinct corners of %d bits', (bits) => {
  const corners = kochIsland(7, bits);
  expect(new Set(pairs(corners).map(String)).size).toBe(49_152);
  const values = pairs(corners).flat();
  expect(values.every((value) => Number.isInteger(value) && value >= 0 && value < 2 ** bits)).toBe(true);

  // The area is that of the triangle times (8 − 3 (4/9)^depth) / 5, and the triangle has 3/4 of the height.
  const { points } = toBigPoints(corners);
  const area = Number(points.reduce((sum, p, i) => sum + doubleArea(points[0], points.at(i - 1), p), 0n)) / 2;
  const triangle = (0.75 * 2 ** bits) ** 2 / Math.sqrt(3);
  expect(area / triangle).toBeCloseTo((8 - 3 * (4 / 9) ** 7) / 5, 3);
});

test('random numbers follow the seed, and shuffles reach every order', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => createRandom(seed)());
  expect([first === again, first === other]).toEqual([true, false]);
  const random = createRandom(1);
  expect(new Set(Array.from({ length: 500 }, () => shuffle([...'abcd'], random).join(''))).size).toBe(24);
});

test('bigint quotients round as the hardware divides, from subnormal to infinite', () => {
  const random = createRandom(1);
  const value = () => (random() - 0.5) * 2 ** Math.floor(1200 * random() - 600);
  const ties = [1, 3, 5].map((odd) => [odd * Number.MIN_VALUE, 2]);
  for (const [a, b] of [...ties, ...Array.from({ length: 2000 }, () => [value(), value()])]) {
    expect(nearestDouble(...toIntegers([a, b]).integers)).toBe(a / b);
  }
});

test('bigint square roots round down', () => {
  for (const root of [1n, 2n, 255n, 256n, 10n ** 40n + 1n]) {
    expect([root * root - 1n, root * root].map(floorSqrt)).toEqual([root - 1n, root]);
  }
});

test('statistics show each stage that decided something, cheapest first', () => {
  const table = formatStats({ f: { bigint: 1, 'semi-static': 3 }, unused: {} });
  expect(table.split(/\s+/)).toEqual(['function', 'tests', 'semi-static', 'bigint', 'f', '4', '75.00%', '25.00%']);
});
