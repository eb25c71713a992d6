/** The point where two edges cross, and its exact place in the order of the sweep: by x, and then by y. */
import { compareCrossingsInX, compareCrossingToX, roundedCrossingX } from './arithmetic.js';
import type { Slot } from './status.js';

/** One coordinate of a crossing. Rounding keeps order, so only equal rounded values need the exact ones. */
class Coordinate {
  readonly rounded: number;
  /** The sign of the exact value less the rounded one, once it is known. */
  private knownExcess: number | undefined;

  /** The edges are ab and cd. Each end is given as the index in `coords` of its coordinate on this axis. */
  constructor(
    private readonly coords: number[],
    private readonly a: number,
    private readonly b: number,
    private readonly c: number,
    private readonly d: number,
  ) {
    const p = coords;
    if (p[a] === p[b] || p[c] === p[d]) {
      this.rounded = p[a] === p[b] ? p[a] : p[c];
      this.knownExcess = 0;
    } else {
      this.rounded = roundedCrossingX(p[a], p[a ^ 1], p[b], p[b ^ 1], p[c], p[c ^ 1], p[d], p[d ^ 1]);
    }
  }

  compareToNumber(value: number): number {
    return this.rounded < value ? -1 : this.rounded > value ? 1 : this.excess();
  }

  compare(other: Coordinate): number {
    return this.rounded < other.rounded ? -1 : this.rounded > other.rounded ? 1 : this.breakTie(other);
  }

  private excess(): number {
    const { coords: p, a, b, c, d, rounded } = this;
    this.knownExcess ??= compareCrossingToX(p[a], p[a ^ 1], p[b], p[b ^ 1], p[c], p[c ^ 1], p[d], p[d ^ 1], rounded);
    return this.knownExcess;
  }

  private breakTie(other: Coordinate): number {
    if (this.excess() !== other.excess() || this.excess() === 0) return this.excess() - other.excess();
    const { coords: p, a, b, c, d } = this;
    const { a: e, b: f, c: g, d: h } = other;
    // prettier-ignore
    return compareCrossingsInX(
      p[a], p[a ^ 1], p[b], p[b ^ 1], p[c], p[c ^ 1], p[d], p[d ^ 1],
      p[e], p[e ^ 1], p[f], p[f ^ 1], p[g], p[g ^ 1], p[h], p[h ^ 1],
    );
  }
}

export class Crossing {
  readonly lower: number;
  readonly upper: number;
  readonly x: Coordinate;
  readonly y: Coordinate;

  constructor(coords: number[], lower: Slot, upper: Slot) {
    this.lower = lower.edge;
    this.upper = upper.edge;
    this.x = new Coordinate(coords, 2 * lower.start, 2 * lower.end, 2 * upper.start, 2 * upper.end);
    this.y = new Coordinate(coords, 2 * lower.start + 1, 2 * lower.end + 1, 2 * upper.start + 1, 2 * upper.end + 1);
  }

  compareToPoint(coords: number[], point: number): number {
    return this.x.compareToNumber(coords[2 * point]) || this.y.compareToNumber(coords[2 * point + 1]);
  }
}

export function compareCrossings(p: Crossing, q: Crossing): number {
  return p.x.compare(q.x) || p.y.compare(q.y);
}
