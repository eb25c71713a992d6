/** Triangulates the places where segments meet, without ever rounding them. */
import { delaunay2d, type Delaunay2d } from 'expcomp/delaunay';
import type { Point } from 'expcomp/geometry';
import type { Segment } from '../shared/shapes.js';
import { sweep } from '../sweep/sweep.js';

export function delaunayOfCrossings(segments: readonly Segment[]): Delaunay2d & { points: Point[] } {
  const points = sweep(segments).map(({ point }) => point);
  return { points, ...delaunay2d(points) };
}
