/** The ways into and out of a region. */
import { $snapshot } from '../lazy/shapes.js';
import { withSign } from '../linked/integers.js';
import { generalClasses } from './calls.js';
import { entriesOf } from './entries.js';
import { Exact, roundedOf, signOf, Undefined } from './exact.js';
import { $asDecimal } from './heap.js';
import { handOver, isObject } from './operators.js';
import { $enter, $leave, $state, Boxed, inSession, ORDINARY, plain, switchTo, type Kind } from './session.js';
import { $twin, type Callable } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

/** What a region returns to ordinary code. A predicate's number keeps its sign beyond the range of doubles. */
export function $result(value: any): any {
  if (!(value instanceof Boxed)) return value;
  const { kind, strict } = $state.session;
  if (value instanceof Undefined && value.cause && strict) throw value.fault();
  return value instanceof Exact && kind[0] === 'p' ? withSign(signOf(value), roundedOf(value)) : value.plain();
}

/** Runs the twin of a tagged function, for ordinary code. */
export function $run(name: string, kind: string, twin: Callable, self: unknown, ...args: unknown[]): any {
  const session = $enter(name, kind);
  try {
    return $result(twin.apply(self, args));
  } finally {
    $leave(session);
  }
}

/** The function, run under the rules of another tag. Decimals stay decimals, on their way in and out. */
export function $within(kind: Kind, run: (...args: any[]) => unknown): any {
  return function (this: unknown, ...args: unknown[]): unknown {
    const { session } = $state;
    if (session.ordinary) return run.apply(this, args);
    const { kind: before, decimal, ownsDecimals, decimals } = session;
    session.ownsDecimals = kind.includes(' decimal');
    session.become(session.boxesAll ? `${kind} ${decimal ? 'decimal' : 'mixed'}` : kind);
    let result, isDecimal;
    try {
      result = run.apply(this, args);
      isDecimal = session.decimal;
    } finally {
      session.become(before);
      session.ownsDecimals = ownsDecimals;
      // What a helper declares of its inputs does not hold for its caller.
      if (!decimals && !isObject(result)) session.decimals = undefined;
    }
    if (!isDecimal || decimal) return result;
    if (!isObject(result) || (result !== this && !args.includes(result))) return $asDecimal(result, []);
    // An input keeps its meaning for the caller. A computation hands out a copy, which has the other one.
    const copy = kind[0] === 'c' && result !== this && !entriesOf(result) ? $snapshot(result) : result;
    return copy === result ? result : $asDecimal(copy, []);
  };
}

const closures = /* @__PURE__ */ new WeakMap<Callable, Callable>();

/** A function that is written inside a region. Ordinary code may call it too, also after the region has ended. */
export function $closure(twin: Callable, name?: string): any {
  if (closures.has(twin)) return closures.get(twin);
  const home = $state.session;
  const { kind } = home;
  function closure(this: unknown, ...args: unknown[]): unknown {
    const run = (): unknown => $result(twin.apply(this, args));
    if (home.isOpen) return inSession(home, run);
    const session = $enter(home.name, kind);
    try {
      return run();
    } finally {
      $leave(session);
    }
  }
  Object.defineProperty(closure, 'length', { value: twin.length });
  closures.set(twin, closure);
  return $twin(closure, twin, name ?? twin.name);
}

/** The same for the methods and accessors of an object literal or a class, given by their keys. */
export function $closures(owner: any, keys: readonly unknown[] = Reflect.ownKeys(owner)): any {
  for (const key of keys as PropertyKey[]) {
    const descriptor: any = Object.getOwnPropertyDescriptor(owner, key);
    const parts = ['value', 'get', 'set'].filter(
      (part) => typeof descriptor[part] === 'function' && key !== 'constructor',
    );
    for (const part of parts) descriptor[part] = $closure(descriptor[part]);
    if (parts.length > 0) Object.defineProperty(owner, key, descriptor);
  }
  return owner;
}

/** A class that is written inside a region. It must call this before its static fields are set. */
export function $class(type: any): void {
  generalClasses.add($closures(type));
  $closures(type.prototype);
}

/** Makes a copy of what a helper's module keeps to itself, in plain doubles as that module did. */
export function $ordinarily(make: () => unknown): any {
  return inSession(ORDINARY, () => plain(make()));
}

/** An argument for the real constructor of a base class. */
export function $forBase(value: unknown): any {
  return handOver(value, 'super');
}

/** Runs a constructor up to its `super`. Gives the arguments for that, and a function that runs the rest. */
export function $untilSuper(name: string, kind: string, start: () => [unknown[], () => unknown]): [any, () => any] {
  const session = $enter(name, kind);
  try {
    const [args, rest] = start();
    switchTo(session.outer!);
    const resume = (): unknown => {
      switchTo(session);
      try {
        return rest();
      } finally {
        $leave(session);
      }
    };
    return [args, resume];
  } catch (error) {
    $leave(session);
    throw error;
  }
}
