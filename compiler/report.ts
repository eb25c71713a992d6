/** What `explain` shows of a region's inputs, and of a place in the source. */
import type { Fault, Place } from './diagnostics/catalogue.js';
import { diagnosticOf } from './diagnostics/format.js';
import { leavesOf, type Formula } from './ir/formula.js';
import type { Input } from './ir/inputs.js';
import { formulasOf, statementsOf, termsOf, type Routine } from './ir/program.js';
import type { Source } from './read/source.js';
import type { InputReport, PlaceReport } from './types.js';

const LONGEST_EXCERPT = 80;

export function placeReport(source: Source, { file, text, start, end }: Place, reason: string | Fault): PlaceReport {
  const excerpt = text.slice(start, Math.min(end, start + 5 * LONGEST_EXCERPT)).replace(/\s+/g, ' ');
  return {
    ...(file === source.file.fileName ? {} : { file }),
    line: text.slice(0, start).split(/\r\n|[\r\n\u2028\u2029]/).length,
    text: excerpt.length > LONGEST_EXCERPT ? `${excerpt.slice(0, LONGEST_EXCERPT - 1)}…` : excerpt,
    reason: typeof reason === 'string' ? reason : diagnosticOf(reason).message,
  };
}

export function inputsReport({ body }: Routine): InputReport[] {
  const formulas = statementsOf(body).flatMap((each): Formula[] => [
    ...formulasOf(each),
    ...termsOf(each).flatMap((term) => (term.kind === 'tape' && term.goal !== 'key' ? term.formulas : [])),
  ]);
  const named = leavesOf(formulas).filter(({ label }) => label);
  return [
    ...new Map(
      named.map((input) => [
        input.label,
        { name: input.label!, attributes: attributesOf(input), bitLength: input.hints.bitLength },
      ]),
    ).values(),
  ];
}

function attributesOf({ hints, decimal, type, variable }: Input): string[] {
  const attributes = {
    Big: type === 'Big',
    bigint: variable.promised === 'bigint',
    integer_type: hints.integer,
    pos_val: hints.nonnegative,
    APX_type: hints.lazy,
    decimal_type: decimal,
  };
  return Object.entries(attributes).flatMap(([name, isSet]) => (isSet ? [name] : []));
}
