/** The exact forms of the functions on numbers that JavaScript and robust-predicates provide. */
import { isFinite, type Rounding } from './arithmetic.js';
import { isNumber, type Operators } from './operators.js';
import type { State } from './state.js';
import { exactOf, isBoxed, type Num, Poison } from './value.js';

export type Callable = (...args: unknown[]) => unknown;

const ROUNDINGS: Rounding[] = ['floor', 'ceil', 'round', 'trunc'];

/** `Number(value)`, which takes bigints and the boxed types too. */
export function toNumber(state: State, operators: Operators, value: unknown): Num | Poison {
  if (typeof value === 'bigint') return state.arithmetic.integer(value);
  return isBoxed(value) ? state.arithmetic.number(exactOf(value, true)) : operators.number(value);
}

/** From each of the engine's functions to what a region calls in its place. */
export function exactFunctions(state: State, operators: Operators): Map<unknown, Callable> {
  const { arithmetic } = state;
  const numbers = (args: unknown[]): (Num | Poison)[] => args.map((arg) => operators.number(arg));
  const ofOne =
    (operation: (x: Num) => Num): Callable =>
    (x) =>
      state.calculate(numbers([x]), operation, 'the square root of a negative number');
  const isNegative = (x: Num): boolean => Object.is(x, -0) || state.note(arithmetic.compare(x, 0)) < 0;

  /** A choice among its operands. An infinity may be one of them. */
  const choice = (operands: (Num | Poison)[], choose: (...operands: Num[]) => Num): Num | Poison => {
    if (operands.some((x) => x instanceof Poison || Number.isNaN(x))) return state.calculate(operands, choose, '');
    return choose(...(operands as Num[]));
  };
  const extreme = (side: number, pick: (a: number, b: number) => number): Callable => {
    const better = (a: Num, b: Num): Num => {
      const order = state.note(arithmetic.compare(a, b));
      return Number.isNaN(order) ? NaN : a === 0 && b === 0 ? pick(a, b) : order === side ? a : b;
    };
    return (...args) => choice(numbers(args), (...operands) => operands.reduce(better, -side * Infinity));
  };

  /** Code that asks whether a number is NaN or finite gets the answer, or under the paper's tags perhaps an error. */
  const test =
    (holds: (x: Num) => boolean, converts = false): Callable =>
    (value) => {
      if (!converts && !isNumber(value)) return false;
      const x = operators.number(value);
      if (x instanceof Poison) return holds(x.usual);
      if (state.strict && !isFinite(x)) state.findings.mayThrow = true;
      return holds(x);
    };
  const isSafe = (x: Num): boolean => arithmetic.isInteger(x) && Number.isSafeInteger(x.valueOf());

  return new Map<unknown, Callable>([
    [Math.abs, (value) => choice(numbers([value]), (x) => (isNegative(x) ? arithmetic.negate(x) : x))],
    [Math.min, extreme(-1, Math.min)],
    [Math.max, extreme(1, Math.max)],
    [Math.sign, (x) => (x === 0 && !state.strict ? x : state.decide(operators.number(x), 0))],
    [Math.sqrt, ofOne((x) => arithmetic.root(x, 2))],
    [Math.cbrt, ofOne((x) => arithmetic.root(x, 3))],
    [Math.hypot, (...args) => state.calculate(numbers(args), (...terms) => arithmetic.hypot(terms), '')],
    [Math.pow, (base, exponent) => operators.binary('**', operators.number(base), operators.number(exponent))],
    ...ROUNDINGS.map((how): [unknown, Callable] => [Math[how], ofOne((x) => arithmetic.round(how, x))]),
    [Math.fround, ofOne((x) => arithmetic.fround(x))],
    [Math.clz32, ofOne((x) => Math.clz32(arithmetic.lowBits(x)))],
    [Math.imul, (a, b) => Math.imul(Number(operators.binary('|', a, 0)), Number(operators.binary('|', b, 0)))],
    [globalThis.isNaN, test(Number.isNaN, true)],
    [globalThis.isFinite, test(isFinite, true)],
    [Number.isNaN, test(Number.isNaN)],
    [Number.isFinite, test(isFinite)],
    [Number.isInteger, test((x) => arithmetic.isInteger(x))],
    [Number.isSafeInteger, test(isSafe)],
    [Number, (...args) => (args.length === 0 ? 0 : toNumber(state, operators, args[0]))],
    [Boolean, (value) => Boolean(operators.tested(value))],
    [Object.is, (a, b) => (typeof a === 'object' || typeof b === 'object' ? operators.same(a, b) : Object.is(a, b))],
    [
      BigInt,
      (value) => {
        const x = operators.tested(value);
        if (!isNumber(x) || x instanceof Poison) return BigInt(x as string);
        return arithmetic.isInteger(x) ? arithmetic.truncated(x) : BigInt(NaN);
      },
    ],
  ]);
}

/** The dimension of each determinant, whether its points are lifted to a paraboloid, and the package's sign for it. */
const PREDICATES: Record<string, [dim: number, lifted: boolean, sign: number]> = {
  orient2d: [2, false, -1],
  orient3d: [3, false, 1],
  incircle: [2, true, 1],
  insphere: [3, true, -1],
};

/** The exact form of the export `name` of robust-predicates. */
export function exactPredicate(operators: Operators, state: State, name: string): Callable | undefined {
  const [dim, lifted, sign] = PREDICATES[name.replace(/fast$/, '')] ?? [];
  if (dim === undefined) return undefined;
  const sum = (terms: unknown[]): unknown => terms.reduce((a, b) => operators.binary('+', a, b));
  const times = (a: unknown, b: unknown): unknown => operators.binary('*', a, b);
  const determinant = ([first, ...rest]: unknown[][]): unknown => {
    if (rest.length === 0) return first[0];
    const minor = (column: number): unknown => determinant(rest.map((row) => row.filter((_, at) => at !== column)));
    return sum(first.map((entry, column) => times(times(entry, (-1) ** column), minor(column))));
  };
  const size = lifted ? dim + 1 : dim;
  return (...args) => {
    // The package gives NaN or an infinity then, by the way that its own stages happen to fail.
    if (!state.strict && args.some((arg) => arg === Infinity || arg === -Infinity))
      state.findings.open ??= 'robust-predicates is given an infinity';
    const rows = Array.from({ length: size }, (_, point) => {
      const row = Array.from({ length: dim }, (_, axis) =>
        operators.binary('-', args[point * dim + axis], args[size * dim + axis]),
      );
      return lifted ? [...row, sum(row.map((entry) => times(entry, entry)))] : row;
    });
    return sum([times(determinant(rows), sign), 0]);
  };
}
