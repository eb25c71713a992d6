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

/**
 * Sorts by the cells of a grid with about one cell a point, and adds the cells that need more to `crowded`.
 * Each long loop has a function of its own: V8 optimises a running loop, and would give up at the untried code after it.
 */
function sortAlongCurve(ids: Int32Array, coordinates: Float64Array, dimension: number, crowded: Int32Array[]): void {
  const [low, high] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)];
  widen(low, high, ids, coordinates, dimension);
  const extent = Math.max(high[0] - low[0], high[1] - low[1], high[2] - low[2]);
  if (extent === 0) return;

  // The extreme points fall into different cells, so every crowded cell is smaller than `ids`.
  const levels = Math.ceil((32 - Math.clz32(ids.length - 1)) / dimension);
  const keys = ranksAlongCurve(ids, coordinates, dimension, low, extent, levels);
  const ends = sortByKey(ids, keys, 1 << (levels * dimension));
  for (let key = 0, start = 0; key < ends.length; start = ends[key++]) {
    if (ends[key] - start > HANDFUL) crowded.push(ids.subarray(start, ends[key]));
  }
}

/** Makes the box hold the points. Their coordinates are halved, so that no difference overflows. */
function widen(
  low: Float64Array,
  high: Float64Array,
  ids: Int32Array,
  coordinates: Float64Array,
  dimension: number,
): void {
  for (let i = 0; i < ids.length; i++) {
    for (let axis = 0; axis < dimension; axis++) {
      const value = coordinates[dimension * ids[i] + axis] / 2;
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    }
  }
}

/** The rank of each point's cell, in a cube of halved coordinates with 2^levels cells to a side. */
function ranksAlongCurve(
  ids: Int32Array,
  coordinates: Float64Array,
  dimension: number,
  corner: Float64Array,
  extent: number,
  levels: number,
): Int32Array {
  const side = 1 << levels;
  const table = hilbertTable(dimension);
  const ranks = new Int32Array(ids.length);
  for (let i = 0; i < ids.length; i++) {
    const at = dimension * ids[i];
    const x = slot((coordinates[at] / 2 - corner[0]) / extent, side);
    const y = slot((coordinates[at + 1] / 2 - corner[1]) / extent, side);
    const z = dimension === 3 ? slot((coordinates[at + 2] / 2 - corner[2]) / extent, side) : 0;
    let rank = 0;
    for (let level = levels - 1, pose = 0; level >= 0; level--) {
      const entry = table[pose | ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2)];
      rank = (rank << dimension) | (entry & 7);
      pose = entry & ~7;
    }
    ranks[i] = rank;
  }
  return ranks;
}

const slot = (share: number, side: number) => Math.min(share * side, side - 1) | 0;

/** A stable counting sort by keys below `limit`. Gives the place where each key's run ends. */
function sortByKey(ids: Int32Array, keys: Int32Array, limit: number): Int32Array {
  const places = countsToStarts(tally(keys, limit));
  const unsorted = ids.slice();
  for (let i = 0; i < ids.length; i++) ids[places[keys[i]]++] = unsorted[i];
  return places;
}

function tally(keys: Int32Array, limit: number): Int32Array {
  const counts = new Int32Array(limit);
  for (let i = 0; i < keys.length; i++) counts[keys[i]]++;
  return counts;
}

function countsToStarts(counts: Int32Array): Int32Array {
  for (let key = 0, start = 0; key < counts.length; key++) {
    const count = counts[key];
    counts[key] = start;
    start += count;
  }
  return counts;
}
