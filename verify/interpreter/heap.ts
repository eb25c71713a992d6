/** Where computed numbers are stored. Objects hold them as they are, and a Float64Array has them beside its doubles. */
import { Computed, isBoxed } from './value.js';

type Replace = (value: Computed, holder: object, key: unknown) => void;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function put(holder: object, key: unknown, value: unknown): void {
  if (holder instanceof Map) holder.set(key, value);
  else Reflect.set(holder, key as PropertyKey, value);
}

/** Keeps the order of the entries. */
function roundKeys(collection: Map<unknown, unknown> | Set<unknown>): void {
  const entries = [...collection.entries()];
  if (!entries.some(([key]) => key instanceof Computed)) return;
  collection.clear();
  for (const [key, value] of entries) {
    const rounded = key instanceof Computed ? key.valueOf() : key;
    if (collection instanceof Map) collection.set(rounded, value);
    else collection.add(rounded);
  }
}

/** Visits each computed number that the roots lead to, without running any getter. `seen` gains each object. */
function walk(roots: unknown[], replace: Replace, seen = new Set<object>()): Set<object> {
  const pending = [...roots];
  while (pending.length > 0) {
    const holder = pending.pop();
    if (!isObject(holder) || seen.has(holder) || holder instanceof Computed) continue;
    if (ArrayBuffer.isView(holder) || holder === globalThis) continue;
    seen.add(holder);
    const visit = (value: unknown, key: unknown): void => {
      if (value instanceof Computed) replace(value, holder, key);
      else if (isObject(value)) pending.push(value);
    };
    if (holder instanceof Map) holder.forEach(visit);
    if (holder instanceof Map || holder instanceof Set) pending.push(...holder.keys());
    else if (Array.isArray(holder) || !isBoxed(holder)) {
      for (const key of Object.keys(holder)) visit(Object.getOwnPropertyDescriptor(holder, key)!.value, key);
    }
  }
  return seen;
}

/** Rounds for good. */
export function roundWithin(roots: unknown[], seen?: Set<object>): void {
  for (const holder of walk(roots, (value, holder, key) => put(holder, key, value.valueOf()), seen)) {
    if (holder instanceof Map || holder instanceof Set) roundKeys(holder);
  }
}

/** Rounds for as long as `action` takes, and then puts back what it left alone. */
export function whileRounded(roots: unknown[], round: (value: Computed) => number, action: () => unknown): unknown {
  const restorers: (() => void)[] = [];
  walk(roots, (value, holder, key) => {
    const rounded = round(value);
    put(holder, key, rounded);
    restorers.push(() => {
      const now = holder instanceof Map ? holder.get(key) : Reflect.get(holder, key as PropertyKey);
      if (Object.is(now, rounded)) put(holder, key, value);
    });
  });
  try {
    return action();
  } finally {
    for (const restore of restorers) restore();
  }
}

/** Turns each computed field into one that asks `read` what its reader may see. */
export function makeLazy(roots: unknown[], read: (value: Computed) => unknown, seen: Set<object>): void {
  const replace: Replace = (value, holder, key) => {
    if (holder instanceof Map) return put(holder, key, value.valueOf());
    const define = (descriptor: PropertyDescriptor): boolean =>
      Reflect.defineProperty(holder, key as PropertyKey, { ...descriptor, enumerable: true, configurable: true });
    define({ get: () => read(value), set: (next) => define({ value: next, writable: true }) });
  };
  walk(roots, replace, seen);
}

/** The exact elements of Float64Arrays. They go by buffer and offset, so that every view of them agrees. */
export class Shadows {
  private readonly buffers = new Map<ArrayBufferLike, Map<number, Computed>>();

  clear(): void {
    if (this.buffers.size > 0) this.buffers.clear();
  }

  get(array: Float64Array, key: PropertyKey): unknown {
    const stored: unknown = Reflect.get(array, key);
    if (typeof key === 'symbol') return stored;
    const value = this.buffers.get(array.buffer)?.get(array.byteOffset / 8 + Number(key));
    return value && Object.is(value.valueOf(), stored) ? value : stored;
  }

  set(array: Float64Array, key: PropertyKey, value: unknown): void {
    Reflect.set(array, key, value);
    if (typeof key === 'symbol' || !(key in array)) return;
    const at = array.byteOffset / 8 + Number(key);
    const elements = this.buffers.get(array.buffer);
    if (value instanceof Computed) this.buffers.set(array.buffer, (elements ?? new Map()).set(at, value));
    else elements?.delete(at);
  }

  /** What the methods of Array can work on in place of `array`. */
  view(array: Float64Array): unknown[] {
    return new Proxy([], {
      get: (_, key) => (key === Symbol.iterator ? Array.prototype.values : this.get(array, key)),
      set: (_, key, value) => (this.set(array, key, value), true),
      has: (_, key) => key in array,
    });
  }
}
