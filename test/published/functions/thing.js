/** Calls of @thi.ng/geom-isec. */
import { subjectsIn } from './subject.js';

/** The first point is drawn last, so that it can lie between the others. */
const fourPoints = (draw) => draw.points(4).reverse();

function rayAt(draw, rest) {
  const origin = draw.point();
  return [origin, draw.direction(origin), ...rest];
}

const file = (name, makers) => subjectsIn(`@thi.ng/geom-isec/${name}.js`, makers);

export const THING = [
  ...file('point', {
    pointInCircumCircle: fourPoints,
    pointInTriangle2: fourPoints,
    pointInPolygon2: (draw) => [draw.points(3 + draw.below(4)), draw.point()].reverse(),
    pointIn3Circle: fourPoints,
  }),
  ...file('line-line', { intersectLineLine: (draw) => [...draw.points(4), draw.pick(undefined, 0, 0.25)] }),
  ...file('ray-rect', { testRayRect: (draw) => rayAt(draw, draw.box()) }),
  ...file('ray-line', { intersectRayLine: (draw) => rayAt(draw, draw.points(2)) }),
];
