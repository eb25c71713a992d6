/** Follows the orbits that end or start at a saddle of index 2, across the Voronoi diagram. */
import type { Point3d } from 'expcomp/geometry';
import { NOWHERE, type Bend, type CriticalPoint } from './complex.js';
import { drivingSites } from './driver.js';
import { approaches, compareCrossings, crossing, orientation3d, sideOfEdgeBall } from './kernel.js';
import type { Voronoi } from './voronoi.js';

/** A point of a Voronoi edge, or a Voronoi vertex. */
interface Stop {
  point: Point3d;
  nearest: number[];
  /** A tetrahedron at the edge, or the vertex's cell. */
  near: number;
  isVertex: boolean;
}

export interface Ascent {
  bends: Bend | undefined;
  /** The cell at whose vertex the orbit comes to rest. `NOWHERE` if it rests elsewhere, or goes to infinity. */
  cell: number;
}

const UNKNOWN = -2;

export class Orbits {
  /** By cell, the ascents from the Voronoi vertices that earlier orbits have passed. */
  private readonly knownCells: Int32Array;
  private readonly knownBends = new Map<number, Bend | undefined>();

  /** Unless they are traced, orbits have no bends: only their ends are kept. */
  constructor(
    private readonly voronoi: Voronoi,
    private readonly isTraced: boolean,
  ) {
    this.knownCells = new Int32Array(voronoi.cells.length).fill(UNKNOWN);
  }

  /**
   * Goes against the flow, and reports each orbit with the edge uv at whose midpoint it starts. Wherever two nearest
   * sites have all the others outside their ball, the flow comes in across their Voronoi face, so the orbits form a tree.
   */
  descend(saddle: CriticalPoint, report: (u: number, v: number, bends?: Bend) => void): void {
    const { sites } = this.voronoi;
    const root = { point: saddle.point, nearest: saddle.sites, near: 0, isVertex: false };
    const pending: [Stop, Bend | undefined][] = [[root, undefined]];
    for (let top = pending.pop(); top; top = pending.pop()) {
      const [start, bends] = top;
      for (const u of start.nearest) {
        for (const v of start.nearest) {
          const isOutside = (w: number) => w === u || w === v || sideOfEdgeBall(sites[u], sites[v], sites[w]) < 0;
          if (u >= v || !start.nearest.every(isOutside)) continue;
          const stop = this.crossFace(u, v, start, -1);
          if (stop) pending.push([stop, this.prepend(stop, bends)]);
          else report(u, v, bends);
        }
      }
    }
  }

  /** Goes with the flow, from one side of the saddle. */
  ascend(saddle: CriticalPoint, side: number): Ascent {
    const { sites } = this.voronoi;
    const stops: Stop[] = [];
    let rest: Ascent = { bends: undefined, cell: NOWHERE };
    let stop = this.followEdge(saddle.sites, side);
    while (stop) {
      const { point, nearest, near, isVertex }: Stop = stop;
      if (isVertex && this.knownCells[near] !== UNKNOWN) {
        rest = { bends: this.knownBends.get(near), cell: this.knownCells[near] };
        break;
      }
      if (isVertex || this.isTraced) stops.push(stop);
      const driving = drivingSites(sites, nearest);
      if (isVertex && driving.length === nearest.length) {
        rest.cell = near;
        break;
      }
      const [u, v, w] = driving;
      if (driving.length === 2) stop = this.crossFace(u, v, stop, 1);
      else stop = this.followEdge(driving, orientation3d(sites[u], sites[v], sites[w], point));
    }
    for (const passed of stops.reverse()) {
      rest.bends = this.prepend(passed, rest.bends);
      if (!passed.isVertex) continue;
      this.knownCells[passed.near] = rest.cell;
      if (this.isTraced) this.knownBends.set(passed.near, rest.bends);
    }
    return rest;
  }

  private prepend({ point }: Stop, next: Bend | undefined): Bend | undefined {
    return this.isTraced ? { point, next } : undefined;
  }

  /** The end of a polygon's Voronoi edge on this side. None if it is unbounded, or if the side is 0: the flow then rests. */
  private followEdge(polygon: number[], side: number): Stop | undefined {
    const t = this.voronoi.beside(polygon, side);
    return t < 0 ? undefined : this.vertexOf(t);
  }

  /**
   * Where the line from the start leaves the Voronoi face of uv: with the flow for a `direction` of 1, and against it for
   * -1. None if it reaches infinity, or the midpoint of uv.
   */
  private crossFace(u: number, v: number, start: Stop, direction: 1 | -1): Stop | undefined {
    const { voronoi } = this;
    const { sites } = voronoi;
    const { tetrahedra } = voronoi.mesh;
    const [a, b, x] = [sites[u], sites[v], start.point];
    let first = -1;
    let ties: number[] | undefined;
    for (const corner of voronoi.around(u, v, start.near)) {
      // A site inside the ball is nearer at the midpoint, so the way there meets it. Only one outside can be met beyond x.
      const c = sites[tetrahedra[corner]];
      if (sideOfEdgeBall(a, b, c) !== -direction || (direction > 0 && !approaches(a, b, x, c))) continue;
      const order = first < 0 ? -1 : direction * compareCrossings(a, b, x, c, sites[tetrahedra[first]]);
      if (order === 0) (ties ??= [first]).push(corner);
      if (order >= 0) continue;
      first = corner;
      ties = undefined;
    }
    if (first < 0) return undefined;
    if (ties) {
      const tied = new Set([u, v, ...ties.map((corner) => tetrahedra[corner])]);
      return this.vertexOf(ties.find((corner) => voronoi.cornersOf(corner >> 2).every((p) => tied.has(p)))! >> 2);
    }
    const [w, near] = [tetrahedra[first], first >> 2];
    const third = start.nearest.find((p) => p !== u && p !== v)!;
    const point = crossing(a, b, sites[third], x, sites[w]);
    return { point, nearest: voronoi.polygonOf(u, v, w, near), near, isVertex: false };
  }

  private vertexOf(t: number): Stop {
    const { voronoi } = this;
    const cell = voronoi.cells[t];
    return { point: voronoi.centerOf(cell), nearest: voronoi.sitesOf(cell), near: cell, isVertex: true };
  }
}
