/** What a computation hands to ordinary code: the objects that it has made, with lazy fields. */
import { $scratch } from '../linked/doubles.js';
import type { Construction, ExactValue, Keeper, Lazy } from '../linked/protocol.js';
import { Failure } from '../lazy/settle.js';
import { $adopt, $construct, $recipe, $snapshot } from '../lazy/shapes.js';
import { evaluateRational } from '../numbers/decide.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { isRadical, leafRatio } from '../numbers/node.js';
import { Real } from '../numbers/real.js';
import { faultOf, isFiniteNum, type Num } from './arithmetic.js';
import { Exact, nodeOf, Undefined } from './exact.js';
import { entriesOf } from './entries.js';
import { $asDecimal, $get, $keep, $note, $recall, isPrivate, keysOf } from './heap.js';
import { builtInsOf, isCollection, type Collection } from './items.js';
import { Typed } from './number-types.js';
import { handOver, isObject } from './operators.js';
import { $result, $run } from './region.js';
import { $state, atClose, Boxed, inSession, plain, Session } from './session.js';
import type { Callable } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

const numberIn = (field: unknown): Num => (field instanceof Typed ? field.value : (field as Num));

export function exactValueOf(value: Num): ExactValue | Failure {
  if (!isFiniteNum(value)) return new Failure(faultOf(value));
  if (typeof value === 'number') return value;
  const node = nodeOf(value);
  if (isRadical(node)) return Real.from(node as never);
  evaluateRational(node);
  return leafRatio(node);
}

function isLazyField(field: unknown): boolean {
  return field instanceof Undefined ? field.cause !== undefined : field instanceof Boxed || Number.isFinite(field);
}

/** One construction with these fields. Those that are no numbers must be ready for ordinary code. */
export function constructionOf(keys: readonly string[], given: readonly unknown[]): any {
  const { name, decimal } = $state.session;
  const session = new Session(name, decimal ? 'computation decimal' : 'computation');
  // An error must name this computation, whoever reads the field.
  const fields = given.map((field) => {
    if (field instanceof Undefined && field.cause) return new Undefined(field.value, field.cause, field.fault());
    return decimal && typeof field === 'number' ? $asDecimal(field, []) : field;
  });
  const numeric = fields.filter(isLazyField);
  const exact = (): unknown[] => inSession(session, () => numeric.map((field) => exactValueOf(numberIn(field))));
  const recipe = $recipe(
    name,
    keys,
    keys.filter((_, i) => isLazyField(fields[i])),
    exact,
  );
  recipe.boxed = numeric;
  recipe.read = (place) => inSession(session, () => $result(numeric[place]));
  numeric.map(numberIn).forEach((value, i) => {
    const error = value instanceof Exact ? Math.abs(value.low) + value.error : typeof value === 'number' ? 0 : NaN;
    $scratch[2 * i] = value instanceof Exact ? value.high : typeof value === 'number' ? value : NaN;
    $scratch[2 * i + 1] = error === 0 ? 0 : (error / ROUNDOFF) * 1.0000000000000036 + MIN_NORMAL;
  });
  return $construct(recipe, [], fields.filter((field) => !isLazyField(field)).map($result));
}

/** Constructions take their numbers through the scratch array. */
const MOST_FIELDS = 2000;

/** A bare number in a new object may be a decimal, which its double does not show. */
function noteDecimals(object: any): void {
  const { decimal, decimals, fresh } = $state.session;
  if (!fresh?.has(object) || !(decimal || decimals?.has(object))) return;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    const meant = typeof value === 'number' ? $recall(object, key, value) : undefined;
    if (meant !== undefined) $note(object, key, decimal ? $asDecimal(meant, []) : meant, value);
  }
}

/** An input that is handed on. A copy of its numbers keeps what they meant. */
function copyOf(input: any): unknown {
  const { decimal, decimals, fresh } = $state.session;
  const copy = $snapshot(input);
  if (copy === input || input.$lazy || !(decimal || decimals?.has(input))) return copy;
  const exact = Array.isArray(input) ? [] : Object.create(Object.getPrototypeOf(input));
  for (const key of Object.keys(copy)) {
    const value = $note(exact, key, $recall(input, key, copy[key]));
    Object.defineProperty(exact, key, { value, enumerable: true, configurable: true });
  }
  fresh!.add(exact);
  adopt(exact);
  return Object.freeze(exact);
}

/** Makes the exact numbers that an object holds lazy fields of it. */
function adopt(object: any): void {
  noteDecimals(object);
  if (ArrayBuffer.isView(object)) return adoptElements(object as Float64Array);
  if (isCollection(object)) adoptEntries(object);
  for (const [key, { boxed }] of entriesOf(object) ?? []) if (isPrivate(key)) keepBehind(object, key, boxed);
  const keys = [...(entriesOf(object)?.keys() ?? [])].filter((key): key is string => {
    const descriptor = typeof key === 'string' && Object.getOwnPropertyDescriptor(object, key);
    return !!descriptor && !!descriptor.configurable && 'value' in descriptor && isExactAt(object, key);
  });
  for (let start = 0; start < keys.length; start += MOST_FIELDS) {
    const some = keys.slice(start, start + MOST_FIELDS);
    $adopt(
      object,
      constructionOf(
        some,
        some.map((key) => $get(object, key)),
      ),
    );
  }
}

/** For a place where no accessor can stand. An object with no lazy field of its own is still marked, for the fast form. */
function keepBehind(object: Keeper & Partial<Lazy>, key: unknown, value: unknown): void {
  if (!(value instanceof Boxed && isLazyField(value))) return;
  if (!object.$kept) Object.defineProperty(object, '$kept', { value: new Map() });
  if (!object.$lazy) Object.defineProperty(object, '$lazy', { value: Object.create(null), configurable: true });
  object.$kept!.set(key, constructionOf(['value'], [value]));
}

/** Two keys may round alike, so one that is no double has no place in a result. */
function adoptEntries(collection: Collection): void {
  const inDoubles = new Session($state.session.name, 'computation');
  const meant = (part: unknown): unknown => ($state.session.decimal && !isObject(part) ? $asDecimal(part, []) : part);
  for (const [key, value] of builtInsOf(collection).entries.call(collection)) {
    const exact = meant(key);
    const rounded = inSession(inDoubles, () =>
      handOver(exact, 'a Set, or the keys of a Map, that a computation hands out'),
    );
    if (collection[Symbol.toStringTag] === 'Map') keepBehind(collection as Keeper, rounded, meant(value));
  }
}

/** An element cannot be made read-only, so it is lazy for as long as it holds its rounded value. */
function adoptElements(array: Float64Array): void {
  const keys = entriesOf(array) ? Object.keys(array).filter((key) => isExactAt(array, key)) : [];
  if (keys.length === 0) return;
  const nodes: Construction[] = keys.map((key) => constructionOf(['value'], [$get(array, key)]));
  const stored = keys.map((key) => array[key as never]);
  const places = Object.assign(Object.create(null), Object.fromEntries(keys.map((key, place) => [key, place])));
  const get = (_: unknown, key: never): unknown =>
    Object.is(array[key], stored[places[key]]) ? places[key] : undefined;
  const $node: Construction = {
    $value: (place) => nodes[place].$value(0),
    $error: (place) => nodes[place].$error(0),
    $exact: (place) => nodes[place].$exact(0),
    $read: (place) => nodes[place].$read(0),
    $boxed: (place) => nodes[place].$boxed!(0),
    $waitsFor: () => undefined,
    $evaluate: () => {},
  };
  Object.defineProperties(array, {
    $lazy: { value: new Proxy(places, { get }), configurable: true },
    $node: { value: $node, configurable: true },
  });
}

function isExactAt(object: any, key: string): boolean {
  const value = $recall(object, key, object[key]);
  return value instanceof Boxed && isLazyField(value);
}

/** What an object holds, as far as that can be seen without running code of the user's. */
function partsOf(object: any): unknown[] {
  if (ArrayBuffer.isView(object)) return [];
  const fields = Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value);
  const entries = isCollection(object) ? [...builtInsOf(object).entries.call(object)].flat() : [];
  return [...fields, ...entries, ...($state.session.privates?.get(object)?.values() ?? [])];
}

/** Makes the numbers of some objects lazy where they stand, and those of the new objects that they hold. Inputs are copied. */
function adoptWithin(roots: Iterable<unknown>): void {
  const { fresh, owned } = $state.session;
  const found = new Set(roots);
  for (const object of found as Set<any>) {
    for (const key of (owned?.get(object) ??
      (ArrayBuffer.isView(object) ? [] : Object.keys(object))) as Iterable<string>) {
      const { value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
      if (isObject(value) && !fresh!.has(value) && !entriesOf(value)) Reflect.set(object, key, copyOf(value));
    }
    for (const part of partsOf(object)) if (fresh!.has(part)) found.add(part);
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
  if (!fresh?.has(value)) return entriesOf(value) ? value : copyOf(value);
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

/** What a computation returns, or with `isStored`, leaves in a variable outside its block. */
export function $lazy(value: any, isStored = false): any {
  if (isStored && !$state.session.fresh!.has(value)) return plain(value);
  return $result(convert(value, ($state.session.results ??= new Map()), new Set()));
}

/** As `$run`, for a computation. It stands apart so that a bundle without one needs no `Real`. */
export function $compute(name: string, kind: string, twin: Callable, self: unknown, ...args: unknown[]): any {
  return $run(name, kind, () => $lazy(twin.apply(self, args)), undefined);
}
