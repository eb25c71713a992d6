/** npm packages with BEGIN_EXACT on some of their functions, against the same packages untagged. */
import { TIMED } from '../../test/published/draws.js';
import { subjectOf } from '../../test/published/functions/index.js';
import { loadOriginal, loadTagged } from '../../test/published/versions.js';
import { atMost, programs, seeded } from '../harness/index.js';
import { againstUntagged } from '../harness/subjects.js';
import { list } from '../workloads/points.js';

/** On random points the untagged package is right, so it checks the tagged one. */
function programRow(packageName, tags, entry, program) {
  return {
    name: `${packageName} on 100,000 points`,
    targets: [atMost(1.3, 'plain')],
    async run() {
      const subjects = tags.map((name) => subjectOf(packageName, name));
      const scope = { [entry]: subjects[0].file };
      const [plain, tagged] = [await loadOriginal(subjects, scope), await loadTagged(subjects, scope)];
      const random = seeded();
      const points = list(100_000, () => list(2, random));
      const contenders = { plain: () => program(plain[entry], points), expcomp: () => program(tagged[entry], points) };
      return { ...programs({ contenders, inexact: [], rounds: 7 }), notes: [`tagged: ${tags.join(', ')}`] };
    },
  };
}

/** `make` takes the place of the tests' arguments, in which a target may be one of the inputs. */
function callRow(name, factor, subject, make, use) {
  return {
    name,
    targets: [atMost(factor, 'plain')],
    run: () => againstUntagged({ ...subject, make: make ?? subject.make }, { kind: TIMED.random, use }),
  };
}

/** A ray from around the unit cube. Every other one aims between `corners`, and the rest at a random point. */
function rayAt(draw, { Ray, Vector3 }, corners) {
  const origin = new Vector3(...draw.point(3).map((x) => 3 * x - 1));
  const inside = origin.toArray().map((_, axis) => corners.reduce((sum, p) => sum + p[axis], 0) / corners.length);
  const aim = draw.pick(inside, draw.point(3)).map((x, axis) => x - origin.getComponent(axis));
  return new Ray(origin, new Vector3(...aim.map((x) => x / Math.hypot(...aim))));
}

/** The same along an axis, where the slab test divides by zero. */
function rayAlongAxis(draw, { Ray, Vector3 }, [min, max]) {
  const inside = draw.point(3).map((t, axis) => min[axis] + t * (max[axis] - min[axis]));
  const [axis, step] = [draw.below(3), draw.pick(-1, 1)];
  const origin = draw.pick(inside, draw.point(3)).with(axis, draw.random() - 2 * step);
  return new Ray(new Vector3(...origin), new Vector3().setComponent(axis, step));
}

const vectors = ({ Vector3 }, points) => points.map((point) => new Vector3(...point));

function rayAndTriangle(draw, scope) {
  const corners = draw.points(3, 3);
  return [rayAt(draw, scope, corners), ...vectors(scope, corners), false, new scope.Vector3()];
}

const rayAndBox = (ray) => (draw, scope) => {
  const corners = draw.box(3);
  return [ray(draw, scope, corners), new scope.Box3(...vectors(scope, corners)), new scope.Vector3()];
};

const pointAndCorners = (draw, scope) => [...vectors(scope, draw.points(4, 3)), new scope.Vector3()];

const three = (name) => subjectOf('three', name);
const isHit = (call) => `(${call} !== null)`;
/** Both coordinates are read, or V8 would not compute the second in the plain version. */
const both = (x, y) => (call) => `(result = ${call}, result${x} - result${y})`;

const rounded = (packageName, name, make, use) =>
  callRow(`rounded coordinates, ${packageName} ${name}`, 6, subjectOf(packageName, name), make, use);

export const title = 'Packages with BEGIN_EXACT';
export const rows = [
  programRow('delaunator', ['inCircle', 'circumradius', 'circumcenter'], 'Delaunator', (Delaunator, points) => {
    const { triangles, halfedges, hull } = Delaunator.from(points);
    return { triangles, halfedges, hull };
  }),
  programRow('d3-polygon', ['hull'], 'hull', (hull, points) => hull(points)),
  callRow('three ray-triangle', 2, three('Ray#intersectTriangle'), rayAndTriangle, isHit),
  callRow('three ray-box', 2, three('Ray#intersectBox'), rayAndBox(rayAt), isHit),
  callRow('three ray-box along an axis', 5, three('Ray#intersectBox'), rayAndBox(rayAlongAxis), isHit),
  rounded('delaunator', 'circumcenter', undefined, both('.x', '.y')),
  rounded('three', 'Triangle.getBarycoord', pointAndCorners, both('.x', '.y')),
  rounded('lineclip', 'intersect', undefined, both('[0]', '[1]')),
  rounded('d3-polygon', 'centroid', undefined, both('[0]', '[1]')),
];
