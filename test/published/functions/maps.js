/** Calls of lineclip, OpenLayers and Leaflet. */
import { installed, subjectsIn } from './subject.js';

const extent = (draw) => draw.box().flat();
const path = (draw) => draw.points(3 + draw.below(4));
const edge = (draw) => draw.pick(1, 2, 4, 8);

/** OpenLayers' coordinates, start, end and stride. */
function flat(draw) {
  const coordinates = path(draw).flat();
  return [coordinates, 0, coordinates.length, 2];
}

const point = (draw, { Point }) => new Point(...draw.point());

/** Leaflet rounds to pixels only within whole bounds. Within others its clipping need not end. */
function boundsAndRound(draw, { Point }) {
  const round = draw.below(3) === 0;
  const [min, max] = draw.box().map((corner) => new Point(...(round ? corner.map(Math.round) : corner)));
  return [{ min, max }, round];
}

const leaflet = (name, makers) =>
  subjectsIn(`leaflet/src/geometry/${name}.js`, makers, { Point: installed('leaflet/src/geometry/Point.js') });

export const MAPS = [
  ...subjectsIn('lineclip/index.js', {
    clipPolyline: (draw) => [path(draw), extent(draw), draw.pick(undefined, [[draw.point()]])],
    clipPolygon: (draw) => [path(draw), extent(draw)],
    intersect: (draw) => [...draw.points(2), edge(draw), extent(draw)],
  }),
  ...subjectsIn('ol/geom/flat/contains.js', {
    linearRingContainsXY: (draw) => [...flat(draw), ...draw.point()],
    linearRingsContainsXY: (draw) => [draw.points(7).flat(), 0, [8, 14], 2, ...draw.point()],
  }),
  ...subjectsIn('ol/geom/flat/orient.js', { linearRingIsClockwise: flat }),
  ...subjectsIn('ol/geom/flat/segments.js', { getIntersectionPoint: (draw) => [draw.points(2), draw.points(2)] }),
  ...subjectsIn('ol/geom/flat/closest.js', {
    assignClosest(draw) {
      const coordinates = draw.points(2).flat();
      return [coordinates, 0, 2, 2, ...draw.point(), draw.pick([], [NaN, NaN, NaN], coordinates)];
    },
  }),
  ...subjectsIn('ol/geom/flat/intersectsextent.js', { intersectsLineString: (draw) => [...flat(draw), extent(draw)] }),
  ...subjectsIn('ol/extent.js', { intersectsSegment: (draw) => [extent(draw), ...draw.points(2)] }),
  ...subjectsIn('ol/math.js', { squaredSegmentDistance: (draw) => draw.points(3).reverse().flat() }),
  ...leaflet('LineUtil', {
    clipSegment(draw, scope) {
      const [from, to, useLastCode] = [point(draw, scope), point(draw, scope), draw.pick(false, true)];
      const [bounds, round] = boundsAndRound(draw, scope);
      // The code of the last end stays in a variable of the module. A segment of no length sets it.
      if (useLastCode) scope.clipSegment(from, from, bounds);
      return [from, to, bounds, useLastCode, round];
    },
    _getEdgeIntersection: (draw, scope) => [
      point(draw, scope),
      point(draw, scope),
      edge(draw),
      ...boundsAndRound(draw, scope),
    ],
    _sqClosestPointOnSegment: (draw, scope) => [
      ...draw
        .points(3)
        .reverse()
        .map((xy) => new scope.Point(...xy)),
      draw.pick(false, true),
    ],
  }),
  ...leaflet('PolyUtil', {
    clipPolygon: (draw, scope) => [path(draw).map((xy) => new scope.Point(...xy)), ...boundsAndRound(draw, scope)],
  }),
];
