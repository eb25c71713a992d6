/** The bigint stage. */
import { isqrt } from '../numbers/integers.js';
import { ratioToNumber } from '../numbers/round.js';
import { lowestBit, powerOfTwo } from '../numbers/doubles.js';
import { checkFinite } from './faults.js';

/** The doubles times one power of two that makes them integers. */
export function $integers(name: string, values: readonly number[]): bigint[] {
  if (values.every(Number.isSafeInteger)) return values.map((value) => BigInt(value));
  let lowest = 1022;
  for (const value of values) {
    checkFinite(name, value);
    lowest = Math.min(lowest, lowestBit(value));
  }
  return values.map((value) => shifted(value, -lowest));
}

/** A double times 2^shift, which must be an integer. */
export function shifted(value: number, shift: number): bigint {
  const step = Math.min(shift, 1023);
  const scaled = value * powerOfTwo(step);
  if (Math.abs(scaled) === Infinity) {
    // What overflows was above 1, so its own lowest bit is in the range of `powerOfTwo`.
    const own = Math.min(lowestBit(value), 1022);
    return BigInt(value * powerOfTwo(-own)) << BigInt(shift + own);
  }
  return step === shift ? BigInt(scaled) : shifted(scaled, shift - step);
}

export function $sign(value: bigint): bigint {
  return value > 0n ? 1n : value < 0n ? -1n : 0n;
}

/** The sign of A + B√C, from the signs of A, B, C and A² − B²C. */
export function $radicalSign<Sign extends number | bigint>(a: Sign, b: Sign, c: Sign, difference: Sign): Sign {
  if (!b || !c) return a;
  if (!a || a === b) return b;
  return difference > 0 ? a : difference < 0 ? b : difference;
}

/** The root of a perfect square, or else −1. */
export function $squareRoot(value: bigint): bigint {
  if (value < 0n) return -1n;
  const estimate = Math.sqrt(Number(value));
  let root = estimate < Infinity ? BigInt(Math.round(estimate)) : isqrt(value);
  // Two roundings move a root below 2^51 by less than 1/2. Above that, Newton's steps in doubles gain 50 bits each.
  for (let doubt = estimate; doubt >= 2e15 && doubt < Infinity; doubt /= 2 ** 49)
    root += BigInt(Math.round(Number(value - root * root) / (2 * estimate)));
  return root * root === value ? root : -1n;
}

/** A rounded value, kept within the range of doubles and away from zero so that it keeps its sign. */
export function withSign(sign: number, rounded: number): number {
  return sign && sign * Math.min(Math.max(Math.abs(rounded), Number.MIN_VALUE), Number.MAX_VALUE);
}

export function $approximate(numerator: bigint, denominator: bigint): number {
  if (denominator < 0n) return $approximate(-numerator, -denominator);
  return withSign(Number($sign(numerator)), ratioToNumber(numerator, denominator));
}
