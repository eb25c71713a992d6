/** Runs a tape on exact fractions, which it never reduces. */
import { $decimal } from '../linked/inputs.js';
import { $squareRoot } from '../linked/integers.js';
import type { Fraction } from '../linked/protocol.js';
import { decompose, exponentOf, scale } from '../numbers/doubles.js';
import { scaleRatio } from '../numbers/input.js';
import {
  ABSOLUTE,
  ADD,
  CHOOSE,
  CONSTANT,
  DIVIDE,
  MAXIMUM,
  MINIMUM,
  MULTIPLY,
  NEGATE,
  ROOT,
  SAME,
  SUBTRACT,
  UNIT,
  type Code,
} from './tape.js';

/**
 * top / bottom · 2^exponent, with bottom > 0. No bottom is 1, as comparing bigints takes a call. Where a value is
 * undefined, it is irrational or there is none.
 */
export interface Scaled {
  readonly top: bigint;
  readonly bottom: bigint | undefined;
  readonly exponent: number;
}

/** 2^117: a double is padded with no more than 64 zeros. */
const MOST_PADDED = 1.661534994731145e35;

const word = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** For an integer. Beyond 32 bits, `BigInt` takes twice as long. */
function toBigInt(value: number): bigint {
  if (!(Math.abs(value) < 9e18)) return BigInt(value);
  // Both words are taken modulo 2^32, as two's complement has them.
  word.setInt32(0, value | 0, true);
  word.setInt32(4, Math.floor(value / 4294967296), true);
  return word.getBigInt64(0, true);
}

/** An exponent at which all the doubles among the values are integers. Sums of those need no shift. */
export function sharedExponent(values: readonly unknown[]): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number' && Math.floor(value) < value) least = Math.min(least, Math.abs(value));
  }
  return least < Infinity ? Math.max(exponentOf(least), -1022) - 52 : 0;
}

/** A double gets the `shared` exponent if it is an integer there, and not a long one. */
export function scaledOf(value: number | Fraction, shared = 0): Scaled {
  if (typeof value !== 'number') return { top: value.numerator, bottom: value.denominator, exponent: 0 };
  const scaled = scale(value, -shared);
  if (Math.abs(scaled) < MOST_PADDED && Math.floor(scaled) === scaled)
    return { top: toBigInt(scaled), bottom: undefined, exponent: shared };
  const [top, exponent] = decompose(value);
  return { top, bottom: undefined, exponent };
}

export function fractionOf({ top, bottom = 1n, exponent }: Scaled): Fraction {
  return exponent === 0 ? { numerator: top, denominator: bottom } : scaleRatio(top, bottom, exponent);
}

const product = (a: bigint, b: bigint | undefined): bigint => (b === undefined ? a : a * b);
const both = (a: bigint | undefined, b: bigint | undefined): bigint | undefined =>
  a === undefined ? b : product(a, b);
const sharesBottom = ({ bottom }: Scaled, y: Scaled): boolean =>
  bottom === undefined ? y.bottom === undefined : y.bottom !== undefined && bottom === y.bottom;
const negated = ({ top, bottom, exponent }: Scaled): Scaled => ({ top: -top, bottom, exponent });

export function sum(x: Scaled, y: Scaled, subtracts: boolean): Scaled {
  const isShared = sharesBottom(x, y);
  let a = isShared ? x.top : product(x.top, y.bottom);
  let b = isShared ? y.top : product(y.top, x.bottom);
  const gap = x.exponent - y.exponent;
  if (gap > 0) a <<= BigInt(gap);
  else if (gap < 0) b <<= BigInt(-gap);
  return {
    top: subtracts ? a - b : a + b,
    bottom: isShared ? x.bottom : both(x.bottom, y.bottom),
    exponent: gap > 0 ? y.exponent : x.exponent,
  };
}

function quotient(x: Scaled, y: Scaled): Scaled | undefined {
  if (y.top === 0n) return undefined;
  const isShared = sharesBottom(x, y);
  const top = isShared ? x.top : product(x.top, y.bottom);
  const bottom = isShared ? y.top : product(y.top, x.bottom);
  const exponent = x.exponent - y.exponent;
  return bottom < 0n ? { top: -top, bottom: -bottom, exponent } : { top, bottom, exponent };
}

function squareRoot({ top, bottom, exponent }: Scaled): Scaled | undefined {
  const root = $squareRoot(product(exponent & 1 ? top << 1n : top, bottom));
  return root < 0n ? undefined : { top: root, bottom, exponent: exponent >> 1 };
}

/** Past this the general form does better, since it approximates first. */
const LONGEST = /* @__PURE__ */ (() => 1n << 200_000n)();

function operate(operation: number, x: Scaled, y: Scaled): Scaled | undefined {
  // prettier-ignore
  switch (operation) {
    case ADD: return sum(x, y, false);
    case SUBTRACT: return sum(x, y, true);
    case MULTIPLY:
      if (x === y && (x.top > LONGEST || (x.bottom ?? 1n) > LONGEST || Math.abs(x.exponent) > 200_000)) return undefined;
      return { top: x.top * y.top, bottom: both(x.bottom, y.bottom), exponent: x.exponent + y.exponent };
    case DIVIDE: return quotient(x, y);
    case MINIMUM: return sum(x, y, true).top < 0n ? x : y;
    case MAXIMUM: return sum(x, y, true).top > 0n ? x : y;
    case NEGATE: return negated(x);
    case ABSOLUTE: return x.top < 0n ? negated(x) : x;
    case ROOT: return squareRoot(x);
    case UNIT: return x.top === 0n ? undefined : scaledOf(x.top < 0n ? -1 : 1);
    case SAME: return x;
    default: return undefined;
  }
}

/** The leaves are in place. */
export function runFractions(
  { words, constants, leaves }: Code,
  nodes: (Scaled | undefined)[],
  decimal: boolean,
): void {
  for (let i = 4 * leaves; i < words.length; i += 4) {
    const operation = words[i];
    const x = nodes[words[i + 1]];
    const y = operation <= DIVIDE || operation === MINIMUM || operation === MAXIMUM ? nodes[words[i + 2]] : x;
    if (operation === CONSTANT) {
      const value = constants[i >> 2];
      nodes[i >> 2] = value - value === 0 ? scaledOf(decimal ? ($decimal(value) as Fraction) : value) : undefined;
    } else if (operation === CHOOSE) nodes[i >> 2] = nodes[words[i + (x!.top !== 0n ? 2 : 3)]];
    else nodes[i >> 2] = x && y && operate(operation, x, y);
  }
}
