import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { bundleOnReals } from '../../bench/suites/flow.js';
import { load } from '../../examples/apps/bundle.js';
import { checkFlow } from '../../examples/apps/flow/check/index.js';
import { pointsOnSurface } from '../../examples/apps/flow/generate.js';
import { triangulate } from '../../examples/apps/flow/mesh.js';
import { createRandom, randomBelow } from '../../examples/apps/shared/random.js';
import { dataFiles, runExample, scratch } from './support.js';

const { flowComplex } = await load('examples/apps/flow/flow.ts');

const traced = (coords) => flowComplex(coords, { trace: true });
const faults = (coords, complex = traced(coords)) => checkFlow(coords, triangulate(coords), complex);
const parse = (text) => (text.match(/\S+/g) ?? []).map(Number);
const grid = (side) =>
  Array.from({ length: side ** 3 }, (_, i) => [1, side, side * side].map((step) => Math.floor(i / step) % side)).flat();

function lattice(count, side, seed, place = (point) => point) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => place([0, 0, 0].map(() => randomBelow(random, side)))).flat();
}

test.each([
  ['no points', [], [0, 0, 0, 0], 0],
  ['one point, repeated', parse('1 2 3  1 2 3'), [1, 0, 0, 0], 0],
  ['points on a line', parse('0 0 0  3 3 3  1 1 1'), [3, 2, 0, 0], 4],
  ['an acute triangle', parse('0 0 0  4 0 0  2 3 0'), [3, 3, 1, 0], 9],
  ['a right triangle', parse('0 0 0  4 0 0  0 3 0'), [3, 2, 0, 0], 4],
  ['a square', parse('0 0 5  1 0 5  1 1 5  0 1 5'), [4, 4, 1, 0], 12],
  ['a regular tetrahedron', parse('0 0 0  1 1 0  1 0 1  0 1 1'), [4, 6, 4, 1], 28],
  ['an octahedron', parse('1 0 0  -1 0 0  0 1 0  0 -1 0  0 0 1  0 0 -1'), [6, 12, 8, 1], 56],
  ['half an octahedron', parse('1 0 0  -1 0 0  0 1 0  0 -1 0  0 0 1'), [5, 8, 4, 0], 28],
  ['a cube', grid(2), [8, 12, 6, 1], 54],
  ['a decimal grid, whose complex is that of its boxes', grid(4).map((value) => value / 10), [64, 144, 108, 27], 882],
])('%s', (_, coords, counts, edges) => {
  const complex = traced(coords);
  expect([complex.counts, complex.edges().length, faults(coords, complex)]).toEqual([counts, edges, []]);
});

test.each([
  ['in general position', (seed) => lattice(25, 2 ** 20, seed), 4],
  ['on a small lattice', (seed) => lattice(5 + (seed % 20), 3 + (seed % 6), seed), 60],
  [
    'on a lattice, mirrored',
    (seed) => lattice(6, 9, seed, ([x, y, z]) => [x, y, z, -x, y, z, x, -y, z, -x, -y, z]),
    20,
  ],
  ['in a slanted plane', (seed) => lattice(20, 7, seed, ([x, y]) => [x, y, x + y]), 20],
  ['in the plane y = 0', (seed) => lattice(20, 7, seed, ([x, y]) => [x, 0, y]), 20],
  ['scaled by 2^600', (seed) => lattice(10, 7, seed).map((value) => value * 2 ** 600), 3],
  ['scaled by 2^-600', (seed) => lattice(10, 7, seed).map((value) => value * 2 ** -600), 3],
])('the orbits are those of the definition, for points %s', (_, make, seeds) => {
  for (let seed = 0; seed < seeds; seed++) expect(faults(make(seed)), `seed ${seed}`).toEqual([]);
});

test('long orbits on a surface are those of the definition, and tracing them changes no edge', () => {
  const coords = pointsOnSurface(120, 24, 1);
  const complex = traced(coords);
  expect(Math.max(...complex.orbits().map(({ bends }) => bends.length))).toBeGreaterThan(6);
  expect([faults(coords, complex), complex.edges()]).toEqual([[], flowComplex(coords).edges()]);
});

test('ties give the same complex in any order of the sites', () => {
  const graph = (coords) => {
    const complex = flowComplex(coords);
    const places = complex.points().map(({ index, point: { x, y, z } }) => `${index} at ${[x, y, z]}`);
    return [
      places.toSorted(),
      complex
        .edges()
        .map(([from, to]) => `${places[from]} to ${places[to]}`)
        .sort(),
    ];
  };
  for (let seed = 0; seed < 10; seed++) {
    const coords = lattice(60, 6, seed);
    const reversed = coords.map((_, i) => coords.at(2 * (i % 3) - i - 3));
    expect(graph(reversed)).toEqual(graph(coords));
  }
});

test("the bench's kernel on lazy numbers gives the same complex", async () => {
  const { flowComplex: onReals } = await import(pathToFileURL(await bundleOnReals()).href);
  for (const coords of [pointsOnSurface(150, 24, 2), lattice(40, 6, 1)]) {
    expect(onReals(coords).edges()).toEqual(flowComplex(coords).edges());
  }
});

const [scan] = dataFiles('scan', /^milk\.json$/);
test.skipIf(!scan)('a scan', () => {
  const coords = JSON.parse(readFileSync(scan, 'utf8')).flat();
  expect(faults(coords, flowComplex(coords))).toEqual([]);
});

describe('the checker', () => {
  const coords = lattice(20, 1000, 1);
  const good = traced(coords);
  const [points, orbits] = [good.points(), good.orbits()];
  const pass = points.findIndex(({ index }) => index === 1);
  const bent = orbits.findIndex(({ bends }) => bends.length > 0);
  const change = (list, i, fields) => () => list.with(i, { ...list[i], ...fields });

  test.each([
    ['alternating sum', { counts: good.counts.with(3, good.counts[3] + 1) }],
    ['missing Gabriel edge', { points: change(points, pass, { sites: [0, 0] }) }],
    ['false critical point', { points: change(points, points.length - 1, { point: { x: 0, y: 0, z: 0 } }) }],
    ['missing orbit', { orbits: () => orbits.slice(0, -1) }],
    ['false orbit', { orbits: change(orbits, bent, { bends: orbits[bent].bends.slice(1) }) }],
  ])('finds "%s"', (fault, wrong) => {
    const complex = { counts: good.counts, points: () => points, orbits: () => orbits, ...wrong };
    expect(faults(coords, complex).join()).toContain(fault);
  });
});

describe('the command', () => {
  test('reads a table, prints only JSON on standard output, and draws and checks', async () => {
    const cwd = scratch({ 'in.csv': 'z;y;x\n0;0;0\n0;0;4\n0;3,0;2\n' });
    const run = await runExample('flow', ['in.csv', '--json', '--svg', 'out.svg', '--check'], { cwd });
    expect([run.status, run.stderr]).toEqual([0, 'check passed\n']);
    const { critical, points, edges } = JSON.parse(run.stdout);
    expect([critical, points[6], edges.length]).toEqual([
      [3, 3, 1, 0],
      { index: 2, at: [2, 5 / 6, 0], sites: [0, 1, 2] },
      9,
    ]);
    expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toMatch(/^<svg[^]*<path[^]*<\/svg>\n$/);
  });

  test('refuses points in the plane', async () => {
    const run = await runExample('flow', ['in.xyz'], { cwd: scratch({ 'in.xyz': '0 0\n1 1\n' }) });
    expect([run.status, run.stderr]).toEqual([
      1,
      expect.stringContaining('in.xyz:1: expected columns x, y, z, found 2'),
    ]);
  });
});
