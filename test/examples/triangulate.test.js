import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { feature } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { load } from '../../examples/apps/bundle.js';
import { toPoints } from '../../examples/apps/clip/pairs.js';
import { kochIsland } from '../../examples/apps/shared/koch.js';
import { createRandom, randomBelow } from '../../examples/apps/shared/random.js';
import { readPolygons } from '../../examples/apps/shared/read.js';
import { checkTriangulation } from '../../examples/apps/triangulate/check.js';
import { dataFiles, runExample, scratch } from './support.js';

const { triangulate } = await load('examples/apps/triangulate/triangulate.ts');
const { triangulateOrRepair } = await load('examples/apps/triangulate/repair.ts');

const ring = (...xy) => xy.flatMap((x, i) => (i % 2 ? [] : { x, y: xy[i + 1] }));
const square = (x, y, side) => ring(x, y, x + side, y, x + side, y + side, x, y + side);
const turn = (a, b, p) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
const along = (a, b, p) => (b.x - a.x) * (p.x - a.x) + (b.y - a.y) * (p.y - a.y);

function checked(polygons, seed) {
  const triangles = triangulate(polygons, seed);
  expect(checkTriangulation(polygons, triangles)).toEqual([]);
  return triangles;
}

function conflict([a, b], [c, d]) {
  if (turn(a, b, c) !== 0 || turn(a, b, d) !== 0) {
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  }
  const ends = [along(a, b, c), along(a, b, d)];
  return Math.max(...ends) > 0 && Math.min(...ends) < along(a, b, b);
}

/** By brute force, for coordinates below 8, where doubles are exact: no two edges conflict, and the winding is 0 or 1. */
function isValid(rings) {
  const directed = rings.map((points, position) => {
    const edges = points.map((b, i) => [points.at(i - 1), b]).filter(([a, b]) => along(a, b, b) > 0);
    const area = edges.reduce((sum, [a, b]) => sum + turn(points[0], a, b), 0);
    return area > 0 === (position === 0) ? edges : edges.map((edge) => edge.toReversed());
  });
  const edges = directed.flat();
  if (directed.some(({ length }) => length < 3)) return false;
  if (edges.some((e, i) => edges.some((f, j) => j < i && conflict(e, f)))) return false;
  const crossing = (p, a, b) => (a.y <= p.y && p.y < b.y && turn(a, b, p) > 0 ? 1 : 0);
  const winding = (p) => edges.reduce((sum, [a, b]) => sum + crossing(p, a, b) - crossing(p, b, a), 0);
  // Vertices on an edge are over an eighth of it apart, so each piece has a sample just to its right.
  return edges.every(([a, b]) =>
    [1, 3, 5, 7, 9, 11, 13, 15].every((k) => {
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      return winding({ x: a.x + (k * dx) / 16 + dy / 2 ** 20, y: a.y + (k * dy) / 16 - dx / 2 ** 20 }) === 0;
    }),
  );
}

/** Linear maps that are exact on the grid, so they keep every degeneracy, and under which products round. */
const MAPS = [
  (p) => p,
  ({ x, y }) => ({ x: 281474976710597 * x + 181474976710591 * y, y: 281474976710591 * x + 181474976710587 * y }),
  ({ x, y }) => ({ x: x * Number.MIN_VALUE, y: -y * Number.MIN_VALUE }),
  ({ x, y }) => ({ x: y * 2 ** 1000, y: x * 2 ** 1000 }),
];

describe('triangulate', () => {
  test.each([16, 24, 32, 40, 48])('the Koch island of depth 7 at %i bits', (bits) => {
    expect(checked([[kochIsland(7, bits)]])).toHaveLength(49_150);
  });

  test('random changes to polygons on small grids are refused or triangulated, as brute force says', () => {
    const random = createRandom(7);
    const seen = { valid: 0, invalid: 0, holes: 0 };
    for (let trial = 0; trial < 120; trial++) {
      const side = 4 + (trial % 5);
      const point = () => ({ x: randomBelow(random, side), y: randomBelow(random, side) });
      let rings = [trial % 3 ? square(0, 0, side - 1) : ring(0, 0, 2, 1, 1, 2)];
      for (let step = 0; step < 100; step++) {
        const next = rings.map((points) => [...points]);
        const changed = next[randomBelow(random, next.length)];
        const added = Array.from({ length: 1 + randomBelow(random, 3) }, point);
        if (added.length === 3 && random() < 0.8) next.push(added);
        else changed.splice(randomBelow(random, changed.length), 0, ...added);
        const polygons = [next.map((points) => points.map(MAPS[trial % 4]))];
        if (isValid(next)) {
          checked(polygons, step);
          rings = next;
          seen.valid++;
          if (next.length > 2) seen.holes++;
        } else {
          expect(() => triangulate(polygons, step), JSON.stringify(next)).toThrow(/ring \d/);
          seen.invalid++;
        }
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
  });

  test('indices count repeated and closing points, and rings may run either way', () => {
    const shell = ring(0, 0, 0, 9, 0, 9, 9, 9, 9, 0, 0, 0);
    const triangles = checked([[shell, square(3, 3, 2)]]);
    expect(triangles).toHaveLength(8);
    expect(new Set(triangles.flat())).toEqual(new Set([0, 1, 3, 4, 6, 7, 8, 9]));
  });

  test('several polygons: an island in a hole, and a neighbour that touches an edge', () => {
    const polygons = [[square(0, 0, 9), square(1, 1, 7)], [square(3, 3, 2)], [ring(9, 4, 12, 0, 12, 9)]];
    for (let seed = 0; seed < 20; seed++) expect(checked(polygons, seed)).toHaveLength(12);
    expect(triangulate([])).toEqual([]);
  });

  test('a comb with thousands of equal coordinates', () => {
    const teeth = Array.from({ length: 5000 }, (_, i) => ring(1, 2 * i, 9, 2 * i, 9, 2 * i + 1, 1, 2 * i + 1)).flat();
    expect(checked([[[...teeth, ...ring(0, 9999, 0, 0)]]])).toHaveLength(20_000);
  });

  test.each([
    [/edge \(0, .\)-\(4, .\) of ring 0 crosses edge \(0, .\)-\(4, .\) of ring 0/, [[ring(0, 0, 4, 4, 4, 0, 0, 4)]]],
    [/overlaps/, [[square(0, 0, 4), square(0, 1, 2)]]],
    [/ring 0 crosses itself at a vertex/, [[ring(0, 0, 2, 2, 5, 5, 5, 0, 2, 2, 0, 4)]]],
    [/ring 1, a hole, reaches outside its shell/, [[square(0, 0, 4), square(5, 1, 2)]]],
    [/ring 2 reaches into ring 1, a hole/, [[square(0, 0, 9), square(1, 1, 7), square(3, 3, 2)]]],
    [/ring 1, a shell, reaches into the polygon of ring 0/, [[square(0, 0, 9)], [square(1, 1, 7)]]],
    [/ring 1 has fewer than three distinct points/, [[square(0, 0, 4), ring(1, 1, 2, 2, 1, 1)]]],
  ])('refuses with %s', (message, polygons) => {
    for (let seed = 0; seed < 10; seed++) expect(() => triangulate(polygons, seed)).toThrow(message);
  });

  test('the checker finds missing, repeated, flipped and overlapping triangles', () => {
    const faults = (...triangles) => checkTriangulation([[square(0, 0, 1)]], triangles).join();
    expect(faults([0, 1, 2], [0, 2, 3])).toBe('');
    expect(faults([0, 1, 2])).toMatch(/less area/);
    expect(faults([0, 1, 2], [0, 2, 3], [0, 2, 3])).toMatch(/no partner/);
    expect(faults([0, 1, 2], [0, 3, 2])).toMatch(/clockwise/);
    expect(faults([0, 1, 2], [0, 1, 3])).toMatch(/no triangle lies along/);
    expect(faults([0, 1, 4])).toMatch(/names no point/);
  });

  const files = dataFiles('earcut', /^(?!expected).*\.json$/);
  test.skipIf(files.length === 0)(
    "earcut's polygons are triangulated, after a repair if edges cross or overlap",
    () => {
      const refused = `bad-diagonals bad-hole collinear-diagonal degenerate empty-square issue107 issue131 issue142 issue147
      issue149 issue186 issue83 simplified-us-border steiner water-huge water-huge2 water water2 water3 water3b water4`;
      for (const file of files) {
        const { polygons, triangles, fault } = triangulateOrRepair(readPolygons(file));
        expect(checkTriangulation(polygons, triangles), file).toEqual([]);
        if (!refused.split(/\s+/).includes(basename(file, '.json'))) expect(fault, file).toBeUndefined();
        else expect(fault, file).toMatch(/crosses|overlaps|fewer than three/);
      }
    },
  );

  test('every country is triangulated, alone and with its neighbours', () => {
    const atlas = createRequire(import.meta.url)('world-atlas/countries-110m.json');
    const countries = feature(atlas, atlas.objects.countries).features.map(({ geometry: { type, coordinates } }) =>
      toPoints(type === 'Polygon' ? [coordinates] : coordinates),
    );
    const results = [...countries, countries.flat()].map((country) => triangulateOrRepair(country));
    for (const { polygons, triangles } of results) expect(checkTriangulation(polygons, triangles)).toEqual([]);
    expect(results.every(({ triangles }) => triangles.length > 0)).toBe(true);
    expect(results.filter(({ fault }) => fault).length).toBeGreaterThan(1);
  });

  test('the command prints, draws, checks, repairs and refuses', async () => {
    const cwd = scratch({
      'in.json': '\uFEFF[[[0,0],[9,0],[9,9],[0,9],[0,0]],\r\n[[3,3],[5,3],[4,5]]]',
      'bow.json': '[[[0,0],[4,4],[4,0],[0,4]]]',
    });
    const good = await runExample('triangulate', ['in.json', '--json', '--check', '--svg', 'out.svg'], { cwd });
    expect([good.status, good.stderr]).toEqual([0, 'check passed\n']);
    expect(JSON.parse(good.stdout).triangles).toHaveLength(7);
    expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toMatch(/^<svg[^]*<path/);
    const repaired = await runExample('triangulate', ['bow.json', '--json', '--check'], { cwd });
    expect(repaired.stderr).toMatch(
      /^warning: repaired the input by a union with itself, because edge .*\ncheck passed\n$/,
    );
    const { triangles, points } = JSON.parse(repaired.stdout);
    const corners = triangles.map((triangle) =>
      triangle
        .map((i) => points[i].join())
        .sort()
        .join(' '),
    );
    expect([repaired.status, ...corners.sort()]).toEqual([0, '0,0 0,4 2,2', '2,2 4,0 4,4']);
    const bad = await runExample('triangulate', ['bow.json', '--json', '--strict'], { cwd });
    expect([bad.status, bad.stdout]).toEqual([1, '']);
    expect(bad.stderr).toMatch(/^error: bow.json: edge .* crosses edge .*\n$/);
    expect((await runExample('triangulate', ['--size', '2'])).stdout).toMatch(/^48 points in 1 ring: 46 triangles/);
  });
});
