/** Calls of earcut, delaunator, d3-polygon and d3-delaunay. */
import { Delaunay } from 'd3-delaunay';
import { subjectsIn } from './subject.js';

const coordinates = (count) => (draw) => draw.points(count).flat();
const polygon = (draw) => draw.points(3 + draw.below(4));

/** The nodes of a ring as earcut links them. */
function ring(draw, count) {
  const nodes = draw.points(count).map(([x, y], k) => ({ i: 2 * k, x, y, prev: null, next: null }));
  for (const [k, node] of nodes.entries()) {
    node.prev = nodes.at(k - 1);
    node.next = nodes[(k + 1) % count];
  }
  return nodes;
}

function diagonal(draw) {
  const nodes = ring(draw, 6);
  return [nodes[0], nodes[2 + draw.below(3)]];
}

/** Built by the installed package, so that every version gets the same mesh. A mesh needs finite points. */
function mesh(draw, count) {
  return new Delaunay(coordinates(count)(draw).map((x) => (Number.isFinite(x) ? x : 0)));
}

function voronoi(draw, { Voronoi }) {
  const [[xmin, ymin], [xmax, ymax]] = draw.box();
  return Object.assign(Object.create(Voronoi.prototype), { xmin, ymin, xmax, ymax });
}

export const MESHES = [
  ...subjectsIn('earcut/src/earcut.js', {
    area: (draw) => ring(draw, 3),
    pointInTriangle: coordinates(4),
    intersects: (draw) => [...ring(draw, 4), draw.pick(undefined, false, true)],
    locallyInside: diagonal,
    middleInside: diagonal,
    isEar: (draw) => [ring(draw, 6)[1]],
    intersectsPolygon: diagonal,
    signedArea(draw) {
      const data = polygon(draw).flat();
      return [data, 0, data.length, 2];
    },
  }),
  ...subjectsIn('delaunator/index.js', {
    inCircle: coordinates(4),
    circumradius: coordinates(3),
    circumcenter: coordinates(3),
  }),
  ...subjectsIn('d3-polygon/dist/d3-polygon.mjs', {
    area: (draw) => [polygon(draw)],
    centroid: (draw) => [polygon(draw)],
    contains: (draw) => [polygon(draw), draw.point()],
    hull: (draw) => [draw.points(2 + draw.below(9))],
    cross: (draw) => draw.points(3),
  }),
  ...subjectsIn('d3-delaunay/dist/d3-delaunay.mjs', {
    collinear: (draw) => [
      { coords: Float64Array.from(coordinates(4)(draw)), triangles: Uint32Array.of(0, 1, 2, 2, 1, 3) },
    ],
    'Voronoi#_clipSegment'(draw, scope) {
      const [cells, from, to] = [voronoi(draw, scope), draw.point(), draw.point()];
      return [cells, ...from, ...to, cells._regioncode(...from), cells._regioncode(...to)];
    },
    'Voronoi#_project'(draw, scope) {
      const [cells, from] = [voronoi(draw, scope), draw.point()];
      return [cells, ...from, ...draw.direction(from)];
    },
    'Delaunay#_step': (draw, scope) => [
      Object.setPrototypeOf(mesh(draw, 6), scope.Delaunay.prototype),
      draw.below(6),
      ...draw.point(),
    ],
  }),
];
