/** Iterating over lists, maps, sets and iterators, with the exact value of each item. */
import type { Keeper } from '../linked/protocol.js';
import { isList } from './entries.js';
import { $get, $keep, $recall, asDeclared, keptAt, replayed, spreadOf } from './heap.js';
import { isObject } from './operators.js';
import { $state, Boxed } from './session.js';
import { twinOf } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- iterables are whatever the source has there */

export type Collection = Map<unknown, unknown> | Set<unknown>;

export function isCollection(value: unknown): value is Collection {
  return /^(Map|Set)$/.test((value as Collection | undefined)?.[Symbol.toStringTag] ?? '');
}

/** The built-in methods, since those of a subclass must not run again. */
export const builtInsOf = (collection: Collection): Map<unknown, unknown> & Set<unknown> =>
  (collection[Symbol.toStringTag] === 'Map' ? Map : Set).prototype as never;

/** Whether a bare number in it may stand for another. */
export function hidesValues(collection: Collection): boolean {
  return (collection as Keeper).$kept !== undefined || $state.session.decimals?.has(collection) === true;
}

/** A key and a value as the region sees them. */
export function exactEntry(collection: Collection, key: unknown, value: unknown): unknown[] {
  return [asDeclared(collection, '', key), keptAt(collection, key, value) ?? asDeclared(collection, '', value)];
}

export function* exactEntries(collection: Collection, part: string): Generator<unknown> {
  for (const [key, value] of builtInsOf(collection).entries.call(collection)) {
    const entry = exactEntry(collection, key, value);
    yield part === 'entries' ? $keep(entry) : entry[part === 'keys' ? 0 : 1];
  }
}

/** An iterable over the exact values of another. */
export function $each(iterable: any): any {
  const step = $state.session.steps && replayed(iterable, Symbol.iterator, false);
  if (step) return (step.value as unknown[]).map((value, i) => $recall(iterable, i, value));
  return isList(iterable) && !twinOf(iterable[Symbol.iterator])
    ? elementsOf(iterable)
    : isObject(iterable)
      ? itemsOf(iterable)
      : iterable;
}

export function* elementsOf(list: unknown[]): Generator<unknown> {
  for (let i = 0; i < list.length; i++) yield $get(list, i);
}

function* itemsOf(iterable: any): Generator<unknown> {
  const method = iterable[Symbol.iterator];
  if (typeof method !== 'function') throw new TypeError('object is not iterable');
  if (isCollection(iterable) && hidesValues(iterable) && method === builtInsOf(iterable)[Symbol.iterator])
    return yield* exactEntries(iterable, method.name);
  const iterator = (twinOf(method) ?? method).call(iterable);
  // The entries of a map are new arrays.
  const isEntries = /^(Map|Set) Iterator$/.test(iterator[Symbol.toStringTag]);
  const next = twinOf(iterator.next);
  const exact = next
    ? { next: () => spreadOf(next.call(iterator)), return: iterator.return?.bind(iterator) }
    : iterator;
  for (const item of { [Symbol.iterator]: () => exact } as Iterable<unknown>) {
    yield isEntries && Array.isArray(item) && item.some((part) => part instanceof Boxed) ? $keep(item) : item;
  }
}
