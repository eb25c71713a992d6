/** The parts of a decision that stand in functions of their own, so that the routine stays short enough to inline. */
import { isAtom } from '../analyze/groups.js';
import type { Factored } from '../analyze/quotients.js';
import { binaryOf, callOf, chain, choose, js, NOT_A_NUMBER, raw, unaryOf, type Js } from '../code/js.js';
import { nodesOf, type Expr } from '../ir/expr.js';
import { leavesOf } from '../ir/formula.js';
import { firstRead } from '../ir/inputs.js';
import type { FirstStage } from '../plan/cascade.js';
import { estimator } from '../stages/estimate.js';
import { asNumbers, inDoubt, isOnDoubles } from './doubt.js';
import { Emission } from './emission.js';
import { chooseFilter, type Decision } from './filter.js';
import type { Helpers } from './helpers.js';
import type { Question } from './question.js';
import { evaluationOn, refinerOf } from './refinement.js';
import { tapeOf } from './tapes.js';
import { isNumber, Values } from './values.js';

/** An expression whose value has the true sign, and the stages after the first that it may run. */
export interface Cascade {
  result: Js;
  stages: string[];
}

/** The plus tells the engine that the result is a number, which it then need not box. */
function callHelper(name: string, args: readonly Js[]): Js {
  return unaryOf('+', callOf(name, ...args));
}

export function onDoubles(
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
export function outlinedDecision(question: Question, { filter }: FirstStage, { values, helpers }: Emission): Cascade {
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
export function outlinedFilter(question: Question, first: FirstStage, { values, helpers }: Emission): Cascade {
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
export function filterApart(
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

/**
 * For inputs of any type, the whole decision as a function of its reads, which decisions of one shape share. A field
 * that is read twice is compared there, so the routine itself keeps only its reads and its branches.
 */
export function decisionApart(
  decision: Decision,
  root: Expr,
  factored: Factored | undefined,
  question: Question,
  emission: Emission,
): Cascade {
  const { helpers, outline } = emission;
  const { formulas, goal } = decision;
  const tape = tapeOf(formulas);
  const variables = tape.inputs.map(({ variable }) => variable);
  const helper = helpers.once(`apart ${goal} ${tape.text} ${question.key}`, () => {
    let stages: string[] = [];
    const head = helpers.head('decide', 'A number with the true sign.', tape.inputs, 'any');
    const name = helpers.module.addFunction(head, (body, parameters) => {
      const { firstOf, tests } = asNumbers(tape, parameters);
      const given = new Map([
        ...variables.map((variable) => [firstRead(variable), firstOf(variable)] as const),
        ...variables.map((variable, i) => [variable, parameters[i]] as const),
      ]);
      const values = new Values(body, new Set(given.keys()), new Map(), given);
      body.math.shortenAbs();
      const { filter, verdict } = chooseFilter(decision, root, factored, { values, helpers });
      body.when(chain('&&', tests), () =>
        body.when(verdict.test!, () => body.statement(js`return ${helpers.counted(filter.name, verdict.value)}`)),
      );
      const own = new Emission(values, helpers, 'none', { ...outline, isShort: true, forwards: true }, []);
      const doubt = inDoubt(own, formulas, goal, question, factored);
      body.statement(js`return ${doubt.result}`);
      stages = doubt.stages;
    });
    return { name, stages };
  });
  return { result: callOf(helper.name, ...emission.argumentsOf(tape)), stages: helper.stages };
}

/** Whether a function of the inputs can take it. An input that has dropped out of the expression would go unchecked there. */
export function canStandApart({ formulas, goal }: Decision, question: Question, { helpers }: Emission): boolean {
  const variables = question.inputs.map(({ input }) => input!.variable);
  return (
    helpers.region.kind !== 'computation' &&
    goal !== 'approximation' &&
    variables.length > 0 &&
    leavesOf(formulas).every(({ variable }) => variables.includes(firstRead(variable))) &&
    isOnDoubles(tapeOf(formulas), question) &&
    !nodesOf(question.roots).some(({ op }) => op === 'select')
  );
}
