/**
 * Inputs that may be something other than a plain double. Emitted code holds each as a source and a place: with a
 * place the source is a construction, without one it is the value itself.
 */
import { bigPower } from '../numbers/integers.js';
import { ROUNDOFF } from '../numbers/doubles.js';
import { $fault } from './faults.js';
import { has, isBig, type BigLike, type Construction, type Pending, type RealLike } from './protocol.js';

const enclosure = /* @__PURE__ */ new Float64Array(2);
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];
const BIG_DIGITS = 12;

/** An approximation of a value that is no field of a construction. It forces nothing; NaN for what is not a number. */
export function $value(source: unknown): number {
  return isBig(source) ? $bigValue(source) : approximate(source)[0];
}

/** A bound, in units of 2^-53, on the error of the `value` that `$value` gave just before. */
export function $error(value: number, source: unknown): number {
  if (isBig(source)) return Math.abs(value) * $bigError(source);
  return approximate(source)[1] / ROUNDOFF + (value - value);
}

/** A double, and a bound on its absolute error. */
function approximate(source: unknown): Float64Array {
  if (has<RealLike>(source, '$enclose')) source.$enclose(enclosure);
  else {
    const value = typeof source === 'number' ? source : typeof source === 'bigint' ? Number(source) : NaN;
    enclosure[0] = value;
    enclosure[1] = typeof source === 'number' || Number.isSafeInteger(value) ? 0 : Math.abs(value) * ROUNDOFF;
  }
  return enclosure;
}

export function $bigValue({ c: digits, e: exponent, s: sign }: BigLike): number {
  const count = Math.min(digits.length, BIG_DIGITS);
  const value = count === BIG_DIGITS ? twelveDigits(digits) : digits.reduce((sum, digit) => sum * 10 + digit, 0);
  const shift = exponent + 1 - count;
  return shift <= 0 && shift >= -22 ? (sign * value) / POWERS_OF_TEN[-shift] : timesPowerOfTen(sign * value, shift);
}

/** The relative error of that. The digits left out are less than 1e-11 of the value, which is 90,072 units; the scaling adds at most 14. */
export function $bigError({ c: digits }: BigLike): number {
  return digits.length > BIG_DIGITS ? 91_000 : 16;
}

/** Spelt out, so that the multiplications do not wait for each other. */
function twelveDigits(d: number[]): number {
  const high = d[0] * 100_000 + d[1] * 10_000 + d[2] * 1000 + d[3] * 100 + d[4] * 10 + d[5];
  const low = d[6] * 100_000 + d[7] * 10_000 + d[8] * 1000 + d[9] * 100 + d[10] * 10 + d[11];
  return high * 1e6 + low;
}

function timesPowerOfTen(value: number, shift: number): number {
  if (Math.abs(shift) > 270) return NaN;
  const step = Math.min(Math.abs(shift), 22);
  if (step === 0) return value;
  return shift < 0
    ? timesPowerOfTen(value / POWERS_OF_TEN[step], shift + step)
    : timesPowerOfTen(value * POWERS_OF_TEN[step], shift - step);
}

/** The input for an exact stage or a construction. */
export function $input(source: unknown, place?: number): unknown {
  return place === undefined ? source : ({ $of: source as Construction, $place: place } satisfies Pending);
}

/** The same, but a number or a string means the decimal that it prints as. */
export function $decimal(source: unknown, place?: number): unknown {
  const isText = typeof source === 'string' || (typeof source === 'number' && Number.isFinite(source));
  if (!isText || Number.isSafeInteger(source)) return $input(source, place);
  const match = /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d{1,5}))?(?:\/(0*[1-9]\d*))?$/i.exec(String(source));
  if (!match) return source;
  const [, sign, whole, fraction, exponent = '0', divisor = '1'] = match;
  const { numerator, denominator } = decimalFraction(sign + whole + fraction, Number(exponent) - fraction.length);
  return { numerator, denominator: denominator * BigInt(divisor) };
}

export function decimalFraction(digits: string, exponent: number): { numerator: bigint; denominator: bigint } {
  const power = bigPower(10n, Math.abs(exponent));
  const integer = BigInt(digits);
  return exponent < 0 ? { numerator: integer, denominator: power } : { numerator: integer * power, denominator: 1n };
}

/** The input as ordinary code reads it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- emitted code uses it as the source's own type
export function $ordinary(source: unknown, place?: number): any {
  return place === undefined ? source : (source as Construction).$read(place);
}

/** The same for an operation with no exact form, such as `%`: a lazy value must not have been rounded. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as above
export function $unrounded(name: string, source: unknown, place?: number): any {
  const value = $ordinary(source, place);
  if (place === undefined || typeof value !== 'number' || (source as Construction).$error(place) === 0) return value;
  throw $fault(name, 'a lazy value that is not a double reached %, a bit operation or a rounding function');
}
