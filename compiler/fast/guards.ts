/**
 * What the fast form takes for granted is tested, and a test that fails leads to the general form. That starts from the
 * top, so it is told of every read and write so far, and makes none of them again.
 */
import { GENERAL, call, binary, text, TRUE, unless, use, type Term } from '../ir/program.js';
import type { Lowering } from './lowering.js';
import { held } from './values.js';

/** A longer list of steps is not worth its code. */
const MOST_STEPS = 120;

export function logStep(lowering: Lowering, object: Term, key: Term, value: Term, isWrite: boolean): void {
  const { out, segment } = lowering;
  if (lowering.log.length >= MOST_STEPS) lowering.state.replayable = false;
  if (!lowering.state.replayable) return;
  // Steps with no branch between them share one flag.
  const isOpen = segment?.out === out && !out.slice(segment.last).some(({ kind }) => kind === 'if' || kind === 'block');
  const flag = isOpen ? segment.flag : lowering.define('done', text('1'), { type: 'number' }).variable;
  lowering.segment = { out, last: out.length, flag };
  lowering.log.push({ object, key, value, isWrite, flag });
}

/**
 * Makes sure of a test, unless it is too late to leave. With `isFixed` it only names what the region starts with, and
 * is made there.
 */
export function guard(lowering: Lowering, key: string, test: Term, isFixed = false): boolean {
  const { state, facts } = lowering;
  // A call in the general form may change anything.
  const isSettled = state.replayable || !facts.hasSession;
  if (test === TRUE || (isSettled && state.known.has(key))) return true;
  if (isFixed && isSettled) lowering.guards.set(key, test);
  else if (!state.replayable) return false;
  else {
    lowering.emit({ kind: 'if', test: unless(test), yes: [{ kind: 'break', label: GENERAL }], no: [] });
    lowering.replayed = lowering.log.length;
    state.known.set(key, held(lowering.variable(key)));
  }
  return true;
}

export function replayOf({ log, replayed }: Lowering): Term | undefined {
  const items = log
    .slice(0, replayed)
    .flatMap(({ object, key, value, isWrite, flag }) => [
      object,
      key,
      value,
      isWrite ? binary(text('2'), '*', use(flag)) : use(flag),
    ]);
  return items.length > 0 ? call('$replay', ...items) : undefined;
}
