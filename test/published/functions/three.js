/** Calls of three.js. */
import { installed, subjectsIn } from './subject.js';

const NAMES = ['Vector3', 'Ray', 'Sphere', 'Plane', 'Box3', 'Line3', 'Triangle'];
const CLASSES = Object.fromEntries(NAMES.map((name) => [name, installed(`three/src/math/${name}.js`)]));

const vector = (draw, { Vector3 }) => new Vector3(...draw.point(3));
const vectors = (count) => (draw, scope) => Array.from({ length: count }, () => vector(draw, scope));
const box = (draw, { Box3, Vector3 }) => new Box3(...draw.box(3).map((corner) => new Vector3(...corner)));
const line = (draw, scope) => new scope.Line3(...vectors(2)(draw, scope));
const triangle = (draw, scope) => new scope.Triangle(...vectors(3)(draw, scope));
const flag = (draw) => draw.pick(false, true);

function sphere(draw, { Sphere, Vector3 }) {
  const center = draw.point(3);
  return new Sphere(new Vector3(...center), draw.radius(center));
}

function ray(draw, { Ray, Vector3 }) {
  const origin = draw.point(3);
  return new Ray(new Vector3(...origin), new Vector3(...draw.unit(origin)));
}

function plane(draw, { Plane, Vector3 }) {
  const through = draw.point(3);
  const normal = draw.unit(through);
  return new Plane(new Vector3(...normal), -normal.reduce((sum, x, axis) => sum + x * through[axis], 0));
}

const parts =
  (...makers) =>
  (draw, scope) =>
    makers.flatMap((make) => make(draw, scope));

/** The ray comes first in the call but is drawn last, so that it can aim at the rest. */
const rayAt =
  (...makers) =>
  (draw, scope) => {
    const rest = parts(...makers)(draw, scope);
    return [ray(draw, scope), ...rest];
  };

/** Adds the vector that takes the result. One time in four it is one of the inputs. */
const withTarget = (make) => (draw, scope) => {
  const args = make(draw, scope);
  const inputs = args.flatMap((arg) => [arg, ...Object.values(arg)]).filter((part) => part instanceof scope.Vector3);
  return [...args, draw.below(4) === 0 ? draw.pick(...inputs) : new scope.Vector3()];
};

/** The point comes first in the call but is drawn last, so that it can lie on an edge. */
function pointAndCorners(draw, scope) {
  const [a, b, c, point] = vectors(4)(draw, scope);
  return [point, a, b, c];
}

/** Mostly two planes three times over: six independent ones would enclose almost nothing. */
function frustum(draw, scope) {
  const two = [plane(draw, scope), plane(draw, scope)];
  return new scope.Frustum(...two, ...two, two[0], draw.pick(two[1], plane(draw, scope)));
}

const math = (name, makers) => subjectsIn(`three/src/math/${name}.js`, makers, CLASSES);

export const THREE = [
  ...math('Ray', {
    'Ray#distanceSqToPoint': parts(ray, vector),
    'Ray#intersectSphere': withTarget(rayAt(sphere)),
    'Ray#intersectsSphere': rayAt(sphere),
    'Ray#intersectPlane': withTarget(rayAt(plane)),
    'Ray#intersectsPlane': rayAt(plane),
    'Ray#intersectBox': withTarget(rayAt(box)),
    'Ray#intersectTriangle': withTarget(rayAt(vectors(3), flag)),
  }),
  ...math('Triangle', {
    'Triangle.getBarycoord': withTarget(pointAndCorners),
    'Triangle.containsPoint': pointAndCorners,
    'Triangle.isFrontFacing'(draw, scope) {
      const corners = vectors(3)(draw, scope);
      return [...corners, new scope.Vector3(...draw.direction(corners[0].toArray()))];
    },
    'Triangle#closestPointToPoint': withTarget(parts(triangle, vector)),
  }),
  ...math('Plane', {
    'Plane#intersectLine': parts(withTarget(parts(plane, line)), flag),
    'Plane#intersectsLine': parts(plane, line),
  }),
  ...math('Box3', {
    'Box3#intersectsSphere': parts(box, sphere),
    'Box3#intersectsPlane': parts(box, plane),
    'Box3#intersectsTriangle': parts(box, triangle),
  }),
  ...math('Sphere', {
    'Sphere#containsPoint': parts(sphere, vector),
    'Sphere#intersectsSphere': parts(sphere, sphere),
  }),
  ...math('Frustum', { 'Frustum#containsPoint': parts(frustum, vector) }),
  ...subjectsIn('three/src/extras/ShapeUtils.js', {
    'ShapeUtils.isClockWise': (draw) => [draw.points(3 + draw.below(3)).map(([x, y]) => ({ x, y }))],
  }),
];
