/** Stores what exact evaluation found: the values, and tighter approximations in place of the first ones. */
import { lowestBit, MIN_NORMAL } from '../numbers/doubles.js';
import { $error, $value } from '../linked/inputs.js';
import { shifted } from '../linked/integers.js';
import type { ExactValue, Fraction, RealLike } from '../linked/protocol.js';
import { bitLength, gcd } from '../numbers/integers.js';
import { ratioToNumber } from '../numbers/round.js';

/** Stands for a field that has no value. The others of its construction can still be used. */
export class Failure {
  constructor(readonly error: unknown) {}
}

type Outcome = ExactValue | Failure;

export interface Settled {
  values: Outcome[];
  /** The length in bits of the longest denominator when they, or those of their inputs, were last in lowest terms. */
  reducedLength: number;
  /** The values with roots that ordinary code has read. */
  rounded?: number[];
}

/** Up to this length a gcd costs more than it saves. */
const SHORT = 1024;

export function settle(exact: Outcome[], inherited: number, slab: Float64Array, start: number): Settled {
  // Reducing whenever the length has doubled keeps a long chain from both exponential growth and a gcd at every step.
  const reduces = longest(exact) > 2 * inherited + SHORT;
  const values = reduces ? exact.map((value) => (isFraction(value) ? lowestTerms(value) : value)) : exact;
  values.forEach((value, i) => {
    const at = start + 2 * i;
    if (value instanceof Failure) return;
    if (isRoot(value)) return tighten(slab, at, value);
    const double = isFraction(value) ? ratioToNumber(value.numerator, value.denominator) : value;
    const isDouble = equals(value, double);
    if (isDouble) values[i] = double;
    store(slab, at, double, isDouble);
  });
  return { values, reducedLength: reduces ? longest(values) : inherited };
}

/** Stores a correctly rounded value with its error, and returns it. */
export function store(slab: Float64Array, at: number, double: number, isExact: boolean): number {
  slab[at] = double;
  // In units of 2^-53, a rounding that underflows is off by the least normal double.
  slab[at + 1] = isExact ? 0 : Math.abs(double) + MIN_NORMAL;
  return double;
}

/** Takes the value's own enclosure where that is the tighter one. */
function tighten(slab: Float64Array, at: number, root: RealLike): void {
  const value = $value(root);
  const error = $error(value, root);
  if (error < Infinity && !(slab[at + 1] <= error && Number.isFinite(slab[at]))) slab.set([value, error], at);
}

export function isRoot(value: ExactValue): value is RealLike {
  return typeof value === 'object' && !isFraction(value);
}

function isFraction(value: Outcome): value is Fraction {
  return typeof value === 'object' && 'numerator' in value;
}

function longest(values: Outcome[]): number {
  let denominator = 0n;
  for (const value of values) if (isFraction(value) && value.denominator > denominator) denominator = value.denominator;
  return bitLength(denominator);
}

function lowestTerms({ numerator, denominator }: Fraction): Fraction {
  const divisor = gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

function equals(value: ExactValue, double: number): boolean {
  if (!isFraction(value) || !Number.isFinite(double)) return value === double;
  const shift = Math.max(0, -lowestBit(double));
  return value.numerator << BigInt(shift) === shifted(double, shift) * value.denominator;
}
