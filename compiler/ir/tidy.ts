/** Turns jumps back into `if` and `else` where that says the same, and drops the labels that are then unused. */
import { binary, statementsOf, unless, type Label, type Statement } from './program.js';

/** Nesting deeper than this reads worse than a jump. */
const MOST_NESTED = 3;

function leaves(body: readonly Statement[]): boolean {
  const last = body.at(-1);
  if (last?.kind === 'if') return leaves(last.yes) && leaves(last.no);
  return last?.kind === 'break' || (last?.kind === 'effect' && last.leaves === true);
}

const jumpsTo = (statement: Statement | undefined, label: Label): boolean =>
  statement?.kind === 'break' && statement.label === label;

function conditional(test: Extract<Statement, { kind: 'if' }>['test'], yes: Statement[], no: Statement[]): Statement[] {
  if (yes.length === 0) return no.length === 0 ? [] : conditional(unless(test), no, yes);
  if (no.length > 0 && leaves(no) && (!leaves(yes) || no.length < yes.length))
    return [...conditional(unless(test), no, []), ...yes];
  if (no.length > 0 && leaves(yes)) return [...conditional(test, yes, []), ...no];
  const [only] = yes;
  const isNested = no.length === 0 && yes.length === 1 && only.kind === 'if' && only.no.length === 0;
  return [isNested ? { ...only, test: binary(test, '&&', only.test) } : { kind: 'if', test, yes, no }];
}

/** The statements of a block, with the jumps to its end taken out where they are last or can become an `else`. */
function withoutJumps(body: Statement[], label: Label, depth: number): Statement[] {
  const at = body.findIndex((each) => each.kind === 'if' && each.no.length === 0 && jumpsTo(each.yes.at(-1), label));
  const branch = at >= 0 && depth < MOST_NESTED ? body[at] : body.at(-1);
  if (jumpsTo(branch, label)) return withoutJumps(body.slice(0, -1), label, depth);
  if (branch?.kind !== 'if') return body;
  const place = body.indexOf(branch);
  const [yes, no] = [branch.yes, [...branch.no, ...body.slice(place + 1)]].map((side) =>
    withoutJumps(side, label, depth + 1),
  );
  return [...body.slice(0, place), ...conditional(branch.test, yes, no)];
}

function tidyOne(statement: Statement): Statement[] {
  if (statement.kind === 'slot') return tidy(statement.body);
  if (statement.kind === 'if') return conditional(statement.test, tidy(statement.yes), tidy(statement.no));
  if (statement.kind !== 'block')
    return ['body' in statement ? { ...statement, body: tidy(statement.body) } : statement];
  const { label } = statement;
  const body = tidy(statement.body);
  const isUsed = (some: Statement[]): boolean => statementsOf(some).some((each) => jumpsTo(each, label));
  const plain = withoutJumps(body, label, 0);
  if (!isUsed(plain)) return plain;
  // What comes before the first jump stands outside, where later code can use what it has computed.
  const first = body.findIndex((each) => isUsed([each]));
  return [
    ...body.slice(0, first),
    { ...statement, body: body.slice(first, jumpsTo(body.at(-1), label) ? -1 : undefined) },
  ];
}

export function tidy(body: readonly Statement[]): Statement[] {
  return body.flatMap(tidyOne);
}
