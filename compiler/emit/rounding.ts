/** The nearest double of a formula, or the integer that it rounds to: by doubles where they are sure, else by its tape. */
import { callOf, choose, type Js } from '../code/js.js';
import { nodesOf } from '../ir/expr.js';
import type { Statement } from '../ir/program.js';
import { canRound, integer, nearest } from '../stages/rounding.js';
import type { Emission } from './emission.js';
import { questionOf } from './question.js';
import { tapeOf } from './tapes.js';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** A computation on doubles alone needs nothing of the general form. */
function exactly({ formula, goal }: Of<'round'>, emission: Emission): Js {
  const { values, helpers } = emission;
  const question = questionOf([formula.expr], 'values');
  const isClosed =
    goal === 'result' &&
    helpers.region.kind === 'computation' &&
    question.inputs.length > 0 &&
    emission.isClosed([formula]) &&
    !question.forms().hasRoots &&
    question.forms().cleared;
  if (!isClosed) return emission.inDoubt(tapeOf([formula]), goal).result;
  const fractions = callOf(
    helpers.exact(question).name,
    ...question.inputs.map((input) => values.estimate(input).value),
  );
  return callOf(helpers.module.runtime('$nearest'), values.body.element(fractions, 0));
}

export function emitRounding(statement: Of<'round'>, emission: Emission): void {
  const { values, helpers } = emission;
  const { body } = values;
  const { formula, target, goal } = statement;
  if (goal === 'result') emission.guardTypes([formula]);
  const costs = nodesOf([formula.expr]).map((node) => [node, node.args.length > 0 ? 1 : 0] as const);
  const isInline = !helpers.settings.small && canRound(formula.expr, values) && emission.afford('rounding', costs);
  const verdict = isInline ? nearest(formula.expr, values) : undefined;
  if (verdict) body.comment('Correctly rounded.');
  const slow = exactly(statement, emission);
  body.assign(
    values.holder(target).value,
    verdict
      ? choose(values.whileSteady([formula], verdict.test)!, helpers.counted('double-double', verdict.value), slow)
      : slow,
  );
}

export function emitWhole({ formula, rounding, target, otherwise }: Of<'whole'>, emission: Emission): void {
  const { values, helpers } = emission;
  const { value, test } = integer(formula.expr, rounding, values, helpers.region.kind === 'exact');
  values.body.assign(
    values.holder(target).value,
    choose(values.whileSteady([formula], test)!, value, emission.term(otherwise)),
  );
}
