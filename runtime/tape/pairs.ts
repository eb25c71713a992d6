/** Runs a tape in double-double arithmetic. Node i has the three cells from 3i. */
import { Exact } from '../general/exact.js';
import { addPairs, dividePairs, load, multiplyPairs, rootOfPair, signOfPair } from '../numbers/double-double.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { cancels } from './cancellation.js';
import { isSpecial, runSpecial } from './specials.js';
import {
  ABSOLUTE,
  ADD,
  CHOOSE,
  CONSTANT,
  DIVIDE,
  MAXIMUM,
  MINIMUM,
  MULTIPLY,
  NEGATE,
  ROOT,
  SAME,
  SUBTRACT,
  UNIT,
  type Code,
} from './tape.js';

let shared = /* @__PURE__ */ new Float64Array(768);

/** Room for this many nodes, and for two to work in. */
export function cellsFor(nodes: number): Float64Array {
  if (3 * nodes + 6 > shared.length) shared = new Float64Array(6 * nodes + 6);
  return shared;
}

export function loadNumber(
  cells: Float64Array,
  at: number,
  value: number,
  decimal: boolean,
  isExtended: boolean,
): void {
  const isRounded = decimal && !Number.isSafeInteger(value);
  load(cells, at, value, 0, isRounded ? Math.abs(value) * ROUNDOFF + MIN_NORMAL : isExtended ? 0 : value - value);
}

/** What is no number gets an error that is not finite. */
export function loadValue(cells: Float64Array, at: number, value: unknown, decimal: boolean): void {
  if (typeof value === 'number') loadNumber(cells, at, value, decimal, false);
  else if (value instanceof Exact && value.high - value.high === 0) load(cells, at, value.high, value.low, value.error);
  else load(cells, at, 0, 0, Infinity);
}

function copy(cells: Float64Array, at: number, from: number, side: number, extra: number): void {
  load(cells, at, side * cells[from], side * cells[from + 1], cells[from + 2] + extra);
}

/** The sum or difference of two nodes. It may write to the three cells after `at`. */
export function addNodes(words: Int32Array, cells: Float64Array, at: number, a: number, b: number, side: number): void {
  addPairs(cells, at, 3 * a, 3 * b, side);
  const error = cells[at + 2];
  if (error > 0 && error < Infinity && Math.abs(cells[at]) <= 2 * error && cancels(words, cells, at + 3, a, b, side))
    load(cells, at, 0, 0, 0);
}

/**
 * The leaves are in place. Under `decimal_type` a constant that is no integer is one rounding away. With `isExtended`,
 * infinities and NaN are values too.
 */
export function runPairs(code: Code, cells: Float64Array, decimal: boolean, isExtended: boolean): void {
  const { words, constants } = code;
  for (let node = code.leaves; node < constants.length; node++) {
    const i = 4 * node;
    const at = 3 * node;
    const a = 3 * words[i + 1];
    const b = 3 * words[i + 2];
    switch (words[i]) {
      case ADD:
      case SUBTRACT:
        addNodes(words, cells, at, words[i + 1], words[i + 2], words[i] === ADD ? 1 : -1);
        break;
      case MULTIPLY:
        multiplyPairs(cells, at, a, b);
        break;
      case DIVIDE:
        dividePairs(cells, at, a, b);
        break;
      case ROOT:
        rootOfPair(cells, at, a);
        break;
      case NEGATE:
        copy(cells, at, a, -1, 0);
        break;
      case SAME:
        copy(cells, at, a, 1, isExtended && isSpecial(cells, words[i + 1]) ? Infinity : 0);
        break;
      case ABSOLUTE:
        copy(cells, at, a, cells[a] < 0 ? -1 : 1, 0);
        break;
      case MINIMUM:
      case MAXIMUM: {
        addNodes(words, cells, at, words[i + 1], words[i + 2], -1);
        const doubt = signOfPair(cells[at], cells[at + 2]) * 0 === 0 ? 0 : 2 * (Math.abs(cells[at]) + cells[at + 2]);
        copy(cells, at, cells[at] < 0 === (words[i] === MINIMUM) ? a : b, 1, doubt);
        break;
      }
      case CHOOSE:
        copy(cells, at, cells[a] !== 0 ? b : 3 * words[i + 3], 1, 0);
        break;
      case CONSTANT:
        loadNumber(cells, at, constants[node], decimal, isExtended);
        break;
      case UNIT: {
        const sign = signOfPair(cells[a], cells[a + 2]);
        load(cells, at, sign, 0, 0 / sign === 0 ? 0 : Infinity);
        break;
      }
      default:
        load(cells, at, 0, 0, Infinity);
    }
    if (isExtended && !(cells[at + 2] < Infinity)) runSpecial(words, cells, node);
  }
}
