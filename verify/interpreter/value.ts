/** The numbers of the exact interpreter: doubles while nothing rounds, then Rational, and Real once a root is taken. */
import { Rational, Real } from '../../runtime/index.js';

/** The run left the interpreter's reach, or the contract does not say what happens. Such an input is not judged. */
export class Undefined extends Error {}

/** A decision under one of the paper's tags depends on something that is no real number. */
export class Due extends RangeError {}

export type Exact = Rational | Real;

/** What stands for a computed number while a region runs. Native code that meets one sees the rounded double. */
export abstract class Computed {
  /** Its region has returned, so it now means that double. */
  expired = false;

  abstract valueOf(): number;

  toString(): string {
    return String(this.valueOf());
  }

  toJSON(): number {
    return this.valueOf();
  }
}

/** A finite number that need not be a double. Zero is never one of these, since it has a sign of its own. */
export class Value extends Computed {
  private double?: number;

  constructor(
    readonly exact: Exact,
    readonly side: number,
  ) {
    super();
  }

  valueOf(): number {
    return (this.double ??= this.exact.toNumber() || this.side * 0);
  }
}

export type Num = number | Value;

/** Under the paper's tags, what comes of arithmetic that leaves the real numbers. `usual` is what BEGIN_EXACT gives. */
export class Poison extends Computed {
  constructor(
    readonly usual: Num,
    readonly cause: string,
    private readonly onRead: (cause: string) => void,
  ) {
    super();
  }

  valueOf(): number {
    this.onRead(this.cause);
    return this.usual.valueOf();
  }
}

/** A Big as tagged code sees it: `div` and `sqrt` do not round. */
export class ExactBig {
  constructor(readonly exact: Exact) {}
}

export function isBig(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'c' in value && 'e' in value && 'times' in value;
}

/** A number of one of the types that have methods for operators. */
export const isBoxed = (value: unknown): boolean =>
  value instanceof ExactBig || value instanceof Rational || value instanceof Real || isBig(value);

/** With `decimal`, a double stands for the decimal that it prints as. */
export function exactOf(value: unknown, decimal: boolean): Exact {
  if (typeof value === 'number' && Number.isFinite(value)) return Rational.from(decimal ? String(value) : value);
  if (value instanceof Value || value instanceof ExactBig) return value.exact;
  if (value instanceof Rational || value instanceof Real) return value;
  if (typeof value === 'bigint') return Rational.from(value);
  if (typeof value === 'string' || isBig(value)) return Rational.from(String(value));
  throw new Undefined(`a value is ${String(value)}, not a finite number`);
}

export type Operation = 'plus' | 'minus' | 'times' | 'div';

export function operate(operation: Operation, a: Exact, b: Exact): Exact {
  if (operation === 'div' && b.sign() === 0) throw new Undefined('a division by zero');
  return a instanceof Rational && b instanceof Rational ? a[operation](b) : Real.from(a)[operation](Real.from(b));
}

export function order(a: Exact, b: Exact): number {
  return a instanceof Rational && b instanceof Rational ? a.cmp(b) : Real.from(a).cmp(Real.from(b));
}

export function root(radicand: Exact, degree: 2 | 3): Exact {
  if (degree === 2 && radicand.sign() < 0) throw new Undefined('the square root of a negative number');
  return Real.from(radicand).root(degree);
}
