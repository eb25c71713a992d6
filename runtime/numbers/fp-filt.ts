import type { Sign } from '../sign.js';
import { MIN_NORMAL, ROUNDOFF } from './doubles.js';
import { checkRootIndex, implicitConversion } from './errors.js';
import { toRatio, type Numeric, type Operand } from './input.js';
import { guessRoot, quotientError, rootError, sqrtError } from './interval.js';
import { power } from './power.js';
import { encloseRatio } from './round.js';

/** The answer of an FpFilt that cannot be sure. It is neither less than, equal to nor greater than any number. */
export const NO_IDEA = 'NO_IDEA';

const abs = Math.abs;

// V8 keeps these objects in registers only if it can inline a whole formula, so `plus`, `minus`, `times` and `sign` are
// as short as can be: constants are spelt out, and errors are counted in units of 2^-53, where rounding x costs |x|.
// The factor 1 + 2^-48 outweighs the roundings in a bound, and a NaN or infinite bound survives every rule.

/** Calling this takes less bytecode than calling a static method. */
function convert(value: Operand | FpFilt): FpFilt {
  return FpFilt.from(value);
}

/** A double with a running bound on its error: a floating-point filter as a number type. Immutable. */
export class FpFilt {
  declare private readonly value: number;
  declare private readonly error: number;

  private constructor(value: number, error: number) {
    this.value = value;
    this.error = error;
  }

  static get NO_IDEA(): typeof NO_IDEA {
    return NO_IDEA;
  }

  /** Takes what `Real.from` takes, and an FpFilt. */
  static from(value: Operand | FpFilt): FpFilt {
    return typeof value === 'number' && value - value === 0 ? new FpFilt(value, 0) : FpFilt.fromOther(value);
  }

  private static fromOther(value: Operand | FpFilt): FpFilt {
    if (value instanceof FpFilt) return value;
    if (typeof value === 'object' && value !== null && '$enclose' in value) {
      const out = new Float64Array(2);
      value.$enclose(out);
      return FpFilt.within(out[0], out[1]);
    }
    const { numerator, denominator } = toRatio(value as Numeric);
    return FpFilt.within(...encloseRatio(numerator, denominator));
  }

  private static within(value: number, radius: number): FpFilt {
    return new FpFilt(value, radius / ROUNDOFF);
  }

  /** The absolute error bound. Scaling may underflow, which MIN_NORMAL makes up for. */
  private get radius(): number {
    return this.error === 0 ? 0 : Math.max(this.error * ROUNDOFF, MIN_NORMAL);
  }

  plus(other: Operand | FpFilt): FpFilt;
  plus(y: FpFilt): FpFilt {
    if (y == null || y.error === undefined) y = convert(y);
    const sum = this.value + y.value;
    return new FpFilt(sum, (this.error + y.error + abs(sum)) * 1.0000000000000036);
  }

  minus(other: Operand | FpFilt): FpFilt;
  minus(y: FpFilt): FpFilt {
    if (y == null || y.error === undefined) y = convert(y);
    const difference = this.value - y.value;
    return new FpFilt(difference, (this.error + y.error + abs(difference)) * 1.0000000000000036);
  }

  times(other: Operand | FpFilt): FpFilt;
  times(y: FpFilt): FpFilt {
    if (y == null || y.error === undefined) y = convert(y);
    const a = abs(this.value);
    const b = abs(y.value);
    const ea = this.error;
    const eb = y.error;
    // 1e-307 units outweigh every underflow here, and none happens if a factor is exactly zero.
    return new FpFilt(
      this.value * y.value,
      (ea * eb * 1.1102230246251565e-16 + a * (b + eb) + b * ea) * 1.0000000000000036 + (a + ea && b + eb && 1e-307),
    );
  }

  /** A divisor that may be zero leaves NO_IDEA in all that depends on the quotient. */
  div(other: Operand | FpFilt): FpFilt {
    const y = FpFilt.from(other);
    return FpFilt.within(this.value / y.value, quotientError(this.value, this.radius, y.value, y.radius));
  }

  /** A radicand that may be negative leaves NO_IDEA in all that depends on the root. */
  sqrt(): FpFilt {
    return FpFilt.within(Math.sqrt(this.value), sqrtError(this.value, this.radius));
  }

  root(k: number): FpFilt {
    checkRootIndex(k);
    if (k <= 2) return k === 1 ? this : this.sqrt();
    const guess = guessRoot(this.value, k);
    return FpFilt.within(guess, rootError(this.value, this.radius, k, guess));
  }

  pow(exponent: number): FpFilt {
    return power<FpFilt>(this, exponent, FpFilt.from(1));
  }

  neg(): FpFilt {
    return new FpFilt(-this.value, this.error);
  }

  abs(): FpFilt {
    return new FpFilt(abs(this.value), this.error);
  }

  min(other: Operand | FpFilt): FpFilt {
    const y = FpFilt.from(other);
    return new FpFilt(Math.min(this.value, y.value), Math.max(this.error, y.error));
  }

  max(other: Operand | FpFilt): FpFilt {
    const y = FpFilt.from(other);
    return new FpFilt(Math.max(this.value, y.value), Math.max(this.error, y.error));
  }

  /** The true sign, or NO_IDEA. */
  sign(): Sign | typeof NO_IDEA {
    // If this product underflows it errs by less than the gap between doubles, so the strict comparisons still hold.
    const bound = this.error * 1.1102230246251565e-16;
    const value = this.value;
    return value > bound ? 1 : -value > bound ? -1 : this.error === 0 ? 0 : 'NO_IDEA';
  }

  cmp(other: Operand | FpFilt): Sign | typeof NO_IDEA {
    return this.minus(other).sign();
  }

  /** The result of plain floating-point arithmetic, not the rounded true value. */
  toNumber(): number {
    return this.value;
  }

  toString(): string {
    return `${this.value} ± ${this.radius < Infinity ? Number(this.radius.toPrecision(2)) : Infinity}`;
  }

  valueOf(): never {
    throw implicitConversion();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `FpFilt(${this.toString()})`;
  }
}
