/** Between the `{ x, y }` of the examples and the `[x, y]` of GeoJSON. */
import type { MultiPolygon } from 'expcomp/polygon-clipping';
import type { Polygon } from '../shared/shapes.js';

export function toPairs(polygons: Polygon[]): MultiPolygon {
  return polygons.map((rings) => rings.map((ring) => ring.map(({ x, y }) => [x, y])));
}

export function toPoints(polygons: MultiPolygon): Polygon[] {
  return polygons.map((rings) => rings.map((ring) => ring.map(([x, y]) => ({ x, y }))));
}
