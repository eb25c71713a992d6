/** Calls, reads and writes inside a region: who gets the exact numbers, and who gets them rounded. */
import Big from 'big.js';
import { Rational, Real } from '../../runtime/index.js';
import { bigMethod } from './big.js';
import { type Callable, exactFunctions } from './functions.js';
import { isObject, whileRounded } from './heap.js';
import type { Operators } from './operators.js';
import type { State } from './state.js';
import { Computed, ExactBig, exactOf, isBig, Value } from './value.js';

/** The name under which rewritten code finds its machine. Each rewritten function mentions it. */
export const MACHINE = '$exactly';

const methodsOf = (owner: object): unknown[] =>
  Reflect.ownKeys(owner).map((key) => Object.getOwnPropertyDescriptor(owner, key)!.value);

const TYPED_METHODS = new Set(methodsOf(Object.getPrototypeOf(Float64Array.prototype)));
const COLLECTION_METHODS = new Set([Map.prototype, Set.prototype].flatMap(methodsOf));
/** The engine's functions that only move values about. */
const CARRIERS = new Set([
  ...[Array.prototype, Array, Object].flatMap(methodsOf),
  ...COLLECTION_METHODS,
  ...[[].values(), new Map().values(), new Set().values()].map((iterator) => iterator.next),
  ...methodsOf(Object.getPrototypeOf(function* () {}).prototype),
]);
const TAKES_CALLBACK = /^(?:map|flatMap|forEach|reduce|reduceRight|from|sort|toSorted|filter|some|every|find.*)$/;

const isTyped = (value: unknown): boolean => ArrayBuffer.isView(value) && !(value instanceof DataView);

function setterOf(holder: object | null, key: PropertyKey): Callable | undefined {
  if (holder === null) return undefined;
  const own = Object.getOwnPropertyDescriptor(holder, key);
  return own ? own.set : setterOf(Object.getPrototypeOf(holder), key);
}

export class Calls {
  /** What a region calls in place of a function whose source is not interpreted. */
  readonly standIns: Map<unknown, Callable>;
  private readonly rewritten = new WeakMap<object, boolean>();

  constructor(
    private readonly state: State,
    private readonly operators: Operators,
  ) {
    this.standIns = exactFunctions(state, operators);
  }

  /** A callback that ordinary code handed to the region is not among the region's sources. */
  private isVisible(callee: object): boolean {
    let outermost = this.state.frame!;
    while (outermost.outer) outermost = outermost.outer;
    if (outermost.args.includes(callee)) return false;
    if (!this.rewritten.has(callee)) {
      this.rewritten.set(callee, Function.prototype.toString.call(callee).includes(MACHINE));
    }
    return this.rewritten.get(callee)!;
  }

  /** Lets a function of the interpreter's own take exact arguments. */
  visible(own: Callable): Callable {
    this.rewritten.set(own, true);
    return own;
  }

  get(holder: unknown, key: unknown): unknown {
    const { state } = this;
    const name = (key instanceof Computed ? key.valueOf() : key) as string;
    if (holder instanceof Computed) return Reflect.get(Number.prototype, name);
    if (state.frame && holder instanceof Float64Array) return state.shadows.get(holder, name);
    return (holder as Record<string, unknown>)[name];
  }

  /** The member that is about to be called. */
  method(holder: unknown, key: unknown): unknown {
    const { state } = this;
    if (!state.frame || !(holder instanceof ExactBig || isBig(holder))) return this.get(holder, key);
    const note = (side: number): number => state.note(side);
    const method = bigMethod(exactOf(holder, true), String(key), note, (exact) => state.arithmetic.number(exact));
    return method ? this.visible((other) => method(this.forBig(other))) : this.get(holder, key);
  }

  /** A number that big.js is handed means the decimal that it prints as. */
  private forBig(value: unknown): unknown {
    return value instanceof Value && !this.state.frame?.decimal ? value.valueOf() : value;
  }

  set(holder: unknown, key: unknown, stored: unknown): void {
    const { state } = this;
    const name = (key instanceof Computed ? key.valueOf() : key) as string;
    let value = state.current(stored);
    if (state.frame && isObject(holder)) {
      if (holder instanceof Float64Array) return state.shadows.set(holder, name, value);
      if (isTyped(holder)) value = this.narrowed(holder, value);
      else if (isObject(value)) {
        const setter = setterOf(holder, name);
        if (setter && value instanceof Computed) return void this.call(setter, holder, [value]);
        state.frame.written.add(holder);
      }
    }
    (holder as Record<string, unknown>)[name] = value;
  }

  /** An array of floats or integers converts the exact value, as `Math.fround` and the bit operations do. */
  private narrowed(array: object, value: unknown): unknown {
    if (!(value instanceof Value) || array instanceof Uint8ClampedArray) return value;
    return this.state.arithmetic[array instanceof Float32Array ? 'fround' : 'lowBits'](value);
  }

  /** What to spread, destructure or loop over in place of `value`. */
  items(value: unknown): unknown {
    return this.state.frame && value instanceof Float64Array ? this.state.shadows.view(value) : value;
  }

  call(callee: unknown, self: unknown, given: unknown[]): unknown {
    const { state } = this;
    const target = callee as Callable;
    const args = given.map((arg) => state.current(arg));
    if (!state.frame || typeof callee !== 'function') return Reflect.apply(target, state.current(self), args);
    state.step();
    const standIn = this.standIns.get(callee);
    if (standIn) return standIn(...args);
    if (this.isVisible(callee)) return Reflect.apply(target, self, args);
    if (callee === Function.prototype.call) return this.call(self, args[0], args.slice(1));
    if (callee === Function.prototype.apply) return this.call(self, args[0], this.list(args[1]));
    if (callee === Reflect.apply) return this.call(args[0], args[1], this.list(args[2]));
    if (callee === Function.prototype.bind) {
      return this.visible((...rest) => this.call(self, args[0], [...args.slice(1), ...rest]));
    }
    if (self === Rational || self === Real || self instanceof Rational || self instanceof Real) {
      return target.apply(
        self,
        args.map((arg) => (arg instanceof Value ? arg.exact : arg)),
      );
    }
    if (callee === Big && args[0] instanceof Value) return this.construct(Big, args);
    if (callee === Float64Array.from || callee === Float64Array.of) {
      const values = callee === Float64Array.of ? args : this.carry(Array.from as Callable, Array, args);
      return this.construct(self, [values]);
    }
    if (self instanceof Float64Array && TYPED_METHODS.has(callee)) return this.callTyped(target, self, args);
    if (CARRIERS.has(callee)) return this.carry(target, self, args);
    return this.outside([self, ...args], ([receiver, ...rounded]) => Reflect.apply(target, receiver, rounded));
  }

  construct(callee: unknown, given: unknown[]): unknown {
    const { state } = this;
    const args = given.map((arg) => state.current(arg));
    const make = (list: unknown[]): unknown => Reflect.construct(callee as Callable, list);
    if (!state.frame || typeof callee !== 'function' || this.isVisible(callee)) return make(args);
    const [source] = args;
    if (callee === Big && source instanceof Value) return new ExactBig(exactOf(this.forBig(source), true));
    if (callee === Array && args.length > 1) return args;
    if (callee === Set || callee === Map) {
      const collection = make([]) as Set<unknown> & Map<unknown, unknown>;
      for (const item of this.list(source)) {
        if (callee === Set) this.call(collection.add, collection, [item]);
        else this.call(collection.set, collection, item as unknown[]);
      }
      return collection;
    }
    if (Object.getPrototypeOf(callee) === Object.getPrototypeOf(Float64Array)) {
      if (!Array.isArray(source) && !isTyped(source)) return make(args.map((arg) => this.operators.rounded(arg)));
      const values = this.list(source);
      const array = make([values.length]);
      values.forEach((value, index) => this.set(array, index, value));
      return array;
    }
    return this.outside(args, make);
  }

  private list(value: unknown): unknown[] {
    return Array.from((this.items(value) ?? []) as ArrayLike<unknown>);
  }

  /** Runs code that cannot be made exact: as ordinary code, on rounded numbers. */
  private outside(values: unknown[], action: (rounded: unknown[]) => unknown): unknown {
    const { state, operators } = this;
    const frame = state.frame!;
    const rounded = values.map((value) => operators.rounded(value));
    const round = (value: Computed): number => operators.rounded(value) as number;
    return whileRounded(frame.made.length > 0 ? rounded : [], round, () => {
      state.switchTo(undefined);
      try {
        return action(rounded);
      } finally {
        state.switchTo(frame);
      }
    });
  }

  private carry(method: Callable, self: unknown, args: unknown[]): unknown {
    const { state, operators } = this;
    const { name } = method;
    const changed = self === Object ? args[0] : self;
    if (isObject(changed)) state.frame!.written.add(changed);
    if (COLLECTION_METHODS.has(method) && /^(?:get|set|has|add|delete)$/.test(name)) {
      const keys = [...(self as Set<unknown>).keys()];
      const isComputed = (key: unknown): boolean => key instanceof Computed;
      if (isComputed(args[0]) || keys.some(isComputed))
        args[0] = keys.find((key) => operators.same(key, args[0])) ?? args[0];
    } else if (/^(?:includes|indexOf|lastIndexOf)$/.test(name)) {
      const equal = (item: unknown): unknown => operators.same(item, args[0], name === 'includes');
      return method.call(this.list(self).map(equal), true, ...args.slice(1));
    } else if (TAKES_CALLBACK.test(name)) {
      const at = name === 'from' ? 1 : 0;
      if (name === 'from') args[0] = this.items(args[0]);
      if (typeof args[at] === 'function') args[at] = this.callback(name, args[at], args[at + 1]);
    }
    return method.apply(self, args);
  }

  /** The engine must not judge a computed result of the callback by its rounded value. */
  private callback(method: string, callee: unknown, self: unknown): Callable {
    const { state, operators } = this;
    return (...args) => {
      const result = this.call(callee, method.startsWith('reduce') ? undefined : self, args);
      if (/sort/i.test(method)) return state.decide(operators.number(result), 0);
      return /^(?:filter|some|every|find)/.test(method) ? operators.tested(result) : result;
    };
  }

  private callTyped(method: Callable, array: Float64Array, args: unknown[]): unknown {
    const { shadows } = this.state;
    const { name } = method;
    if (name === 'subarray') return method.apply(array, args);
    if (name === 'set') {
      const values = this.list(args[0]);
      method.call(array, values, args[1]);
      return values.forEach((value, index) => shadows.set(array, Number(args[1] ?? 0) + index, value));
    }
    if (/sort/i.test(name) && args[0] === undefined) {
      args[0] = this.visible((a, b) => this.operators.binary('-', a, b));
    }
    const view = shadows.view(array);
    const copies = /^(?:slice|map|filter|with|toSorted|toReversed)$/.test(name);
    const result = this.carry(Reflect.get(Array.prototype, name), copies ? this.list(array) : view, args);
    return copies ? this.construct(Float64Array, [result]) : result === view ? array : result;
  }
}
