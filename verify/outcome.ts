/** What a call gave, as plain data that can be compared and shown. */
import { Computed, exactOf, isBoxed } from './interpreter/value.js';

/** `changed` holds what the call left in each argument that it wrote to, by the parameter's name. */
export type Outcome = ({ result: unknown } | { error: string }) & { changed?: Record<string, unknown> };

/** Results may be input objects, which can be cyclic. */
const DEPTH_LIMIT = 6;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Reads every field, as ordinary code would, so that exact and lazy numbers come out rounded. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
  if (value instanceof Computed) return value.valueOf();
  if (isBoxed(value)) return exactOf(value, false).toNumber();
  if (depth > DEPTH_LIMIT) return undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set) {
    return Array.from(value as Iterable<unknown>, (item) => snapshot(item, depth + 1));
  }
  // The fields of a lazy object may be inherited.
  const fields: Record<string, unknown> = {};
  for (const key in value) {
    const field: unknown = Reflect.get(value, key);
    if (typeof field !== 'function') fields[key] = snapshot(field, depth + 1);
  }
  return fields;
}

/** The sign of a number of any type; anything else as it is. Rounding first would lose the sign of a tiny value. */
export function signOf(value: unknown): unknown {
  if (isBoxed(value)) return exactOf(value, false).sign();
  return typeof value === 'number' || typeof value === 'bigint' ? Math.sign(Number(value)) : value;
}

/** Compares snapshots. Unless `strictly`, extra fields of `actual` do not count, nor does the sign of zero. */
export function matches(expected: unknown, actual: unknown, strictly = false): boolean {
  if (typeof expected !== 'object' || expected === null) {
    return Object.is(expected, actual) || (!strictly && expected === actual);
  }
  if (typeof actual !== 'object' || actual === null) return false;
  const keys = Object.keys(expected);
  if ((strictly || Array.isArray(expected)) && keys.length !== Object.keys(actual).length) return false;
  return keys.every((key) => matches(Reflect.get(expected, key), Reflect.get(actual, key), strictly));
}
