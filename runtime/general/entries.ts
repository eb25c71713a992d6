/** Where the session keeps the exact value behind a stored number. */
import { $state, type Boxed, type Entry } from './session.js';

/** Views of one buffer share their entries. */
export function ownerOf(object: unknown): unknown {
  return ArrayBuffer.isView(object) ? object.buffer : object;
}

export function slotOf(object: unknown, key: unknown): unknown {
  if (ArrayBuffer.isView(object)) return object.byteOffset + 8 * Number(String(key));
  return typeof key === 'symbol' ? key : String(key);
}

export function entriesOf(object: unknown): Map<unknown, Entry> | undefined {
  return $state.session.entries?.get(ownerOf(object));
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function exactAt(object: unknown, key: unknown, stored: unknown): Boxed | undefined {
  const entry = entriesOf(object)?.get(slotOf(object, key));
  return entry && Object.is(entry.stored, stored) ? entry.boxed : undefined;
}
