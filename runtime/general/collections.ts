/**
 * Map and Set. While a region runs they hold exact numbers themselves, so that two keys that only round alike stay
 * apart. They are rounded when the call ends.
 */
import { compare } from './arithmetic.js';
import { Exact, roundedOf } from './exact.js';
import { $note, $recall } from './heap.js';
import type { Binder } from './lists.js';
import { $state, atClose, Boxed, plain, type Session } from './session.js';
import type { Callable } from './twins.js';

export type Collection = Map<unknown, unknown> | Set<unknown>;

/** For each session, the keys in use, by the double that they round to. */
const keys = /* @__PURE__ */ new WeakMap<Session, Map<number, Exact[]>>();

/** One object for all equal numbers, or the double that they are. */
function canonical(key: unknown): unknown {
  if (!(key instanceof Exact)) return plain(key);
  const double = roundedOf(key);
  if (Number.isFinite(double) && compare(key, double) === 0) return double;
  if (!keys.has($state.session)) keys.set($state.session, new Map());
  const known = keys.get($state.session)!;
  const alike = known.get(double) ?? [];
  known.set(double, alike);
  return alike.find((other) => compare(key, other) === 0) ?? (alike.push(key), key);
}

/** `store` is the built-in `set` or `add`. The methods of a subclass must not run again. */
function round(collection: Collection, store: Callable): void {
  const { entries, clear } = (store.name === 'set' ? Map : Set).prototype as Map<unknown, unknown>;
  const all = [...entries.call(collection)];
  clear.call(collection);
  for (const [key, value] of all) store.call(collection, plain(key), plain(value));
}

export function isCollection(value: unknown): value is Collection {
  return /^(Map|Set)$/.test((value as Collection | undefined)?.[Symbol.toStringTag] ?? '');
}

export function callCollectionMethod(collection: Collection, method: Callable, args: unknown[], bind: Binder): unknown {
  const [first, ...rest] = args;
  if (method.name === 'forEach') return method.call(collection, bind(first, rest[0]));
  const exact = args.length === 0 ? [] : [canonical(first), ...rest];
  if (/^(set|add)$/.test(method.name) && exact.some((value) => value instanceof Boxed))
    atClose(collection, () => round(collection, method));
  return method.apply(collection, exact);
}

/** For each key of a WeakMap, the name under which the session keeps its exact value. */
const slots = /* @__PURE__ */ new WeakMap<object, symbol>();

export function callWeakMapMethod(map: object, method: Callable, [key, value]: unknown[]): unknown {
  if (Object(key) !== key || key instanceof Boxed) return method.call(map, plain(key), plain(value));
  if (!slots.has(key as object)) slots.set(key as object, Symbol());
  const slot = slots.get(key as object);
  if (method.name === 'set') return method.call(map, key, $note(map, slot, value));
  return $recall(map, slot, method.call(map, key, plain(value)));
}
