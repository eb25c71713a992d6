/**
 * Arithmetic just as the source has it, on values of any type. Tapes are made from this. Each formula also has an
 * `Expr`, which equals it where all leaves are finite numbers and every field that was read again had not changed.
 */
import type { Expr } from './expr.js';
import type { Input, Range } from './inputs.js';

export interface Formula {
  /** Greater than the id of any operand. */
  readonly id: number;
  /** As a tape spells it; `leaf` for an input. */
  readonly op: string;
  readonly args: readonly Formula[];
  /** Absent for an operation that no filter follows, such as `%`. */
  readonly expr?: Expr;
  readonly input?: Input;
  readonly constant?: number;
  /** It is an integer in this range, and doubles compute it exactly. */
  readonly range?: Range;
  /** It is made of probable integers by sums and products. */
  readonly integral: boolean;
  /** Its length if every shared part were written out. */
  readonly weight: number;
}

export type Arithmetic = Formula & { readonly expr: Expr };

const RING = /^([-+*]|neg|Math\.(abs|min|max)|~(\+|Number))$/;

export const isRing = ({ op }: Formula): boolean => RING.test(op);

/** The operands of the source. One whose operator starts with `~` has before them an equal formula of simpler parts. */
export function operandsOf({ op, args }: Formula): readonly Formula[] {
  return /^~./.test(op) ? args.slice(1) : args;
}

/** The range of a ring operation on integers, or undefined for any other. */
export function rangeOf(op: string, [a, b = a]: readonly Range[]): Range | undefined {
  const spanning = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];
  if (op === '+') return [a[0] + b[0], a[1] + b[1]];
  if (op === '-') return [a[0] - b[1], a[1] - b[0]];
  if (op === '*') return spanning(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]);
  if (op === 'neg') return [-a[1], -a[0]];
  if (op === 'Math.abs') return [0, Math.max(-a[0], a[1])];
  return RING.test(op) ? spanning(...a, ...b) : undefined;
}

/** A bound that rounds to less than 2^53 was less than that, and every such integer is a double. */
export const isSafe = ([low, high]: Range): boolean => Math.max(-low, high) <= Number.MAX_SAFE_INTEGER;

export class Formulas {
  readonly #known = new Map<string, Formula>();

  get size(): number {
    return this.#known.size;
  }

  constant(value: number, expr: Expr): Arithmetic {
    const range = Number.isSafeInteger(value) ? ([value, value] as const) : undefined;
    return this.#intern(`#${Object.is(value, -0) ? '-0' : value}`, {
      op: '#',
      args: [],
      constant: value,
      expr,
      range,
      integral: !!range,
    }) as Arithmetic;
  }

  leaf(input: Input, expr: Expr): Arithmetic {
    const { id, range, integral } = input.variable;
    return this.#intern(`${id} ${expr.id}`, {
      op: 'leaf',
      args: [],
      input,
      expr,
      range,
      integral: !!range || !!integral,
    }) as Arithmetic;
  }

  apply(op: string, args: readonly Formula[]): Formula;
  apply(op: string, args: readonly Formula[], expr: Expr): Arithmetic;
  apply(op: string, args: readonly Formula[], expr?: Expr): Formula {
    const ranges = args.flatMap(({ range }) => (range ? [range] : []));
    const range = ranges.length === args.length && args.length > 0 ? rangeOf(op, ranges) : undefined;
    const integral = RING.test(op) && args.every((arg) => arg.integral);
    return this.#intern(`${op} ${args.map(({ id }) => id).join()} ${expr?.id}`, {
      op,
      args,
      expr,
      range: range && isSafe(range) ? range : undefined,
      integral,
    });
  }

  #intern(key: string, parts: Omit<Formula, 'id' | 'weight'>): Formula {
    const weight = parts.args.reduce((total, arg) => total + arg.weight, 1);
    if (!this.#known.has(key)) this.#known.set(key, { id: this.#known.size, weight, ...parts });
    return this.#known.get(key)!;
  }
}

/** Every formula under the roots, operands first. */
export function partsOf(roots: readonly Formula[]): Formula[] {
  const seen = new Set(roots);
  for (const part of seen) for (const arg of part.args) seen.add(arg);
  return [...seen].sort((a, b) => a.id - b.id);
}

export function leavesOf(roots: readonly Formula[]): Input[] {
  return partsOf(roots).flatMap(({ input }) => input ?? []);
}
