/**
 * Reading and writing. An object only ever holds what ordinary code may see: the exact value of a stored number stays
 * beside it, in the session, until the call ends.
 */
import type { Construction, Keeper, Lazy } from '../linked/protocol.js';
import { lowBits, toFloat, compare, roundTo, combine } from './arithmetic.js';
import { entriesOf, exactAt, ownerOf, slotOf } from './entries.js';
import { asDouble, decimalOf, doubleOf, Exact, fieldOf, roundedOf, Undefined } from './exact.js';
import { PLUS } from '../numbers/node.js';
import { $key, isNum, isObject } from './operators.js';
import { $state, Boxed, plain, type Step } from './session.js';
import { twinOf, type Callable, type Pair } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- objects and values are whatever the source has there */

export const isPrivate = (key: unknown): boolean => typeof key === 'string' && key[0] === '#';

function notePrivate(object: unknown, key: unknown, value: unknown): void {
  const { session } = $state;
  (object as Keeper | undefined)?.$kept?.delete(key);
  if (!session.fresh?.has(value)) return;
  const all = (session.privates ??= new Map());
  all.set(object, (all.get(object) ?? new Map()).set(key, value));
}

/** For a number that is to become a lazy field, also if it is a double. */
function boxed(value: unknown): unknown {
  if (typeof value !== 'number' || !Number.isFinite(value)) return value;
  return $state.session.decimal && !Number.isSafeInteger(value) ? decimalOf(value) : doubleOf(value);
}

/** Notes what a place has been given, and returns what to store there. */
export function $note(object: unknown, key: unknown, given: any, stored: any = plain(given)): any {
  const { owned, fresh, decimal } = $state.session;
  const isKept = owned?.get(object)?.add(slotOf(object, key)) || (decimal && isPrivate(key) && fresh?.has(object));
  const value = isKept ? boxed(given) : storedIn(object, given);
  if (isPrivate(key)) notePrivate(object, key, value);
  if (value instanceof Boxed && !$state.session.ordinary) {
    const all = ($state.session.entries ??= new Map());
    if (!all.has(ownerOf(object))) all.set(ownerOf(object), new Map());
    entriesOf(object)!.set(slotOf(object, key), { stored, boxed: value });
    $state.dirty = true;
  } else if ($state.dirty) entriesOf(object)?.delete(slotOf(object, key));
  return stored;
}

/** `decimal_type FOR` covers what an input came with, and not what the region puts into it. */
export function storedIn(object: unknown, value: unknown): unknown {
  const { decimals, decimal } = $state.session;
  if (!decimals?.has(object) || decimal) return value;
  if (isObject(value) && !decimals.has(value) && !(value instanceof Boxed))
    for (const [key, { value: field }] of Object.entries(Object.getOwnPropertyDescriptors(value)))
      if (typeof field === 'number' && !exactAt(value, key, field)) $note(value, key, asDouble(field));
  return asDouble(value);
}

/** The exact value of what has been read from a place. An outer variable is a place with a number for its object. */
export function $recall(object: unknown, key: unknown, stored: any): any {
  if (!$state.dirty && !isPrivate(key)) return stored;
  const exact = exactAt(object, key, stored) ?? (isPrivate(key) ? keptAt(object, key, stored) : undefined);
  if (exact) return exact;
  const isInherited = typeof stored === 'number' && isObject(object) && !Object.hasOwn(object, key as PropertyKey);
  return asDeclared(object, key, isInherited ? $recall(Object.getPrototypeOf(object), key, stored) : stored);
}

/** An input that `decimal_type` names, or with paths, one that holds such inputs wherever it goes. */
export function $asDecimal(value: any, ...paths: (readonly string[])[]): any {
  if (typeof value === 'number')
    return Number.isFinite(value) && paths.some(({ length }) => length === 0) ? decimalOf(value) : value;
  if (paths.length > 0 && isObject(value)) {
    const known = ($state.session.decimals ??= new Map());
    known.set(value, [...new Map([...(known.get(value) ?? []), ...paths].map((path) => [path.join(), path])).values()]);
    $state.dirty = true;
  }
  return value;
}

/** What a field or an accessor of an object gave, as a decimal if it is declared one. */
export function asDeclared(object: unknown, key: unknown, value: unknown): unknown {
  const paths = $state.session.decimals?.get(object)?.filter((path) => path.length === 0 || path[0] === String(key));
  return paths ? $asDecimal(value, ...paths.map((path) => path.slice(1))) : value;
}

/** A value that is held as a source and a place: with a place, the source is a construction. */
export function $field(source: any, place: number | undefined): any {
  if (place === undefined) return source;
  const node: Construction = source;
  const boxed = node.$boxed?.(place);
  if (boxed instanceof Boxed) return boxed;
  if (node.$error(place) !== 0) return fieldOf(node, place);
  return asDouble(node.$value(place) + 0);
}

/** The exact value that a computation has left behind a private field or an entry of a Map, while that is unchanged. */
export function keptAt(object: unknown, key: unknown, stored: unknown): unknown {
  const kept = $state.session.ordinary ? undefined : (object as Keeper | undefined)?.$kept?.get(key);
  if (kept && Object.is(kept.$read(0), stored)) return $field(kept, 0);
  if (kept) (object as Keeper).$kept!.delete(key);
  return undefined;
}

/**
 * Hands the general form that starts next the reads and writes that the fast form has made. Each is an object, a key, a
 * value, and 1 for a read, 2 for a write or 0 if it did not happen.
 */
export function $replay(...items: unknown[]): void {
  const steps: Step[] = [];
  for (let i = 0; i < items.length; i += 4) {
    const [object, key, value, how] = items.slice(i, i + 4);
    if (how) steps.push({ object, key: slotOf(undefined, key), value, isWrite: how === 2 });
  }
  $state.steps = steps.length > 0 ? steps : undefined;
}

export function replayed(object: unknown, key: unknown, isWrite: boolean): Step | undefined {
  const { session } = $state;
  const slot = slotOf(undefined, key);
  const at = session.steps!.findIndex(
    (step) => step.object === object && step.key === slot && step.isWrite === isWrite,
  );
  const step = at < 0 ? undefined : session.steps!.splice(at, 1)[0];
  if (session.steps!.length === 0) session.steps = undefined;
  return step;
}

function descriptorOf(object: any, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner = Object(object); owner !== null; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

function accessorTwin(
  object: unknown,
  key: PropertyKey,
  part: 'get' | 'set',
  pairs: (Pair | undefined)[],
): Callable | undefined {
  const accessor = pairs.length > 0 && object !== null && object !== undefined && descriptorOf(object, key)?.[part];
  return accessor ? twinOf(accessor, pairs) : undefined;
}

/** `object[key]`. There are `pairs`, if only an undefined one, where the compiler has seen a getter that this may run. */
export function $get(object: any, name: any, ...pairs: (Pair | undefined)[]): any {
  const key = $key(name);
  const { session } = $state;
  if (object instanceof Boxed) return (plain(object) as any)[key];
  const step = session.steps && replayed(object, key, false);
  if (step) return $recall(object, key, step.value);
  const place = (object as Lazy | undefined)?.$lazy?.[key];
  if (place !== undefined) return $field(object.$node, place);
  const getter = !session.ordinary && accessorTwin(object, key, 'get', pairs);
  return getter ? asDeclared(object, key, getter.call(object)) : $recall(object, key, object[key]);
}

/** `super[key]`, or with a value an assignment to it. `base` is where the search starts. */
export function $inherited(base: object, name: any, self: any, value: unknown[], ...pairs: (Pair | undefined)[]): any {
  const key = $key(name);
  const twin = accessorTwin(base, key, value.length > 0 ? 'set' : 'get', pairs);
  if (value.length === 0) return twin ? twin.call(self) : Reflect.get(base, key, self);
  if (twin) twin.call(self, value[0]);
  else Reflect.set(base, key, $note(self, key, value[0]), self);
  return value[0];
}

/** The conversion that a typed array makes, applied to the exact value. */
function converted(array: any, value: unknown): unknown {
  const type: string | undefined = array[Symbol.toStringTag];
  if (type === 'Float32Array' && typeof value === 'number' && $state.session.boxesAll) return toFloat(value);
  if (!(value instanceof Exact) || type === 'Float64Array' || type === 'DataView') return value;
  if (type!.startsWith('Float')) return type === 'Float32Array' ? toFloat(value) : roundedOf(value);
  if (type !== 'Uint8ClampedArray') return lowBits(value);
  const floor = roundTo('floor', value);
  return (plain(floor) as number) + 0.5 + compare(value, combine(PLUS, floor, 0.5)) / 4;
}

/** `object[key] = value`. */
export function $set(object: any, name: any, value: any, ...pairs: (Pair | undefined)[]): any {
  const key = $key(name);
  const { session } = $state;
  const setter = !session.ordinary && accessorTwin(object, key, 'set', pairs);
  if (setter) setter.call(object, value);
  else {
    const exact = ArrayBuffer.isView(object) ? converted(object, value) : value;
    const stored = plain(exact);
    if (ArrayBuffer.isView(object)) delete (object as any).$lazy?.[key];
    else if (session.closers?.has(object) && object.$lazy?.[key] !== undefined && !Object.isFrozen(object))
      release(object, key);
    const step = session.steps && replayed(object, key, true);
    if (!step) object[key] = stored;
    // A scratch object may hold an approximation from the fast form.
    $note(
      object,
      key,
      exact instanceof Undefined && !session.strict ? stored : exact,
      step && exact === value ? step.value : stored,
    );
  }
  return value;
}

/** Lets a computation assign a field of its `this` that an earlier one has made lazy and read-only. */
function release(object: any, key: string): void {
  const places = Object.assign(Object.create(null), object.$lazy);
  delete places[key];
  Object.defineProperty(object, '$lazy', { value: places });
  Object.defineProperty(object, key, { value: undefined, writable: true, enumerable: true, configurable: true });
}

/** For an object or array that has just been made, and may still hold exact values itself. */
export function $keep(object: any): any {
  $state.session.fresh?.add(object);
  if (Array.isArray(object))
    object.forEach((value, i) => value instanceof Boxed && (object[i] = $note(object, i, value)));
  else {
    for (const key of Reflect.ownKeys(object)) {
      const { value } = Object.getOwnPropertyDescriptor(object, key)!;
      if (value instanceof Boxed) Object.defineProperty(object, key, { value: $note(object, key, value) });
    }
  }
  return object;
}

/** Whether reading the object as it stands may lose something. */
export function mayBeRounded(object: any): boolean {
  const { session } = $state;
  if (session.ordinary || !isObject(object)) return false;
  if ((object as Lazy).$lazy !== undefined) return true;
  return (
    $state.dirty && (entriesOf(object) !== undefined || session.steps !== undefined || !!session.decimals?.has(object))
  );
}

export function keysOf(object: any): (string | symbol)[] {
  if (isNum(object)) return [];
  return (
    object.$keys ??
    Reflect.ownKeys(Object(object)).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key))
  );
}

export function spreadOf(object: any, omitted: readonly unknown[] = [], pairs: (Pair | undefined)[] = []): any {
  const names = omitted.map((key) => slotOf(undefined, $key(key)));
  const keys = keysOf(object).filter((key) => !names.includes(key));
  return Object.fromEntries(keys.map((key) => [key, $get(object, key, ...pairs)]));
}

/** What `...object` copies into a literal, or with keys to leave out, what a pattern's rest gets. It is for `$keep`. */
export function $spread(object: any, omitted?: readonly unknown[], ...pairs: (Pair | undefined)[]): any {
  return object === null || object === undefined || object instanceof Boxed ? {} : spreadOf(object, omitted, pairs);
}
