/** Exact operations on numbers. Beside an infinity, a NaN or a zero divisor they do what the region's tag asks. */
import { addPairs, dividePairs, load, multiplyPairs, rootOfPair } from '../numbers/double-double.js';
import { exponentOf, lowestBit } from '../numbers/doubles.js';
import { guessRoot, rootError } from '../numbers/interval.js';
import { DIV, MINUS, PLUS, ROOT, TIMES } from '../numbers/node.js';
import {
  asDouble,
  decimalOf,
  Exact,
  exactOf,
  floorOfExact,
  Magnitude,
  NEGATE,
  roundedOf,
  signOf,
  Undefined,
  unitOf,
  type Finite,
} from './exact.js';
import { joinHistories } from './runaway.js';
import { $state, fault, plain } from './session.js';

/** Any number of the general form. A plain one may be infinite or NaN. */
export type Num = Finite | Undefined;

const cells = /* @__PURE__ */ new Float64Array(9);

export function isFiniteNum(value: Num): value is Finite {
  return typeof value === 'number' ? value - value === 0 : value instanceof Exact;
}

/** What the operand means here: under `decimal_type` a double is its decimal. */
export function meant(value: Finite): Finite {
  return typeof value === 'number' && $state.session.decimal ? decimalOf(value) : value;
}

function put(at: number, value: Finite): void {
  if (typeof value === 'number') load(cells, at, value, 0, 0);
  else load(cells, at, value.high, value.low, value.error);
}

/** The result in the first cells. One that is a double needs no history, unless it would be taken for a decimal. */
function result(operation: number, left: Finite, right?: Finite): Finite {
  const high = cells[0];
  const { strict, boxesAll } = $state.session;
  if (cells[1] === 0 && cells[2] === 0 && (!boxesAll || Number.isSafeInteger(high))) {
    if (strict || high !== 0) return high + 0;
    if (typeof left === 'number' && typeof right !== 'object') return high;
  }
  // Nor does a pair with no error, unless it is a zero, whose sign comes from its operands.
  if (cells[2] === 0 && high !== 0) return new Exact(high, cells[1], 0, operation, undefined);
  const value = new Exact(high, cells[1], cells[2], operation, left, right);
  value.history = joinHistories(historyOf(left), historyOf(right));
  return value;
}

/** A value that has become a fraction has dropped its history. */
function historyOf(value: Finite | undefined): number {
  return typeof value === 'object' && (!value.node || value.node.left) ? value.history : 0;
}

/** A double that behaves as the value does beside an infinity, a NaN or a zero. */
export function standIn(value: Num): number {
  return typeof value === 'number' ? value : value instanceof Exact ? unitOf(value) : value.value;
}

/** What JavaScript gives where there is no real result; under the paper's tags, a fault that waits for a decision. */
export function undefinedResult(value: number, cause: string, ...operands: Num[]): Num {
  if (!$state.session.strict) return value;
  const bad = operands.find((operand) => !isFiniteNum(operand));
  if (bad instanceof Undefined && bad.cause) return new Undefined(value, bad.cause, bad.error);
  return new Undefined(value, bad === undefined ? cause : describeInput(standIn(bad)));
}

function describeInput(value: number): string {
  return `an input is ${value === value ? value : 'NaN or missing'}`;
}

export function faultOf(value: number | Undefined): unknown {
  return typeof value === 'number' ? fault(describeInput(value)) : value.fault();
}

export function combine(operation: number, x: Num, y: Num): Num {
  if (!isFiniteNum(x) || !isFiniteNum(y) || (operation === DIV && signOf(y) === 0)) {
    const units = [standIn(x), standIn(y)];
    // A failed operation may have left a finite value, as 1 / (1 / 0) does.
    const [a, b] = units.every(Number.isFinite) && units[1] !== 0 ? ([plain(x), plain(y)] as number[]) : units;
    const native = operation === PLUS ? a + b : operation === MINUS ? a - b : operation === TIMES ? a * b : a / b;
    // Such a value stays finite, however large it gets.
    const overflows = Number.isFinite(a) && Number.isFinite(b) && b !== 0 && !Number.isFinite(native);
    return undefinedResult(overflows ? Math.sign(native) * Number.MAX_VALUE : native, 'division by zero', x, y);
  }
  const a = meant(x);
  const b = meant(y);
  put(3, a);
  put(6, b);
  if (operation === TIMES) multiplyPairs(cells, 0, 3, 6);
  else if (operation === DIV) dividePairs(cells, 0, 3, 6);
  else addPairs(cells, 0, 3, 6, operation === PLUS ? 1 : -1);
  return result(operation, a, b);
}

export function negate(x: Num): Num {
  if (typeof x === 'number') return $state.session.strict ? 0 - x : -x;
  if (x instanceof Undefined) return new Undefined(-x.value, x.cause, x.error);
  const value = new Exact(-x.high, -x.low, x.error, NEGATE, x);
  value.history = joinHistories(historyOf(x), 0);
  return value;
}

export function absolute(x: Num): Num {
  if (x === -Infinity && $state.session.strict) return new Magnitude(Infinity, describeInput(x));
  if (typeof x === 'number') return x === x ? Math.abs(x) : undefinedResult(x, '', x);
  if (x instanceof Undefined) return x.value > 0 ? x : new Undefined(Math.abs(x.value), x.cause, x.error);
  const unit = standIn(x);
  return unit === 0 ? 0 : unit < 0 ? negate(x) : x;
}

export function root(x: Num, order: number): Num {
  if (!isFiniteNum(x) || (order % 2 === 0 && signOf(x) < 0)) {
    return undefinedResult(order % 2 === 0 ? Math.sqrt(standIn(x)) : standIn(x), 'root of a negative', x);
  }
  if (order === 1 || signOf(x) === 0) return order === 1 ? x : unitOf(x);
  const a = meant(x);
  put(3, a);
  if (order === 2) rootOfPair(cells, 0, 3);
  else {
    const guess = guessRoot(cells[3], order);
    load(cells, 0, guess, 0, rootError(cells[3], 2 * (Math.abs(cells[4]) + cells[5]), order, guess));
  }
  return result(ROOT, a, order);
}

/** The exponent is an integer. */
export function raise(x: Num, exponent: number): Num {
  if (exponent < 0) return combine(DIV, 1, raise(x, -exponent));
  if (exponent < 2) return exponent === 0 ? 1 : x;
  const half = raise(x, Math.floor(exponent / 2));
  const square = combine(TIMES, half, half);
  return exponent % 2 === 1 ? combine(TIMES, square, x) : square;
}

/** The sign of x − y, or NaN where JavaScript's comparisons are all false. */
export function compare(x: Num, y: Num): number {
  if (typeof x === 'number' && typeof y === 'number' && x - y - (x - y) === 0) return x < y ? -1 : x > y ? 1 : 0;
  if (isFiniteNum(x) && isFiniteNum(y)) return x === y ? 0 : signOf(combine(MINUS, x, y) as Finite);
  // A finite value is evaluated too, so that a loop that waits for it to overflow is found out.
  const [a, b] = [standIn(x), standIn(y)];
  if ($state.session.strict) {
    // An infinite input may be compared with an infinite constant, which is how code tests for one.
    const hasBound = [x, y].some((value) => value instanceof Undefined && !value.cause);
    for (const value of [x, y]) {
      if (isFiniteNum(value)) continue;
      if (
        typeof value === 'number'
          ? !hasBound || value !== value
          : value.cause && !(hasBound && value instanceof Magnitude)
      )
        throw faultOf(value);
    }
  }
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

export function fromInteger(value: bigint): Finite {
  const double = Number(value);
  return Number.isSafeInteger(double) ? double : (exactOf(value) as Exact);
}

export type Rounding = 'floor' | 'ceil' | 'round' | 'trunc';

export function integerOf(rounding: Rounding, x: Exact): bigint {
  if (rounding === 'round') {
    const half = combine(PLUS, x, 0.5) as Finite;
    return typeof half === 'number' ? BigInt(Math.floor(half)) : floorOfExact(half);
  }
  const isUp = rounding === 'ceil' || (rounding === 'trunc' && signOf(x) < 0);
  return isUp ? -floorOfExact(negate(x) as Exact) : floorOfExact(x);
}

export function roundTo(rounding: Rounding, x: Num): Num {
  if (typeof x === 'number') return Math[rounding](x);
  if (x instanceof Undefined) return x;
  const whole = integerOf(rounding, x);
  return whole !== 0n || $state.session.strict ? fromInteger(whole) : 0 * unitOf(x);
}

export function remainder(x: Num, y: Num): Num {
  if (!isFiniteNum(x) || !isFiniteNum(y) || signOf(y) === 0) {
    const native = standIn(x) % standIn(y);
    const value = undefinedResult(native, 'division by zero', x, y);
    return typeof value === 'number' && native === native ? x : value;
  }
  const [a, b] = [meant(x), meant(y)];
  if (typeof a === 'number' && typeof b === 'number') return asDouble(a % b);
  const rest = combine(MINUS, a, combine(TIMES, b, roundTo('trunc', combine(DIV, a, b)))) as Finite;
  return signOf(rest) === 0 ? 0 * unitOf(a) : rest;
}

/** The nearest float. Rounding twice errs only where the double lies halfway between two floats. */
export function toFloat(x: Num): Num {
  if (!isFiniteNum(x)) return x;
  const value = meant(x);
  const double = roundedOf(value);
  const mayBeHalfway =
    typeof value !== 'number' && double - double === 0 && lowestBit(double) >= exponentOf(double) - 24;
  const side = mayBeHalfway && double !== 0 ? compare(value, new Exact(double, 0, 0, 0, undefined)) : 0;
  return asDouble(Math.fround(side === 0 ? double : double + side * Math.abs(double) * 1e-15));
}

/** A double that the bit operators read as they would the exact value. */
export function lowBits(x: Num): number {
  if (x instanceof Exact) return Number(BigInt.asIntN(32, integerOf('trunc', x)));
  if ($state.session.strict && !isFiniteNum(x)) throw faultOf(x);
  return typeof x === 'number' && $state.session.decimal && isFiniteNum(x) && Math.abs(x) > 9e15
    ? lowBits(meant(x) === x ? x % 4294967296 : meant(x))
    : standIn(x);
}
