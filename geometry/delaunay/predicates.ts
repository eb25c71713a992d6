/**
 * The predicates on a flat array of coordinates. A point is given by its index, so that no double is boxed where the
 * engine does not inline the call.
 */
import { sign, type Sign } from 'expcomp/runtime';
import { incircleValue, insphereValue, orient2dValue, orient3dValue } from '../determinants.js';

/** @BEGIN_PREDICATE */
export function orient2dAt(xy: Float64Array, a: number, b: number, c: number): Sign {
  return sign(orient2dValue(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]));
}

// prettier-ignore
/** @BEGIN_PREDICATE */
export function incircleAt(xy: Float64Array, a: number, b: number, c: number, d: number): Sign {
  return sign(incircleValue(
    xy[2 * a], xy[2 * a + 1],
    xy[2 * b], xy[2 * b + 1],
    xy[2 * c], xy[2 * c + 1],
    xy[2 * d], xy[2 * d + 1],
  ));
}

// prettier-ignore
/** @BEGIN_PREDICATE */
export function orient3dAt(xyz: Float64Array, a: number, b: number, c: number, d: number): Sign {
  return sign(orient3dValue(
    xyz[3 * a], xyz[3 * a + 1], xyz[3 * a + 2],
    xyz[3 * b], xyz[3 * b + 1], xyz[3 * b + 2],
    xyz[3 * c], xyz[3 * c + 1], xyz[3 * c + 2],
    xyz[3 * d], xyz[3 * d + 1], xyz[3 * d + 2],
  ));
}

// prettier-ignore
/** @BEGIN_PREDICATE */
export function insphereAt(xyz: Float64Array, a: number, b: number, c: number, d: number, e: number): Sign {
  return sign(insphereValue(
    xyz[3 * a], xyz[3 * a + 1], xyz[3 * a + 2],
    xyz[3 * b], xyz[3 * b + 1], xyz[3 * b + 2],
    xyz[3 * c], xyz[3 * c + 1], xyz[3 * c + 2],
    xyz[3 * d], xyz[3 * d + 1], xyz[3 * d + 2],
    xyz[3 * e], xyz[3 * e + 1], xyz[3 * e + 2],
  ));
}
