/** From an exact boundary to a valid one in doubles. */
import { boundaryOf, straighten } from './boundary.js';
import { DOUBLES, type Lattice } from './lattice.js';
import { snap } from './snap.js';
import { Sweep } from './sweep.js';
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

export function roundToDoubles(exact: Boundary): Boundary {
  if (exact.from.every((point) => point < exact.firstCrossing)) return exact;
  const straight = straighten(exact);
  return certify(roundEnds(straight)) ?? snapped(straight, DOUBLES, exact.firstCrossing);
}

/** The boundary must have no crossings among its points. */
export function roundToGrid(boundary: Boundary, grid: Lattice): Boundary {
  return snapped(straighten(boundary), grid, 0);
}
