/** The code of one decision in the body of a routine: the first filter, and the call that takes over when it fails. */
import { factorSums } from '../analyze/factor.js';
import { operationCount } from '../analyze/forms.js';
import { declaredMagnitude, largest } from '../analyze/magnitude.js';
import { factoredSign } from '../analyze/quotients.js';
import { binaryOf, choose, raw, type Js } from '../code/js.js';
import { sub } from '../ir/arithmetic.js';
import type { Expr } from '../ir/expr.js';
import { running } from '../stages/running.js';
import { signIndex } from '../stages/semi-static.js';
import type { DecisionReport } from '../types.js';
import { inDoubt } from './doubt.js';
import type { Emission } from './emission.js';
import { chooseFilter, type Decision } from './filter.js';
import { filterTitle } from './helpers.js';
import {
  canStandApart,
  decisionApart,
  filterApart,
  onDoubles,
  outlinedDecision,
  outlinedFilter,
  type Cascade,
} from './outlined.js';
import { questionOf } from './question.js';
import type { Values } from './values.js';

/** A filter shorter than this gains nothing from a function of its own. */
const FEWEST_OUTLINED = { none: Infinity, decisions: 4, filters: 20 };

export function emitDecision(decision: Decision, emission: Emission): DecisionReport {
  const { values, helpers, outlining } = emission;
  const { body } = values;
  const { formulas, goal } = decision;
  const whole = formulas.map(({ expr }) => expr).reduce(sub);
  const root = factorSums(whole);
  const factored = goal === 'approximation' ? undefined : factoredSign(root);
  const question = questionOf([root], goal === 'approximation' ? goal : 'sign');
  const operations = operationCount([root]);
  emission.guardTypes(formulas);
  const isClosed =
    emission.isClosed(formulas) &&
    question.inputs.length > 0 &&
    emission.afford('closed', [[question.key, operations + 20]]);
  const first = chooseFilter(decision, root, factored, emission);
  const { filter, verdict } = first;
  const isLong =
    isClosed &&
    !first.isFactored &&
    filter.name !== 'static' &&
    !verdict.exact &&
    operations >= FEWEST_OUTLINED[outlining];
  const { isShort, divides } = emission.outline;
  // Apart, a field that is read again is compared by `===`. That takes −0 for 0, which matters to a divisor under BEGIN_EXACT.
  const canBeShared =
    operations >= FEWEST_OUTLINED.decisions &&
    verdict.test &&
    filter !== running &&
    !(divides && helpers.region.kind === 'exact');
  const isApart =
    (outlining === 'filters' ? isShort : outlining === 'decisions' && !!canBeShared) &&
    !isClosed &&
    !verdict.exact &&
    canStandApart(decision, question, emission);
  if (!isLong && !isApart) body.compute(verdict.value);
  body.comment(verdict.exact ? `${filterTitle(filter.name)} Doubles give the true sign.` : filterTitle(filter.name));

  // Under BEGIN_EXACT the sign of a zero may matter, which only the tape follows.
  const needsNonzero = goal === 'Math.sign' && helpers.region.kind === 'exact' && (verdict.exact || filter === running);
  const nonzero = binaryOf(body.loose(verdict.value), '!==', raw('0'));
  const test = values.whileSteady(
    formulas,
    needsNonzero ? (verdict.test ? binaryOf(verdict.test, '&&', nonzero) : nonzero) : verdict.test,
  );
  let cascade: Cascade = { result: helpers.counted(filter.name, verdict.value), stages: [] };
  const ifNeeded = (value: Js): Js => (decision.only ? choose(emission.term(decision.only), value, raw('0')) : value);
  if (isLong) {
    const { result, stages } = (outlining === 'filters' ? outlinedFilter : outlinedDecision)(question, first, emission);
    cascade = { result: ifNeeded(result), stages };
  } else if (isApart && outlining === 'decisions') {
    const { result, stages } = decisionApart(decision, root, factored, question, emission);
    cascade = { result: ifNeeded(result), stages };
  } else if (isApart) {
    const { result, stages } = inDoubt(emission, formulas, goal, question, factored);
    const filtered = filterApart(decision, root, factored, question, emission);
    const steady = values.whileSteady(formulas, undefined);
    cascade = { result: binaryOf(steady ? choose(steady, filtered, raw('0')) : filtered, '||', result), stages };
  } else if (test && isClosed)
    cascade = onDoubles(
      helpers,
      question,
      first,
      question.inputs.map((input) => values.estimate(input).value),
      ifNeeded,
    );
  else if (test) {
    const { result, stages } = inDoubt(emission, formulas, goal, question, factored);
    cascade = {
      result: choose(
        test,
        goal === 'approximation' && verdict.exact ? withoutNegativeZero(cascade.result) : cascade.result,
        ifNeeded(result),
      ),
      stages,
    };
  }

  // Under the paper's tags a decision on what has no value throws, even if nothing uses its answer.
  const result = goal === 'approximation' && isClosed ? withoutNegativeZero(cascade.result) : cascade.result;
  body.assign(values.holder(decision.target).value, result, decision.anchor, helpers.region.kind !== 'exact');
  return { ...decision.site, ...figuresOf(root, values), stages: [...new Set([filter.name, ...cascade.stages])] };
}

const withoutNegativeZero = (value: Js): Js => binaryOf(value, '+', raw('0'));

function figuresOf(root: Expr, values: Values): Omit<DecisionReport, 'line' | 'text' | 'stages'> {
  const magnitude = declaredMagnitude(root);
  return {
    degree: root.degree,
    index: values.estimate(root).running ? undefined : Number(signIndex(root, values).toFixed(3)),
    bitLength: magnitude && Math.max(0, Math.floor(Math.log2(largest(magnitude) + magnitude.error)) + 1),
    staticBound: magnitude?.error,
    operations: operationCount([root]),
  };
}
