/** Under BEGIN_EXACT: infinities, NaN and the signs of zeros. A value that is not finite is known if its error is 0. */
import { load, signOfPair } from '../numbers/double-double.js';
import {
  ABSOLUTE,
  ADD,
  CHOOSE,
  CONSTANT,
  DIVIDE,
  INPUT,
  MAXIMUM,
  MINIMUM,
  MULTIPLY,
  NEGATE,
  ROOT,
  SAME,
  SUBTRACT,
} from './tape.js';

const DEEPEST = 12;

export const isSpecial = (cells: Float64Array, node: number): boolean =>
  cells[3 * node + 2] === 0 && cells[3 * node] - cells[3 * node] !== 0;

/** JavaScript's own operation, which gives the true result on units if that is a zero or is not finite. */
function apply(operation: number, x: number, y: number): number | undefined {
  // prettier-ignore
  switch (operation) {
    case ADD: return x + y;
    case SUBTRACT: return x - y;
    case MULTIPLY: return x * y;
    case DIVIDE: return x / y;
    case NEGATE: return -x;
    case ROOT: return Math.sqrt(x);
    case MINIMUM: return Math.min(x, y);
    case MAXIMUM: return Math.max(x, y);
    default: return undefined;
  }
}

/** ±1, ±0, ±Infinity or NaN, or undefined if it is in doubt. With `isZero` the value is known to be zero. */
export function unitAt(
  words: Int32Array,
  cells: Float64Array,
  node: number,
  isZero = false,
  depth = 0,
): number | undefined {
  const high = cells[3 * node];
  if (isSpecial(cells, node)) return high;
  const sign = signOfPair(high, cells[3 * node + 2]);
  if (sign > 0 || sign < 0) return sign;
  const operation = words[4 * node];
  if ((sign !== 0 && !isZero) || depth > DEEPEST) return undefined;
  if (operation === INPUT || operation === CONSTANT) return sign === 0 ? high : undefined;
  if (operation === ABSOLUTE) return 0;
  const a = words[4 * node + 1];
  const b = words[4 * node + 2];
  if (operation === CHOOSE) return unitAt(words, cells, cells[3 * a] !== 0 ? b : words[4 * node + 3], true, depth);
  const isUnary = operation === NEGATE || operation === ROOT || operation === SAME;
  const x = unitAt(words, cells, a, isUnary || (operation === DIVIDE && !isSpecial(cells, b)), depth + 1);
  // A power of one half is not the root of −0.
  if (operation === SAME) return words[4 * a] === ROOT && Object.is(x, -0) ? undefined : x;
  const isSum = operation === ADD || operation === SUBTRACT;
  // Only two zeros have a sum of −0, and then the first is −0.
  if (isSum && x !== undefined && !Object.is(x, -0)) return 0;
  const y = isUnary ? 0 : unitAt(words, cells, b, isSum && x === 0, depth + 1);
  if (isSum && y !== undefined && y !== 0) return 0;
  return x === undefined || y === undefined ? undefined : apply(operation, x, y);
}

/** Gives a node its value where that comes from, or is, an infinity or NaN. */
export function runSpecial(words: Int32Array, cells: Float64Array, node: number): void {
  const operation = words[4 * node];
  const a = words[4 * node + 1];
  const b = operation === ROOT ? a : words[4 * node + 2];
  if (operation > DIVIDE && operation !== ROOT && operation !== MINIMUM && operation !== MAXIMUM) return;
  const isSum = operation === ADD || operation === SUBTRACT;
  const isFiniteAt = (operand: number): boolean => !isSpecial(cells, operand) && cells[3 * operand + 2] < Infinity;
  // Beside an infinity, a term need only be finite.
  const x = isSum && isFiniteAt(a) ? 1 : unitAt(words, cells, a);
  const y = isSum && isFiniteAt(b) ? 1 : unitAt(words, cells, b);
  if (x === undefined || y === undefined) return;
  const value = apply(operation, x, y)!;
  if (value - value !== 0 || (operation === DIVIDE && y - y !== 0)) load(cells, 3 * node, value, 0, 0);
  else if (operation >= MINIMUM && (x - x !== 0 || y - y !== 0)) {
    const from = 3 * (x - x === 0 ? a : b);
    load(cells, 3 * node, cells[from], cells[from + 1], cells[from + 2]);
  }
}
