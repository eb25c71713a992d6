/** All the arithmetic of the polygon booleans, besides `orient2d`. Elsewhere coordinates are only compared and copied. */
import { sign, type Sign } from 'expcomp/runtime';
import { orient2dValue } from '../determinants.js';

/** The x of the point where the lines ab and cd cross. With the axes swapped in the arguments, it is the y. */
// prettier-ignore
function crossingX(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  const along = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / ((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
  return ax + along * (bx - ax);
}

// prettier-ignore
/** @BEGIN_COMPUTATION */
export function roundedCrossingX(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  return crossingX(ax, ay, bx, by, cx, cy, dx, dy);
}

// prettier-ignore
/** @BEGIN_PREDICATE */
export function compareCrossingToX(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number, x: number,
): Sign {
  return sign(crossingX(ax, ay, bx, by, cx, cy, dx, dy) - x);
}

// prettier-ignore
/** @BEGIN_PREDICATE */
export function compareCrossingsInX(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
  ex: number, ey: number, fx: number, fy: number, gx: number, gy: number, hx: number, hy: number,
): Sign {
  return sign(crossingX(ax, ay, bx, by, cx, cy, dx, dy) - crossingX(ex, ey, fx, fy, gx, gy, hx, hy));
}

// prettier-ignore
/**
 * 1 if the middle of pq lies to the left of the line ab, -1 if to the right.
 * @BEGIN_PREDICATE
 */
export function sideOfMiddle(
  ax: number, ay: number, bx: number, by: number, px: number, py: number, qx: number, qy: number,
): Sign {
  return sign(orient2dValue(bx, by, px, py, ax, ay) + orient2dValue(bx, by, qx, qy, ax, ay));
}

// prettier-ignore
/**
 * 1 if p lies farther to the left of the line ab than q does, -1 if farther to the right.
 * @BEGIN_PREDICATE
 */
export function compareSides(
  ax: number, ay: number, bx: number, by: number, px: number, py: number, qx: number, qy: number,
): Sign {
  return sign((bx - ax) * (py - qy) - (by - ay) * (px - qx));
}

/** @BEGIN_PREDICATE */
export function isNearerToLow(x: number, low: number, high: number): boolean {
  return x - low < high - x;
}

/**
 * Rounded once.
 * @BEGIN_COMPUTATION
 */
export function scaled(x: number, numerator: number, denominator: number): number {
  return (x * numerator) / denominator;
}
