/** The fill rule of an operation: rings by the non-zero rule, a polygon as its shell less its holes, an operand as the union of its polygons. */
import type { InputRing, Operands } from './operands.js';
import { filled } from './points.js';
import type { FillRule, Operation } from './types.js';

export class Coverage implements FillRule {
  private readonly rings: InputRing[];
  private readonly winding: number[];
  /** For each polygon, 1 for its shell if that covers the place, less 1 for each hole that does. */
  private readonly balance: number[];
  /** For each operand, how many of its polygons cover the place. */
  private readonly depth: number[];
  /** How many operands cover the place. */
  private covering = 0;

  constructor(
    private readonly operation: Operation,
    { count, polygonCount, rings }: Operands,
  ) {
    this.rings = rings;
    this.winding = filled(rings.length, 0);
    this.balance = filled(polygonCount, 0);
    this.depth = filled(count, 0);
  }

  wind(ring: number, turns: number): void {
    const { isHole, polygon, operand } = this.rings[ring];
    const { winding, balance, depth } = this;
    // Each of these is 1 on entering, -1 on leaving and 0 otherwise.
    const intoRing = Number(winding[ring] === 0) - Number((winding[ring] += turns) === 0);
    const intoPolygon =
      Number(balance[polygon] !== 1) - Number((balance[polygon] += isHole ? 0 - intoRing : intoRing) !== 1);
    this.covering += Number(depth[operand] === 0) - Number((depth[operand] += intoPolygon) === 0);
  }

  isInside(): boolean {
    switch (this.operation) {
      case 'union':
        return this.covering > 0;
      case 'intersection':
        return this.covering === this.depth.length;
      case 'difference':
        return this.covering === 1 && this.depth[0] > 0;
      case 'xor':
        return this.covering % 2 === 1;
    }
  }
}
