/** Runs a tape in double-double arithmetic. Node i has the three cells from 3i. */
import { addPairs, dividePairs, load, multiplyPairs, rootOfPair, signOfPair } from '../numbers/double-double.js';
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

/** Room for this many nodes, and for one to work in. */
export function cellsFor(nodes: number): Float64Array {
  if (3 * nodes + 3 > shared.length) shared = new Float64Array(6 * nodes + 3);
  return shared;
}

function copy(cells: Float64Array, at: number, from: number, side: number, extra: number): void {
  load(cells, at, side * cells[from], side * cells[from + 1], cells[from + 2] + extra);
}

/** The leaves are in place. Under `decimal_type` a constant that is no integer is one rounding away. */
export function runPairs({ words, constants }: Code, cells: Float64Array, leaves: number, decimal: boolean): void {
  for (let i = 0, at = 3 * leaves; i < words.length; i += 4, at += 3) {
    const a = 3 * words[i + 1];
    const b = 3 * words[i + 2];
    switch (words[i]) {
      case ADD:
      case SUBTRACT:
        addPairs(cells, at, a, b, words[i] === ADD ? 1 : -1);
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
      case SAME:
        copy(cells, at, a, words[i] === NEGATE ? -1 : 1, 0);
        break;
      case ABSOLUTE:
        copy(cells, at, a, cells[a] < 0 ? -1 : 1, 0);
        break;
      case MINIMUM:
      case MAXIMUM: {
        addPairs(cells, at, a, b, -1);
        const doubt = signOfPair(cells[at], cells[at + 2]) * 0 === 0 ? 0 : 2 * (Math.abs(cells[at]) + cells[at + 2]);
        copy(cells, at, cells[at] < 0 === (words[i] === MINIMUM) ? a : b, 1, doubt);
        break;
      }
      case CHOOSE:
        copy(cells, at, cells[a] !== 0 ? b : 3 * words[i + 3], 1, 0);
        break;
      case CONSTANT: {
        const value = constants[i >> 2];
        load(
          cells,
          at,
          value,
          0,
          decimal && !Number.isSafeInteger(value) ? Math.abs(value) * 2.3e-16 + 1e-300 : value - value,
        );
        break;
      }
      case UNIT: {
        const sign = signOfPair(cells[a], cells[a + 2]);
        load(cells, at, sign, 0, 0 / sign === 0 ? 0 : Infinity);
        break;
      }
      default:
        load(cells, at, 0, 0, Infinity);
    }
  }
}
