/**
 * Bentley and Ottmann's sweep, with exact decisions. It cuts the edges into pieces that meet only at their ends, and
 * finds the regions on both sides of each. Points are ordered by x and then by y, as if the plane were sheared a little,
 * so a vertical edge is no special case.
 */
import TinyQueue from 'tinyqueue';
import { compareCrossings, Crossing } from './crossing.js';
import { filled, side, sortPoints } from './points.js';
import { Regions, type Weight } from './regions.js';
import { Status, type Slot } from './status.js';
import type { Outline } from './types.js';

/** The fields of a piece: its ends, the edge that it is part of, and the regions beside it. */
export const [LEFT, RIGHT, EDGE, BELOW, ABOVE, PIECE_SIZE] = [0, 1, 2, 3, 4, 5];

export class Sweep {
  /** The vertices in order, and then the crossings, rounded. */
  readonly coords: number[];
  readonly vertexCount: number;
  /** The vertices of each edge, the earlier one first. */
  readonly start: number[] = [];
  readonly end: number[] = [];
  readonly pieces: number[] = [];
  /** Three numbers for each point passed: the point, and the pieces next below and above it, or -1. */
  readonly passed: number[] = [];
  readonly regions = new Regions();

  private readonly weight: Weight[] = [];
  /** The edges that start at a vertex, as linked lists. */
  private readonly firstFrom: number[];
  private readonly nextFrom: number[] = [];
  /** For each vertex, an edge in the status that ends there. */
  private readonly endingAt: number[];
  private readonly slotOf: (Slot | null)[] = [];
  /** For each edge, the last one above it with which a crossing was queued. */
  private readonly queuedWith: number[] = [];
  private readonly status = new Status();
  private readonly crossings = new TinyQueue<Crossing>([], compareCrossings);
  /** The edges that leave the current point. The array is reused, so its length means nothing. */
  private readonly leaving: number[] = [];
  /** The region above each of those. */
  private readonly opened: number[] = [];

  constructor({ coords, from, to, ring }: Outline) {
    const { sorted, rank } = sortPoints(coords);
    this.coords = sorted;
    this.vertexCount = sorted.length >> 1;
    this.firstFrom = filled(this.vertexCount, -1);
    this.endingAt = filled(this.vertexCount, -1);
    for (let i = 0; i < from.length; i++) {
      const a = rank[from[i]];
      const b = rank[to[i]];
      const weight = ring === undefined ? 0 : 2 * ring[i];
      if (a < b) this.addWaitingEdge(a, b, weight);
      else if (b < a) this.addWaitingEdge(b, a, weight + 1);
    }
  }

  /** Returns false if it gave up, which it does at the first crossing unless `mayCross`. */
  run(mayCross: boolean): boolean {
    const { coords, crossings } = this;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      while (crossings.length > 0) {
        if (!mayCross) return false;
        const order = crossings.peek()!.compareToPoint(coords, vertex);
        if (order > 0) break;
        // A crossing at the vertex itself is passed with it.
        const crossing = crossings.pop()!;
        if (order < 0 && this.isCurrent(crossing)) this.passCrossing(crossing);
      }
      this.passVertex(vertex);
    }
    return true;
  }

  private addEdge(start: number, end: number, weight: Weight): number {
    this.end.push(end);
    this.weight.push(weight);
    this.nextFrom.push(-1);
    this.slotOf.push(null);
    this.queuedWith.push(-1);
    return this.start.push(start) - 1;
  }

  private addWaitingEdge(start: number, end: number, weight: Weight): void {
    const edge = this.addEdge(start, end, weight);
    this.nextFrom[edge] = this.firstFrom[start];
    this.firstFrom[start] = edge;
  }

  /** An edge that was merged with another has left the status, and its heir queues crossings of its own. */
  private isCurrent({ lower, upper }: Crossing): boolean {
    return this.slotOf[lower] !== null && this.slotOf[upper] !== null;
  }

  private passCrossing(crossing: Crossing): void {
    const { coords, crossings, leaving, pieces, slotOf } = this;
    const point = coords.length >> 1;
    coords.push(crossing.x.rounded, crossing.y.rounded);
    // Every two neighbours that meet here have queued this point. Ending their pieces marks them.
    for (let same = crossing; ; same = crossings.pop()!) {
      if (this.isCurrent(same)) {
        pieces[slotOf[same.lower]!.piece + RIGHT] = point;
        pieces[slotOf[same.upper]!.piece + RIGHT] = point;
      }
      if (crossings.length === 0 || compareCrossings(crossings.peek()!, crossing) !== 0) break;
    }
    let top = slotOf[crossing.upper]!;
    while (top.above !== null && pieces[top.above.piece + RIGHT] === point) top = top.above;
    let count = 0;
    let below = top;
    for (; below.edge >= 0 && pieces[below.piece + RIGHT] === point; below = below.below!)
      leaving[count++] = below.edge;
    this.leave(point, below, count, count, top.region);
  }

  private passVertex(vertex: number): void {
    const { leaving } = this;
    const ending = this.endingAt[vertex];
    let below = ending < 0 ? this.status.under(this.coords, vertex) : this.slotOf[ending]!.below!;
    while (ending >= 0 && below.edge >= 0 && this.touches(below, vertex)) below = below.below!;
    let arriving = 0;
    let count = 0;
    let top = below;
    while (top.above !== null && this.touches(top.above, vertex)) {
      top = top.above;
      arriving++;
      this.pieces[top.piece + RIGHT] = vertex;
      if (top.end !== vertex) leaving[count++] = top.edge;
    }
    for (let edge = this.firstFrom[vertex]; edge >= 0; edge = this.nextFrom[edge]) leaving[count++] = edge;
    this.leave(vertex, below, arriving, count > 1 ? this.fanOut(vertex, count) : count, top.region);
  }

  private touches(slot: Slot, vertex: number): boolean {
    return slot.end === vertex || side(this.coords, slot.start, slot.end, vertex) === 0;
  }

  /** Negative if the first of two edges leaves a vertex below the second, and 0 if they overlap. */
  private compareSlopes(vertex: number, first: number, second: number): number {
    const { end } = this;
    return end[first] === end[second] ? 0 : side(this.coords, end[second], end[first], vertex);
  }

  /** Sorts the leaving edges from the bottom up and merges those that overlap. Returns how many are left. */
  private fanOut(vertex: number, count: number): number {
    const { leaving, end } = this;
    if (count === 2) {
      const first = leaving[0];
      const second = leaving[1];
      const order = this.compareSlopes(vertex, first, second);
      if ((order || end[first] - end[second]) > 0) {
        leaving[0] = second;
        leaving[1] = first;
      }
      if (order !== 0) return 2;
    } else {
      const sorted = leaving.slice(0, count).sort((e, f) => this.compareSlopes(vertex, e, f) || end[e] - end[f]);
      for (let i = 0; i < count; i++) leaving[i] = sorted[i];
    }
    let kept = 0;
    for (let first = 0, last = 0; first < count; first = ++last) {
      while (last + 1 < count && this.compareSlopes(vertex, leaving[first], leaving[last + 1]) === 0) last++;
      leaving[kept++] = first === last ? leaving[first] : this.merge(vertex, first, last);
    }
    return kept;
  }

  /** Replaces overlapping edges, the shortest first in `leaving`, by a chain through their ends. Returns its first edge. */
  private merge(vertex: number, first: number, last: number): number {
    const { leaving, end } = this;
    let weight = this.weight[leaving[last]];
    for (let i = last; i > first; i--) {
      const shorter = leaving[i - 1];
      if (end[shorter] !== end[leaving[i]]) this.addWaitingEdge(end[shorter], end[leaving[i]], weight);
      weight = this.regions.sum(weight, this.weight[shorter]);
    }
    for (let i = first; i <= last; i++) this.slotOf[leaving[i]] = null;
    return this.addEdge(vertex, end[leaving[first]], weight);
  }

  /** Puts `count` leaving edges in the place of the `arriving` ones over `below`, which had `topRegion` above them. */
  private leave(point: number, below: Slot, arriving: number, count: number, topRegion: number): void {
    const { pieces, status } = this;
    if (count > 1) this.openRegions(count, below.region, topRegion);
    let slot = below;
    for (let i = 0; i < count; i++) {
      const edge = this.leaving[i];
      const { region } = slot;
      slot = i < arriving ? slot.above! : status.insertAbove(slot);
      slot.edge = edge;
      slot.start = this.start[edge];
      slot.end = this.end[edge];
      slot.region = i === count - 1 ? topRegion : this.opened[i];
      slot.piece = pieces.length;
      pieces.push(point, -1, edge, region, slot.region);
      this.slotOf[edge] = slot;
      this.endingAt[slot.end] = edge;
    }
    for (let i = count; i < arriving; i++) status.remove(slot.above!);
    this.passed.push(point, below.piece, slot.above === null ? -1 : slot.above.piece);
    if (count === 0) this.regions.join(below.region, topRegion);
    else this.watch(slot);
    if (below.edge >= 0) this.watch(below);
  }

  /** Opens the regions between the leaving edges from both sides, so that the costliest edge need not be crossed. */
  private openRegions(count: number, bottom: number, top: number): void {
    const { leaving, opened, regions, weight } = this;
    let costliest = 0;
    for (let i = 1; i < count; i++) {
      if (regions.sizeOf(weight[leaving[i]]) >= regions.sizeOf(weight[leaving[costliest]])) costliest = i;
    }
    for (let i = 0; i < costliest; i++) opened[i] = bottom = regions.open(bottom, weight[leaving[i]], 1);
    for (let i = count - 1; i > costliest; i--) opened[i - 1] = top = regions.open(top, weight[leaving[i]], -1);
  }

  /** Queues the crossing of an edge with the one above it, if they have changed places by the time that one ends. */
  private watch(lower: Slot): void {
    const upper = lower.above;
    if (upper === null || lower.end === upper.end) return;
    const longer = lower.end < upper.end ? upper : lower;
    const turn = side(this.coords, longer.start, longer.end, longer === upper ? lower.end : upper.end);
    if (turn !== (longer === upper ? 1 : -1) || this.queuedWith[lower.edge] === upper.edge) return;
    this.queuedWith[lower.edge] = upper.edge;
    this.crossings.push(new Crossing(this.coords, lower, upper));
  }
}
