/**
 * The regions between the edges. The sweep opens each one across an edge from an older one, so they form a tree under
 * region 0, the outside. One walk over that tree fills them all, at a cost that does not grow with their depth of cover.
 */
import { filled } from './points.js';
import type { FillRule } from './types.js';

/**
 * What a step upwards across an edge does to the winding numbers. 2r adds one turn of ring r, and 2r + 1 takes one
 * away. A negative weight stands for the sum of two others.
 */
export type Weight = number;

export class Regions {
  private readonly parent = [-1];
  /** The edge across which each region was opened, and 1 if that was upwards or -1 if downwards. */
  private readonly entry: Weight[] = [0];
  private readonly direction = [0];
  /** For each sum, its two terms and its size. */
  private readonly sums: number[] = [];
  /** A union-find forest. */
  private readonly leader = [0];

  sum(first: Weight, second: Weight): Weight {
    const weight = ~this.sums.length;
    this.sums.push(first, second, this.sizeOf(first) + this.sizeOf(second));
    return weight;
  }

  /** How many edges of the input overlap in a weight. Crossing it takes as many steps. */
  sizeOf(weight: Weight): number {
    return weight < 0 ? this.sums[~weight + 2] : 1;
  }

  open(parent: number, weight: Weight, direction: number): number {
    const region = this.parent.length;
    this.parent.push(parent);
    this.entry.push(weight);
    this.direction.push(direction);
    this.leader.push(region);
    return region;
  }

  join(first: number, second: number): void {
    const a = this.find(first);
    const b = this.find(second);
    if (a < b) this.leader[b] = a;
    else this.leader[a] = b;
  }

  /** The oldest of the regions that have been joined to this one. */
  find(region: number): number {
    const { leader } = this;
    while (leader[region] !== region) region = leader[region] = leader[leader[region]];
    return region;
  }

  /** For each region, 1 if it is inside and 0 if not. */
  fill(rule: FillRule): number[] {
    const { parent, entry, direction } = this;
    const child = filled(parent.length, -1);
    const sibling = filled(parent.length, -1);
    for (let region = 1; region < parent.length; region++) {
      sibling[region] = child[parent[region]];
      child[parent[region]] = region;
    }
    const inside = filled(parent.length, 0);
    const pending: Weight[] = [];
    for (let region = 0; region > 0 || child[0] >= 0;) {
      const next = child[region];
      if (next < 0) {
        this.cross(entry[region], -direction[region], rule, pending);
        region = parent[region];
      } else {
        child[region] = sibling[next];
        this.cross(entry[next], direction[next], rule, pending);
        if (rule.isInside()) inside[next] = 1;
        region = next;
      }
    }
    return inside;
  }

  private cross(weight: Weight, direction: number, rule: FillRule, pending: Weight[]): void {
    for (let term: Weight | undefined = weight; term !== undefined; term = pending.pop()) {
      for (; term < 0; term = this.sums[~term]) pending.push(this.sums[~term + 1]);
      rule.wind(term >> 1, term & 1 ? -direction : direction);
    }
  }
}
