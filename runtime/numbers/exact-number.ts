import Big from 'big.js';
import type { Sign } from '../sign.js';
import { checkInteger, implicitConversion } from './errors.js';
import { powerOfTen, type Operand, type Ratio } from './input.js';
import { bigPower, bitLength } from './integers.js';

/** The part of the vocabulary that follows from the rest, for Rational and Real alike. */
export abstract class ExactNumber<T extends ExactNumber<T>> {
  abstract plus(other: Operand): T;
  abstract minus(other: Operand): T;
  abstract times(other: Operand): T;
  abstract div(other: Operand): T;
  abstract neg(): T;
  abstract pow(exponent: number): T;
  abstract root(k: number): T;
  abstract sign(): Sign;
  abstract cmp(other: Operand): Sign;
  abstract toString(): string;
  protected abstract convert(value: Operand | ExactNumber<T>): T;
  protected abstract integerFloor(): bigint;
  protected abstract asRatio(): Ratio | undefined;

  sqrt(): T {
    return this.root(2);
  }

  abs(): T {
    return this.sign() < 0 ? this.neg() : this.convert(this);
  }

  eq(other: Operand): boolean {
    return this.cmp(other) === 0;
  }

  lt(other: Operand): boolean {
    return this.cmp(other) < 0;
  }

  lte(other: Operand): boolean {
    return this.cmp(other) <= 0;
  }

  gt(other: Operand): boolean {
    return this.cmp(other) > 0;
  }

  gte(other: Operand): boolean {
    return this.cmp(other) >= 0;
  }

  min(other: Operand): T {
    return this.convert(this.lte(other) ? this : other);
  }

  max(other: Operand): T {
    return this.convert(this.gte(other) ? this : other);
  }

  floor(): T {
    return this.convert(this.integerFloor());
  }

  ceil(): T {
    return this.convert(-this.neg().integerFloor());
  }

  /** The nearest multiple of `unit`, ties away from zero. */
  toGrid(unit: Operand): T {
    const step = this.convert(unit);
    if (step.sign() <= 0) throw new RangeError('expcomp: the unit of a grid must be positive');
    return step.times(this.div(unit).nearestInteger());
  }

  /** The fraction with the least denominator, and then the least magnitude, at most `tolerance` away. */
  toSimplest(tolerance: Operand): T {
    if (this.convert(tolerance).sign() <= 0) throw new RangeError('expcomp: the tolerance must be positive');
    let low = this.abs().minus(tolerance);
    let high = this.abs().plus(tolerance);
    if (low.sign() <= 0) return this.convert(0);
    // The answer is (p·t + q) / (r·t + s) for the simplest t in [low, high]: their continued fractions, while they agree.
    let [p, q, r, s] = [1n, 0n, 0n, 1n];
    for (;;) {
      const t = -low.neg().integerFloor();
      if (high.gte(t)) return this.convert({ numerator: BigInt(this.sign()) * (p * t + q), denominator: r * t + s });
      const whole = t - 1n;
      [low, high] = [high.minus(whole).pow(-1), low.minus(whole).pow(-1)];
      [p, q, r, s] = [p * whole + q, p, r * whole + s, r];
    }
  }

  /** The decimal with this many places that is nearest, ties away from zero, as in big.js. */
  toFixed(places = 0): string {
    checkInteger(places, 'the number of places', 0, Number.MAX_SAFE_INTEGER);
    const scaled = this.abs().times(powerOfTen(places, `toFixed(${places})`));
    const digits = String(scaled.nearestInteger()).padStart(places + 1, '0');
    const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
    return this.sign() < 0 ? `-${text}` : text;
  }

  /** A Big rounded as by `toFixed`. Without `places`, a finite decimal built without roots is exact and others get Big.DP. */
  toBig(places?: number): Big {
    const text = this.toFixed(places ?? exactPlaces(this.asRatio()) ?? Big.DP);
    return new Big(/[1-9]/.test(text) ? text : '0');
  }

  toJSON(): string {
    return this.toString();
  }

  /** Throws, so that `a < b` and `a + b` cannot be silently inexact. */
  valueOf(): never {
    throw implicitConversion();
  }

  /** Ties go away from zero. */
  protected nearestInteger(): bigint {
    const nearest = this.abs().plus(0.5).integerFloor();
    return this.sign() < 0 ? -nearest : nearest;
  }
}

/** Enough decimal places to write the ratio exactly, if any number is. */
function exactPlaces(ratio: Ratio | undefined): number | undefined {
  if (!ratio) return undefined;
  // Neither 2 nor 5 divides the denominator as many times as it has bits.
  const places = bitLength(ratio.denominator) - 1;
  return (ratio.numerator * bigPower(10n, places)) % ratio.denominator === 0n ? places : undefined;
}
