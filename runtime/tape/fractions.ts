/** Runs a tape on exact fractions, which it never reduces. */
import { $decimal } from '../linked/inputs.js';
import { $squareRoot } from '../linked/integers.js';
import type { Fraction } from '../linked/protocol.js';
import { decompose } from '../numbers/doubles.js';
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

/** top / bottom · 2^exponent, with bottom > 0. Undefined stands for what is irrational or has no value. */
export interface Scaled {
  readonly top: bigint;
  readonly bottom: bigint;
  readonly exponent: number;
}

export function scaledOf(value: number | Fraction): Scaled {
  if (typeof value !== 'number') return { top: value.numerator, bottom: value.denominator, exponent: 0 };
  if (Number.isSafeInteger(value)) return { top: BigInt(value), bottom: 1n, exponent: 0 };
  const [top, exponent] = decompose(value);
  return { top, bottom: 1n, exponent };
}

export function fractionOf({ top, bottom, exponent }: Scaled): Fraction {
  return exponent === 0 ? { numerator: top, denominator: bottom } : scaleRatio(top, bottom, exponent);
}

const product = (a: bigint, b: bigint): bigint => (b === 1n ? a : a === 1n ? b : a * b);
const negated = ({ top, bottom, exponent }: Scaled): Scaled => ({ top: -top, bottom, exponent });

export function sum(x: Scaled, y: Scaled, subtracts: boolean): Scaled {
  const isShared = x.bottom === y.bottom;
  let a = isShared ? x.top : product(x.top, y.bottom);
  let b = isShared ? y.top : product(y.top, x.bottom);
  const gap = x.exponent - y.exponent;
  if (gap > 0) a <<= BigInt(gap);
  else if (gap < 0) b <<= BigInt(-gap);
  return {
    top: subtracts ? a - b : a + b,
    bottom: isShared ? x.bottom : product(x.bottom, y.bottom),
    exponent: gap > 0 ? y.exponent : x.exponent,
  };
}

function quotient(x: Scaled, y: Scaled): Scaled | undefined {
  if (y.top === 0n) return undefined;
  const isShared = x.bottom === y.bottom;
  const top = isShared ? x.top : product(x.top, y.bottom);
  const bottom = isShared ? y.top : product(y.top, x.bottom);
  return { top: bottom < 0n ? -top : top, bottom: bottom < 0n ? -bottom : bottom, exponent: x.exponent - y.exponent };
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
      if (x === y && (x.top > LONGEST || x.bottom > LONGEST || Math.abs(x.exponent) > 200_000)) return undefined;
      return { top: x.top * y.top, bottom: product(x.bottom, y.bottom), exponent: x.exponent + y.exponent };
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

/** Adds the nodes of the code to its leaves. */
export function runFractions({ words, constants }: Code, nodes: (Scaled | undefined)[], decimal: boolean): void {
  for (let i = 4 * nodes.length; i < words.length; i += 4) {
    const operation = words[i];
    const x = nodes[words[i + 1]];
    const y = operation <= DIVIDE || operation === MINIMUM || operation === MAXIMUM ? nodes[words[i + 2]] : x;
    if (operation === CONSTANT) {
      const value = constants[i >> 2];
      nodes.push(value - value === 0 ? scaledOf(decimal ? ($decimal(value) as Fraction) : value) : undefined);
    } else if (operation === CHOOSE) nodes.push(nodes[words[i + (x!.top !== 0n ? 2 : 3)]]);
    else nodes.push(x && y && operate(operation, x, y));
  }
}
