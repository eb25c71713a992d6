/** The tests that a fast form makes before it leaves a value to JavaScript's own operators. */
import { Boxed } from './session.js';

export function $isBoxed(value: unknown): boolean {
  return typeof value === 'object' && value instanceof Boxed;
}

/** Whether its equality and its truth are JavaScript's, under the paper's tags too. */
export function $isOrdinary(value: unknown): boolean {
  return typeof value === 'number' ? value - value === 0 : !(value instanceof Boxed);
}

/** Whether its iterator is that of arrays or of typed arrays, and so is none that computes. */
export function $iteratesPlainly(list: unknown): boolean {
  const method = (list as Iterable<unknown> | undefined)?.[Symbol.iterator];
  return method === Array.prototype.values || method === Float64Array.prototype.values;
}

/** Whether two lists share no element. */
export function $areApart(a: unknown, b: unknown): boolean {
  return a !== b && !(ArrayBuffer.isView(a) && ArrayBuffer.isView(b) && a.buffer === b.buffer);
}

/** Whether a list converts the numbers that it is given. */
export function $isNarrow(list: unknown): boolean {
  return ArrayBuffer.isView(list) && !(list instanceof Float64Array);
}

/** Whether a list makes the same of a double as of every number that rounds to it. */
export function $convertsAlike(list: unknown, value: unknown): boolean {
  if (!$isNarrow(list)) return true;
  if (typeof value !== 'number' || !(list instanceof Float32Array)) return false;
  // It does unless the double lies halfway between two floats, and so as far from another as from the nearest.
  const float = Math.fround(value);
  const other = value + (value - float);
  return float === value || (Math.fround(other) !== other && float - float === 0);
}
