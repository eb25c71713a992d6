/** The numbers of the exact interpreter: Rational until a root is taken, Real from then on. */
import { Rational, Real } from '../../runtime/index.js';

/** The run left the real numbers, or the interpreter's reach. Such an input is not judged. */
export class Undefined extends Error {}

export type Exact = Rational | Real;

/** A computed number that need not be a double. Zero is never one of these, so truthiness needs no help. */
export class Value {
  constructor(readonly exact: Exact) {}

  /** What ordinary code sees. */
  valueOf(): number {
    return this.exact.toNumber();
  }

  toString(): never {
    throw new Undefined('a computed number was turned into text');
  }
}

export function valueOf(exact: Exact): Value | 0 {
  return exact.sign() === 0 ? 0 : new Value(exact);
}

export function isBig(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'c' in value && 'e' in value && 'times' in value;
}

/** With `decimal`, a double stands for the decimal that it prints as. */
export function exactOf(value: unknown, decimal: boolean): Exact {
  if (value instanceof Value) return value.exact;
  if (value instanceof Rational || value instanceof Real) return value;
  if (typeof value === 'bigint') return Rational.from(value);
  if (typeof value === 'string' || isBig(value)) return Rational.from(String(value));
  if (typeof value === 'number' && Number.isFinite(value)) return Rational.from(decimal ? String(value) : value);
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
