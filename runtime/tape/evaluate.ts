/** The ladder of precisions for a tape: double-double, exact fractions, and then the general form's balls and roots. */
import { Exact, exactOf, decimalOf, valueOfLeaf } from '../general/exact.js';
import { $builtin } from '../general/math.js';
import { $key, $truth, areEqual, orderOf, signOfValue } from '../general/operators.js';
import { $result } from '../general/region.js';
import { inSession, plain } from '../general/session.js';
import { withSign } from '../linked/integers.js';
import type { Fraction } from '../linked/protocol.js';
import { addPairs, isRounded, signOfPair } from '../numbers/double-double.js';
import { signOf } from '../numbers/integers.js';
import { LEAF } from '../numbers/node.js';
import { ratioToNumber } from '../numbers/round.js';
import { $count } from '../stats.js';
import { fractionOf, runFractions, scaledOf, sum, type Scaled } from './fractions.js';
import { runGeneral } from './general.js';
import { cellsFor, runPairs } from './pairs.js';
import { tapeOf, type Code, type Tape } from './tape.js';
import { loadValue, type Trace } from './trace.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

export function counted<Value>({ counts, session }: Tape, stage: string, value: Value): Value {
  return counts ? $count(session.name, stage, value) : value;
}

/** The cheaper code holds only if every input that was read again had not changed. */
function codeFor({ code, quick, repeats }: Tape, args: unknown[]): Code {
  for (let i = 0; quick && i < repeats.length; i++)
    if (repeats[i] >= 0 && !isSame(args[i], args[repeats[i]])) return code;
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

/** Under BEGIN_EXACT a result of zero has a sign, which only the general form follows. */
function needsZeroSign({ goal, session }: Tape): boolean {
  return !session.strict && (goal === 'Math.sign' || goal === 'rounded' || goal === 'result' || goal === 'value');
}

/** NaN if it is still in doubt. */
function byPairs(tape: Tape, code: Code, args: unknown[], trace: Trace | undefined): number {
  const { leaves, goal, session } = tape;
  const size = leaves.length + code.constants.length;
  if (trace) for (let i = 0; i < leaves.length; i++) if (leaves[i] === 'c') trace.refine(args[i] as number);
  const cells = cellsFor(size);
  for (let i = 0; i < leaves.length; i++) {
    if (trace && leaves[i] === 'c') trace.load(cells, 3 * i, args[i] as number);
    else loadValue(cells, 3 * i, args[i], session.decimal);
  }
  runPairs(code, cells, leaves.length, session.decimal);
  const { results } = code;
  const at = 3 * (results.length > 1 ? size : results[0]);
  if (results.length > 1) addPairs(cells, at, 3 * results[0], 3 * results[1], -1);
  const high = cells[at];
  const error = cells[at + 2];
  if (high === 0 && needsZeroSign(tape)) return NaN;
  if (goal === 'rounded' || goal === 'result') return isRounded(high, cells[at + 1], error) ? high + 0 : NaN;
  if (goal === 'value' || goal === 'key')
    return cells[at + 1] === 0 && error === 0 && (!session.decimal || Number.isSafeInteger(high)) ? high + 0 : NaN;
  const sign = signOfPair(high, error);
  return goal === 'approximation' ? sign * Math.abs(high) + 0 : sign;
}

/** The exact values of the results, each undefined unless it is rational. */
export function byFractions({ session }: Tape, code: Code, args: unknown[]): (Scaled | undefined)[] {
  const nodes = args.map((arg) => {
    const leaf = typeof arg === 'number' && session.decimal && arg - arg === 0 ? decimalOf(arg) : arg;
    const value =
      leaf instanceof Exact && leaf.operation === LEAF && leaf.left !== undefined ? valueOfLeaf(leaf) : leaf;
    if (typeof value === 'number') return value - value === 0 ? scaledOf(value) : undefined;
    return leaf !== value && 'numerator' in (value as object) ? scaledOf(value as Fraction) : undefined;
  });
  runFractions(code, nodes, session.decimal);
  return code.results.map((result) => nodes[result]);
}

function fromFractions(tape: Tape, [x, y]: (Scaled | undefined)[], count: number): number {
  if (!x || (count > 1 && !y) || (x.top === 0n && needsZeroSign(tape))) return NaN;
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

/**
 * What a tape's goal asks of its results. For a comparison, a truth or a sign that is a number with the sign of the
 * answer; for `value`, the value as the general form has it. A trace, if the tape needs one, is the last argument.
 */
export function $evaluate(text: string, args: any[]): any {
  const tape = tapeOf(text);
  const { leaves, session, goal } = tape;
  const trace: Trace | undefined = args.length > leaves.length ? args.pop() : undefined;
  for (let i = 0; i < leaves.length; i++) if (leaves[i] === 'b') args[i] = exactOf(args[i]);
  const code = codeFor(tape, args);
  const quickly = byPairs(tape, code, args, trace);
  if (quickly === quickly) return counted(tape, 'double-double', quickly);
  return inSession(session, () => {
    if (!trace && goal !== 'value' && goal !== 'key') {
      const exactly = fromFractions(tape, byFractions(tape, code, args), code.results.length);
      if (exactly === exactly) return counted(tape, 'bigint', exactly);
    }
    const values = trace ? args.map((arg, i) => (leaves[i] === 'c' ? trace.valueAt(arg) : arg)) : args;
    return counted(tape, 'real', conclude(goal, runGeneral(tape.code, values)));
  });
}
