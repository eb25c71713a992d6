/** Boolean operations on polygons, with the interface of polygon-clipping and polyclip-ts. See docs/polygon-clipping.md. */
import { boundaryOf } from './boundary.js';
import { Coverage } from './coverage.js';
import { cull } from './cull.js';
import { grid, type Lattice } from './lattice.js';
import { outlineOf, readOperands } from './operands.js';
import { toPolygons } from './rings.js';
import { roundToDoubles, roundToGrid } from './round.js';
import { Sweep } from './sweep.js';
import type * as types from './types.js';
import type { Geom, MultiPolygon, Operation } from './types.js';

export type { Geom, MultiPolygon, Pair, Polygon, Ring } from './types.js';

let precision: Lattice | undefined;

function operate(operation: Operation, geoms: Geom[]): MultiPolygon {
  const operands = cull(operation, readOperands(operation, geoms));
  const sweep = new Sweep(outlineOf(operands));
  sweep.run(true);
  const boundary = roundToDoubles(boundaryOf(sweep, new Coverage(operation, operands)), sweep);
  return toPolygons(precision ? roundToGrid(boundary, precision) : boundary);
}

/** What lies in any operand. With one operand, that operand made valid. */
export function union(geom: Geom, ...moreGeoms: Geom[]): MultiPolygon {
  return operate('union', [geom, ...moreGeoms]);
}

/** What lies in every operand. */
export function intersection(geom: Geom, ...moreGeoms: Geom[]): MultiPolygon {
  return operate('intersection', [geom, ...moreGeoms]);
}

/** What lies in the first operand and in no other. */
export function difference(subjectGeom: Geom, ...clipGeoms: Geom[]): MultiPolygon {
  return operate('difference', [subjectGeom, ...clipGeoms]);
}

/** What lies in an odd number of operands. */
export function xor(geom: Geom, ...moreGeoms: Geom[]): MultiPolygon {
  return operate('xor', [geom, ...moreGeoms]);
}

/** Rounds all later results to multiples of `eps`. They stay valid. No argument, or 0, returns to full precision. */
export function setPrecision(eps?: number): void {
  const size = eps ?? 0;
  if (!Number.isFinite(size) || size < 0) {
    throw new RangeError(
      `setPrecision: expected a finite number that is not negative, found ${typeof size === 'number' ? size : `a ${typeof size}`}`,
    );
  }
  precision = size > 0 ? grid(size) : undefined;
}

const clipping = { union, intersection, difference, xor, setPrecision };

// eslint-disable-next-line @typescript-eslint/no-namespace -- users of polygon-clipping reach its types through the default
declare namespace clipping {
  type Geom = types.Geom;
  type MultiPolygon = types.MultiPolygon;
  type Pair = types.Pair;
  type Polygon = types.Polygon;
  type Ring = types.Ring;
}

export default clipping;
