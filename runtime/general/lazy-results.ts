/** What a computation hands to ordinary code: the objects that it has made, with lazy fields. */
import { $snapshot, isNumbers } from '../lazy/shapes.js';
import { entriesOf } from './entries.js';
import { $get, $keep, $note, $recall, keysOf } from './heap.js';
import { builtInsOf, isCollection, type Collection } from './items.js';
import { adopt, constructionOf, MOST_FIELDS } from './lazy-fields.js';
import { isObject } from './operators.js';
import { $result, $run } from './region.js';
import { $state, atClose, Boxed, plain } from './session.js';
import type { Callable } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

/** An input that is handed on. Its copy keeps what its numbers meant, and what the call has stored in it. */
function copyOf(input: any): unknown {
  const { decimal, decimals, fresh } = $state.session;
  const copy = $snapshot(input);
  const isData = copy !== input || (Object.isFrozen(input) && isNumbers(Object.values(input)));
  if (!isData || input.$lazy || !(decimal || decimals?.has(input) || entriesOf(input)?.size)) return copy;
  const exact = Array.isArray(input) ? [] : Object.create(Object.getPrototypeOf(input));
  for (const key of Object.keys(copy)) {
    const value = $note(exact, key, $recall(input, key, copy[key]));
    Object.defineProperty(exact, key, { value, enumerable: true, configurable: true });
  }
  fresh!.add(exact);
  adopt(exact);
  return Object.freeze(exact);
}

/** What an object holds, as far as that can be seen without running code of the user's. */
function partsOf(object: any): unknown[] {
  if (ArrayBuffer.isView(object)) return [];
  const fields = Object.keys(object).map((key) => Object.getOwnPropertyDescriptor(object, key)!.value);
  const entries = isCollection(object) ? [...builtInsOf(object).entries.call(object)].flat() : [];
  return [...fields, ...entries, ...($state.session.privates?.get(object)?.values() ?? [])];
}

/** Makes the numbers of some objects lazy where they stand. The objects that they hold become results. */
function adoptWithin(roots: Iterable<unknown>): void {
  const { fresh, owned } = $state.session;
  const found = new Set(roots);
  for (const object of found as Set<any>) {
    const keys = owned?.get(object) ?? (ArrayBuffer.isView(object) ? [] : Object.keys(object));
    for (const key of keys as Iterable<string>) {
      const { value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
      // A new object with no number of its own, such as an empty list, stays open to ordinary code.
      const isOpen =
        fresh!.has(value) && (isCollection(value) || !partsOf(value).some((part) => typeof part === 'number'));
      if (isObject(value) && !isOpen) Reflect.set(object, key, resultFor(value));
    }
    for (const part of partsOf(object)) if (fresh!.has(part) && !$state.session.results?.has(part)) found.add(part);
    adopt(object);
  }
}

/** The fields that a computation assigns to its `this` stay lazy. */
export function $own(object: unknown): void {
  if (!isObject(object) || $state.session.ordinary) return;
  const { session } = $state;
  session.fresh ??= new Set();
  if (!session.owned?.has(object)) (session.owned ??= new Map()).set(object, new Set());
  atClose(object, () => adoptWithin([object]));
}

function isData(object: object, key: string | symbol): boolean {
  const { value, get, set } = Object.getOwnPropertyDescriptor(object, key)!;
  return typeof key === 'string' && !get && !set && typeof value !== 'function';
}

function convertEntries(collection: Collection, convertPart: (part: unknown) => unknown): void {
  const { entries, clear, set, add } = builtInsOf(collection);
  const all = [...entries.call(collection)];
  clear.call(collection);
  // An input stays the object that it is, since a key is looked up by identity.
  const keyOf = (key: unknown): unknown => ($state.session.fresh!.has(key) ? convertPart(key) : key);
  for (const [key, value] of all)
    ((set ?? add) as Callable).call(collection, keyOf(key), value === key ? keyOf(key) : convertPart(value));
}

function convert(value: any, done: Map<unknown, unknown>, open: Set<unknown>): unknown {
  if (!isObject(value) || value instanceof Boxed) return value;
  const { fresh, closers, privates } = $state.session;
  if (done.has(value)) return done.get(value);
  // An object that holds itself has to stay the object that it is.
  if (open.has(value)) return (done.set(value, value), value);
  if (closers?.has(value) && !fresh?.has(value)) return value;
  if (!fresh?.has(value)) return done.set(value, copyOf(value)).get(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return (adopt(value), value);
  open.add(value);
  if (isCollection(value)) convertEntries(value, (part) => convert(part, done, open));
  // A private field cannot be given another object.
  adoptWithin([...(privates?.get(value)?.values() ?? [])].filter((part) => fresh.has(part)));
  const keys = keysOf(value).filter((key) => isData(value, key)) as string[];
  const fields = keys.map((key) => convert($get(value, key), done, open));
  const isLiteral = Object.getPrototypeOf(value) === Object.prototype && keys.length === Reflect.ownKeys(value).length;
  if (isLiteral && !done.has(value) && keys.length <= MOST_FIELDS) {
    done.set(value, constructionOf(keys, fields));
  } else if (Array.isArray(value) && Object.isFrozen(value)) {
    done.set(value, convert($keep(fields), done, open));
  } else {
    keys.forEach(
      (key, i) => isObject(fields[i]) && !(fields[i] instanceof Boxed) && Reflect.set(value, key, fields[i]),
    );
    adopt(value);
    done.set(value, closers?.has(value) || isCollection(value) ? value : Object.freeze(value));
  }
  return done.get(value);
}

const resultFor = (value: unknown): unknown => convert(value, ($state.session.results ??= new Map()), new Set());

/** What a computation returns, or with `isStored`, leaves in a variable outside its block. */
export function $lazy(value: any, isStored = false): any {
  if (isStored && !$state.session.fresh!.has(value)) return plain(value);
  return $result(resultFor(value));
}

/** As `$run`, for a computation. It stands apart so that a bundle without one needs no `Real`. */
export function $compute(name: string, kind: string, twin: Callable, self: unknown, ...args: unknown[]): any {
  return $run(name, kind, () => $lazy(twin.apply(self, args)), undefined);
}
