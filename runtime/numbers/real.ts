import Big from 'big.js';
import type { Sign } from '../sign.js';
import { approximate, decideSign, evaluateRational } from './decide.js';
import { checkInteger, checkRootIndex } from './errors.js';
import { ExactNumber } from './exact-number.js';
import { definitionOf, rebuild, type Defined, type Definition } from './foreign.js';
import { hashNode } from './hash.js';
import { toRatio, type Numeric, type Operand, type Ratio } from './input.js';
import { guessRoot, productError, quotientError, rootError, sqrtError, sumError } from './interval.js';
import { precisionLimit, setPrecisionLimit } from './limit.js';
import { floorOf, leadingBits, nearestDouble } from './nearest.js';
import {
  DIV,
  ENGINE,
  isRadical,
  kindOf,
  LEAF,
  leafRatio,
  memoOf,
  MINUS,
  PLUS,
  RADICAL,
  ROOT_OF,
  rootCode,
  TIMES,
  type Node,
} from './node.js';
import { isolateRoot } from './polynomial.js';
import { power } from './power.js';
import { fraction } from './quotient.js';
import { Rational } from './rational.js';
import { hashRatio } from './residue.js';
import { encloseRatio } from './round.js';

/** The significant digits that are printed. */
const DIGITS = 20;

const copies = /* @__PURE__ */ new WeakMap<Defined, Real>();

/** A Real is its own node, which saves an allocation for each operation. Its fields are hidden only from users. */
const nodeOf = (real: Real): Node => real as unknown as Node;

/** A real number built from rationals by + − × ÷ and roots. Immutable and lazy, and every comparison is exact. */
export abstract class Real extends ExactNumber<Real> {
  protected abstract readonly mid: number;
  protected abstract readonly radius: number;
  protected abstract readonly code: number;

  /** The most bits that one number may take in an evaluation, 2^20 at first. What needs more throws a RangeError. */
  static get precisionLimit(): number {
    return precisionLimit();
  }

  static set precisionLimit(bits: number) {
    setPrecisionLimit(bits);
  }

  /** Takes a number (exactly that double), a bigint, a string, a Big, a fraction, a Rational or a Real. */
  static from(value: Operand): Real {
    if (typeof value === 'number' && value - value === 0) return new Double(value);
    return value instanceof Real ? value : Real.fromOther(value);
  }

  /** The distinct real root with this index, from 0 in ascending order, of c[0] + c[1]·x + c[2]·x² + …. */
  static rootOf(coefficients: readonly (number | bigint)[], index: number): Real {
    checkInteger(index, 'the index given to rootOf', 0, Number.MAX_SAFE_INTEGER);
    if (!Array.isArray(coefficients) || ![...coefficients].every((c) => typeof c === 'bigint' || Number.isInteger(c))) {
      throw new TypeError('expcomp: rootOf needs an array of integer coefficients, the constant term first');
    }
    const root = isolateRoot(coefficients.map(BigInt), index);
    // Low degrees have formulas, which exact evaluation can handle. The leading coefficient is positive.
    const [c, b, a] = root.coefficients;
    if (root.coefficients.length === 2) return Real.from({ numerator: -c, denominator: b });
    if (root.coefficients.length === 3) {
      const spread = Real.from(b * b - 4n * a * c).sqrt();
      return (index === 0 ? spread.neg() : spread).minus(b).div(2n * a);
    }
    const real = new Expression(0, Infinity, ROOT_OF | RADICAL);
    memoOf(nodeOf(real)).root = root;
    approximate(nodeOf(real), () => Infinity);
    return real;
  }

  private static fromOther(value: Operand): Real {
    if (typeof value === 'object' && value !== null && '$definition' in value) {
      const node = value as unknown as Real;
      if (node.$engine === ENGINE) {
        const radical = node.code & RADICAL;
        return node.radius === 0
          ? exactly(node.mid, radical)
          : new Expression(node.mid, node.radius, PLUS | radical, node, Real.from(0));
      }
      return rebuild(value as Defined, copies, Real.fromDefinition);
    }
    return Real.fromRatio(toRatio(value as Numeric), 0);
  }

  private static fromRatio({ numerator, denominator }: Ratio, radical: number): Real {
    const [mid, radius] = encloseRatio(numerator, denominator);
    if (radius === 0) return exactly(mid, radical);
    const real = new Expression(mid, radius, LEAF | radical);
    memoOf(nodeOf(real)).value = fraction(numerator, denominator, 0);
    return real;
  }

  private static fromDefinition([operation, first, second]: Definition): Real {
    if (operation === 'ratio') return Real.fromRatio(first, second ? RADICAL : 0);
    if (operation === 'rootOf') return Real.rootOf(first, second);
    if (operation === 'root') return copies.get(first)!.root(second);
    return copies.get(first)![operation](copies.get(second)!);
  }

  plus(other: Operand): Real {
    return this.combine(PLUS, other);
  }

  minus(other: Operand): Real {
    return this.combine(MINUS, other);
  }

  times(other: Operand): Real {
    return this.combine(TIMES, other);
  }

  /** Division by zero throws when something that depends on it is asked for. */
  div(other: Operand): Real {
    return this.combine(DIV, other);
  }

  neg(): Real {
    return Real.from(0).minus(this);
  }

  /** An integer power. 0^0 is 1. */
  pow(exponent: number): Real {
    return power<Real>(this, exponent, Real.from(1));
  }

  /** The real k-th root. An even root of a negative number throws when something that depends on it is asked for. */
  root(k: number): Real {
    checkRootIndex(k);
    if (k === 1) return this;
    const { mid, radius } = this;
    const guess = k === 2 ? Math.sqrt(mid) : guessRoot(mid, k);
    const error = k === 2 ? sqrtError(mid, radius) : rootError(mid, radius, k, guess);
    return error === 0 ? exactly(guess, RADICAL) : new Expression(guess, error, rootCode(k), this);
  }

  sign(): Sign {
    if (this.mid > this.radius) return 1;
    return -this.mid > this.radius ? -1 : decideSign(nodeOf(this));
  }

  cmp(other: Operand): Sign {
    return this.minus(other).sign();
  }

  /**
   * An integer in [0, 2^31). Equal values built without roots hash alike, as do equal values built with them, which
   * hash as their nearest double.
   */
  hash(): number {
    if (!isRadical(nodeOf(this))) return hashNode(nodeOf(this));
    return hashRatio(toRatio(Math.max(-Number.MAX_VALUE, Math.min(this.toNumber(), Number.MAX_VALUE))));
  }

  /** The nearest double, ties to even. */
  toNumber(): number {
    return this.radius === 0 ? this.mid + 0 : nearestDouble(nodeOf(this), (boundary) => this.cmp(boundary));
  }

  /** The exact fraction, as in "22/7", for a value built without roots. Otherwise 20 significant digits. */
  toString(): string {
    return isRadical(nodeOf(this)) ? this.toDecimal() : Rational.from(this).toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    try {
      return `Real(${this.toDecimal()})`;
    } catch (error) {
      return `Real(<${(error as Error).message}>)`;
    }
  }

  /** Internal, for compiled code: writes an approximation to out[0] and a bound on its error to out[1]. */
  $enclose(out: Float64Array): void {
    out[0] = this.mid;
    out[1] = this.radius;
  }

  /** Internal, for compiled code: the exact value, if it is built without roots or known to be rational. */
  $fraction(): Ratio | undefined {
    const node = nodeOf(this);
    if (!isRadical(node)) evaluateRational(node);
    return kindOf(node) === LEAF ? leafRatio(node) : undefined;
  }

  /** Internal: tells this copy of the runtime from others. */
  get $engine(): object {
    return ENGINE;
  }

  /** Internal, for other copies of the runtime: how this value follows from its operands. */
  $definition(): Definition {
    return definitionOf(nodeOf(this));
  }

  protected convert(value: Operand): Real {
    return Real.from(value);
  }

  protected integerFloor(): bigint {
    return floorOf(nodeOf(this), (boundary) => this.cmp(boundary));
  }

  protected asRatio(): Ratio | undefined {
    return isRadical(nodeOf(this)) ? undefined : Rational.from(this);
  }

  /** One body for all four operations: V8 then inlines the error rules here, and no double is boxed to reach them. */
  private combine(kind: number, other: Operand): Real {
    const y = other instanceof Real ? other : Real.from(other);
    const { mid: a, radius: ra } = this;
    const { mid: b, radius: rb } = y;
    let mid: number;
    let radius: number;
    if (kind === TIMES) {
      mid = a * b;
      radius = productError(a, ra, b, rb);
    } else if (kind === DIV) {
      mid = a / b;
      radius = quotientError(a, ra, b, rb);
    } else {
      const term = kind === PLUS ? b : -b;
      mid = a + term;
      radius = sumError(a, ra, term, rb);
    }
    const radical = (this.code | y.code) & RADICAL;
    return radius === 0 ? exactly(mid, radical) : new Expression(mid, radius, kind | radical, this, y);
  }

  private toDecimal(): string {
    const ball = leadingBits(nodeOf(this));
    if (!ball) return '0';
    // The first exponent is never too large, so the first that gives few enough digits is the right one.
    for (let exponent = Math.floor(ball.size * Math.log10(2) - 0.001) - DIGITS + 1; ; exponent++) {
      const digits = this.times(Real.from(10).pow(-exponent)).nearestInteger();
      if (String(digits).replace('-', '').length <= DIGITS) return new Big(`${digits}e${exponent}`).toString();
    }
  }
}

/** The commonest node, an input or an exact result, in under half of the memory. Allocation is most of a Real's cost. */
class Double extends Real {
  declare protected readonly mid: number;

  constructor(value: number) {
    super();
    this.mid = value;
  }

  protected get radius(): number {
    return 0;
  }

  protected get code(): number {
    return LEAF;
  }
}

class Expression extends Real {
  declare protected readonly mid: number;
  declare protected readonly radius: number;
  declare protected readonly code: number;
  declare protected readonly left: Real | undefined;
  declare protected readonly right: Real | undefined;
  declare protected readonly memo: unknown;

  constructor(mid: number, radius: number, code: number, left?: Real, right?: Real) {
    super();
    this.mid = mid;
    this.radius = radius;
    this.code = code;
    this.left = left;
    this.right = right;
    this.memo = undefined;
  }
}

/** A result that is exact in doubles needs no history. `radical` is its RADICAL flag or 0. */
function exactly(value: number, radical: number): Real {
  return radical === 0 ? new Double(value) : new Expression(value, 0, LEAF | radical);
}
