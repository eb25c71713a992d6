/** The methods of big.js, Rational and Real, as exact operations. Their values are known by shape. */
import { $decimal } from '../linked/inputs.js';
import { has, isBig, type RealLike } from '../linked/protocol.js';
import { bigPower, bitLength } from '../numbers/integers.js';
import { DIV, isRadical, leafRatio, MINUS, PLUS, TIMES } from '../numbers/node.js';
import { evaluateRational } from '../numbers/decide.js';
import {
  absolute,
  combine,
  compare,
  faultOf,
  integerOf,
  isFiniteNum,
  negate,
  raise,
  root,
  type Num,
} from './arithmetic.js';
import { decimalOf, doubleOf, Exact, exactOf, nodeOf, roundedOf, signOf, Undefined, type Finite } from './exact.js';
import { $state, Boxed } from './session.js';

interface NumberClass {
  new (value: unknown): unknown;
  from(value: unknown): unknown;
  /** Of big.js: the decimal places of a quotient. */
  DP?: number;
  RM?: number;
  prototype?: object;
}

/** A computed value of a number type. */
export class Typed extends Boxed {
  constructor(
    readonly value: Num,
    readonly type: NumberClass,
  ) {
    super();
  }

  plain(): unknown {
    const { value, type } = this;
    if (!isFiniteNum(value)) throw faultOf(value);
    if (type.DP !== undefined) return new type(decimalText(value, type.DP));
    const node = nodeOf(value);
    if ('rootOf' in type) return type.from(node);
    // A Rational cannot hold a root: its own method says so.
    if (isRadical(node)) return type.from({ $fraction: () => undefined });
    evaluateRational(node);
    return type.from(leafRatio(node));
  }
}

/** Exact if the value is a finite decimal. Otherwise it has `places` places, as a quotient in big.js has. */
function decimalText(value: Finite, places: number): string {
  const node = nodeOf(value);
  if (!isRadical(node)) {
    evaluateRational(node);
    const { numerator, denominator } = leafRatio(node);
    const enough = bitLength(denominator);
    const scaled = numerator * bigPower(10n, enough);
    if (scaled % denominator === 0n) return `${scaled / denominator}e-${enough}`;
  }
  const scaled = combine(TIMES, absolute(value), exactOf(bigPower(10n, places))) as Finite;
  const digits = integerOf('round', typeof scaled === 'number' ? doubleOf(scaled) : scaled);
  return `${signOf(value) < 0 ? '-' : ''}${digits}e-${places}`;
}

export function isNumberType(value: unknown): boolean {
  return typeof value === 'object' && (value instanceof Typed || isBig(value) || has<RealLike>(value, '$enclose'));
}

export function isBigClass(type: unknown): boolean {
  return typeof (type as NumberClass).DP === 'number' && typeof (type as NumberClass).RM === 'number';
}

export function isExactClass(type: unknown): boolean {
  return typeof type === 'function' && has<RealLike>(type.prototype, '$enclose');
}

/** An operand of a number type. To big.js a number means the decimal that JavaScript prints for it. */
function operandOf(value: unknown, type: NumberClass): Num {
  if (value instanceof Typed) return value.value;
  if (value instanceof Undefined) return value;
  const isDecimal = $state.session.decimal;
  if (value instanceof Exact) return type.DP === undefined || isDecimal ? value : operandOf(roundedOf(value), type);
  if (typeof value === 'number' && Number.isFinite(value)) return type.DP === undefined ? value : decimalOf(value);
  const source = typeof value === 'string' ? $decimal(value) : value;
  const isKnown = typeof source === 'bigint' || (typeof source === 'object' && source !== null);
  if (isKnown) return exactOf(source);
  if ($state.session.strict) return new Undefined(NaN, 'an input is missing or not a number');
  // The class has its own error for it.
  return exactOf(type.DP === undefined ? type.from(value) : new type(value));
}

export function convert(type: unknown, value: unknown): Typed {
  return new Typed(operandOf(value, type as NumberClass), type as NumberClass);
}

const OPERATIONS: Record<string, number | undefined> = {
  plus: PLUS,
  add: PLUS,
  minus: MINUS,
  sub: MINUS,
  times: TIMES,
  mul: TIMES,
  div: DIV,
};

/** The exact form of a method, if it has one. */
export function numberMethod(receiver: object, name: unknown): ((argument?: unknown) => unknown) | undefined {
  const type = receiver instanceof Typed ? receiver.type : (receiver.constructor as NumberClass);
  if (typeof name !== 'string' || !(name in type.prototype!)) return undefined;
  const self = operandOf(receiver, type);
  const typed = (value: Num): Typed =>
    new Typed(
      typeof value === 'number' && !Number.isFinite(value)
        ? new Undefined(value, 'division by zero or root of a negative')
        : value,
      type,
    );
  const order = (other: unknown): number => {
    const operands = [self, operandOf(other, type)];
    // A number type has no NaN, under any tag.
    for (const operand of operands) if (!isFiniteNum(operand)) throw faultOf(operand);
    return compare(operands[0], operands[1]);
  };
  const whole =
    (run: (count: number) => Num) =>
    (count: unknown): unknown =>
      Number.isInteger(count)
        ? typed(run(count as number))
        : (new Typed(self, type).plain() as never as Record<string, (x: unknown) => unknown>)[name](count);
  if (typeof OPERATIONS[name] === 'number')
    return (other) => typed(combine(OPERATIONS[name]!, self, operandOf(other, type)));
  switch (name) {
    case 'neg':
      return () => typed(negate(self));
    case 'abs':
      return () => typed(absolute(self));
    case 'sqrt':
      return () => typed(root(self, 2));
    case 'root':
      return whole((count) => (count > 0 ? root(self, count) : NaN));
    case 'pow':
      return whole((count) => raise(self, count));
    case 'min':
    case 'max':
      return (other) => typed(order(other) < 0 === (name === 'min') ? self : operandOf(other, type));
    case 'cmp':
      return order;
    case 'sign':
      return () => order(0);
    case 'eq':
      return (other) => order(other) === 0;
    case 'lt':
      return (other) => order(other) < 0;
    case 'lte':
      return (other) => order(other) <= 0;
    case 'gt':
      return (other) => order(other) > 0;
    case 'gte':
      return (other) => order(other) >= 0;
    case 'toNumber':
      return () => self;
  }
  return undefined;
}
