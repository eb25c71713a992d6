/** JavaScript's operators on operands of any type. Only their arithmetic differs from the engine's: it does not round. */
import { isBig } from '../linked/protocol.js';
import { bigPower, bitLength } from '../numbers/integers.js';
import { DIV, MINUS, PLUS, TIMES } from '../numbers/node.js';
import {
  combine,
  compare,
  faultOf,
  isFiniteNum,
  lowBits,
  negate,
  raise,
  remainder,
  root,
  roundTo,
  standIn,
  type Num,
} from './arithmetic.js';
import { exactAt, isList } from './entries.js';
import { doubleOf, Exact, exactOf, roundedOf, signOf, Undefined } from './exact.js';
import { isNumberType, Typed } from './number-types.js';
import { $state, Boxed, fault, plain } from './session.js';
import { twinOf } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- operands and results are whatever the source has there */

function native(a: any, operator: string, b: any): any {
  // prettier-ignore
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    case '%': return a % b;
    case '**': return a ** b;
    case '<': return a < b;
    case '<=': return a <= b;
    case '>': return a > b;
    case '>=': return a >= b;
    case '===': return a === b;
    case '!==': return a !== b;
    case '==': return a == b;
    case '!=': return a != b;
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '<<': return a << b;
    case '>>': return a >> b;
    case '>>>': return a >>> b;
    case 'in': return a in b;
    default: return a instanceof b;
  }
}

export function isNum(value: unknown): value is Num {
  return typeof value === 'number' || value instanceof Exact || value instanceof Undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null && !isNum(value));
}

function becomesText(list: any): boolean {
  return (
    isList(list) &&
    list.toString === Array.prototype.toString &&
    list.valueOf === Object.prototype.valueOf &&
    !(Symbol.toPrimitive in list)
  );
}

/** As a number, a list of one computed number is that number. Any other value comes back as it is. */
function unlisted(value: any): unknown {
  const seen: unknown[] = [];
  let inner = value;
  while (becomesText(inner) && inner.length === 1 && !seen.includes(inner)) {
    seen.push(inner);
    const stored = Object.getOwnPropertyDescriptor(inner, 0)?.value;
    inner = exactAt(inner, 0, stored) ?? stored;
  }
  return inner instanceof Exact ? inner : value;
}

/** JavaScript's ToPrimitive, through the exact twin of `valueOf` where there is one. */
function primitiveOf(value: any, hint: 'number' | 'default'): unknown {
  if (!isObject(value)) return value;
  if (value instanceof Typed) return value.value;
  if (isNumberType(value) && (hint === 'number' || !isBig(value))) return exactOf(value);
  const object: any = value;
  if (becomesText(object)) checkElements(object);
  const exotic = object[Symbol.toPrimitive];
  for (const method of exotic ? [exotic] : [object.valueOf, object.toString]) {
    if (typeof method !== 'function') continue;
    const result = (twinOf(method) ?? method).apply(object, exotic ? [hint] : []);
    if (!isObject(result)) return result;
  }
  throw new TypeError('Cannot convert object to primitive value');
}

/** V8's. It says so before it starts to multiply. */
const LONGEST_BIGINT = 2 ** 30;

const MISSING = 'an input is missing or not a number';

/** JavaScript's ToNumeric. */
function numericOf(value: unknown): Num | bigint {
  if (isNum(value)) return value;
  const primitive = primitiveOf(unlisted(value), 'number');
  if (isNum(primitive) || typeof primitive === 'bigint') return primitive;
  const number = Number(primitive);
  return $state.session.strict && (primitive === null || number !== number) ? new Undefined(number, MISSING) : number;
}

export function numberOf(value: unknown): Num {
  const numeric = numericOf(value);
  return typeof numeric === 'bigint' ? +(numeric as any) : numeric;
}

/** The value for code that is not exact. Under the paper's tags it must not lose anything on the way. */
export function handOver(value: unknown, receiver: string): any {
  if (!(value instanceof Boxed)) return value;
  if (value instanceof Undefined && value.cause && $state.session.strict) throw value.fault();
  const rounded = value.plain();
  if ($state.session.strict && !(value instanceof Undefined)) {
    const [exact, given] =
      value instanceof Typed ? [value.value, exactOf(rounded)] : [value as Exact, rounded as number];
    if (!isFiniteNum(given) || compare(exact, given) !== 0)
      throw fault(`a computed value would be rounded on its way into ${receiver}`);
  }
  return rounded;
}

/** For an array that becomes a string, which shows its elements rounded. */
export function checkElements(value: unknown): void {
  if (!$state.session.strict || !$state.session.entries) return;
  const found = new Set<any>([value]);
  for (const list of found) {
    if (!isList(list) || list.toString !== Array.prototype.toString) continue;
    for (const [key, { value: stored }] of Object.entries(Object.getOwnPropertyDescriptors(list))) {
      if (isObject(stored)) found.add(stored);
      if (+key >= 0) handOver(exactAt(list, key, stored), 'a string');
    }
  }
}

/** The integer that a number equals, if it is a safe one. */
export function wholeOf(value: Num): number | undefined {
  const double = value instanceof Exact ? roundedOf(value) : standIn(value);
  return Number.isSafeInteger(double) && (typeof value === 'number' || compare(value, double) === 0)
    ? double
    : undefined;
}

export function isWhole(value: Num): boolean {
  return typeof value === 'number'
    ? Number.isInteger(value)
    : value instanceof Exact && compare(value, roundTo('floor', value)) === 0;
}

export function power(base: Num, exponent: Num): Num {
  const count = wholeOf(exponent);
  if (count !== undefined) return raise(base, count);
  if (exponent === 0.5 && isFiniteNum(base)) return signOf(base) === 0 ? 0 : root(base, 2);
  if (!$state.session.strict) return (plain(base) as number) ** (plain(exponent) as number);
  return isFiniteNum(exponent) ? new Undefined(NaN, 'an exponent is not an integer') : combine(TIMES, base, exponent);
}

function arithmetic(x: Num, operator: string, y: Num): Num {
  // prettier-ignore
  switch (operator) {
    case '+': return combine(PLUS, x, y);
    case '-': return combine(MINUS, x, y);
    case '*': return combine(TIMES, x, y);
    case '/': return combine(DIV, x, y);
    case '%': return remainder(x, y);
    case '**': return power(x, y);
    default: return native(lowBits(x), operator, lowBits(y));
  }
}

/** A number that compares with 0 as `a` does with `b`, by `<`, `<=`, `>` and `>=`. */
export function orderOf(a: unknown, b: unknown): number {
  if (isNum(a) && isNum(b)) return compare(a, b);
  const operands = [
    primitiveOf(isNum(b) ? unlisted(a) : a, 'number'),
    primitiveOf(isNum(a) ? unlisted(b) : b, 'number'),
  ] as any[];
  const [x, y] = operands;
  const isNative = (value: unknown): boolean => typeof value === 'string' || typeof value === 'bigint';
  if (isNative(x) && isNative(y)) return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
  const [left, right] = operands.map((value) => (typeof value === 'bigint' ? exactOf(value) : numberOf(value)));
  return compare(left, right);
}

export function areEqual(a: any, b: any, isLoose: boolean): boolean {
  if (isNum(a) && isNum(b)) return compare(a, b) === 0;
  if (!isNum(a) && !isNum(b)) return isLoose ? a == b : a === b;
  const other = isNum(a) ? b : a;
  if (!isLoose || other === null || other === undefined || typeof other === 'symbol') return false;
  const primitive = primitiveOf(unlisted(other), 'default');
  const number = typeof primitive === 'string' || typeof primitive === 'boolean' ? Number(primitive) : primitive;
  if (number === null || number === undefined || number !== number) return false;
  return orderOf(isNum(a) ? a : b, number) === 0;
}

/** A binary operator. */
export function $op(a: any, operator: string, b: any): any {
  if ($state.session.ordinary) return native(plain(a), operator, plain(b));
  switch (operator) {
    case '<':
    case '<=':
    case '>':
    case '>=':
      return native(orderOf(a, b), operator, 0);
    case '===':
    case '==':
      return areEqual(a, b, operator === '==');
    case '!==':
    case '!=':
      return !areEqual(a, b, operator === '!=');
    case 'in':
      return $key(a) in b;
    case 'instanceof':
      return a instanceof Typed
        ? b === Object || b === a.type || a.type.prototype instanceof b
        : !isNum(a) && a instanceof b;
  }
  if (isNum(a) && isNum(b)) return arithmetic(a, operator, b);
  const [left, right] = operator === '+' ? [primitiveOf(a, 'default'), primitiveOf(b, 'default')] : [a, b];
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return handOver(left, 'a string') + handOver(right, 'a string');
  }
  const [x, y] = [numericOf(left), numericOf(right)];
  if (typeof x !== 'bigint' && typeof y !== 'bigint') return arithmetic(x, operator, y);
  const isPower = operator === '**' && typeof x === 'bigint' && typeof y === 'bigint' && y >= 0n;
  if (isPower && (bitLength(x) - 1) * Number(y) > LONGEST_BIGINT)
    throw fault(`a power is over the limit of ${LONGEST_BIGINT} bits for a bigint`);
  return isPower ? bigPower(x, Number(y)) : native(plain(x), operator, plain(y));
}

/** A unary operator, with `++` and `--` for their new value. `numeric` is the old value of those, and `text` a part of a template. */
export function $unary(operator: string, value: any): any {
  if (operator === 'typeof') return isNum(value) ? 'number' : typeof value;
  if (operator === 'text') return (checkElements(value), `${handOver(value, 'a string')}`);
  if (operator === '+') return numberOf(value);
  const x = numericOf(value);
  const one = typeof x === 'bigint' ? 1n : 1;
  if (operator === '-') return typeof x === 'bigint' ? -x : negate(x);
  if (operator === '~') return typeof x === 'bigint' ? ~x : ~lowBits(x);
  return operator === 'numeric' ? x : $op(x, operator[0], one);
}

/** Whether a condition holds. */
export function $truth(value: unknown): boolean {
  if (value instanceof Exact) return signOf(value) !== 0;
  if (!isNum(value) || isFiniteNum(value)) return Boolean(value);
  if ($state.session.strict && (typeof value === 'number' || value.cause)) throw faultOf(value);
  return Boolean(standIn(value));
}

/** The runtime's `sign`. */
export function signOfValue(value: unknown): number {
  if (typeof value !== 'bigint' && !isNum(value) && !isNumberType(value)) throw fault(MISSING);
  return orderOf(value, 0);
}

/** An infinite constant of the source. Unlike an infinite input, it may start a search for a minimum. */
export function $bound(value: number): any {
  return $state.session.strict ? new Undefined(value) : value;
}

/** A property key. A number that only rounds to an integer must not find that element. */
export function $key(key: any): any {
  if (!(key instanceof Boxed)) return key;
  if (!(key instanceof Exact)) return handOver(key, 'a key');
  const double = roundedOf(key);
  return Number.isInteger(double) && compare(key, doubleOf(double)) !== 0 ? `${double}…` : double;
}
