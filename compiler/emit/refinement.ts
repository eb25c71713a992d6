/** The functions that take over from a first filter that has failed on plain doubles. */
import { operationCount, type Forms } from '../analyze/forms.js';
import type { Body } from '../code/body.js';
import { callOf, js, NOT_A_NUMBER, raw, type Js } from '../code/js.js';
import { middleStages, refinementsOf, type FirstStage } from '../plan/cascade.js';
import { estimator, exactEstimate } from '../stages/estimate.js';
import { areWhole } from '../stages/modular.js';
import { errorBound, semiStatic } from '../stages/semi-static.js';
import type { Evaluation, Refinement, Refining } from '../stages/stage.js';
import { wholeNumbers } from '../stages/whole-numbers.js';
import type { Helper, Helpers } from './helpers.js';
import type { Question } from './question.js';

export interface Refiner extends Helper {
  /** After the inputs, it takes the `limit` of the failed filter. */
  takesLimit?: boolean;
}

export function refinerOf(helpers: Helpers, question: Question, first: FirstStage, hasLimit: boolean): Refiner {
  return helpers.once(`refine ${first.filter.name} ${hasLimit} ${question.key}`, (): Refiner => {
    const { module } = helpers;
    const forms = question.forms();
    const exact = helpers.exact(question);
    const { filters, early, refinements } = middleStages(forms, first, hasLimit, helpers.settings);
    if (!filters && refinements.length === 0) return exact;
    const stages = addStages(helpers, question, filters, refinements, false, (locals) => callOf(exact.name, ...locals));

    const head = helpers.head(
      'refine',
      'Small enough to inline, so that no double is boxed.',
      question.inputs.map(({ input }) => input!),
      'number',
    );
    if (early) head.parameters.push({ hint: 'limit', type: 'number' });
    const name = module.addFunction(head, (body, parameters) => {
      const inputs = parameters.slice(0, question.inputs.length);
      if (early)
        runStage(helpers, wholeNumbers, forms, { ...evaluationOn(body, question, inputs), limit: parameters.at(-1)! });
      const slots = body.define('slots', raw(module.runtime('$scratch')));
      inputs.forEach((input, i) => body.statement(js`${slots}[${i}] = ${input}`));
      body.statement(js`return ${stages}()`);
    });
    const names = [...(filters ? [semiStatic] : []), ...(early ? [wholeNumbers] : []), ...refinements].map(
      (stage) => stage.name,
    );
    return { name, stages: [...new Set(names), ...exact.stages], takesLimit: early };
  });
}

/** The same stages with no exact one behind them: NaN where they leave the sign open. The inputs are in the scratch array. */
export function openStagesOf(helpers: Helpers, question: Question): Helper {
  const make = (): Helper => {
    const refinements = refinementsOf(question.forms(), helpers.settings);
    const name = addStages(helpers, question, true, refinements, false, () => NOT_A_NUMBER);
    return { name, stages: [semiStatic, ...refinements].map((stage) => stage.name) };
  };
  return helpers.once(`open ${question.key}`, make, true);
}

export function evaluationOn(body: Body, { inputs }: Question, values: readonly Js[]): Evaluation {
  return { body, estimate: estimator(body, (input) => exactEstimate(body.math, values[inputs.indexOf(input)])) };
}

/** Returns the limit as the stage leaves it. */
function runStage(helpers: Helpers, stage: Refinement, forms: Forms, start: Omit<Refining, 'decide'>): Js {
  const { body } = start;
  const context = { ...start, decide: (value: Js) => body.statement(js`return ${helpers.counted(stage.name, value)}`) };
  body.comment(stage.title);
  stage.emit(forms, context);
  return context.limit;
}

/**
 * The inputs are in the scratch array, and after them the limit if `inherits`. A long stage starts a function of its
 * own, which the engine then optimises only if the data needs it.
 */
function addStages(
  helpers: Helpers,
  question: Question,
  filters: boolean,
  stages: readonly Refinement[],
  inherits: boolean,
  last: (locals: Js[]) => Js,
): string {
  const { inputs, roots } = question;
  const forms = question.forms();
  const scratch = helpers.module.runtime('$scratch');
  const operations = operationCount(roots);
  const split = stages.findIndex((stage, i) => (i > 0 || filters) && operations > (stage.longFrom ?? Infinity));
  const here = split < 0 ? stages : stages.slice(0, split);
  const head = helpers.head('stages', 'Further stages, cheapest first.', [], 'number');
  return helpers.module.addFunction(head, (body) => {
    const locals = inputs.map(({ input }, i) => body.define(input!.variable.name, body.element(scratch, i)));
    const evaluation = evaluationOn(body, question, locals);
    if (filters) helpers.returnIfCertain(semiStatic, question, evaluation);
    const toExact = (): void => body.statement(js`return ${last(locals)}`);
    if (forms.hasRoots && here.length > 0 && locals.length > 0) {
      body.comment('On integers, doubt mostly means an exact zero, which only the exact stages can show.');
      body.when(areWhole(body.math, locals), toExact);
    }
    const start = inherits ? body.define('limit', body.element(scratch, inputs.length)) : limitOf(forms, evaluation);
    const limit = here.reduce(
      (before, stage) => runStage(helpers, stage, forms, { ...evaluation, limit: before }),
      start,
    );
    if (split < 0) return toExact();
    if (limit !== start) body.statement(js`${scratch}[${inputs.length}] = ${limit}`);
    body.statement(js`return ${addStages(helpers, question, false, stages.slice(split), limit !== start, last)}()`);
  });
}

function limitOf({ polynomial }: Forms, evaluation: Evaluation): Js {
  if (!polynomial) return raw('NaN');
  const { value, index } = evaluation.estimate(polynomial);
  return evaluation.body.math.add(evaluation.body.math.abs(value), errorBound(polynomial, evaluation, index));
}
