import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../examples/apps/bundle.js';
import { formatWkt, isWkt, parseWkt } from '../../examples/apps/clip/wkt.js';
import { dataFiles, runExample, scratch } from './support.js';

const box = (left, bottom, right, top) =>
  [left, bottom, right, bottom, right, top, left, top, left, bottom].flatMap((x, i, xy) =>
    i % 2 ? [] : [[x, xy[i + 1]]],
  );
const feature = (ring) => ({ type: 'Feature', properties: {}, geometry: { type: 'Polygon', coordinates: [ring] } });
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });

const FILES = {
  'two.geojson': collection(feature(box(0, 0, 4, 4)), feature(box(2, 0, 6, 4))),
  'hole.wkt': '\uFEFFSRID=4326;POLYGON Z ((1 1 9, 5.04 1 9,\r\n5.04 2 9, 1 2 9))',
  'line.geojson': collection({ type: 'Feature', geometry: { type: 'LineString', coordinates: box(0, 0, 1, 1) } }),
  'none.geojson': collection(),
  'cut.wkt': 'POLYGON ((0 0, 1 0,\n 1',
};

describe('WKT', () => {
  const triangle = [
    [
      [0, -0.5],
      [1e-7, 0],
      [0, 1e21],
    ],
  ];

  test.each([
    ['polygon((0 -.5,1E-7 0,+0 1e+21))', [[triangle]]],
    ['MULTIPOLYGON ZM (((0 -0.5 1 2, 1e-7 0 1 2, 0 1e21 1 2)), EMPTY)', [[triangle, []]]],
    [
      '"POLYGON EMPTY"\n"GEOMETRYCOLLECTION (MULTIPOLYGON EMPTY, POLYGONM ((0 -0.5 1, 1e-7 0 1, 0 1e21 1)))"',
      [[[]], [triangle]],
    ],
    [formatWkt([triangle, triangle]), [[triangle, triangle]]],
    [formatWkt([]), [[]]],
  ])('reads %s', (text, shapes) => {
    expect([isWkt(text), parseWkt('in', text)]).toEqual([true, shapes]);
  });

  test.each([
    ['POINT (1 2)', "in:1:1: expected POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION, found 'POINT'"],
    ['POLYGON (0 0, 1 1)', "in:1:10: expected '(' or EMPTY, found '0'"],
    ['POLYGON ((0 0,\n NaN 1))', "in:2:2: expected a number, found 'NaN'"],
    ['POLYGON ((0 0 1 0 1 1))', "in:1:19: expected ',' or ')', found '1'"],
    ['POLYGON ((0 1e999))', 'in:1:13: the number is too large for a double'],
    ['GEOMETRYCOLLECTION('.repeat(9999), 'nested too deeply'],
  ])('refuses text %#', (text, message) => {
    expect(() => parseWkt('in', text)).toThrow(message);
  });
});

describe('clip', () => {
  test('takes the features of one file as operands', async () => {
    const { status, stdout } = await runExample('clip', ['intersection', 'two.geojson', '--json'], {
      cwd: scratch(FILES),
    });
    expect([status, JSON.parse(stdout)]).toEqual([0, { type: 'MultiPolygon', coordinates: [[box(2, 0, 4, 4)]] }]);
  });

  test('takes several files as an operand each, rounds, draws and checks', async () => {
    const cwd = scratch(FILES);
    const args = [
      'difference',
      'two.geojson',
      'hole.wkt',
      '--wkt',
      '--precision',
      '0.1',
      '--check',
      '--svg',
      'out.svg',
    ];
    const { status, stdout, stderr } = await runExample('clip', args, { cwd });
    expect([status, stderr]).toEqual([0, 'check passed\n']);
    expect(stdout).toBe('MULTIPOLYGON (((0 0, 6 0, 6 4, 0 4, 0 0), (1 1, 1 2, 5 2, 5 1, 1 1)))\n');
    expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toMatch(/^<svg[^]*<path[^]*<path/);
  });

  test('generates its input without a file', async () => {
    const { stdout } = await runExample('clip', ['intersection', '--size', '20', '--check']);
    expect(stdout).toMatch(/^intersection of 20 operands: 1 polygon, 0 holes, \d+ corners \(\d+ ms\)\ncheck passed\n$/);
  });

  test('counts the stages when it is started as `npm run example` does', () => {
    const args = ['--import', 'tsx', 'examples/apps/run.ts', 'clip', '--stats', '--check'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    expect(stderr).toBe('');
    expect(stdout).toMatch(/orient2d[^]*check passed/);
  });

  test.each([
    [['union', 'cut.wkt'], 1, /^error: cut.wkt:2:3: expected a number, found the end of the file\n$/],
    [['union', 'line.geojson'], 1, /^error: line.geojson:1:\d+: expected only polygons.*features\[0\]\)\n$/],
    [['union', 'none.geojson'], 1, /^error: none.geojson: the file has no features\n$/],
    [['two.geojson'], 2, /union, intersection, difference, xor/],
    [['union', '--precision', '-1'], 2, /positive number/],
  ])('refuses %j', async (args, code, message) => {
    const { status, stdout, stderr } = await runExample('clip', args, { cwd: scratch(FILES) });
    expect([status, stdout]).toEqual([code, '']);
    expect(stderr).toMatch(message);
  });

  const reports = dataFiles('polygon-clipping', /^issue-6[168]\.geojson$/);
  test.skipIf(reports.length === 0)("passes its check on files from polygon-clipping's bug reports", async () => {
    for (const file of reports)
      expect((await runExample('clip', ['union', file, '--check'])).stdout).toMatch(/check passed/);
  });
});
