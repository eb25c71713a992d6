import type Big from 'big.js';
import { decompose } from './doubles.js';
import { describe, divisionByZero } from './errors.js';
import { bigPower, shift } from './integers.js';
import { checkBits } from './limit.js';

/** A fraction with a positive denominator, not necessarily in lowest terms. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A number (exactly that double), a bigint, a string such as "0.1", "1e-7" or "22/7", a Big or a fraction. */
export type Numeric = number | bigint | string | Big | Ratio;

/** Also a Real, from any copy of the runtime. */
export type Operand = Numeric | { $fraction(): Ratio | undefined; $enclose(out: Float64Array): void };

export function toRatio(value: Numeric): Ratio {
  if (typeof value === 'bigint') return { numerator: value, denominator: 1n };
  if (typeof value === 'string') return parse(value);
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new RangeError(`expcomp: ${value} is not a finite number`);
    const [mantissa, exponent] = decompose(value);
    return scaleRatio(mantissa, 1n, exponent);
  }
  if (typeof value === 'object' && value !== null) {
    // A Big is known by its shape, since the caller's big.js may be another copy.
    if ('toExponential' in value && Array.isArray(value.c)) return parse(value.toExponential());
    const { numerator, denominator } = value as Ratio;
    if (typeof numerator === 'bigint' && typeof denominator === 'bigint') {
      if (denominator === 0n) throw divisionByZero();
      return denominator > 0n ? { numerator, denominator } : { numerator: -numerator, denominator: -denominator };
    }
  }
  throw new TypeError(
    `expcomp: expected a number, bigint, string, Big or { numerator, denominator } of bigints, not ${describe(value)}`,
  );
}

/** numerator / denominator · 2^exponent. */
export function scaleRatio(numerator: bigint, denominator: bigint, exponent: number): Ratio {
  return exponent < 0
    ? { numerator, denominator: shift(denominator, -exponent) }
    : { numerator: shift(numerator, exponent), denominator };
}

function parse(text: string): Ratio {
  const fraction = /^([+-]?\d+)\/(\d+)$/.exec(text);
  if (fraction) return toRatio({ numerator: BigInt(fraction[1]), denominator: BigInt(fraction[2]) });
  const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!decimal) {
    throw new SyntaxError(`expcomp: ${describe(text)} is not a number: write it like "0.1", "-1e-7" or "22/7"`);
  }
  const [, sign, whole, places = '', written = '0'] = decimal;
  const digits = BigInt(sign + whole + places);
  if (digits === 0n) return { numerator: 0n, denominator: 1n };
  const exponent = Number(written) - places.length;
  const power = powerOfTen(Math.abs(exponent), describe(text));
  return exponent < 0 ? { numerator: digits, denominator: power } : { numerator: digits * power, denominator: 1n };
}

export function powerOfTen(exponent: number, task: string): bigint {
  checkBits(exponent * Math.log2(10), task);
  return bigPower(10n, exponent);
}
