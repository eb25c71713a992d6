/**
 * Rounds a boundary so that no edges cross: each edge goes through the hot cells that it meets, and between them it is
 * pulled taut around all other points. docs/polygon-clipping.md has the argument.
 */
import { orient2d } from '../flat.js';
import { compareSides, sideOfMiddle } from './arithmetic.js';
import type { Lattice } from './lattice.js';
import { filled, sortPoints } from './points.js';
import { plantTree, sitesBetween, type Site, type SiteTree } from './sites.js';
import type { Boundary, Box, Outline } from './types.js';

/** The directed line through a and b. */
class Line {
  constructor(
    readonly ax: number,
    readonly ay: number,
    readonly bx: number,
    readonly by: number,
  ) {}

  side(x: number, y: number): number {
    return orient2d(this.ax, this.ay, this.bx, this.by, x, y);
  }

  /** The x of the corner of a box that lies farthest to the left (1) or to the right (-1). */
  cornerX(box: Box, side: number): number {
    return this.ay < this.by === side > 0 ? box.left : box.right;
  }

  cornerY(box: Box, side: number): number {
    return this.ax < this.bx === side > 0 ? box.top : box.bottom;
  }

  /** Whether a box has a point on the line or on the given side of it. */
  reaches(box: Box, side: number): boolean {
    return this.side(this.cornerX(box, side), this.cornerY(box, side)) !== -side;
  }

  /** Whether the line passes through a site, or through the interior of its cell if that is hot. */
  meets(site: Site): boolean {
    const { ax, ay, bx, by } = this;
    const { x, y } = site;
    const side = this.side(x, y);
    // The corners of the cell lie halfway to those of the box.
    return (
      side === 0 || sideOfMiddle(ax, ay, bx, by, x, y, this.cornerX(site, -side), this.cornerY(site, -side)) === -side
    );
  }
}

/** The sites that an edge meets on its way from p to q, in that order, with q and without p. */
function stopsOf(line: Line, p: Site, q: Site, tree: SiteTree): Site[] {
  const near = sitesBetween(tree, p, q, (box) => line.reaches(box, 1) && line.reaches(box, -1));
  const stops = near.filter((site) => line.meets(site));
  stops.sort((s, t) => ((s.x === t.x ? s.y < t.y === p.y < q.y : s.x < t.x === p.x < q.x) ? -1 : 1));
  stops.push(q);
  return stops;
}

/**
 * A site at which the taut path from p to q bends, if it is not straight. Of the sites that the chord pq leaves on the
 * wrong side, the farthest on either hand is one: the path must go that far, and nothing pushes it farther.
 */
function bendBetween(line: Line, p: Site, q: Site, tree: SiteTree): Site | undefined {
  if (line.side(p.x, p.y) === 0 && line.side(q.x, q.y) === 0) return undefined;
  const chord = new Line(p.x, p.y, q.x, q.y);
  const mayBeBetween = (box: Box): boolean =>
    (line.reaches(box, 1) && chord.reaches(box, -1)) || (line.reaches(box, -1) && chord.reaches(box, 1));
  let bend: Site | undefined;
  let hand = 0;
  for (const site of sitesBetween(tree, p, q, mayBeBetween)) {
    const side = chord.side(site.x, site.y);
    if (side === 0 || side !== -line.side(site.x, site.y)) continue;
    if (!bend || (side === hand && compareSides(p.x, p.y, q.x, q.y, site.x, site.y, bend.x, bend.y) === side)) {
      bend = site;
      hand = side;
    }
  }
  return bend;
}

/** The cells of the points from `firstHot` on are hot. The earlier points must lie on the lattice. */
export function snap({ coords, from, to, behind, ahead }: Boundary, lattice: Lattice, firstHot: number): Outline {
  const rounded: number[] = [];
  for (const point of from) rounded.push(lattice.nearest(coords[2 * point]), lattice.nearest(coords[2 * point + 1]));
  const { sorted, rank } = sortPoints(rounded);
  const isHot = filled(sorted.length >> 1, 0);
  const siteOf = filled(coords.length >> 1, -1);
  from.forEach((point, edge) => {
    siteOf[point] = rank[edge];
    if (point >= firstHot) isHot[rank[edge]] = 1;
  });
  const sites = isHot.map((hot, index): Site => {
    const x = sorted[2 * index];
    const y = sorted[2 * index + 1];
    const reach = (value: number, direction: number): number => (hot ? lattice.neighbour(value, direction) : value);
    return { left: reach(x, -1), right: reach(x, 1), bottom: reach(y, -1), top: reach(y, 1), x, y, index };
  });
  const tree = plantTree(sites);

  const outline: Outline = { coords: sorted, from: [], to: [], ring: undefined };
  for (let edge = 0; edge < from.length; edge++) {
    let at = sites[siteOf[from[edge]]];
    const end = sites[siteOf[to[edge]]];
    if (at === end) continue;
    const [a, b] = [2 * behind[edge], 2 * ahead[edge]];
    const line = new Line(coords[a], coords[a + 1], coords[b], coords[b + 1]);
    const pending = stopsOf(line, at, end, tree).reverse();
    while (pending.length > 0) {
      const next = pending[pending.length - 1];
      const bend = bendBetween(line, at, next, tree);
      if (bend) pending.push(bend);
      else {
        outline.from.push(at.index);
        outline.to.push(next.index);
        at = pending.pop()!;
      }
    }
  }
  return outline;
}
