// Real failures of npm packages that tags alone cure. Each test also shows the failure, and judges in bigints.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { dataFiles } from '../examples/support.js';
import { classicSign } from '../geometry/determinant.js';
import { seeded } from '../support/exact.js';
import { subjectOf } from './functions/index.js';
import { loadOriginal, loadTagged } from './versions.js';

const list = (length, make) => Array.from({ length }, (_, index) => make(index));

describe('delaunator', () => {
  const subjects = ['inCircle', 'circumradius', 'circumcenter'].map((name) => subjectOf('delaunator', name));
  const scope = { Delaunator: subjects[0].file };
  let original, tagged;
  beforeAll(
    async () => ([original, tagged] = [await loadOriginal(subjects, scope), await loadTagged(subjects, scope)]),
  );

  /** Its triangles run clockwise with y up. An edge is illegal if the far corner lies inside the near circle. */
  function faults({ Delaunator }, points) {
    const { triangles, halfedges } = Delaunator.from(points);
    const corner = (edge, steps) => points[triangles[edge - (edge % 3) + ((edge + steps) % 3)]];
    const count = { folded: 0, illegal: 0 };
    for (const [edge, opposite] of halfedges.entries()) {
      const triangle = list(3, (steps) => corner(edge, steps));
      if (edge % 3 === 0 && classicSign(triangle) >= 0) count.folded++;
      if (opposite > edge && classicSign([...triangle, corner(opposite, 2)]) < 0) count.illegal++;
    }
    // It skips a point within 2^-52 of the one before, on purpose: no predicate is the cause of that.
    const used = new Set(triangles);
    const hasTwin = (p) => points.some((q) => q !== p && q.every((x, axis) => Math.abs(x - p[axis]) <= 2 ** -52));
    return { ...count, dropped: points.filter((p, index) => !used.has(index) && !hasTwin(p)).length };
  }
  const NONE = { folded: 0, illegal: 0, dropped: 0 };

  test('is Delaunay on a turned grid', () => {
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    const points = list(400, (k) => [k % 20, Math.floor(k / 20)]).map(([x, y]) => [
      cos * x - sin * y,
      sin * x + cos * y,
    ]);
    expect(faults(original, points).illegal).toBeGreaterThan(0);
    expect(faults(tagged, points)).toEqual(NONE);
  });

  test('still takes a 5 × 5 grid, where it divides by zero, and points on one line', () => {
    const grid = list(25, (k) => [k % 5, Math.floor(k / 5)]);
    expect(faults(tagged, grid)).toEqual(NONE);
    expect([...tagged.Delaunator.from(grid.slice(0, 5)).hull]).toEqual([0, 1, 2, 3, 4]);
  });

  const files = dataFiles('delaunator', /\.json$/);
  test.skipIf(files.length === 0)('is Delaunay on its own test files', () => {
    const cured = files.filter((file) => {
      const points = JSON.parse(readFileSync(file, 'utf8'));
      expect(faults(tagged, points), file).toEqual(NONE);
      return faults(original, points).illegal > 0;
    });
    expect(cured.map((file) => basename(file, '.json'))).toEqual([
      'issue13',
      'robustness1',
      'robustness2',
      'robustness3',
    ]);
  });
});

test("d3-polygon's hull is convex on nearly collinear points, and holds them all", async () => {
  const subjects = [subjectOf('d3-polygon', 'hull')];
  const random = seeded(1);
  const inputs = list(100, () => {
    const [x, y, dx, dy] = list(4, random);
    return list(20, random).map((t) => [x + t * dx, y + t * dy]);
  });
  /** The hull runs clockwise with y up. */
  const isRight = (ring, points) =>
    ring.every((b, k) => {
      const [a, c] = [ring.at(k - 1), ring[(k + 1) % ring.length]];
      return classicSign([a, b, c]) < 0 && points.every((p) => classicSign([a, b, p]) <= 0);
    });
  const failures = ({ hull }) => inputs.filter((points) => !isRight(hull(points), points)).length;
  expect(failures(await loadOriginal(subjects))).toBeGreaterThan(25);
  expect(failures(await loadTagged(subjects))).toBe(0);
});

test("three.js's Triangle.containsPoint leaves no crack between two triangles", async () => {
  const subjects = [subjectOf('three', 'Triangle.containsPoint')];
  const random = seeded(1);
  const quadrilaterals = list(5000, () => {
    const [a, b, left, right] = [
      [0, 0],
      [2, 2],
      [0, 2],
      [2, 0],
    ].map((corner) => corner.map((x) => x + random()));
    const t = 0.1 + 0.8 * random();
    return { a, b, left, right, p: a.map((x, axis) => x + t * (b[axis] - x)) };
  });
  function faults({ Triangle, Vector3 }) {
    const contains = (...points) => Triangle.containsPoint(...points.map(([x, y]) => new Vector3(x, y, 0)));
    const count = { rejectedByBoth: 0, wrong: 0 };
    for (const { a, b, left, right, p } of quadrilaterals) {
      const [inLeft, inRight, side] = [contains(p, a, b, left), contains(p, b, a, right), classicSign([a, b, p])];
      if (!inLeft && !inRight) count.rejectedByBoth++;
      if (inLeft !== side >= 0 || inRight !== side <= 0) count.wrong++;
    }
    return count;
  }
  expect(faults(await loadOriginal(subjects)).rejectedByBoth).toBeGreaterThan(50);
  expect(faults(await loadTagged(subjects))).toEqual({ rejectedByBoth: 0, wrong: 0 });
});
