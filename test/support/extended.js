// The arithmetic of BEGIN_EXACT for tests. A value is a fraction that is not zero, or else ±0, ±Infinity or NaN.
import { fraction, nearestTo, OPERATIONS, signOf } from './exact.js';

const NATIVE = { '+': (x, y) => x + y, '-': (x, y) => x - y, '*': (x, y) => x * y, '/': (x, y) => x / y };

const valueOf = (x) => (typeof x === 'number' && Number.isFinite(x) && x !== 0 ? fraction(x) : x);
const unitOf = (x) => (Array.isArray(x) ? signOf(x) : x);

function operate(operator, left, right) {
  const [x, y] = [left, right].map(valueOf);
  const areFinite = [x, y].every((each) => Number.isFinite(unitOf(each)));
  const onUnits = NATIVE[operator](unitOf(x), unitOf(y));
  if (!areFinite || (x === 0 && y === 0) || (/[*/]/.test(operator) && (x === 0 || y === 0))) return onUnits;
  const result = OPERATIONS[operator](x || [0n, 1n], y || [0n, 1n]);
  return result[0] === 0n ? 0 : result;
}

export const [plus, minus, times, over] = [...'+-*/'].map((operator) => (x, y) => operate(operator, x, y));

/** −1, 0, 1, or NaN if the two have no order. */
export const order = (x, y) => (x === y ? 0 : Math.sign(unitOf(minus(x, y))) + 0);

function extreme(name, side, x, y) {
  const gap = order(x, y);
  if (Number.isNaN(gap) || (x === 0 && y === 0)) return Math[name](unitOf(x), unitOf(y));
  return gap === side ? x : y;
}
export const least = (x, y) => extreme('min', -1, x, y);
export const greatest = (x, y) => extreme('max', 1, x, y);
export const size = (x) => (Array.isArray(x) ? times(x, signOf(x)) : Math.abs(x));
export const rounded = (x) => (Array.isArray(x) ? nearestTo(x) : x);
