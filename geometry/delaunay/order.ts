/**
 * The order of insertion: Amenta, Choi and Rote's biased randomized order. Random rounds of growing size keep the
 * expected number of changes linear, and a Hilbert curve through each round keeps the walks short.
 * Every order gives a right result, so this file may round as it likes.
 */
import { hilbertTable } from './hilbert.js';

/** Each round is 2^GROWTH times as large as the one before. */
const GROWTH = 3;
const ROUNDS = 11;
/** So few points need no order among themselves. */
const HANDFUL = 12;

/** The indices of the points, whose coordinates are finite. The same points give the same order. */
export function insertionOrder(coordinates: Float64Array, dimension: number): Int32Array {
  const count = coordinates.length / dimension;
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  if (count <= HANDFUL) return order;

  // Crowded cells get a grid of their own, so clusters are ordered as well as uniform points.
  const crowded: Int32Array[] = [order];
  for (let cell = crowded.pop(); cell; cell = crowded.pop()) sortAlongCurve(cell, coordinates, dimension, crowded);

  const rounds = new Int32Array(count);
  for (let i = 0; i < count; i++) rounds[i] = ROUNDS - 1 - Math.floor(Math.clz32(scramble(i + 1)) / GROWTH);
  sortByKey(order, rounds, ROUNDS);
  return order;
}

/** 32 bits that pass for random: the finalizer of MurmurHash3. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** Sorts by the cells of a grid with about one cell a point, and adds the cells that need more to `crowded`. */
function sortAlongCurve(ids: Int32Array, coordinates: Float64Array, dimension: number, crowded: Int32Array[]): void {
  // Coordinates are halved, so that no difference overflows.
  const corner = [0.5, 0.5, 0.5];
  let extent = 0;
  for (let axis = 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < ids.length; i++) {
      const value = coordinates[dimension * ids[i] + axis] / 2;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    corner[axis] = low;
    extent = Math.max(extent, high - low);
  }
  if (extent === 0) return;

  // The extreme points fall into different cells, so every crowded cell is smaller than `ids`.
  const levels = Math.ceil((32 - Math.clz32(ids.length - 1)) / dimension);
  const side = 1 << levels;
  const slot = (id: number, axis: number) =>
    Math.min(((coordinates[dimension * id + axis] / 2 - corner[axis]) / extent) * side, side - 1) | 0;
  const table = hilbertTable(dimension);
  const keys = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    const x = slot(ids[i], 0);
    const y = slot(ids[i], 1);
    const z = dimension === 3 ? slot(ids[i], 2) : 0;
    let rank = 0;
    for (let level = levels - 1, pose = 0; level >= 0; level--) {
      const entry = table[pose | ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)];
      rank = (rank << dimension) | (entry & 7);
      pose = entry & ~7;
    }
    keys[i] = rank;
  }
  const ends = sortByKey(ids, keys, 1 << (levels * dimension));
  for (let key = 0, start = 0; key < ends.length; start = ends[key++]) {
    if (ends[key] - start > HANDFUL) crowded.push(ids.subarray(start, ends[key]));
  }
}

/** A stable counting sort by keys below `limit`. Gives the place where each key's run ends. */
function sortByKey(ids: Int32Array, keys: Int32Array, limit: number): Int32Array {
  const places = new Int32Array(limit + 1);
  for (let i = 0; i < ids.length; i++) places[keys[i] + 1]++;
  for (let key = 1; key < limit; key++) places[key] += places[key - 1];
  const unsorted = ids.slice();
  for (let i = 0; i < ids.length; i++) ids[places[keys[i]]++] = unsorted[i];
  return places.subarray(0, limit);
}
