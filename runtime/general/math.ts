/** The built-in functions that take numbers, on exact values. */
import { PLUS, TIMES } from '../numbers/node.js';
import {
  absolute,
  combine,
  compare,
  fromInteger,
  integerOf,
  isFiniteNum,
  lowBits,
  meant,
  root,
  roundTo,
  standIn,
  toFloat,
  undefinedResult,
  type Num,
} from './arithmetic.js';
import { Exact, Undefined } from './exact.js';
import { $truth, handOver, isNum, isWhole, numberOf, power, signOfValue, wholeOf } from './operators.js';
import { $state, fault, plain } from './session.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- arguments and results are whatever the source has there */

function extreme(side: number, values: Num[]): Num {
  const isBad = (value: Num): boolean => !isFiniteNum(value) && !(value instanceof Undefined && !value.cause);
  const native = (all: Num[]): number => (side < 0 ? Math.min : Math.max)(...all.map(standIn));
  const { strict } = $state.session;
  if (strict && values.some(isBad)) return undefinedResult(native(values), '', values.find(isBad)!);
  if (values.length === 0) return strict ? new Undefined(-side * Infinity) : -side * Infinity;
  return values.reduce((best, value) => {
    const order = compare(value, best);
    if (order === 0) return standIn(value) === 0 ? native([value, best]) : best;
    return order === side ? value : order === -side ? best : NaN;
  });
}

function hypot(sides: Num[]): Num {
  if (!sides.every(isFiniteNum)) return undefinedResult(Math.hypot(...sides.map(standIn)), '', ...sides);
  return root(
    sides.reduce<Num>((sum, side) => combine(PLUS, sum, combine(TIMES, side, side)), 0),
    2,
  );
}

/** What `isFinite` and `isNaN` may look at. A failed operation is as JavaScript has it, so that code can test for it. */
function classOf(value: unknown): unknown {
  return value instanceof Exact ? 1 : plain(value);
}

/** `Object.is`. */
function isSame(x: unknown, y: unknown): boolean {
  if (!isNum(x) || !isNum(y)) return x === y;
  const areOrdinary = isFiniteNum(x) && isFiniteNum(y) && standIn(x) !== 0;
  return areOrdinary ? compare(x, y) === 0 : Object.is(standIn(x), standIn(y));
}

function ofMath(name: string, values: Num[]): unknown {
  const [x = numberOf(undefined), y = numberOf(undefined)] = values;
  // prettier-ignore
  switch (name) {
    case 'abs': return absolute(x);
    case 'sqrt': return root(x, 2);
    case 'cbrt': return root(x, 3);
    case 'hypot': return hypot(values);
    case 'min': return extreme(-1, values);
    case 'max': return extreme(1, values);
    case 'pow': return power(x, y);
    case 'sign': return $state.session.strict ? compare(x, 0) : Math.sign(standIn(x));
    case 'floor': case 'ceil': case 'round': case 'trunc': return roundTo(name, x);
    case 'fround': return toFloat(x);
    case 'imul': return Math.imul(lowBits(x), lowBits(y));
    case 'clz32': return Math.clz32(lowBits(x));
  }
  if ($state.session.strict) throw fault(`Math.${name} has no exact value`);
  return (Math as any)[name](...values.map(plain));
}

/** `name` is that of a global function, as in `Math.sqrt` or `isNaN`, or `sign` for the runtime's. */
export function $builtin(name: string, ...args: any[]): any {
  const [x, y] = args;
  if (name === 'sign') return signOfValue(x);
  if ($state.session.ordinary)
    return name.split('.').reduce((owner: any, key) => owner[key], globalThis)(...args.map(plain));
  // The paper's tags take bigints in untyped code too.
  if (name === 'Math.sign' && typeof x === 'bigint' && $state.session.strict) return signOfValue(x);
  if (name[0] === 'M') {
    // As a callback it also gets an index and the list, which JavaScript does not convert.
    const count = /min|max|hypot/.test(name) ? args.length : /pow|imul|atan2/.test(name) ? 2 : 1;
    return ofMath(name.slice(5), args.slice(0, count).map(numberOf));
  }
  const isLost = (value: unknown): value is Undefined => value instanceof Undefined && Number.isFinite(value.value);
  if (/Integer|Object/.test(name) && $state.session.strict && args.some(isLost)) throw args.find(isLost)!.fault();
  switch (name) {
    case 'Number':
      return args.length === 0 ? 0 : typeof x === 'bigint' ? fromInteger(x) : numberOf(x);
    case 'BigInt': {
      const value = Number.isFinite(x) ? meant(x) : x;
      if (!(value instanceof Exact)) return BigInt(handOver(value, name));
      return isWhole(value) ? integerOf('floor', value) : BigInt(0.5);
    }
    case 'Boolean':
      return $truth(x);
    case 'isNaN':
      return Number.isNaN(classOf(numberOf(x)));
    case 'isFinite':
      return Number.isFinite(classOf(numberOf(x)));
    case 'Number.isNaN':
      return Number.isNaN(classOf(x));
    case 'Number.isFinite':
      return Number.isFinite(classOf(x));
    case 'Number.isInteger':
      return isNum(x) && isWhole(x);
    case 'Number.isSafeInteger':
      return isNum(x) && wholeOf(x) !== undefined;
    default:
      return isSame(x, y);
  }
}

const GLOBALS =
  'Number BigInt Boolean isNaN isFinite Number.isNaN Number.isFinite Number.isInteger Number.isSafeInteger Object.is';
let names: Map<unknown, string> | undefined;

/** The name by which `$builtin` knows a function that was passed as a value. */
export function builtinName(callee: unknown): string | undefined {
  names ??= new Map(
    [...GLOBALS.split(' '), ...Object.getOwnPropertyNames(Math).map((name) => `Math.${name}`)].map((name) => [
      name.split('.').reduce((owner: any, key) => owner[key], globalThis),
      name,
    ]),
  );
  return names.get(callee);
}
