/** Bounds that need no run-time value: the range of each computed double, and its absolute error. */
import { exactDouble, fold, type Expr } from '../ir/expr.js';
import type { Input } from '../ir/inputs.js';
import { powerOfTwo, U, up } from './rounding.js';

export interface Magnitude {
  /** The computed double lies in [low, high]. */
  low: number;
  high: number;
  error: number;
  /** It is an integer, and exact. */
  integer: boolean;
}

export const largest = ({ low, high }: Magnitude): number => Math.max(-low, high);

/**
 * `given` bounds the inputs, and may bound any other node, which then counts as one. `underflow` is the absolute
 * error that a product may add. The result is undefined where something is unbounded or reaches the ceiling.
 */
export function magnitudeOf(
  root: Expr,
  given: (node: Expr) => Magnitude | undefined,
  { underflow, ceiling } = { underflow: 1e-300, ceiling: 1e300 },
): Magnitude | undefined {
  const visit = (node: Expr, args: (Magnitude | undefined)[]): Magnitude | undefined => {
    const known = node.input?.type === 'flag' ? { low: 0, high: 1, error: 0, integer: true } : given(node);
    if (known || node.input || args.includes(undefined)) return known;
    const result = ofOperation(node, args as Magnitude[], underflow);
    return result && largest(result) < ceiling && result.error < ceiling ? result : undefined;
  };
  return fold([root], visit, (node) => !given(node))(root);
}

function ofOperation(node: Expr, [a, b, c]: Magnitude[], underflow: number): Magnitude | undefined {
  switch (node.op) {
    case 'constant': {
      const value = node.constant!.toNumber();
      const exact = exactDouble(node.constant!) !== undefined;
      const error = exact ? 0 : up(U * Math.abs(value) + underflow);
      return { low: value, high: value, error, integer: exact && Number.isSafeInteger(value) };
    }
    case 'add':
      return rounded([a.low + b.low, a.high + b.high], a.error + b.error, a.integer && b.integer, underflow);
    case 'sub':
      return rounded([a.low - b.high, a.high - b.low], a.error + b.error, a.integer && b.integer, underflow);
    case 'mul': {
      const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
      const error = largest(a) * b.error + (largest(b) + b.error) * a.error;
      return rounded(corners, error, a.integer && b.integer, underflow);
    }
    case 'neg':
      return { ...a, low: -a.high, high: -a.low };
    case 'abs':
      return { ...a, low: 0, high: largest(a) };
    case 'min':
    case 'max':
      return either(a, b);
    case 'select':
      return either(b, c);
    default:
      return undefined;
  }
}

function rounded(corners: number[], inherited: number, integers: boolean, underflow: number): Magnitude {
  const low = Math.min(...corners);
  const high = Math.max(...corners);
  const size = Math.max(-low, high);
  // A result that rounds to less than 2^53 was less than 2^53, and every such integer is a double.
  if (integers && size <= Number.MAX_SAFE_INTEGER) return { low, high, error: 0, integer: true };
  return {
    low: low < 0 ? up(low) - underflow : 0,
    high: high > 0 ? up(high) + underflow : underflow,
    error: up(inherited + U * size + 4 * underflow),
    integer: false,
  };
}

function either(a: Magnitude, b: Magnitude): Magnitude {
  return {
    low: Math.min(a.low, b.low),
    high: Math.max(a.high, b.high),
    error: Math.max(a.error, b.error),
    integer: a.integer && b.integer,
  };
}

function certain({ input }: Expr): Magnitude | undefined {
  const range = input?.variable.range;
  return range && { low: range[0], high: range[1], error: 0, integer: true };
}

function declared({ hints, decimal }: Input): Magnitude | undefined {
  if (hints.bitLength === undefined || hints.bitLength > 900) return undefined;
  const high = powerOfTwo(hints.bitLength);
  // The decimal that a small integer prints as is that integer.
  const integer = hints.integer === true && hints.bitLength <= 52;
  return { low: hints.nonnegative ? 0 : -high, high, error: decimal && !integer ? up(U * high) : 0, integer };
}

/** What follows if the declarations are true. */
export function declaredMagnitude(root: Expr): Magnitude | undefined {
  return magnitudeOf(root, (node) => node.input && (certain(node) ?? declared(node.input)));
}

/** The range of an expression that doubles evaluate exactly whatever the inputs are, such as a count. */
export function integerRange(root: Expr): [number, number] | undefined {
  const magnitude = magnitudeOf(root, certain);
  return magnitude?.integer ? [magnitude.low, magnitude.high] : undefined;
}
