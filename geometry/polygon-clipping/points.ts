/** Points as indices into an array that holds x and y by turns. */
import { orient2d } from '../flat.js';

/** 1 if c lies to the left of the line ab, -1 if to the right. */
export function side(coords: number[], a: number, b: number, c: number): number {
  return orient2d(coords[2 * a], coords[2 * a + 1], coords[2 * b], coords[2 * b + 1], coords[2 * c], coords[2 * c + 1]);
}

export function filled(length: number, value: number): number[] {
  const array = new Array<number>(length);
  for (let i = 0; i < length; i++) array[i] = value;
  return array;
}

export function precedes(coords: number[], a: number, b: number): boolean {
  return coords[2 * a] < coords[2 * b] || (coords[2 * a] === coords[2 * b] && coords[2 * a + 1] < coords[2 * b + 1]);
}

/** Sorts a range of `target`, of which `spare` holds a copy. The built-in sort spends most of its time on calls. */
function mergeSort(coords: number[], target: number[], spare: number[], start: number, end: number): void {
  if (end - start <= 12) {
    for (let i = start + 1; i < end; i++) {
      const point = target[i];
      let at = i;
      for (; at > start && precedes(coords, point, target[at - 1]); at--) target[at] = target[at - 1];
      target[at] = point;
    }
    return;
  }
  const middle = (start + end) >> 1;
  mergeSort(coords, spare, target, start, middle);
  mergeSort(coords, spare, target, middle, end);
  for (let at = start, i = start, j = middle; at < end; at++) {
    target[at] = i === middle || (j < end && precedes(coords, spare[j], spare[i])) ? spare[j++] : spare[i++];
  }
}

/** The distinct points, by x and then by y, and the place of each given point among them. */
export function sortPoints(coords: number[]): { sorted: number[]; rank: number[] } {
  const count = coords.length >> 1;
  const order = new Array<number>(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const rank = order.slice();
  mergeSort(coords, order, rank, 0, count);
  const sorted = coords.slice();
  let length = 0;
  for (let i = 0; i < count; i++) {
    const x = coords[2 * order[i]];
    const y = coords[2 * order[i] + 1];
    if (length === 0 || x !== sorted[length - 2] || y !== sorted[length - 1]) {
      sorted[length++] = x;
      sorted[length++] = y;
    }
    rank[order[i]] = (length >> 1) - 1;
  }
  if (length < sorted.length) sorted.length = length;
  return { sorted, rank };
}
