/** What the user's code calls once rewrite/ has rewritten it. */
import type { Tag } from '../regions.js';
import { Calls } from './calls.js';
import { exactPredicate, toNumber } from './functions.js';
import { isObject } from './heap.js';
import { type Operator, Operators } from './operators.js';
import { type Decimals, type Frame, State } from './state.js';
import { Computed, exactOf, isBoxed, Undefined } from './value.js';

/** A place that is assigned to. Its object and key have been evaluated, once. */
class Place {
  /** What `load` found. */
  old: unknown;

  constructor(
    private readonly read: () => unknown,
    private readonly write: (value: unknown) => void,
  ) {}

  get value(): unknown {
    return this.read();
  }

  set value(value: unknown) {
    this.write(value);
  }

  load(): this {
    this.old = this.read();
    return this;
  }
}

/** Follows a chain of members and calls, such as `a?.b[c](d)`. */
class Link {
  constructor(
    private readonly calls: Calls,
    public value: unknown,
    private holder?: unknown,
  ) {}

  private to(value: unknown, holder?: unknown): this {
    this.value = value;
    this.holder = holder;
    return this;
  }

  present(): this | undefined {
    return this.value === undefined || this.value === null ? undefined : this;
  }

  get(key: unknown): this {
    return this.to(this.calls.get(this.value, key), this.value);
  }

  method(key: unknown): this {
    return this.to(this.calls.method(this.value, key), this.value);
  }

  /** A private member, which only the class's own code can read. */
  pick(read: (holder: unknown) => unknown): this {
    return this.to(read(this.value), this.value);
  }

  call(...args: unknown[]): this {
    return this.to(this.calls.call(this.value, this.holder, args));
  }
}

export class Machine {
  readonly state = new State();
  private readonly operators = new Operators(this.state);
  private readonly calls = new Calls(this.state, this.operators);
  /** The object behind each view that `decimal` has made. */
  private readonly viewed = new WeakMap<object, object>();

  /** Takes the place of the runtime's `sign`. */
  readonly sign = (value: number): number => (value > 0 ? 1 : value < 0 ? -1 : 0);

  constructor() {
    const { state, operators } = this;
    this.calls.standIns.set(this.sign, (value) => state.decide(toNumber(state, operators, value), 0));
  }

  /** Makes the functions of robust-predicates exact inside regions. */
  adoptPredicates(exports: object): void {
    for (const [name, native] of Object.entries(exports)) {
      const exact = exactPredicate(this.operators, this.state, name);
      if (exact) this.calls.standIns.set(native, exact);
    }
  }

  /** Runs a tagged function. */
  within(tag: Tag, decimals: Decimals, self: unknown, args: unknown[], body: (...args: unknown[]) => unknown): unknown {
    const frame = this.begin(tag, decimals, self, args);
    try {
      return this.end(frame, body(...args));
    } finally {
      this.end(frame);
    }
  }

  begin(tag: Tag, decimals: Decimals, self: unknown, args: unknown[]): Frame {
    return this.state.enter(tag, decimals, self, args);
  }

  end(frame: Frame | undefined, result?: unknown, kept?: unknown[]): unknown {
    return this.state.leave(frame, result, kept);
  }

  thrown(error: unknown): unknown {
    return (this.state.findings.thrown = error);
  }

  tried(): void {
    this.state.findings.tried = true;
  }

  /** The user's `catch` must not hide that the interpreter gave up. */
  caught(error: unknown): never {
    if (error instanceof Undefined) this.state.findings.open ??= error.message;
    throw error;
  }

  binary(operator: Operator, a: unknown, b: unknown): unknown {
    const behind = (value: unknown): unknown => (isObject(value) && this.viewed.get(value)) || value;
    return this.operators.binary(operator, behind(a), behind(b));
  }

  unary(operator: '-' | '+' | '~', value: unknown): unknown {
    return this.operators.unary(operator, value);
  }

  tested(value: unknown): unknown {
    return this.operators.tested(value);
  }

  /** A part of a template literal. */
  text(value: unknown): unknown {
    return this.operators.rounded(value);
  }

  typeOf(value: unknown): string {
    return value instanceof Computed ? 'number' : typeof value;
  }

  items(value: unknown): unknown {
    return this.calls.items(value);
  }

  link(value: unknown, holder?: unknown): Link {
    return new Link(this.calls, value, holder);
  }

  construct(callee: unknown, ...args: unknown[]): unknown {
    return this.calls.construct(callee, args);
  }

  member(holder: unknown, key: unknown): Place {
    return new Place(
      () => this.calls.get(holder, key),
      (value) => this.calls.set(holder, key, value),
    );
  }

  /** A variable, a private member or one of `super`. */
  place(holder: unknown, read: (holder: unknown) => unknown, write: (holder: unknown, value: unknown) => void): Place {
    return new Place(
      () => read(holder),
      (value) => write(holder, value),
    );
  }

  /** `+=` and its like. The place was loaded before the operand was evaluated. */
  update(operator: Operator, place: Place, operand: unknown): unknown {
    return (place.value = this.binary(operator, place.old, operand));
  }

  /** `++` and `--`. */
  step(operator: '+' | '-', place: Place, postfix: boolean): unknown {
    const found = place.value;
    const old = typeof found === 'bigint' ? found : this.unary('+', found);
    const next = (place.value = this.binary(operator, old, typeof old === 'bigint' ? 1n : 1));
    return postfix ? old : next;
  }

  /** What a region stores in a place that `decimal_type` names means what it meant before. */
  double(value: unknown): unknown {
    return this.state.arithmetic.double(value);
  }

  /** A literal follows the tagged function that it stands in, or else the one that has called its helper. */
  ownLiteral(value: number, isTagged: boolean): unknown {
    const { frame } = this.state;
    return frame?.decimal && (isTagged || !frame.ownsDecimals) ? this.double(value) : value;
  }

  after(value: unknown, action: () => unknown): unknown {
    action();
    return value;
  }

  /** An input that `decimal_type` names: a number, or a view of an object whose numbers are all decimals. */
  decimal(input: unknown): unknown {
    if (typeof input === 'number' && Number.isFinite(input) && !Number.isSafeInteger(input)) {
      return this.state.arithmetic.number(exactOf(input, true));
    }
    if (!isObject(input) || input instanceof Computed || isBoxed(input)) return input;
    const view = new Proxy(input, {
      get: (target, key) => {
        const field: unknown = Reflect.get(target, key);
        if (typeof field !== 'function' || Array.isArray(target)) return this.decimal(field);
        return this.calls.visible((...args) => this.decimal(this.calls.call(field, target, args)));
      },
      set: (target, key, value) => (this.calls.set(target, key, this.double(value)), true),
    });
    this.viewed.set(view, input);
    return view;
  }
}
