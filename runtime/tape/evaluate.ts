/** The ladder of precisions for a tape: double-double, exact fractions, and then the general form's balls and roots. */
import { Exact, exactOf, decimalOf, valueOfLeaf } from '../general/exact.js';
import { $builtin } from '../general/math.js';
import { $key, $truth, areEqual, orderOf, signOfValue } from '../general/operators.js';
import { $result } from '../general/region.js';
import { $state, inSession, plain } from '../general/session.js';
import { withSign } from '../linked/integers.js';
import { has, type Fraction } from '../linked/protocol.js';
import { isRounded } from '../numbers/double-double.js';
import { signOf } from '../numbers/integers.js';
import { LEAF } from '../numbers/node.js';
import { ratioToNumber } from '../numbers/round.js';
import { $count } from '../stats.js';
import { fractionOf, runFractions, scaledOf, sharedExponent, sum, type Scaled } from './fractions.js';
import { runGeneral } from './general.js';
import { addNodes, cellsFor, loadNumber, loadValue, runPairs } from './pairs.js';
import { isSpecial, unitAt } from './specials.js';
import { tapeOf, type Code, type Tape } from './tape.js';
import type { Trace } from './trace.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

export function counted<Value>({ counts, session }: Tape, stage: string, value: Value): Value {
  return counts ? $count(session.name, stage, value) : value;
}

/** The cheaper code holds only if every input that was read again had not changed. */
function codeFor({ code, quick, repeats }: Tape, args: unknown[]): Code {
  for (let i = 0; quick && i < repeats.length; i += 2) if (!isSame(args[repeats[i]], args[repeats[i + 1]])) return code;
  return quick ?? code;
}

function isSame(a: any, b: any): boolean {
  return (
    a === b ||
    (a instanceof Exact &&
      b instanceof Exact &&
      (a.left as any)?.$of !== undefined &&
      (a.left as any).$of === (b.left as any)?.$of &&
      (a.left as any).$place === (b.left as any).$place)
  );
}

function evaluatePairs(tape: Tape, code: Code, args: unknown[], trace: Trace | undefined): Float64Array {
  const { leaves, session } = tape;
  const { decimal } = session;
  let isExtended = !session.strict && code === tape.code;
  if (trace) for (let i = 0; i < leaves.length; i++) if (leaves[i] === 'c') trace.refine(args[i] as number);
  const cells = cellsFor(code.constants.length);
  for (let i = 0; i < leaves.length; i++) {
    const arg = args[i];
    if (trace && leaves[i] === 'c') {
      trace.load(cells, 3 * i, arg as number);
      // A trace does not keep the sign of a zero, which a quotient would give to an infinity.
      if (cells[3 * i] === 0) isExtended = false;
    } else if (typeof arg === 'number') loadNumber(cells, 3 * i, arg, decimal, isExtended);
    else loadValue(cells, 3 * i, arg, decimal);
  }
  runPairs(code, cells, decimal, isExtended);
  return cells;
}

/** The sign of a result that is zero follows from the source's own operations. */
function zeroOf(tape: Tape, args: unknown[], trace: Trace | undefined, cells?: Float64Array): number | undefined {
  const { code } = tape;
  if (!tape.needsZeroSign) return 0;
  // A zero in a trace or in a box has no sign of its own here.
  if (trace || args.some((arg) => typeof arg !== 'number')) return undefined;
  return unitAt(code.words, cells ?? evaluatePairs(tape, code, args, trace), code.results[0], true);
}

/** For results of which one is infinite or NaN. */
function ofSpecials({ goal, code: { results } }: Tape, cells: Float64Array): number | undefined {
  const [x, y = 0] = results.map((node) => (cells[3 * node + 2] < Infinity ? cells[3 * node] : undefined));
  if (x === undefined || !(cells[3 * results[results.length - 1] + 2] < Infinity) || goal === 'sign') return undefined;
  if (results.length > 1) return x === y ? 0 : Math.sign(x - y);
  return goal === 'truth' ? Number(x === x) : goal === 'Math.sign' ? Math.sign(x) : x;
}

/** Undefined if it is still in doubt. */
function byPairs(tape: Tape, code: Code, args: unknown[], trace: Trace | undefined): number | undefined {
  const { goal, session } = tape;
  const { results } = code;
  const cells = evaluatePairs(tape, code, args, trace);
  const isSource = code === tape.code;
  const last = results[results.length - 1];
  if (isSource && (isSpecial(cells, results[0]) || isSpecial(cells, last))) return ofSpecials(tape, cells);
  const at = 3 * (results.length > 1 ? code.constants.length : last);
  if (results.length > 1) addNodes(code.words, cells, at, results[0], last, -1);
  const high = cells[at];
  const error = cells[at + 2];
  if (!(error < Infinity)) return isSource || session.strict ? undefined : byPairs(tape, tape.code, args, trace);
  if (high === 0 && error === 0) return zeroOf(tape, args, trace, isSource ? cells : undefined);
  if (goal === 'rounded' || goal === 'result')
    return high !== 0 && isRounded(high, cells[at + 1], error) ? high : undefined;
  if (goal === 'value' || goal === 'key')
    return cells[at + 1] === 0 && error === 0 && (!session.decimal || Number.isSafeInteger(high)) ? high : undefined;
  if (!(Math.abs(high) > 2 * error)) return undefined;
  return goal === 'approximation' ? high : high > 0 ? 1 : -1;
}

function leafOf(arg: unknown, decimal: boolean, exponent: number): Scaled | undefined {
  if (typeof arg === 'number' && !decimal) return arg - arg === 0 ? scaledOf(arg, exponent) : undefined;
  const leaf = typeof arg === 'number' && arg - arg === 0 ? decimalOf(arg) : arg;
  const value = leaf instanceof Exact && leaf.operation === LEAF && leaf.left !== undefined ? valueOfLeaf(leaf) : leaf;
  if (typeof value === 'number') return value - value === 0 ? scaledOf(value, exponent) : undefined;
  return leaf !== value && has<Fraction>(value, 'numerator') ? scaledOf(value) : undefined;
}

/** The exact values of the results, each undefined unless it is rational. */
export function byFractions({ session }: Tape, code: Code, args: unknown[]): (Scaled | undefined)[] {
  const exponent = sharedExponent(args);
  const nodes = new Array<Scaled | undefined>(code.constants.length);
  for (let i = 0; i < args.length; i++) nodes[i] = leafOf(args[i], session.decimal, exponent);
  runFractions(code, nodes, session.decimal);
  return code.results.map((result) => nodes[result]);
}

function fromFractions(tape: Tape, code: Code, args: unknown[]): number | undefined {
  const [x, y] = byFractions(tape, code, args);
  if (!x || (code.results.length > 1 && !y)) return undefined;
  if (x.top === 0n && !y) return zeroOf(tape, args, undefined);
  const { goal, session } = tape;
  if (goal === 'rounded' || goal === 'result' || goal === 'approximation') {
    const { numerator, denominator } = fractionOf(x);
    const rounded = ratioToNumber(numerator, denominator);
    return goal !== 'rounded' && session.kind[0] === 'p' ? withSign(signOf(numerator), rounded) : rounded;
  }
  return signOf(y ? sum(x, y, true).top : x.top);
}

function conclude(goal: string, [a, b]: unknown[]): unknown {
  // prettier-ignore
  switch (goal) {
    case 'order': return orderOf(a, b);
    case '===': case '==': return areEqual(a, b, goal === '==') ? 0 : 1;
    case 'truth': return $truth(a) ? 1 : 0;
    case 'sign': return signOfValue(a);
    case 'Math.sign': return $builtin(goal, a);
    case 'approximation': case 'result': return $result(a);
    case 'rounded': return plain(a);
    case 'key': return $key(a);
    default: return a;
  }
}

function exactly(tape: Tape, code: Code, args: unknown[], trace: Trace | undefined): unknown {
  const { leaves, goal } = tape;
  const answer = trace || goal === 'value' || goal === 'key' ? undefined : fromFractions(tape, code, args);
  if (answer !== undefined) return counted(tape, 'bigint', answer);
  const values = trace ? args.map((arg, i) => (leaves[i] === 'c' ? trace.valueAt(arg as number) : arg)) : args;
  return counted(tape, 'real', conclude(goal, runGeneral(tape.code, values)));
}

/**
 * What a tape's goal asks of its results. For a comparison, a truth or a sign that is a number with the sign of the
 * answer; for `value`, the value as the general form has it.
 */
export function $evaluate(text: string, args: any[], given?: Trace): any {
  const tape = given ? given.link(tapeOf(text), args) : tapeOf(text);
  const trace = tape.isTraced ? given : undefined;
  for (let i = 0; tape.hasBig && i < args.length; i++) if (tape.leaves[i] === 'b') args[i] = exactOf(args[i]);
  const code = codeFor(tape, args);
  const answer = byPairs(tape, code, args, trace);
  if (answer !== undefined) return counted(tape, 'double-double', answer);
  // Growth counts within one call of the region, which only a trace spans.
  const { session } = tape;
  [session.largest, session.growths] = trace?.growth ?? [0, 0];
  // An argument may be a list of the region's, which holds exact values.
  session.entries = $state.session.entries;
  try {
    return inSession(session, () => exactly(tape, code, args, trace));
  } finally {
    session.entries = undefined;
    if (trace) trace.growth = [session.largest, session.growths];
  }
}
