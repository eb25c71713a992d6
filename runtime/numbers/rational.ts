import type { Sign } from '../sign.js';
import { checkExponent, checkRootIndex, divisionByZero, negativeRoot } from './errors.js';
import { ExactNumber } from './exact-number.js';
import { toRatio, type Operand, type Ratio } from './input.js';
import { bigPower, exactRoot, floorDivide, gcd, log2, signOf } from './integers.js';
import { checkBits } from './limit.js';
import { hashRatio, lowestTerms } from './residue.js';
import { encloseRatio, ratioToNumber } from './round.js';

/** An exact fraction of bigints. Immutable. */
export class Rational extends ExactNumber<Rational> {
  /** In lowest terms, with the sign. */
  declare readonly numerator: bigint;
  /** In lowest terms, and positive. */
  declare readonly denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    super();
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Takes a number (exactly that double), a bigint, a string, a Big, a fraction or a Real built without roots. */
  static from(value: Operand): Rational {
    if (value instanceof Rational) return value;
    const ratio = typeof value === 'object' && value !== null && '$fraction' in value ? value.$fraction() : value;
    if (ratio === undefined && value !== undefined) {
      throw new RangeError('expcomp: a Real built with roots does not convert to a Rational');
    }
    const exact = toRatio(ratio!);
    const { numerator, denominator } =
      typeof value === 'object' || typeof value === 'string' ? lowestTerms(exact) : exact;
    return new Rational(numerator, denominator);
  }

  plus(other: Operand): Rational {
    const { numerator, denominator } = Rational.from(other);
    return this.add(numerator, denominator);
  }

  minus(other: Operand): Rational {
    const { numerator, denominator } = Rational.from(other);
    return this.add(-numerator, denominator);
  }

  times(other: Operand): Rational {
    const { numerator, denominator } = Rational.from(other);
    // Both fractions are in lowest terms, so factors can cancel only crosswise.
    const first = gcd(this.numerator, denominator);
    const second = gcd(numerator, this.denominator);
    return new Rational(
      (this.numerator / first) * (numerator / second),
      (this.denominator / second) * (denominator / first),
    );
  }

  div(other: Operand): Rational {
    return this.times(Rational.from(other).reciprocal());
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  /** An integer power. 0^0 is 1. */
  pow(exponent: number): Rational {
    checkExponent(exponent);
    if (exponent < 0) return this.reciprocal().pow(-exponent);
    if (exponent > 1) checkBits(exponent * Math.max(log2(this.numerator), log2(this.denominator)), `pow(${exponent})`);
    return new Rational(bigPower(this.numerator, exponent), bigPower(this.denominator, exponent));
  }

  /** The k-th root. Throws unless it is rational. */
  root(k: number): Rational {
    checkRootIndex(k);
    if (k === 1) return this;
    if (k % 2 === 0 && this.numerator < 0n) throw negativeRoot(k);
    const numerator = exactRoot(this.numerator, k);
    const denominator = exactRoot(this.denominator, k);
    if (numerator === undefined || denominator === undefined) {
      throw new RangeError(`expcomp: this root is irrational. Take it as a Real: Real.from(x).root(${k})`);
    }
    return new Rational(numerator, denominator);
  }

  sign(): Sign {
    return signOf(this.numerator);
  }

  cmp(other: Operand): Sign {
    const { numerator, denominator } = Rational.from(other);
    return signOf(this.numerator * denominator - numerator * this.denominator);
  }

  /** An integer in [0, 2^31), the same for equal values, and the same as a Real built without roots gives. */
  hash(): number {
    return hashRatio(this);
  }

  /** The nearest double, ties to even. */
  toNumber(): number {
    return ratioToNumber(this.numerator, this.denominator);
  }

  /** The exact value, as in "-22/7" or "3". */
  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `Rational(${this.toString()})`;
  }

  /** Internal, for compiled code: writes an approximation to out[0] and a bound on its error to out[1]. */
  $enclose(out: Float64Array): void {
    const [value, error] = encloseRatio(this.numerator, this.denominator);
    out[0] = value;
    out[1] = error;
  }

  protected convert(value: Operand): Rational {
    return Rational.from(value);
  }

  protected integerFloor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  protected asRatio(): Ratio {
    return this;
  }

  private add(numerator: bigint, denominator: bigint): Rational {
    // Only a factor that the denominators share can cancel from the sum.
    const shared = gcd(this.denominator, denominator);
    const own = this.denominator / shared;
    const sum = this.numerator * (denominator / shared) + numerator * own;
    const common = gcd(sum, shared);
    return new Rational(sum / common, own * (denominator / common));
  }

  private reciprocal(): Rational {
    const { numerator, denominator } = this;
    if (numerator === 0n) throw divisionByZero();
    return numerator < 0n ? new Rational(-denominator, -numerator) : new Rational(denominator, numerator);
  }
}
