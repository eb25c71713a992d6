/** Holds the compiled program against the uncompiled one where nothing rounds, and against the interpreter elsewhere. */
import { observe } from './observe.js';

const STEP_LIMIT = 5000;

const INTERPRETER_FAULT = 'the interpreter differs from uncompiled code';

const report = (seen) =>
  `${seen.outcome}${seen.error ? ` (${seen.error.message})` : ''}; ${seen.effects}; objects ${seen.arguments}`;

function difference(expected, actual) {
  if (expected.outcome !== actual.outcome) {
    if (actual.error) return `an undue ${actual.error.name}`;
    return expected.error ? 'a missing error' : 'a wrong result';
  }
  if (expected.effects !== actual.effects) return 'wrong effects';
  return expected.arguments === actual.arguments ? undefined : 'wrong arguments afterwards';
}

const faultOf = (kind, expected, actual) =>
  kind && { kind, detail: `expected ${report(expected)}\nbut got  ${report(actual)}` };

/** Gives a fault or nothing, and counts the oracle that it used. Without `compiled` it checks the oracles alone. */
export function judge(program, { plain, interpreted, compiled }, { maker, values }, totals) {
  const call = (version) => observe(program, version, maker.make(version, values));
  const interpret = (options) => {
    let seen;
    const action = () => {
      seen = call(interpreted);
      if (seen.error) throw seen.error;
    };
    return Object.assign(interpreted.interpreter.run(action, { stepLimit: STEP_LIMIT, ...options }), { seen });
  };
  const run = interpret();
  const { seen: exact } = run;
  // The interpreter compares an infinite input as it does such a constant, where the RangeError may be caught.
  const mayCatch = run.tried && program.tag !== 'exact' && values.some((value) => Math.abs(value) === Infinity);
  if (run.open !== undefined || mayCatch) return void totals.open++;
  if (exact.error instanceof ReferenceError) return { kind: 'a malformed program', detail: exact.error.message };

  const unrounded = !run.rounded && !run.mayThrow && !program.hint?.includes('decimal_type');
  const expected = unrounded ? call(plain) : exact;
  if (unrounded && difference(expected, exact)) return faultOf(INTERPRETER_FAULT, expected, exact);
  totals[unrounded ? 'uncompiled' : 'interpreter']++;
  if (compiled === undefined) {
    const { seen } = unrounded ? interpret({ shortcuts: false }) : run;
    return difference(expected, seen) && faultOf(`${INTERPRETER_FAULT}, without its shortcuts`, expected, seen);
  }

  const actual = call(compiled);
  // The paper's tags may reject what is not finite, whether it comes in or goes out.
  const isFinite =
    values.every(Number.isFinite) && !/NaN|Infinity/.test(exact.outcome + exact.effects + exact.arguments);
  const lenient = (program.tag !== 'exact' || program.lazy !== undefined) && !isFinite;
  if (actual.error instanceof RangeError && (run.mayThrow || lenient)) {
    const named = actual.error.message.includes(String(program.seed));
    if (named) return undefined;
    if (!(exact.error instanceof RangeError) || run.due)
      return faultOf('a RangeError that names no function', exact, actual);
  }
  if (!run.due) return faultOf(difference(expected, actual), expected, actual);
  // A decision that nothing depends on may be dropped, and its RangeError with it.
  const isIdle = [-1, 0, 1]
    .map((guess) => interpret({ guess }))
    .every(({ open, seen }) => open !== undefined || !difference(seen, actual));
  return isIdle ? undefined : faultOf('a missing RangeError', exact, actual);
}
