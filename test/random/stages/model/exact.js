/** The arithmetic that the language promises: exact fractions of ring elements, and one value for all that is undefined. */
import * as ring from './ring.js';

const { ONE, ZERO, Scaled, multiply } = ring;

export class Exact {
  /** The denominator is positive. */
  constructor(numerator, denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }
}

/** A NaN, infinite or missing input, a quotient by zero, the root of a negative, and whatever is computed from one. */
export const UNDEFINED = new Exact(ZERO, ZERO);
/** Thrown by a decision on UNDEFINED. */
export const FAULT = Symbol('fault');

/** What the current run has met. */
export const tally = { decisions: 0, sawUndefined: false };

let guess;

/** With `signOfUndefined`, decisions on UNDEFINED take that sign and are no fault. */
export function startRun(workLimit, signOfUndefined) {
  guess = signOfUndefined;
  tally.decisions = 0;
  tally.sawUndefined = false;
  ring.meter.work = 0;
  ring.meter.limit = workLimit;
  ring.forgetRoots();
}

function undefinedValue() {
  tally.sawUndefined = true;
  return UNDEFINED;
}

const scaled = (digits, twos, fives, size) =>
  new Exact(digits === 0n ? ZERO : new Scaled(digits, twos, fives, size), ONE);
const view = new DataView(new ArrayBuffer(8));

/** A double or a bigint. */
export function binary(value) {
  if (typeof value === 'bigint') return scaled(value, 0, 0, 4 * value.toString(16).length);
  if (!Number.isFinite(value)) return undefinedValue();
  if (Number.isSafeInteger(value)) return scaled(BigInt(value), 0, 0, 32);
  view.setFloat64(0, Math.abs(value));
  const high = view.getUint32(0);
  const exponent = high >>> 20;
  const mantissa = ((high & 0xfffff) + (exponent === 0 ? 0 : 0x100000)) * 2 ** 32 + view.getUint32(4);
  return scaled(BigInt(value < 0 ? -mantissa : mantissa), Math.max(exponent, 1) - 1075, 0, 53);
}

/** The decimal that a number or a Big prints as. */
export function decimal(value) {
  const parts = /^(-?\d+)(?:\.(\d+))?(?:e([-+]\d+))?$/.exec(String(value));
  if (parts === null) return undefinedValue();
  const [text, whole, fraction = '', exponent = '0'] = parts;
  const power = Number(exponent) - fraction.length;
  return scaled(BigInt(whole + fraction), power, power, 3 * text.length);
}

const linear = (combine) => (a, b) => {
  if (a === UNDEFINED || b === UNDEFINED) return UNDEFINED;
  if (ring.identical(a.denominator, b.denominator)) return new Exact(combine(a.numerator, b.numerator), a.denominator);
  return new Exact(
    combine(multiply(a.numerator, b.denominator), multiply(b.numerator, a.denominator)),
    multiply(a.denominator, b.denominator),
  );
};

export const add = linear(ring.add);
export const sub = linear(ring.subtract);
export const neg = (a) => (a === UNDEFINED ? a : new Exact(ring.negate(a.numerator), a.denominator));

export function mul(a, b) {
  if (a === UNDEFINED || b === UNDEFINED) return UNDEFINED;
  return new Exact(multiply(a.numerator, b.numerator), multiply(a.denominator, b.denominator));
}

export function div(a, b) {
  const side = ring.sign(b.numerator);
  if (side === 0) return undefinedValue();
  return mul(a, side > 0 ? new Exact(b.denominator, b.numerator) : neg(new Exact(b.denominator, neg(b).numerator)));
}

export function pow(a, exponent) {
  if (exponent < 0) return div(binary(1), pow(a, -exponent));
  return exponent === 0 ? binary(1) : exponent === 1 ? a : mul(a, pow(a, exponent - 1));
}

export function sqrt(a) {
  const side = ring.sign(a.numerator);
  if (side <= 0) return side === 0 ? a : undefinedValue();
  return new Exact(ring.root(multiply(a.numerator, a.denominator), 2), a.denominator);
}

export function cbrt(a) {
  if (a === UNDEFINED) return a;
  return new Exact(ring.root(multiply(a.numerator, multiply(a.denominator, a.denominator)), 3), a.denominator);
}

/** The sign of a − b, for checks: it counts as no decision. */
export const order = (a, b) => ring.sign(sub(a, b).numerator);

const extreme =
  (side) =>
  (...values) =>
    values.includes(UNDEFINED)
      ? UNDEFINED
      : values.reduce((best, value) => (order(value, best) === side ? value : best));

export const min = extreme(-1);
export const max = extreme(1);
export const abs = (a) => (ring.sign(a.numerator) < 0 ? neg(a) : a);
export const hypot = (...values) => sqrt(values.map((value) => mul(value, value)).reduce((a, b) => add(a, b)));

export function sign(a) {
  tally.decisions++;
  if (a !== UNDEFINED) return ring.sign(a.numerator);
  if (guess === undefined) throw FAULT;
  return guess;
}
