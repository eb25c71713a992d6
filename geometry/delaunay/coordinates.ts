/** Checks the caller's coordinates, and copies them into the order of insertion. */
import { insertionOrder } from './order.js';

export interface SortedPoints {
  /** Vertex i is the i-th point to be inserted. */
  coordinates: Float64Array;
  /** The caller's index of each vertex. */
  labels: Int32Array;
}

/** While coordinates are within this factor of 1, no filter overflows or underflows on their account. */
const COMFORTABLE = 1e9;
const SAMPLES = 31;

export function sortPoints(caller: string, coords: ArrayLike<number>, dimension: number): SortedPoints {
  const given = checked(caller, coords, dimension);
  normalize(given, typicalSize(given, dimension));
  const labels = insertionOrder(given, dimension);
  const coordinates = new Float64Array(given.length);
  for (let i = 0; i < labels.length; i++) {
    for (let axis = 0; axis < dimension; axis++)
      coordinates[dimension * i + axis] = given[dimension * labels[i] + axis];
  }
  return { coordinates, labels };
}

export function notFinite(caller: string, place: string, value: unknown): RangeError {
  const isShown = typeof value === 'number' || value === undefined || value === null;
  const found = isShown ? value : Array.isArray(value) ? 'an array' : `of type ${typeof value}`;
  return new RangeError(`${caller}: ${place} is ${found}, but must be a finite number`);
}

function checked(caller: string, coords: ArrayLike<number>, dimension: number): Float64Array {
  const layout = dimension === 2 ? '[x0, y0, x1, y1, …]' : '[x0, y0, z0, x1, …]';
  if (
    typeof coords !== 'object' ||
    !Number.isInteger(coords?.length) ||
    (typeof coords[0] === 'object' && coords[0] !== null)
  ) {
    throw new TypeError(`${caller}: coords must be a flat array of numbers, ${layout}`);
  }
  const { length } = coords;
  if (length % dimension !== 0) {
    const point = Math.floor(length / dimension);
    const axis = 'xyz'[length % dimension];
    throw new RangeError(
      `${caller}: the length of coords, ${length}, is no multiple of ${dimension}: point ${point} has no ${axis}`,
    );
  }
  const copy = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const value = coords[i];
    if (!Number.isFinite(value)) {
      throw notFinite(
        caller,
        `coords[${i}], the ${'xyz'[i % dimension]} of point ${Math.floor(i / dimension)},`,
        value,
      );
    }
    copy[i] = value;
  }
  return copy;
}

/** The median size of a sample of the points. By the largest, one outlier would push all others out of the filters' range. */
function typicalSize(values: Float64Array, dimension: number): number {
  const count = values.length / dimension;
  const sizes = new Float64Array(Math.min(count, SAMPLES));
  for (let i = 0; i < sizes.length; i++) {
    const at = dimension * Math.floor((i * count) / sizes.length);
    for (let axis = 0; axis < dimension; axis++) sizes[i] = Math.max(sizes[i], Math.abs(values[at + axis]));
  }
  return sizes.sort()[sizes.length >> 1] ?? 0;
}

/**
 * Brings huge or tiny coordinates near 1, where the filters work. A common factor changes no predicate's sign, and this
 * one is a power of two that is applied only if it rounds nothing.
 */
function normalize(values: Float64Array, size: number): void {
  if (size === 0 || (size < COMFORTABLE && size > 1 / COMFORTABLE)) return;
  let factor = 1;
  while (size * factor > 2) factor /= 2;
  while (size * factor < 1 && factor < 1e300) factor *= 2;
  // Only a product that underflows or overflows can round. Dividing it by the factor does not, so that shows.
  for (let i = 0; i < values.length; i++) if ((values[i] * factor) / factor !== values[i]) return;
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}
