/** From an exact boundary to a valid one in doubles. */
import { boundaryOf, straighten } from './boundary.js';
import { DOUBLES, type Lattice } from './lattice.js';
import { filled, precedes, side } from './points.js';
import { snap } from './snap.js';
import { LEFT, RIGHT, Sweep } from './sweep.js';
import type { Boundary, FillRule, Outline } from './types.js';

/** Fills what is wound round once, and notices what is inside out or covered twice. */
class SingleCover implements FillRule {
  holds = true;
  private winding = 0;

  wind(_ring: number, turns: number): void {
    this.winding += turns;
  }

  isInside(): boolean {
    if (this.winding !== 0 && this.winding !== 1) this.holds = false;
    return this.winding === 1;
  }
}

/** The boundary of what an outline encloses, if no edges cross and it winds round no point but once or not at all. */
function certify(outline: Outline): Boundary | undefined {
  const sweep = new Sweep(outline);
  if (!sweep.run(false)) return undefined;
  const rule = new SingleCover();
  const boundary = boundaryOf(sweep, rule);
  return rule.holds ? boundary : undefined;
}

function snapped(boundary: Boundary, lattice: Lattice, firstHot: number): Boundary {
  const result = certify(snap(boundary, lattice, firstHot));
  if (!result) throw new Error('expcomp/polygon-clipping: snapped edges cross. Please report this bug with its input.');
  return result;
}

/** The edges with their ends rounded one by one, and only the points that they use. */
function roundEnds({ coords, from, to }: Boundary): Outline {
  const outline: Outline = { coords: [], from: [], to: [], ring: undefined };
  const renamed = new Array<number>(coords.length >> 1);
  for (const point of from) renamed[point] = (outline.coords.push(coords[2 * point], coords[2 * point + 1]) >> 1) - 1;
  for (let edge = 0; edge < from.length; edge++) {
    outline.from.push(renamed[from[edge]]);
    outline.to.push(renamed[to[edge]]);
  }
  return outline;
}

/**
 * Whether a sweep over the rounded pieces would go just as the exact one did: the points keep their order, and each
 * stays strictly between the pieces below and above it. Two pieces become neighbours at one such point and part at
 * another. They cannot end in both, so they are strictly in order at one and do not cross before the other.
 */
function keepsShape({ coords, vertexCount, pieces, passed }: Sweep): boolean {
  const keepsSide = (point: number, piece: number, expected: number): boolean => {
    if (piece < 0) return true;
    const left = pieces[piece + LEFT];
    const right = pieces[piece + RIGHT];
    return Math.max(left, right, point) < vertexCount || side(coords, left, right, point) === expected;
  };
  for (let at = 0; at < passed.length; at += 3) {
    const point = passed[at];
    if (at > 0 && !precedes(coords, passed[at - 3], point)) return false;
    if (!keepsSide(point, passed[at + 1], 1) || !keepsSide(point, passed[at + 2], -1)) return false;
  }
  return true;
}

/** Whether rounding might make a corner of a point that the boundary runs straight through. */
function mayBend({ coords, firstCrossing, from, to, behind, ahead }: Boundary): boolean {
  const exit = filled(coords.length >> 1, -1);
  for (let edge = 0; edge < from.length; edge++) exit[from[edge]] = edge;
  for (let edge = 0; edge < from.length; edge++) {
    const next = exit[to[edge]];
    const moves = Math.max(from[edge], to[edge], to[next]) >= firstCrossing;
    if (moves && side(coords, behind[edge], ahead[edge], ahead[next]) === 0) return true;
  }
  return false;
}

export function roundToDoubles(exact: Boundary, sweep: Sweep): Boundary {
  const { coords, firstCrossing, from, to, face } = exact;
  if (from.every((point) => point < firstCrossing)) return exact;
  if (!mayBend(exact) && keepsShape(sweep)) {
    return { coords, from, to, ring: undefined, firstCrossing: coords.length >> 1, behind: from, ahead: to, face };
  }
  const straight = straighten(exact);
  return certify(roundEnds(straight)) ?? snapped(straight, DOUBLES, exact.firstCrossing);
}

/** The boundary must have no crossings among its points. */
export function roundToGrid(boundary: Boundary, grid: Lattice): Boundary {
  return snapped(straighten(boundary), grid, 0);
}
