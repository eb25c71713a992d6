/** The code of one decision in the body of a routine: the first filter, and the call that takes over when it fails. */
import { factorSums } from '../analyze/factor.js';
import { operationCount } from '../analyze/forms.js';
import { isAtom } from '../analyze/groups.js';
import { declaredMagnitude, largest } from '../analyze/magnitude.js';
import { factoredSign, type Factored } from '../analyze/quotients.js';
import { costOf } from '../code/arithmetic.js';
import { binaryOf, callOf, chain, choose, js, NOT_A_NUMBER, raw, unaryOf, type Js } from '../code/js.js';
import { sub } from '../ir/arithmetic.js';
import { nodesOf, type Expr } from '../ir/expr.js';
import { leavesOf } from '../ir/formula.js';
import { firstRead } from '../ir/inputs.js';
import type { Statement } from '../ir/program.js';
import { factoredStage, firstStage, type FirstStage } from '../plan/cascade.js';
import { estimator } from '../stages/estimate.js';
import { compareRunning, running } from '../stages/running.js';
import { semiStatic, signIndex } from '../stages/semi-static.js';
import { compareSlopes } from '../stages/slopes.js';
import type { DecisionReport } from '../types.js';
import { inDoubt, isOnDoubles } from './doubt.js';
import type { Emission } from './emission.js';
import { filterTitle, type Helpers } from './helpers.js';
import { questionOf, type Question } from './question.js';
import { evaluationOn, refinerOf } from './refinement.js';
import { tapeOf } from './tapes.js';
import { isNumber, Values } from './values.js';

type Decision = Extract<Statement, { kind: 'decide' }>;

/** A filter shorter than this gains nothing from a function of its own. */
const FEWEST_OUTLINED = { none: Infinity, decisions: 4, filters: 20 };

/** An expression whose value has the true sign, and the stages after the first that it may run. */
interface Cascade {
  result: Js;
  stages: string[];
}

function chooseFilter(
  { formulas, goal }: Decision,
  root: Expr,
  factored: Factored | undefined,
  { values, helpers }: Pick<Emission, 'values' | 'helpers'>,
): FirstStage {
  const slopes = helpers.region.kind === 'exact' && formulas.length === 2 && compareSlopes(formulas, values);
  if (slopes) return { filter: semiStatic, verdict: slopes };
  const compared = formulas.length === 2 && compareRunning(formulas[0].expr, formulas[1].expr, values);
  const direct = compared
    ? { filter: running, verdict: compared }
    : firstStage(root, goal === 'approximation' ? goal : 'sign', values, helpers.settings);
  const simplified =
    factored &&
    !helpers.settings.only &&
    !nodesOf([root]).some(({ input }) => input?.type === 'infinite' || input?.variable.holds === 'traced')
      ? factoredStage(factored, values, helpers.settings)
      : undefined;
  const cost = ({ verdict: { value, test } }: FirstStage): number => costOf(value, test ?? value);
  return simplified && cost(simplified) < cost(direct) ? simplified : direct;
}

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
  const isApart =
    outlining === 'filters' &&
    !isClosed &&
    !verdict.exact &&
    emission.outline.isShort &&
    helpers.region.kind !== 'computation' &&
    goal !== 'approximation' &&
    question.inputs.length > 0 &&
    leavesOf(formulas).every(({ variable }) =>
      question.inputs.some(({ input }) => input!.variable === firstRead(variable)),
    ) &&
    isOnDoubles(tapeOf(formulas), question) &&
    !nodesOf([root]).some(({ op }) => op === 'select');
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

/** The plus tells the engine that the result is a number, which it then need not box. */
function callHelper(name: string, args: readonly Js[]): Js {
  return unaryOf('+', callOf(name, ...args));
}

function onDoubles(
  helpers: Helpers,
  question: Question,
  first: FirstStage,
  inputs: readonly Js[],
  ifNeeded = (value: Js): Js => value,
): Cascade {
  const { filter, verdict } = first;
  const refiner = refinerOf(helpers, question, first, verdict.limit !== undefined);
  const refined = callHelper(refiner.name, refiner.takesLimit ? [...inputs, verdict.limit!] : inputs);
  return {
    result: choose(verdict.test!, helpers.counted(filter.name, verdict.value), ifNeeded(refined)),
    stages: refiner.stages,
  };
}

/** The whole decision as a function of its inputs, which decisions of one shape share. */
function outlinedDecision(question: Question, { filter }: FirstStage, { values, helpers }: Emission): Cascade {
  const { inputs, roots, goal } = question;
  const helper = helpers.once(`decide ${filter.name} ${question.key}`, () => {
    let stages: string[] = [];
    const head = helpers.head(
      'decide',
      'A number with the true sign.',
      inputs.map(({ input }) => input!),
      'number',
    );
    const name = helpers.module.addFunction(head, (body, parameters) => {
      const verdict = filter.verdict(roots[0], evaluationOn(body, question, parameters), { goal })!;
      const cascade = onDoubles(helpers, question, { filter, verdict }, parameters);
      body.statement(js`return ${cascade.result}`);
      stages = cascade.stages;
    });
    return { name, stages };
  });
  return {
    result: callHelper(
      helper.name,
      inputs.map((input) => values.estimate(input).value),
    ),
    stages: helper.stages,
  };
}

/** The filter alone as a function of the atoms, which splits a long formula in two. */
function outlinedFilter(question: Question, first: FirstStage, { values, helpers }: Emission): Cascade {
  const [root] = question.roots;
  const atoms = nodesOf([root], (node) => !isAtom(node)).filter(isAtom);
  const head = helpers.head('filter', 'The value if its sign is certain, or else 0.', [], 'number');
  head.parameters = atoms.map((atom) => ({ hint: atom.name ?? atom.input?.variable.name ?? 't', type: 'number' }));
  const name = helpers.module.addFunction(head, (body, parameters) => {
    const given = (atom: Expr) => {
      // A filter may ask about an input under an atom, but never uses its value.
      const value = parameters[atoms.indexOf(atom)] ?? NOT_A_NUMBER;
      return { ...values.estimate(atom), value, sup: body.math.abs(value) };
    };
    const { value, test } = first.filter.verdict(
      root,
      { body, estimate: estimator(body, given, isAtom) },
      { goal: question.goal },
    )!;
    body.statement(js`return ${choose(test!, helpers.counted(first.filter.name, value), raw('0'))}`);
  });
  const refiner = refinerOf(helpers, question, first, false);
  const filtered = callOf(name, ...atoms.map((atom) => values.estimate(atom).value));
  return {
    result: binaryOf(
      filtered,
      '||',
      callHelper(
        refiner.name,
        question.inputs.map((input) => values.estimate(input).value),
      ),
    ),
    stages: refiner.stages,
  };
}

/** For inputs of any type, the filter as a function of those. */
function filterApart(
  decision: Decision,
  root: Expr,
  factored: Factored | undefined,
  { inputs }: Question,
  { values, helpers }: Emission,
): Js {
  const variables = inputs.map(({ input }) => input!.variable);
  const head = helpers.head(
    'filter',
    'The value if its sign is certain, or else 0.',
    inputs.map(({ input }) => input!),
    'any',
  );
  const name = helpers.module.addFunction(head, (body, parameters) => {
    const given = new Map(variables.map((variable, i) => [variable, parameters[i]]));
    const own = new Values(body, new Set(variables), new Map(), given);
    const { filter, verdict } = chooseFilter(decision, root, factored, { values: own, helpers });
    body.when(
      chain(
        '||',
        parameters.map((each) => isNumber(each, '!==')),
      ),
      () => body.statement(js`return 0`),
    );
    const value = helpers.counted(filter.name, verdict.value);
    body.statement(js`return ${verdict.test ? choose(verdict.test, value, raw('0')) : value}`);
  });
  return callOf(name, ...variables.map((variable) => values.holder(variable).value));
}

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
