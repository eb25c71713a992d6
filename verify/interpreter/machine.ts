/**
 * What the user's operators call once transform.ts has rewritten them. They are exact while a tagged region is running,
 * in whatever function they stand, and are JavaScript's own at other times.
 */
import { Rational, Real } from '../../runtime/index.js';
import { bigMethod, ExactBig } from './big.js';
import {
  type Exact,
  exactOf,
  isBig,
  operate,
  type Operation,
  order,
  root,
  Undefined,
  Value,
  valueOf,
} from './value.js';

/** `decimal` is exact, and reads each double as the decimal that it prints as. */
export type Mode = 'ordinary' | 'exact' | 'decimal';

/** Operators take operands of any type. They are typed as numbers only so that JavaScript's operators can be applied. */
type Operand = number;

const NATIVE = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '**': (a, b) => a ** b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
} satisfies Record<string, (a: Operand, b: Operand) => unknown>;

type Operator = keyof typeof NATIVE;
export const isOperator = (text: string): text is Operator => text in NATIVE;

const OPERATIONS: Partial<Record<Operator, Operation>> = { '+': 'plus', '-': 'minus', '*': 'times', '/': 'div' };

const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' || typeof value === 'bigint' || value instanceof Value;
const isInfinite = (value: unknown): boolean => value === Infinity || value === -Infinity;

export class Machine {
  /** A hash of the decisions of this run. Inputs on two sides of a degenerate one differ in it. */
  path = 0;
  /** The value of the last `throw` statement, to tell the user's errors from the interpreter's. */
  lastThrown: unknown;
  /** Whether ordinary code has gone on computing with an exact value in this run. */
  leaked = false;
  private modes: Mode[] = ['ordinary'];
  private stepsLeft = Infinity;
  /** The object behind each view that `decimal` has made. */
  private readonly viewed = new WeakMap<object, object>();

  private get mode(): Mode {
    return this.modes[this.modes.length - 1];
  }

  /** Begins a run, which ends with an error after `stepLimit` operations. */
  start(mode: Mode, stepLimit = Infinity): void {
    this.modes = [mode];
    this.path = 0;
    this.leaked = false;
    this.stepsLeft = stepLimit;
  }

  begin(mode: Mode): void {
    this.modes.push(mode === 'exact' && this.mode === 'decimal' ? 'decimal' : mode);
  }

  end(): void {
    this.modes.pop();
  }

  within(mode: Mode, body: () => unknown): unknown {
    const depth = this.modes.length;
    const rounds = this.mode === 'ordinary' && mode !== 'ordinary';
    this.begin(mode);
    try {
      const result = body();
      return rounds && result instanceof Value ? result.valueOf() : result;
    } finally {
      this.modes.length = depth;
    }
  }

  thrown(error: unknown): unknown {
    return (this.lastThrown = error);
  }

  private exact(value: unknown): Exact {
    return exactOf(value, this.mode === 'decimal');
  }

  private note(side: number): number {
    this.path = (Math.imul(this.path, 31) + side + 2) | 0;
    return side;
  }

  private plain(value: unknown): Operand {
    if (!(value instanceof Value)) return (this.viewed.get(value as object) ?? value) as Operand;
    this.leaked = true;
    return value.valueOf();
  }

  binary(operator: Operator, a: unknown, b: unknown): unknown {
    if (this.stepsLeft-- <= 0) throw new Undefined('it took too many steps');
    const arithmetic = operator in OPERATIONS || operator === '**';
    const equality = /^[=!]/.test(operator);
    const other = equality ? !isNumeric(a) || !isNumeric(b) : typeof a === 'string' || typeof b === 'string';
    if (this.mode === 'ordinary' || other) return NATIVE[operator](this.plain(a), this.plain(b));
    const [left, right] = [a, b].map((value) => (typeof value === 'boolean' ? Number(value) : value));
    return arithmetic ? this.calculate(operator, left, right) : NATIVE[operator](this.compare(left, right), 0);
  }

  private calculate(operator: Operator, a: unknown, b: unknown): unknown {
    const [left, right] = [a, b] as Operand[];
    if (typeof a === 'bigint' && typeof b === 'bigint') return NATIVE[operator](left, right);
    const operation = OPERATIONS[operator];
    if (operation === undefined) return valueOf(this.exact(a).pow(Number(b)));
    // Small integers stay numbers, so that they can go on serving as indices and counts.
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b) && (operator !== '/' || left % right === 0)) {
      const result = NATIVE[operator](left, right);
      if (Number.isSafeInteger(result)) return result || 0;
    }
    return valueOf(operate(operation, this.exact(a), this.exact(b)));
  }

  private compare(a: unknown, b: unknown): number {
    // A search for a least or greatest value may start from an infinity.
    if (isInfinite(a) || isInfinite(b)) return a === b ? 0 : Math.sign(isInfinite(a) ? Number(a) : -Number(b));
    return this.note(order(this.exact(a), this.exact(b)));
  }

  negate(value: unknown): unknown {
    return value instanceof Value && this.mode !== 'ordinary' ? new Value(value.exact.neg()) : -this.plain(value);
  }

  /** `++` and `--`. */
  step(operator: '+' | '-', value: unknown): unknown {
    return this.binary(operator, value, typeof value === 'bigint' ? 1n : 1);
  }

  ordinaryOnly(value: unknown): unknown {
    if (this.mode === 'ordinary') return value;
    throw new Undefined('the interpreter cannot update a target that holds a call or another update');
  }

  /** `Number(value)` and `+value`. */
  number(value: unknown): unknown {
    return this.mode !== 'ordinary' && (isNumeric(value) || isBig(value)) ? valueOf(this.exact(value)) : Number(value);
  }

  /** What to call the method `name` on, in place of `target`. */
  receiver(target: unknown, name: string): unknown {
    if (this.mode === 'ordinary') return target;
    if (target === Rational || target === Real || target instanceof Rational || target instanceof Real) {
      // These are exact already, and only need a computed argument handed over unrounded.
      const method = Reflect.get(target, name) as (...args: unknown[]) => unknown;
      const unwrap = (value: unknown): unknown => (value instanceof Value ? value.exact : value);
      return { [name]: (...args: unknown[]) => method.apply(target, args.map(unwrap)) };
    }
    if (!(isBig(target) || target instanceof ExactBig)) return target;
    const method = bigMethod(exactOf(target, true), name, (a, b) => this.note(order(a, b)));
    return method ? { [name]: method } : target;
  }

  /** An input that `decimal_type` names: a number, or a view of an object whose numbers are all decimals. */
  decimal(input: unknown): unknown {
    if (typeof input === 'number') return Number.isSafeInteger(input) ? input : valueOf(exactOf(input, true));
    if (typeof input !== 'object' || input === null || input instanceof Value) return input;
    const view = new Proxy(input, {
      get: (target, key) => {
        const field: unknown = Reflect.get(target, key);
        if (typeof field !== 'function' || Array.isArray(target)) return this.decimal(field);
        return (...args: unknown[]) => this.decimal(field.apply(target, args));
      },
    });
    this.viewed.set(view, input);
    return view;
  }

  readonly sign = (value: unknown): number => this.compare(value, 0);

  /** The `Math` that the user's code sees. */
  math(): object {
    const extreme =
      (side: number) =>
      (...values: unknown[]) =>
        values.reduce((best, value) => (this.compare(value, best) === side ? value : best));
    const sqrt = (value: unknown): unknown => valueOf(root(this.exact(value), 2));
    const exactly: Record<string, (...values: unknown[]) => unknown> = {
      sign: this.sign,
      abs: (value) => (this.sign(value) < 0 ? this.negate(value) : value),
      min: extreme(-1),
      max: extreme(1),
      pow: (base, exponent) => this.binary('**', base, exponent),
      sqrt,
      cbrt: (value) => valueOf(root(this.exact(value), 3)),
      hypot: (...values) =>
        sqrt(values.reduce((sum, value) => this.binary('+', sum, this.binary('*', value, value)), 0)),
    };
    const math = Object.create(Math) as typeof exactly;
    for (const [name, exact] of Object.entries(exactly)) {
      const native = math[name];
      math[name] = (...values) => (this.mode === 'ordinary' ? native : exact)(...values);
    }
    return math;
  }
}
