/** Makes samples keep the declarations of their inputs. */
import { scale, topExponent } from './samples.js';

export interface Hint {
  integer?: boolean;
  positive?: boolean;
  bits?: number;
}

/** A value near `value` of which the hint is true. */
export function obey(value: number, { integer, positive, bits }: Hint): number {
  let result = positive ? Math.abs(value) : value;
  if (bits !== undefined && Math.abs(result) >= scale(1, bits)) result = Math.sign(result) * scale(1 - 2 ** -53, bits);
  return integer ? Math.trunc(result) : result;
}

/** Scales the whole sample into the declared range first, since that keeps it degenerate where clamping would not. */
export function fit(values: number[], hints: Hint[]): number[] {
  const bits = hints.reduce((least, hint) => Math.min(least, hint.bits ?? Infinity), Infinity);
  const top = topExponent(values);
  const fractional = values.some((value, index) => hints[index].integer && !Number.isInteger(value));
  const exponent = top > bits || fractional ? Math.min(bits, 53) - top : 0;
  return values.map((value, index) => obey(scale(value, exponent), hints[index]));
}
