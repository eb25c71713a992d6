import { readFileSync } from 'node:fs';
import { delaunay2d, delaunay3d } from 'expcomp/delaunay';
import { orient3d } from 'expcomp/geometry';
import { describe, expect, test } from 'vitest';
import { checkDelaunay3d } from '../../examples/apps/flow/check/delaunay.js';
import { toVectors } from '../../examples/apps/flow/check/vectors.js';
import { createRandom, randomBelow } from '../../examples/apps/shared/random.js';
import { sortPoints } from '../../geometry/delaunay/coordinates.js';
import { hilbertTable } from '../../geometry/delaunay/hilbert.js';
import { insertionOrder } from '../../geometry/delaunay/order.js';
import { dataFiles } from '../examples/support.js';

const faults = (coords, mesh = delaunay3d(coords)) => checkDelaunay3d(toVectors(coords).points, mesh);
const grid = (side) => points(side ** 3, (_, i) => [1, side, side * side].map((step) => Math.floor(i / step) % side));

function points(count, make, seed = 1) {
  const random = createRandom(seed);
  return Array.from({ length: count }, (_, i) => make(random, i)).flat();
}

function onSphere(random) {
  const [z, angle] = [2 * random() - 1, 2 * Math.PI * random()];
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

/** The 168 integer points at a distance of √101 from the origin. */
const COSPHERICAL = points(21 ** 3, (_, i) => {
  const point = [1, 21, 441].map((step) => (Math.floor(i / step) % 21) - 10);
  return point.reduce((sum, value) => sum + value * value, 0) === 101 ? point : [];
});

const CASES = {
  'random points': points(2000, (random) => [random(), random(), random()]),
  'a decimal grid': grid(9).map((value) => value / 10),
  'points near a sphere': points(1000, onSphere),
  'points near a sphere, and its centre': [...points(3000, onSphere), 0, 0, 0],
  'points on a sphere': COSPHERICAL,
  'nearly coplanar points': points(500, (random) => ((x, y) => [x, y, 0.1 * x + 0.3 * y])(random(), random())),
  'a plane and one point': [...points(400, (_, i) => [i % 20, Math.floor(i / 20), 0]), 3, 3, 1e-300],
  'a line and two points': [...points(200, (_, i) => [i, 2 * i, 3 * i]), 1, 0, 0, 0, 1, 0],
  'two skew lines, with quadratically many tetrahedra': points(120, (_, i) => (i % 2 ? [i, 0, 0] : [60, i - 60, 1])),
  'every magnitude at once': points(40, (random) =>
    [0, 0, 0].map(() => (random() - 0.5) * 2 ** (2000 * random() - 1000)),
  ),
};

describe('delaunay3d', () => {
  test.each(Object.keys(CASES))('%s', (name) => {
    const mesh = delaunay3d(CASES[name]);
    expect([mesh.tetrahedra.length > 0, faults(CASES[name], mesh)]).toEqual([true, []]);
  });

  test.each([1, 0.1, 2 ** 600, 2 ** -600, Number.MIN_VALUE, 5e307])(
    'small grids with repeats, scaled by %d',
    (factor) => {
      for (let seed = 0; seed < 50; seed++) {
        const point = (random) => [0, 0, 0].map(() => (randomBelow(random, 2 + (seed % 3)) - 1) * factor);
        expect(faults(points(seed, point, seed))).toEqual([]);
      }
    },
  );

  test.each([
    ['huge points keep a tiny one that scaling would round', 2 ** 600],
    ['tiny points keep a huge one that scaling would overflow', 2 ** -600],
  ])('%s', (_, size) => {
    const coords = [...grid(2).map((value) => value * size), 1 / size, 1 / size, 1 / size];
    expect([new Set(delaunay3d(coords).tetrahedra).size, faults(coords)]).toEqual([9, []]);
  });

  const [scan] = dataFiles('scan', /^milk\.json$/);
  test.skipIf(!scan)('a scan', () => expect(faults(JSON.parse(readFileSync(scan, 'utf8')).flat())).toEqual([]));

  test('one tetrahedron has the sign that the manual gives, and no neighbours', () => {
    const coords = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, -0, 0, 0];
    const { tetrahedra, neighbors, hull } = delaunay3d(coords);
    expect(orient3d(...[...tetrahedra].flatMap((i) => coords.slice(3 * i, 3 * i + 3)))).toBe(1);
    expect([tetrahedra.toSorted(), neighbors, hull.length]).toEqual([
      Uint32Array.of(0, 1, 2, 3),
      new Int32Array(4).fill(-1),
      12,
    ]);
  });

  test.each([
    [[]],
    [[1, 2, 3]],
    [[0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]],
    [points(50, (_, i) => [i % 7, i, i + (i % 7)])],
  ])('points with no volume give empty arrays (%#)', (coords) =>
    expect(Object.values(delaunay3d(coords)).map((array) => array.length)).toEqual([0, 0, 0]),
  );

  test('any array of the same numbers gives the same result, and is left as it was', () => {
    const coords = Object.freeze(grid(6));
    const results = [Float64Array, Float32Array, Int16Array].map((type) => delaunay3d(type.from(coords)));
    for (const result of results) expect(result).toEqual(delaunay3d(coords));
    const tiny = Float64Array.from(coords, (value) => value * 2 ** -600);
    expect([delaunay3d(tiny), tiny[3]]).toEqual([results[0], 2 ** -600]);
  });
});

test.each([
  [delaunay3d, [0, 0, 0, 1, NaN, 0], RangeError, 'delaunay3d: coords[4], the y of point 1, is NaN'],
  [delaunay3d, [0, 0, -Infinity], RangeError, 'coords[2], the z of point 0, is -Infinity'],
  [delaunay3d, [0, 0, 0, 1], RangeError, 'the length of coords, 4, is no multiple of 3: point 1 has no y'],
  [delaunay3d, [0, '1', 0], RangeError, 'coords[1], the y of point 0, is of type string'],
  [delaunay3d, [[0, 0, 0]], TypeError, 'a flat array of numbers'],
  [delaunay3d, undefined, TypeError, 'a flat array of numbers'],
  [delaunay2d, [0, 0, null, 1], RangeError, 'delaunay2d: coords[2], the x of point 1, is null'],
  [delaunay2d, [0, 0, 1], RangeError, 'point 1 has no y'],
  [delaunay2d, [{ x: 0, y: 0 }, { x: 1 }], RangeError, 'the y of point 1 is undefined'],
  [delaunay2d, [{ x: 0, y: 0 }, null], RangeError, 'the x of point 1 is undefined'],
])('bad input is refused with its place (%#)', (triangulate, coords, type, message) => {
  expect(() => triangulate(coords)).toThrow(type);
  expect(() => triangulate(coords)).toThrow(message);
});

test('the scale is chosen for most of the points, and not for an outlier', () => {
  const sizes = (coords) => sortPoints('test', coords, 3).coordinates.toSorted();
  const cloud = points(100, (random) => [1 + random(), 1 + random(), 1 + random()]);
  const wanted = Float64Array.from([...cloud, 2 ** 300, 0, 0]);
  for (const factor of [1, 2 ** 600, 2 ** -600])
    expect(sizes(wanted.map((value) => value * factor))).toEqual(wanted.toSorted());
});

describe('the checker of tetrahedra', () => {
  // A triangle between two near apexes: the three tetrahedra around their axis are Delaunay, and the two are not.
  const coords = [0, 0, 0, 9, 0, 0, 0, 9, 0, 3, 3, -1, 3, 3, 1];
  const good = delaunay3d(coords);
  const two = {
    tetrahedra: Uint32Array.of(0, 1, 2, 3, 1, 0, 2, 4),
    neighbors: Int32Array.of(-1, -1, -1, 1, -1, -1, -1, 0),
  };
  const first = (count) => ({
    tetrahedra: good.tetrahedra.slice(0, 4 * count),
    neighbors: good.neighbors.slice(0, 4 * count).map((t) => (t < count ? t : -1)),
  });

  test.each([
    ['inside the sphere', two],
    ['inside out', { ...two, tetrahedra: Uint32Array.of(1, 0, 2, 3, 0, 1, 2, 4) }],
    ['in no tetrahedron', first(1)],
    ['not convex', first(2)],
    ['not neighbours', { neighbors: good.neighbors.toReversed() }],
    ['not the boundary', { hull: good.hull.toReversed() }],
    [
      'overlap',
      { tetrahedra: Uint32Array.of(...good.tetrahedra, ...two.tetrahedra), neighbors: new Int32Array(20).fill(-1) },
    ],
  ])('finds "%s"', (fault, change) => expect(faults(coords, { ...good, ...change }).join()).toContain(fault));
});

describe.each([2, 3])('the order of insertion in %d dimensions', (dimension) => {
  test('each step of the curve leads to an adjacent cell', () => {
    const table = hilbertTable(dimension);
    const cells = (pose, levels) =>
      levels === 0
        ? [[0, 0, 0]]
        : [...Array(2 ** dimension).keys()]
            .sort((a, b) => (table[pose + a] & 7) - (table[pose + b] & 7))
            .flatMap((cube) =>
              cells(table[pose + cube] & ~7, levels - 1).map((cell) =>
                cell.map((at, axis) => at + (((cube >> axis) & 1) << (levels - 1))),
              ),
            );
    const path = cells(0, 4);
    expect(new Set(path.slice(1).map((cell, i) => Math.hypot(...cell.map((at, axis) => at - path[i][axis]))))).toEqual(
      new Set([1]),
    );
  });

  test('steps are short, even in a tiny cluster', () => {
    const coords = Float64Array.from([
      ...points(10_000 * dimension, (random) => random()),
      ...Array(dimension).fill(1e200),
    ]);
    const path = [...insertionOrder(coords, dimension)]
      .filter((i) => i < 10_000)
      .map((i) => coords.slice(dimension * i, dimension * (i + 1)));
    const length = path.slice(1).reduce((sum, p, i) => sum + Math.hypot(...p.map((at, axis) => at - path[i][axis])), 0);
    // A random order gives 5,200 and 6,600, and the best tour about 71 and 320.
    expect(length).toBeLessThan(dimension === 2 ? 200 : 800);
  });
});
