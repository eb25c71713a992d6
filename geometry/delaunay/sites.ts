/** The points of a triangulation in the plane, in the order of insertion: flat coordinates, or objects that may be lazy. */
import { bounds, type Sign } from 'expcomp/runtime';
import { sideOfCircle } from '../circles.js';
import { compareXY, orientation } from '../points.js';
import type { Point } from '../types.js';
import { notFinite, sortPoints } from './coordinates.js';
import { insertionOrder } from './order.js';
import { incircleAt, orient2dAt } from './predicates.js';

/** The predicates are `orientation`, `sideOfCircle` and `compareXY`, on indices. */
export interface Sites {
  readonly count: number;
  /** The caller's index of each. */
  readonly labels: Int32Array;
  turn(a: number, b: number, c: number): Sign;
  sideOfCircle(a: number, b: number, c: number, p: number): Sign;
  compare(a: number, b: number): Sign;
}

export class FlatSites implements Sites {
  readonly count: number;
  readonly labels: Int32Array;
  private readonly xy: Float64Array;

  constructor(coords: ArrayLike<number>) {
    const { coordinates, labels } = sortPoints('delaunay2d', coords, 2);
    this.count = labels.length;
    this.labels = labels;
    this.xy = coordinates;
  }

  turn(a: number, b: number, c: number): Sign {
    return orient2dAt(this.xy, a, b, c);
  }

  sideOfCircle(a: number, b: number, c: number, p: number): Sign {
    return incircleAt(this.xy, a, b, c, p);
  }

  compare(a: number, b: number): Sign {
    const { xy } = this;
    const axis = xy[2 * a] === xy[2 * b] ? 1 : 0;
    return xy[2 * a + axis] < xy[2 * b + axis] ? -1 : xy[2 * a + axis] > xy[2 * b + axis] ? 1 : 0;
  }
}

export class PointSites implements Sites {
  readonly count: number;
  readonly labels: Int32Array;
  private readonly points: Point[];

  constructor(points: readonly Point[]) {
    const near = new Float64Array(2 * points.length);
    for (let i = 0; i < points.length; i++) near.set(approximate(points[i], i), 2 * i);
    this.count = points.length;
    this.labels = insertionOrder(near, 2);
    this.points = Array.from(this.labels, (label) => points[label]);
  }

  turn(a: number, b: number, c: number): Sign {
    return orientation(this.points[a], this.points[b], this.points[c]);
  }

  sideOfCircle(a: number, b: number, c: number, p: number): Sign {
    return sideOfCircle(this.points[a], this.points[b], this.points[c], this.points[p]);
  }

  compare(a: number, b: number): Sign {
    return compareXY(this.points[a], this.points[b]);
  }
}

/** Finite doubles near the point. Reading the fields of a lazy point would evaluate it exactly. */
function approximate(point: Point, index: number): number[] {
  return (['x', 'y'] as const).map((axis) => {
    const field = Object.getOwnPropertyDescriptor(point ?? {}, axis);
    const isComputed = field ? !('value' in field) : axis in Object(point);
    const low = isComputed ? bounds(point)[axis]?.[0] : undefined;
    if (Number.isFinite(low)) return low!;
    const value = point?.[axis];
    if (Number.isFinite(value)) return value;
    // A lazy point may lie beyond the range of doubles.
    if (isComputed && Math.abs(value) === Infinity) return Math.sign(value) * Number.MAX_VALUE;
    throw notFinite('delaunay2d', `the ${axis} of point ${index}`, value);
  });
}
