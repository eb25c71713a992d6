/** What a call gave, as plain data that can be compared and shown. */
import { Rational, Real } from '../runtime/index.js';
import { exactOf, isBig, Value } from './interpreter/value.js';

export type Outcome = { result: unknown } | { error: string };

/** Results may be input objects, which can be cyclic. */
const DEPTH_LIMIT = 6;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const isExact = (value: unknown): boolean =>
  value instanceof Value || value instanceof Rational || value instanceof Real || isBig(value);

/** Reads every field, as ordinary code would, so that exact and lazy numbers come out rounded. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (isExact(value)) return exactOf(value, false).toNumber();
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
  if (depth > DEPTH_LIMIT) return undefined;
  if (Array.isArray(value)) return Array.from(value, (item) => snapshot(item, depth + 1));
  // The fields of a lazy object may be inherited.
  const fields: Record<string, unknown> = {};
  for (const key in value) fields[key] = snapshot(Reflect.get(value, key), depth + 1);
  return fields;
}

/** The sign of a number of any type; anything else as it is. Rounding first would lose the sign of a tiny value. */
export function signOf(value: unknown): unknown {
  if (isExact(value)) return exactOf(value, false).sign();
  return typeof value === 'number' || typeof value === 'bigint' ? Math.sign(Number(value)) : value;
}

/** Extra fields of `actual` do not count, nor does the sign of zero. */
export function matches(expected: unknown, actual: unknown): boolean {
  if (typeof expected !== 'object' || expected === null) return expected === actual || Object.is(expected, actual);
  if (typeof actual !== 'object' || actual === null) return false;
  return Object.entries(expected).every(([key, field]) => matches(field, Reflect.get(actual, key)));
}
