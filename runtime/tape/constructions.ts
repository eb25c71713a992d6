/** The exact part of a construction, and the construction itself where its inputs are not all finite numbers. */
import type { Num } from '../general/arithmetic.js';
import { Undefined } from '../general/exact.js';
import { $field } from '../general/heap.js';
import { constructionOf, exactValueOf } from '../general/lazy-fields.js';
import { $lazy } from '../general/lazy-results.js';
import { Boxed, inSession } from '../general/session.js';
import type { Pending } from '../linked/protocol.js';
import { byFractions, counted } from './evaluate.js';
import { fractionOf } from './fractions.js';
import { runGeneral } from './general.js';
import { tapeOf } from './tape.js';
import type { Trace } from './trace.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

/** The inputs are doubles, or fields of other constructions. It writes over their list, which is a copy. */
export function $exactValues(text: string, inputs: (number | Pending)[]): unknown[] {
  const tape = tapeOf(text);
  tape.session.largest = tape.session.growths = 0;
  return inSession(tape.session, () => {
    const args: unknown[] = inputs;
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      if (typeof input !== 'number') args[i] = $field(input.$of, input.$place);
    }
    const fractions = byFractions(tape, tape.code, args);
    if (!fractions.includes(undefined))
      return counted(
        tape,
        'bigint',
        fractions.map((each) => fractionOf(each!)),
      );
    return counted(tape, 'real', (runGeneral(tape.code, args) as Num[]).map(exactValueOf));
  });
}

/** The tape gives the fields that `keys` names, in order. */
export function $constructAny(text: string, keys: readonly string[], args: any[], trace?: Trace): any {
  const { session, code, leaves } = tapeOf(text);
  // A tape's session outlives a call, and the copy of an input must not.
  session.results = undefined;
  return inSession(session, () => {
    const values = args.map((arg, i) => (leaves[i] === 'c' ? trace!.valueAt(arg) : arg));
    const fields = runGeneral(code, values).map((field) =>
      field instanceof Boxed && !(field instanceof Undefined && !field.cause) ? field : $lazy(field),
    );
    return constructionOf(keys, fields);
  });
}
