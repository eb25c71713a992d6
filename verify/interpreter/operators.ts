/** JavaScript's operators on operands of any type: exact inside a region, and the engine's own outside. */
import type { Arithmetic } from './arithmetic.js';
import { isObject } from './heap.js';
import type { State } from './state.js';
import { Computed, type Num, Poison, Value } from './value.js';

/** Operands are typed as numbers only so that the operators can be applied. */
const NATIVE = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
} satisfies Record<string, (a: number, b: number) => unknown>;

export type Operator = keyof typeof NATIVE;
export const isOperator = (text: string): text is Operator => Object.hasOwn(NATIVE, text);

const native = (operator: Operator, a: unknown, b: unknown): unknown => NATIVE[operator](a as number, b as number);

const METHODS: Partial<
  Record<Operator, keyof Arithmetic & ('add' | 'subtract' | 'multiply' | 'divide' | 'remainder')>
> = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '%': 'remainder' };
const EQUALITIES = new Set(['==', '!=', '===', '!==']);
const ORDERINGS = new Set(['<', '<=', '>', '>=']);

export const isNumber = (value: unknown): value is Num | Poison =>
  typeof value === 'number' || value instanceof Computed;

/** What an operator makes of an object. Its `valueOf` may give a computed number. */
function primitive(value: unknown): unknown {
  if (!isObject(value) || value instanceof Computed) return value;
  if (Symbol.toPrimitive in value) return (value[Symbol.toPrimitive] as (hint: string) => unknown)('number');
  const result: unknown = value.valueOf();
  return isObject(result) && !(result instanceof Computed) ? String(value) : result;
}

export class Operators {
  constructor(private readonly state: State) {}

  /** `+value`. */
  number(value: unknown): Num | Poison {
    const operand = this.state.current(primitive(value));
    if (isNumber(operand)) return operand;
    const number = +(operand as number);
    if (this.state.strict) {
      // The contract does not say whether these count as missing or NaN inputs.
      const { findings } = this.state;
      if (operand === null) findings.mayThrow = true;
      if (typeof operand === 'string' && Number.isNaN(number)) findings.open ??= 'a string is no number';
    }
    return number;
  }

  /** The double that code outside the region gets. Under the paper's tags, that may be an error. */
  rounded(value: unknown): unknown {
    if (!(value instanceof Computed)) return value;
    const double = value.valueOf();
    const { state } = this;
    if (state.strict && value instanceof Value && state.arithmetic.compare(value, double) !== 0) {
      state.findings.mayThrow = true;
    }
    return double;
  }

  binary(operator: Operator, left: unknown, right: unknown): unknown {
    const { state } = this;
    state.step();
    if (state.frame === undefined) return native(operator, state.current(left), state.current(right));
    if (EQUALITIES.has(operator)) return this.equality(operator, left, right);
    const a = state.current(primitive(left));
    const b = state.current(primitive(right));
    if (ORDERINGS.has(operator)) {
      return typeof a === 'string' && typeof b === 'string' ? native(operator, a, b) : this.relation(operator, a, b);
    }
    const joins = operator === '+' && (typeof a === 'string' || typeof b === 'string');
    if (joins || typeof a === 'bigint' || typeof b === 'bigint') {
      return native(operator, this.rounded(a), this.rounded(b));
    }
    return this.calculate(operator, this.number(a), this.number(b));
  }

  private calculate(operator: Operator, a: Num | Poison, b: Num | Poison): Num | Poison {
    const { state } = this;
    const { arithmetic } = state;
    const method = METHODS[operator];
    const operation = (x: Num, y: Num): Num => {
      if (method) return arithmetic[method](x, y);
      if (operator !== '**') return native(operator, arithmetic.lowBits(x), arithmetic.lowBits(y)) as number;
      if (arithmetic.isInteger(y)) return arithmetic.power(x, y.valueOf());
      return (this.rounded(x) as number) ** (this.rounded(y) as number);
    };
    return state.calculate([a, b], operation, 'a division by zero');
  }

  private equality(operator: Operator, left: unknown, right: unknown): unknown {
    let a = this.state.current(left);
    let b = this.state.current(right);
    const converts = operator.length === 2 && a != null && b != null && (isNumber(a) || isNumber(b));
    if (converts) [a, b] = [primitive(a), primitive(b)];
    return converts || (isNumber(a) && isNumber(b)) ? this.relation(operator, a, b) : native(operator, a, b);
  }

  private relation(operator: Operator, a: unknown, b: unknown): unknown {
    const { state } = this;
    if (typeof a === 'bigint' && typeof b === 'bigint')
      return native(operator, state.note(Math.sign(Number(a - b))), 0);
    const operand = (x: unknown): Num | Poison =>
      typeof x === 'bigint' ? state.arithmetic.integer(x) : this.number(x);
    return native(operator, state.decide(operand(a), operand(b)), 0);
  }

  unary(operator: '-' | '+' | '~', value: unknown): unknown {
    const operand = primitive(value);
    if (typeof operand === 'bigint' && operator !== '+') return operator === '-' ? -operand : ~operand;
    const x = this.number(operand);
    if (operator !== '-') return operator === '+' ? x : this.binary('^', x, -1);
    // A search for a greatest value starts from a negated infinity.
    return typeof x === 'number' ? -x : this.binary('*', x, -1);
  }

  /** A value whose truth is about to be tested. */
  tested(value: unknown): unknown {
    const { state } = this;
    if (value instanceof Poison && !value.expired) return state.undecidable(value.cause);
    if (state.strict && typeof value === 'number' && !Number.isFinite(value)) state.findings.mayThrow = true;
    return state.current(value);
  }

  /** Equality as `includes`, Map and Set have it, or without `findsNaN` as `indexOf` has. */
  same(left: unknown, right: unknown, findsNaN = true): boolean {
    const [a, b] = [left, right].map((value) => this.state.current(value));
    const isNotFinite = [a, b].some((value) => typeof value === 'number' && !Number.isFinite(value));
    // The contract does not say whether a search that passes such an element depends on it.
    if (isNotFinite && this.state.strict) this.state.findings.mayThrow = true;
    const isExact = [a, b].some((value) => value instanceof (isNotFinite ? Poison : Computed));
    return isExact ? Boolean(this.binary('===', a, b)) : findsNaN ? [a].includes(b) : a === b;
  }
}
