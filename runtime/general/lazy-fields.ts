/** Turns the exact numbers of the general form into lazy fields: of a construction, or of an object where it stands. */
import { $scratch } from '../linked/doubles.js';
import type { Construction, ExactValue, Keeper, Lazy } from '../linked/protocol.js';
import { Failure } from '../lazy/settle.js';
import { $adopt, $construct, $recipe } from '../lazy/shapes.js';
import { evaluateRational } from '../numbers/decide.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { isRadical, leafRatio } from '../numbers/node.js';
import { Real } from '../numbers/real.js';
import { faultOf, isFiniteNum, type Num } from './arithmetic.js';
import { decimalOf, doubleOf, Exact, nodeOf, Undefined } from './exact.js';
import { entriesOf } from './entries.js';
import { $asDecimal, $get, $note, $recall, isPrivate } from './heap.js';
import { builtInsOf, isCollection, type Collection } from './items.js';
import { Typed } from './number-types.js';
import { handOver } from './operators.js';
import { $result } from './region.js';
import { $state, Boxed, inSession, Session } from './session.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- objects are whatever the source has there */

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
export const MOST_FIELDS = 2000;

/** A bare number does not show whether it is a double or a decimal, and its reader may take it for either. */
function meant(value: unknown): unknown {
  if (!Number.isFinite(value) || Number.isSafeInteger(value)) return value;
  return ($state.session.decimal ? decimalOf : doubleOf)(value as number);
}

/** The fields that a computation has given its `this` have been noted already. */
function noteMeanings(object: any): void {
  const { fresh, owned } = $state.session;
  if (!fresh?.has(object) || owned?.has(object)) return;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(object)))
    if (typeof value === 'number') $note(object, key, meant($recall(object, key, value)), value);
}

/** Makes the exact numbers that an object holds lazy fields of it. */
export function adopt(object: any): void {
  // A narrower array has rounded its numbers on purpose.
  if (ArrayBuffer.isView(object) && !(object instanceof Float64Array)) return;
  noteMeanings(object);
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
  if ($state.session.owned?.has(object) && Object.getOwnPropertyDescriptor(object, '$node')?.configurable)
    watch(object);
}

/** The `this` of a computation is not frozen, so a field can be deleted or defined anew. It is then no longer lazy. */
function watch(object: any): void {
  const places = Object.assign(Object.create(null), object.$lazy);
  const getterOf = (key: string): unknown => Object.getOwnPropertyDescriptor(object, key)?.get;
  const getters = new Map(Object.keys(places).map((key) => [key, getterOf(key)]));
  const get = (_: unknown, key: string): unknown => (getterOf(key) === getters.get(key) ? places[key] : undefined);
  Object.defineProperty(object, '$lazy', { value: new Proxy(places, { get }) });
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
  for (const [key, value] of builtInsOf(collection).entries.call(collection)) {
    const exact = meant(key);
    const rounded = inSession(inDoubles, () =>
      handOver(exact, 'a Set, or the keys of a Map, that a computation hands out'),
    );
    keepBehind(collection as Keeper, rounded, meant(value));
  }
}

/** An element cannot be made read-only, so it is lazy for as long as it holds its rounded value. */
function adoptElements(array: Float64Array): void {
  const keys = entriesOf(array) ? Object.keys(array).filter((key) => isExactAt(array, key)) : [];
  if (keys.length === 0) return;
  const nodes: Construction[] = keys.map((key) => constructionOf(['value'], [$get(array, key)]));
  const stored = keys.map((key) => array[key as never]);
  const places = Object.assign(Object.create(null), Object.fromEntries(keys.map((key, place) => [key, place])));
  const get = (_: unknown, key: never): unknown => {
    if (!Object.is(array[key], stored[places[key]])) delete places[key];
    return places[key];
  };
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
