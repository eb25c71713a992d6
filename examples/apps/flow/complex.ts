/** The result, packed into flat arrays: as small objects, its indices would outweigh its lazy points. */
import type { Point3d } from 'expcomp/geometry';

export interface CriticalPoint {
  index: number;
  /** Lazy, unless the index is 0. */
  point: Point3d;
  /** Its nearest input points. They are `index + 1`, or more where they are cocircular or cospherical. */
  sites: number[];
}

/** The places where an orbit meets a Voronoi edge or vertex, in the direction of the flow. Orbits that merge share them. */
export interface Bend {
  point: Point3d;
  next: Bend | undefined;
}

/** It runs from one critical point to another of the next index. Both are places in `points()`. */
export interface Orbit {
  from: number;
  to: number;
  /** Empty unless traced. If the orbit rests at a Voronoi vertex, as at a maximum, that is its last bend. */
  bends: Point3d[];
}

/** The `to` of an orbit that goes to infinity, or comes to rest short of a maximum. */
export const NOWHERE = -1;

export class CriticalPoints {
  /** The number of each index. */
  readonly counts = [0, 0, 0, 0];
  readonly length: number;
  private readonly places: Point3d[];
  private readonly indices: Uint8Array;
  /** Critical point i has the `sites` from `starts[i]` up to `starts[i + 1]`. */
  private readonly starts: Int32Array;
  private readonly sites: Int32Array;

  constructor(points: CriticalPoint[]) {
    this.length = points.length;
    this.places = points.map(({ point }) => point);
    this.indices = new Uint8Array(points.map(({ index }) => index));
    this.starts = new Int32Array(points.length + 1);
    points.forEach(({ index, sites }, i) => {
      this.counts[index]++;
      this.starts[i + 1] = this.starts[i] + sites.length;
    });
    this.sites = new Int32Array(this.starts[points.length]);
    points.forEach(({ sites }, i) => this.sites.set(sites, this.starts[i]));
  }

  /** With its sites in rising order. */
  at(i: number): CriticalPoint {
    const sites = [...this.sites.subarray(this.starts[i], this.starts[i + 1]).toSorted()];
    return { index: this.indices[i], point: this.places[i], sites };
  }
}

export class FlowComplex {
  /** The number of critical points of each index. */
  readonly counts: number[];

  /** `ends` holds the `from` and the `to` of each orbit, and `paths` their first bends, if they were traced. */
  constructor(
    private readonly critical: CriticalPoints,
    private readonly ends: Int32Array,
    private readonly paths: (Bend | undefined)[],
  ) {
    this.counts = critical.counts;
  }

  /** By rising index. */
  points(): CriticalPoint[] {
    return Array.from({ length: this.critical.length }, (_, i) => this.critical.at(i));
  }

  orbits(): Orbit[] {
    return Array.from({ length: this.ends.length / 2 }, (_, i) => {
      const bends: Point3d[] = [];
      for (let bend = this.paths.at(i); bend; bend = bend.next) bends.push(bend.point);
      return { from: this.ends[2 * i], to: this.ends[2 * i + 1], bends };
    });
  }

  /** Each pair of critical points that an orbit joins, once and in order. */
  edges(): [number, number][] {
    return this.orbits()
      .filter(({ to }) => to !== NOWHERE)
      .sort((a, b) => a.from - b.from || a.to - b.to)
      .filter(({ from, to }, i, sorted) => i === 0 || from !== sorted[i - 1].from || to !== sorted[i - 1].to)
      .map(({ from, to }) => [from, to]);
  }
}
