/** The lazy numbers of the general form: a double-double approximation now, and the history that gives the rest. */
import { $decimal, $error, $value } from '../linked/inputs.js';
import type { Construction, ExactValue } from '../linked/protocol.js';
import { resolve } from '../linked/rationals.js';
import { decideSign } from '../numbers/decide.js';
import { isRounded, signOfPair } from '../numbers/double-double.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { floorOf, nearestDouble } from '../numbers/nearest.js';
import { DIV, LEAF, MINUS, PLUS, ROOT, TIMES, type Node } from '../numbers/node.js';
import { cancelTerms, compareWith, leafTerm, operationTerm } from '../numbers/terms.js';
import { checkGrowth } from './runaway.js';
import { $state, Boxed, fault } from './session.js';

/** An operation beside those of a node. */
export const NEGATE = 7;

/** A finite real number. */
export type Finite = number | Exact;

export class Exact extends Boxed {
  declare high: number;
  declare low: number;
  declare error: number;
  declare readonly operation: number;
  /** For a leaf, anything that `resolve` takes, or a number that means its decimal. */
  declare left: unknown;
  /** For a root, its order. */
  declare right: Finite | undefined;
  declare node: Node | undefined;
  /** About how many operations the value keeps in memory. */
  declare history: number;

  constructor(high: number, low: number, error: number, operation: number, left: unknown, right?: Finite) {
    super();
    this.high = high;
    this.low = low;
    this.error = error;
    this.operation = operation;
    this.left = left;
    this.right = right;
    this.node = undefined;
    this.history = 0;
  }

  plain(): number {
    return roundedOf(this);
  }
}

/** What has no finite value, under the paper's tags. It throws once a decision depends on it. */
export class Undefined extends Boxed {
  /** With no cause it is an infinite constant of the source, which comparisons may use. */
  constructor(
    readonly value: number,
    readonly cause?: string,
    readonly error?: unknown,
  ) {
    super();
  }

  plain(): number {
    return this.value;
  }

  fault(): unknown {
    return this.error ?? fault(this.cause ?? `an input is ${this.value}`);
  }
}

/** The magnitude of an input of −Infinity. It counts as an infinite input, and a fault still names the original. */
export class Magnitude extends Undefined {}

/** The error is in units of 2^-53. */
function leaf(value: number, error: number, source: unknown): Exact {
  return new Exact(value, 0, error === 0 ? 0 : error * ROUNDOFF + MIN_NORMAL + (value - value), LEAF, source);
}

/** The decimal that a finite number prints as. */
export function decimalOf(value: number): Finite {
  return Number.isSafeInteger(value) ? value : leaf(value, Math.abs(value), value);
}

export function doubleOf(value: number): Exact {
  return leaf(value, 0, undefined);
}

/** A double that means itself, in a form that no declaration will take for a decimal. */
export function asDouble<Value>(value: Value): Value | Exact {
  const isAtRisk = $state.session.boxesAll && Number.isFinite(value) && !Number.isSafeInteger(value);
  return isAtRisk ? doubleOf(value as number) : value;
}

/** A literal follows the tagged function that it stands in, or else the one that has called its helper. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- emitted code uses it as a number
export function $double(value: number, isTagged = false): any {
  const { decimal, ownsDecimals } = $state.session;
  return decimal && (isTagged || !ownsDecimals) ? doubleOf(value) : value;
}

/** A bigint, a fraction, a Big, a Rational or a Real. */
export function exactOf(source: unknown): Exact | Undefined {
  const value = $value(source);
  return checked(leaf(value, $error(value, source), source));
}

export function fieldOf(node: Construction, place: number): Exact | Undefined {
  return checked(leaf(node.$value(place), node.$error(place), { $of: node, $place: place }));
}

/** A finite error proves that a value is defined. Without one, it has to be evaluated. */
function checked(value: Exact): Exact | Undefined {
  try {
    if (!(value.error < Infinity)) signOf(value);
    return value;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return new Undefined(NaN, error.message, error);
  }
}

export function valueOfLeaf({ left }: Exact): ExactValue {
  return resolve($state.session.name, typeof left === 'number' ? $decimal(left) : left);
}

const MOST_LEAVES = 64;
const LONGEST_LEAF = 10_000;
/** The leaves of the last doubles and decimals. A loop uses the same few in each pass, and converts them only once. */
const leaves = [/* @__PURE__ */ new Map<number, Node>(), /* @__PURE__ */ new Map<number, Node>()];

function leafOf(value: number, decimal?: Exact): Node {
  const known = leaves[decimal ? 1 : 0];
  let node = known.get(value);
  // A decimal that one hard decision has given a long ball would slow all later ones.
  if (!node || (node.memo?.ball?.exponent ?? 0) < -LONGEST_LEAF) {
    if (known.size === MOST_LEAVES) known.clear();
    known.set(value, (node = leafTerm(decimal ? valueOfLeaf(decimal) : value)));
  }
  return node;
}

const isMissing = (operand: unknown): operand is Exact => operand instanceof Exact && !operand.node;

/** The node of a value whose operands have theirs. */
function termOf(value: Exact): Node {
  const { high, low, error, operation, right } = value;
  const left = value.left as Finite;
  const radius = Math.abs(low) + error;
  if (error === 0) return low === 0 ? leafTerm(high) : operationTerm(PLUS, high, radius, leafTerm(high), leafTerm(low));
  if (operation === LEAF) return typeof left === 'number' ? leafOf(left, value) : leafTerm(valueOfLeaf(value));
  if (operation === NEGATE) return operationTerm(MINUS, high, radius, leafOf(0), nodeOf(left));
  if (operation === ROOT) return operationTerm(ROOT, high, radius, nodeOf(left), undefined, right as number);
  return operationTerm(operation, high, radius, nodeOf(left), nodeOf(right!));
}

/** Builds the missing nodes, operands first and without recursion. */
export function nodeOf(root: Finite): Node {
  if (typeof root === 'number') return leafOf(root);
  if (root.node) return root.node;
  for (const path = [root]; path.length > 0;) {
    const value = path[path.length - 1];
    const { high, error, operation, left, right } = value;
    if (error !== 0 && isMissing(left)) path.push(left);
    else if (error !== 0 && isMissing(right)) path.push(right);
    else {
      value.node = termOf(value);
      // Only the sign of a zero needs the operands again.
      if (operation !== LEAF && Math.abs(high) > 2 * error) value.left = value.right = undefined;
      path.pop();
    }
  }
  return root.node!;
}

/** Asks the arithmetic behind `Real`, and keeps the tighter interval that it may have found. */
function evaluate<Result>(value: Exact, ask: (node: Node) => Result): Result {
  const node = nodeOf(value);
  const { left } = node;
  try {
    const result = ask(node);
    checkGrowth(node, left);
    if (node.radius > 0 && node.radius < Infinity && !(value.error <= node.radius)) {
      value.high = node.mid;
      value.low = 0;
      value.error = node.radius;
    }
    return result;
  } catch (error) {
    throw fault(error);
  }
}

export function signOf(value: Finite): number {
  if (typeof value === 'number') return value > 0 ? 1 : value < 0 ? -1 : 0;
  const sign = signOfPair(value.high, value.error);
  return sign === sign ? sign : evaluate(value, (node) => decideSign(cancelTerms(node)));
}

/** ±1 or ±0: what IEEE 754 needs to know of an operand beside an infinity or a zero. */
export function unitOf(value: Finite): number {
  if (typeof value === 'number') return Math.sign(value);
  const sign = signOf(value);
  if (sign !== 0 || $state.session.strict) return sign;
  const { operation, left, right } = value as Exact & { left: Finite; right: Finite };
  if (operation === TIMES || operation === DIV) return unitOf(left) * unitOf(right);
  if (operation === NEGATE || operation === ROOT) return operation === ROOT ? unitOf(left) : -unitOf(left);
  if (operation === LEAF) return value.error === 0 ? value.high : 0;
  // A sum is −0 only if both terms are. The newer term goes first, so that a long sum is not walked.
  return Object.is(unitOf(right), operation === PLUS ? -0 : 0) ? unitOf(left) : 0;
}

/** The nearest double. */
export function roundedOf(value: Finite): number {
  if (typeof value === 'number') return value;
  if (value.high !== 0 && isRounded(value.high, value.low, value.error)) return value.high;
  if (signOf(value) === 0) return unitOf(value);
  return evaluate(value, (node) => nearestDouble(node, (boundary) => compareWith(node, boundary)));
}

export function floorOfExact(value: Exact): bigint {
  const { high, low, error } = value;
  const whole = Math.floor(high);
  // A high part that is no integer is at least one ulp from the next one, and the low part is at most half of that.
  if (
    whole !== high
      ? 4 * error < Math.min(high - whole, whole + 1 - high)
      : Math.abs(low) > 2 * error && high < 4e15 && high > -4e15
  )
    return BigInt(whole === high && low < 0 ? whole - 1 : whole);
  return evaluate(value, (node) => floorOf(node, (boundary) => compareWith(node, boundary)));
}
