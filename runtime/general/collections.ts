/**
 * Map and Set. While a region runs they hold exact numbers themselves, so that two keys that only round alike stay
 * apart. They are rounded when the call ends.
 */
import type { Keeper } from '../linked/protocol.js';
import { compare } from './arithmetic.js';
import { decimalOf, Exact, roundedOf } from './exact.js';
import { $note, $recall, asDeclared, storedIn } from './heap.js';
import { builtInsOf, exactEntries, exactEntry, hidesValues, type Collection } from './items.js';
import type { Binder } from './lists.js';
import { $state, atClose, Boxed, plain, type Session } from './session.js';
import type { Callable } from './twins.js';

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

/** An iteration that is under way in ordinary code would meet an entry again that is taken out and put back. */
function round(collection: Collection): void {
  const { entries, delete: remove, set, add } = builtInsOf(collection);
  let hasMoved = false;
  for (const [key, value] of [...entries.call(collection)]) {
    if ((hasMoved ||= key instanceof Boxed)) remove.call(collection, key);
    if (hasMoved || value instanceof Boxed) ((set ?? add) as Callable).call(collection, plain(key), plain(value));
  }
}

/** Under `decimal_type FOR`, a key that the collection came with stands there as a bare number. */
function keyIn(collection: Collection, key: unknown): unknown {
  const double = key instanceof Exact && roundedOf(key);
  const isOriginal =
    Number.isFinite(double) &&
    builtInsOf(collection).has.call(collection, double) &&
    asDeclared(collection, '', double) !== double &&
    compare(key as Exact, decimalOf(double as number)) === 0;
  return isOriginal ? double : canonical(key);
}

export function callCollectionMethod(collection: Collection, method: Callable, args: unknown[], bind: Binder): unknown {
  const [first, ...rest] = args;
  const { name } = method;
  if (name === 'forEach') {
    const visit = bind(first, rest[0]);
    if (!hidesValues(collection) || typeof visit !== 'function') return method.call(collection, visit);
    return method.call(collection, (value: unknown, key: unknown) =>
      visit(...exactEntry(collection, key, value).reverse(), collection),
    );
  }
  if (hidesValues(collection) && /^(keys|values|entries)$/.test(name)) return exactEntries(collection, name);
  const key = keyIn(collection, first);
  if (name === 'get') return exactEntry(collection, key, method.call(collection, key))[1];
  const exact = args.length === 0 ? [] : [key, ...rest.map((value) => storedIn(collection, value))];
  if (/^(set|add)$/.test(name)) {
    (collection as Keeper).$kept?.delete(key);
    if (exact.some((value) => value instanceof Boxed)) atClose(collection, () => round(collection));
  }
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
