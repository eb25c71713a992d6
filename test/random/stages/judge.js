/** Holds what compiled code did against what the model did. Each function returns a complaint, or nothing. */
import { bounds } from 'expcomp/runtime';
import { THROWN } from './generate/statements.js';
import { add, binary, div, Exact, FAULT, order, UNDEFINED } from './model/exact.js';

const bits = new BigInt64Array(1);
const double = new Float64Array(bits.buffer);
const TWO = binary(2);

/** Infinity stands for 2^1024, as it does in rounding. */
const extended = (value) => binary(Number.isFinite(value) ? value : BigInt(Math.sign(value)) * 2n ** 1024n);

/** Whether `rounded` is the nearest double, or the even one of two. */
export function isRounded(value, rounded) {
  if (Number.isNaN(rounded)) return false;
  return [1, -1].every((direction) => {
    if (rounded === direction * Infinity) return true;
    double[0] = rounded === 0 ? direction * 0 : rounded;
    const even = bits[0] % 2n === 0n;
    bits[0] += rounded * direction < 0 ? -1n : 1n;
    const side = direction * order(value, div(add(extended(rounded), extended(double[0])), TWO));
    return side < 0 || (side === 0 && even);
  });
}

function judgeBounds(value, [low, high]) {
  const holds = (end, side) => end === side * Infinity || (Number.isFinite(end) && order(value, binary(end)) !== side);
  return holds(low, -1) && holds(high, 1) ? undefined : `bounds [${low}, ${high}] miss the exact value`;
}

function judgeNumber(value, read) {
  try {
    const rounded = read();
    if (value === UNDEFINED) return `${rounded} came from an undefined value, where a RangeError is due`;
    return typeof rounded === 'number' && isRounded(value, rounded) ? undefined : `${rounded} is not correctly rounded`;
  } catch (error) {
    if (value === UNDEFINED && error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Bounds are read before a field is, while they are still those of the approximation, and again after. */
function judgeLazy(expected, actual) {
  const keys = Object.keys(expected);
  const enclosures = () =>
    keys.map(
      (key) =>
        expected[key] instanceof Exact &&
        expected[key] !== UNDEFINED &&
        judgeBounds(expected[key], bounds(actual)[key]),
    );
  return [...enclosures(), ...keys.map((key) => judgeValue(expected[key], () => actual[key])), ...enclosures()].find(
    Boolean,
  );
}

function judgeValue(expected, read) {
  if (expected instanceof Exact) return judgeNumber(expected, read);
  const actual = read();
  if (typeof expected !== 'object' || expected === null) {
    return actual === expected ? undefined : `it gave ${String(actual)}, not ${expected}`;
  }
  return typeof actual === 'object' && actual !== null
    ? judgeLazy(expected, actual)
    : `it gave ${actual}, not an object`;
}

function judgeResult(program, expected, actual) {
  if (program.signOnly) {
    const right = Number.isFinite(actual) && Math.sign(actual) === expected;
    return right ? undefined : `it gave ${actual}, not a finite number of sign ${expected}`;
  }
  if (program.returnsSign && Object.is(actual, -0)) return 'it gave -0 for a sign';
  if (!Array.isArray(expected) || actual === null) return judgeValue(expected, () => actual);
  // The list that ordinary code returns is not itself lazy.
  return expected.map((item, index) => judgeValue(item, () => actual[index])).find(Boolean);
}

/**
 * A RangeError is due where a decision depends on an undefined value. It is also allowed where the run met such a value
 * and decided nothing on it, since the language leaves that open.
 */
export function judge(program, { result, error: due, sawUndefined }, call, inputs) {
  try {
    const actual = call(...program.pack(inputs));
    if (due === undefined) return judgeResult(program, result, actual);
    // Handing an input back as it came decides nothing.
    if (due === FAULT && program.signOnly && !Number.isFinite(actual) && inputs.includes(actual)) return undefined;
    return `it returned where ${due === FAULT ? 'a RangeError' : "the program's own error"} is due`;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    if (error.message === THROWN && due?.message === THROWN) return undefined;
    if (!(error instanceof RangeError && sawUndefined)) return `it threw ${error.stack.split('\n', 3).join('\n')}`;
    return error.message.includes(program.name) ? undefined : `"${error.message}" does not name the function`;
  }
}
