/** JavaScript's arithmetic without rounding: NaN, the infinities and both zeros stay, and nothing finite overflows. */
import { Rational } from '../../runtime/index.js';
import { type Exact, exactOf, type Num, operate, order, root, Undefined, Value } from './value.js';

export type Rounding = 'floor' | 'ceil' | 'round' | 'trunc';

const LARGEST_EXPONENT = 1100;

export const isFinite = (x: Num): boolean => typeof x !== 'number' || Number.isFinite(x);

/** Zero, NaN or an infinity. */
const isSpecial = (x: Num): x is number => typeof x === 'number' && (x === 0 || !Number.isFinite(x));

/** A double that gives the same result as `x` does when the other operand is special. */
const likeness = (x: Num): number => (typeof x === 'number' ? x : x.side);

/** The product of two of these has 48 bits and is far from the ends of the range, so doubles hold it. */
const isShort = (x: Num): x is number => typeof x === 'number' && Math.fround(x) === x;

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

export class Arithmetic {
  /** Whether a double stands for the decimal that it prints as. */
  decimal = false;
  /** Whether some doubles may, so that a result must not be one. */
  mixed = false;
  /** Whether a result stays a double where that is seen to be exact. */
  shortcuts = true;

  /** `made` hears of each result that doubles may not have given. */
  constructor(private readonly made: (value?: Value) => void) {}

  exact(x: Num | bigint): Exact {
    return exactOf(x, this.decimal);
  }

  number(exact: Exact): Num {
    const side = exact.sign();
    const value = side === 0 ? undefined : new Value(exact, side);
    this.made(value);
    return value ?? 0;
  }

  /** A double that means itself, and may be computed with as one. */
  private isPlain(x: Num): x is number {
    return this.shortcuts && typeof x === 'number' && (!(this.decimal || this.mixed) || Number.isSafeInteger(x));
  }

  add(a: Num, b: Num): Num {
    if (isSpecial(a) || isSpecial(b)) {
      if (a === 0 && b !== 0) return b;
      return b === 0 && a !== 0 ? a : likeness(a) + likeness(b);
    }
    if (this.isPlain(a) && this.isPlain(b)) {
      // Taking the larger term from a rounded sum is exact, so it gives back the other only if nothing was lost.
      const sum = a + b;
      if (sum - a === b && sum - b === a && this.isPlain(sum)) return sum;
    }
    return this.number(operate('plus', this.exact(a), this.exact(b)));
  }

  negate(x: Num): Num {
    return typeof x === 'number' ? -x : this.number(x.exact.neg());
  }

  subtract(a: Num, b: Num): Num {
    return this.add(a, this.negate(b));
  }

  multiply(a: Num, b: Num): Num {
    if (isSpecial(a) || isSpecial(b)) return likeness(a) * likeness(b);
    if (this.isPlain(a) && this.isPlain(b)) {
      const product = a * b;
      const whole = Number.isInteger(a) && Number.isInteger(b) && Number.isSafeInteger(product);
      if (whole || (isShort(a) && isShort(b) && this.isPlain(product))) return product;
    }
    return this.number(operate('times', this.exact(a), this.exact(b)));
  }

  divide(a: Num, b: Num): Num {
    if (isSpecial(a) || isSpecial(b)) return likeness(a) / likeness(b);
    if (this.isPlain(a) && this.isPlain(b)) {
      const quotient = a / b;
      if (isShort(quotient) && isShort(b) && quotient * b === a && this.isPlain(quotient)) return quotient;
    }
    return this.number(operate('div', this.exact(a), this.exact(b)));
  }

  remainder(a: Num, b: Num): Num {
    if (this.isPlain(a) && this.isPlain(b)) return a % b;
    if (isSpecial(a) || isSpecial(b)) return Number.isNaN(likeness(a) % likeness(b)) ? NaN : a;
    const rest = this.subtract(a, this.multiply(this.round('trunc', this.divide(a, b)), b));
    return rest === 0 ? Math.sign(likeness(a)) * 0 : rest;
  }

  /** The exponent is an integer. */
  power(base: Num, exponent: number): Num {
    if (isSpecial(base) || exponent === 0) return likeness(base) ** exponent;
    if (Math.abs(exponent) > LARGEST_EXPONENT) throw new Undefined('an exponent is too large');
    let result: Num = base;
    for (let count = 1; count < Math.abs(exponent); count++) result = this.multiply(result, base);
    return this.against(exponent < 0 ? this.divide(1, result) : result, likeness(base) ** exponent);
  }

  root(x: Num, degree: 2 | 3): Num {
    const guess = (degree === 2 ? Math.sqrt : Math.cbrt)(likeness(x));
    if (isSpecial(guess)) return guess;
    const square = guess * guess;
    const isRoot = isShort(guess) && (degree === 2 ? square === x : isShort(square) && square * guess === x);
    return isRoot && this.isPlain(x) ? guess : this.number(root(this.exact(x), degree));
  }

  hypot(terms: Num[]): Num {
    const usual = Math.hypot(...terms.map(likeness));
    if (!terms.every(isFinite)) return usual;
    const squares = terms.reduce<Num>((sum, term) => this.add(sum, this.multiply(term, term)), 0);
    return this.against(this.root(squares, 2), usual);
  }

  /** The engine's own function may round though the result is a double. */
  private against(result: Num, usual: number): Num {
    if (result !== usual) this.made();
    return result;
  }

  round(how: Rounding, x: Num): Num {
    if (typeof x === 'number') return Math[how](x);
    const shifted = how === 'round' ? x.exact.plus(0.5) : x.exact;
    const up = how === 'ceil' || (how === 'trunc' && x.side < 0);
    return this.integer(BigInt(String(up ? shifted.ceil() : shifted.floor()))) || x.side * 0;
  }

  integer(whole: bigint): Num {
    return Number.isSafeInteger(Number(whole)) ? Number(whole) : this.number(Rational.from(whole));
  }

  /** `x` is finite. */
  truncated(x: Num): bigint {
    return BigInt(String(this.exact(this.round('trunc', x))));
  }

  /** A double with the same 32 low bits of the integer part, which are all that a bit operation reads. */
  lowBits(x: Num): number {
    return typeof x === 'number' && !this.decimal ? x : isFinite(x) ? Number(BigInt.asIntN(32, this.truncated(x))) : 0;
  }

  /** Rounding to the odd neighbour first keeps the second rounding from meeting a false tie. */
  fround(given: Num): Num {
    const x = typeof given === 'number' && this.decimal && !isSpecial(given) ? this.number(this.exact(given)) : given;
    double[0] = x.valueOf();
    if (typeof x !== 'number' && !isSpecial(double[0]) && bits[0] % 2n === 0n) {
      bits[0] += BigInt(x.side * order(x.exact, Rational.from(double[0])));
    }
    const float = Math.fround(double[0]);
    return this.decimal || this.mixed ? (this.double(float) as Num) : float;
  }

  /** A double in a form that cannot be taken for a decimal. */
  double(x: unknown): unknown {
    return Number.isFinite(x) && !Number.isSafeInteger(x) ? this.number(Rational.from(x as number)) : x;
  }

  isInteger(x: Num): boolean {
    return typeof x === 'number' ? Number.isInteger(x) : this.compare(x, this.round('floor', x)) === 0;
  }

  /** -1, 0 or 1; NaN if either is NaN. */
  compare(a: Num, b: Num): number {
    if ((typeof a === 'number' && typeof b === 'number') || isSpecial(a) || isSpecial(b)) {
      const [left, right] = [likeness(a), likeness(b)];
      return left === right ? 0 : Math.sign(left - right);
    }
    return order(this.exact(a), this.exact(b));
  }
}
