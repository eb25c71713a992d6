import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { delaunay2d } from 'expcomp/delaunay';
import { describe, expect, test } from 'vitest';
import { load } from '../../examples/apps/bundle.js';
import { checkDelaunay } from '../../examples/apps/delaunay/check.js';
import { pointsOnDisks, randomPoints } from '../../examples/apps/delaunay/generate.js';
import { toRationalPoints } from '../../examples/apps/shared/homogeneous.js';
import { readPoints } from '../../examples/apps/shared/read.js';
import { meetingsOfAllPairs } from '../../examples/apps/sweep/check.js';
import { generateSegments, KINDS } from '../../examples/apps/sweep/generate.js';
import { dataFiles, runExample, scratch } from './support.js';

const { delaunayOfCrossings } = await load('examples/apps/delaunay/crossings.ts');

const toPoints = (json) => JSON.parse(json).map(([x, y]) => ({ x, y }));
const scaled = (points, factor) => points.map(({ x, y }) => ({ x: x * factor, y: y * factor }));
const flat = (points) => points.flatMap(({ x, y }) => [x, y]);
const faults = (points) =>
  [flat(points), points].flatMap((input) => checkDelaunay(toRationalPoints(points), delaunay2d(input)));

test.each([
  ['no points', '[]', 0, []],
  ['one point, repeated', '[[1,1],[1,1]]', 0, [0]],
  ['collinear points', '[[2,2],[3,3],[0,0],[1,1],[0,0],[3,3]]', 0, [2, 1]],
  ['a line and one point off it', '[[0,0],[0,1],[0,2],[0,3],[1,1],[0,2]]', 3, [0, 4, 3]],
  ['a square with its centre', '[[2,2],[0,0],[1,1],[2,0],[0,2]]', 4, [1, 3, 0, 4]],
])('%s', (_, json, count, hull) => {
  const result = delaunay2d(JSON.parse(json).flat());
  expect([result.triangles.length / 3, [...result.hull]]).toEqual([count, hull]);
  expect(faults(toPoints(json))).toEqual([]);
});

test.each([1, 0.1, Number.MIN_VALUE, 1e307])('small grids with repeats, scaled by %d', (factor) => {
  for (let seed = 0; seed < 60; seed++) {
    expect(faults(scaled(randomPoints(seed, 1 + (seed % 4), seed), factor))).toEqual([]);
  }
});

test('20,000 points on a union of disks', () => {
  expect(faults(pointsOnDisks(20_000, 90, 53, 1))).toEqual([]);
});

test('points of every magnitude at once', () => {
  const points = randomPoints(200, 4, 1).map(({ x, y }, i) => ({
    x: x * 2 ** (10 * i - 1000),
    y: y * 2 ** (1000 - 9 * i),
  }));
  expect(faults(points)).toEqual([]);
});

test.each(KINDS)('the lazy crossings of %s segments', (kind) => {
  const segments = generateSegments(kind, 60, 53, 1);
  const exactPoints = meetingsOfAllPairs(segments).map(({ point }) => point);
  expect(checkDelaunay(exactPoints, delaunayOfCrossings(segments))).toEqual([]);
});

const files = dataFiles('delaunator', /\.json$/);
test.skipIf(files.length === 0)("delaunator's fixtures, also scaled", () => {
  for (const file of files) {
    for (const factor of [1, 1e-9, 1e9]) expect(faults(scaled(readPoints(file), factor)), file).toEqual([]);
  }
});

describe('the checker', () => {
  const kite = toRationalPoints(toPoints('[[0,0],[4,-1],[8,0],[4,1],[0,0]]'));
  const check = (triangles, hull = [0, 1, 2, 3], halfedges = [-1, 5, -1, -1, -1, 1]) =>
    checkDelaunay(kite, { triangles: new Uint32Array(triangles), hull, halfedges });

  test('accepts the right result', () => expect(check([0, 1, 3, 1, 2, 3])).toEqual([]));

  test.each([
    ['inside the circle', [0, 1, 2, 0, 2, 3]],
    ['clockwise', [0, 3, 1, 1, 2, 3]],
    ['in no triangle', [0, 1, 3]],
    ['no face on its right', [0, 1, 3]],
    ['two faces', [0, 1, 3, 1, 2, 3, 0, 1, 3]],
    ['repeated point', [4, 1, 3, 1, 2, 3]],
    ['hull', [0, 1, 3, 1, 2, 3], [0, 1, 2]],
    ['wrong twin', [0, 1, 3, 1, 2, 3], undefined, [-1, 4, -1, -1, 1, -1]],
  ])('finds "%s"', (fault, triangles, hull, halfedges) =>
    expect(check(triangles, hull, halfedges).join()).toContain(fault),
  );
});

describe('the command', () => {
  test('prints only JSON on standard output, and draws and checks', async () => {
    const cwd = scratch({ 'in.json': '\uFEFF[[0,0],\r\n[1,0],[0,1]]' });
    const run = await runExample('delaunay', ['in.json', '--json', '--svg', 'out.svg', '--check'], { cwd });
    expect([run.status, run.stderr]).toEqual([0, 'check passed\n']);
    expect(JSON.parse(run.stdout).triangles.map((triangle) => triangle.toSorted())).toEqual([[0, 1, 2]]);
    expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toMatch(/^<svg[^]*<path[^]*<\/svg>\n$/);
  });

  test('fails its check in plain doubles on crossings', async () => {
    const run = await runExample('delaunay', ['--crossings', '--size', '300', '--check', '--plain'], {
      variant: 'plain',
    });
    expect([run.status, run.stderr]).toEqual([1, expect.stringContaining('failed')]);
  });

  test.each([
    [['absent.json'], 1, 'error: cannot read absent.json: no such file or directory\n'],
    [['--size', '1.5'], 2, 'Give a whole number'],
    [['in.json', '--bits', '8'], 2, 'cannot be used with a file'],
  ])('refuses %j', async (args, status, message) => {
    const run = await runExample('delaunay', args, { cwd: scratch() });
    expect([run.status, run.stdout, run.stderr]).toEqual([status, '', expect.stringContaining(message)]);
  });
});
