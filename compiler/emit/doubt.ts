/**
 * What takes over a decision on values of any type: its tape. A routine that only asks one expression, as the classic
 * predicates do, is in doubt on all degenerate input, so it gets the unrolled stages first.
 */
import { operationCount } from '../analyze/forms.js';
import type { Factored } from '../analyze/quotients.js';
import type { Body } from '../code/body.js';
import { binaryOf, callOf, chain, js, raw, unaryOf, type Js } from '../code/js.js';
import { sub } from '../ir/arithmetic.js';
import { nodesOf, type Expr } from '../ir/expr.js';
import { leavesOf, partsOf, type Formula } from '../ir/formula.js';
import { firstRead, type Variable } from '../ir/inputs.js';
import { filteredBy, formulasOf, type Goal, type Statement } from '../ir/program.js';
import { refinementsOf } from '../plan/cascade.js';
import { isDecimal } from '../read/regions.js';
import type { Emission, Outline } from './emission.js';
import { questionOf, type Question } from './question.js';
import { openStagesOf } from './refinement.js';
import { tapeOf, type Tape } from './tapes.js';
import { isNumber } from './values.js';

/** The stages for a longer expression are not worth their size. */
const MOST_OPERATIONS = 200;
const MOST_READS = 24;

const hasQuotientOrRoot = (root: Expr): boolean => nodesOf([root]).some(({ op }) => /^(div|sqrt|root)$/.test(op));

export function outlineOf(statements: readonly Statement[]): Outline {
  const roots = statements.flatMap((each) =>
    each.kind === 'decide' ? [each.formulas.map(({ expr }) => expr).reduce(sub)] : [],
  );
  const shapes = new Set(roots.filter(({ degree }) => degree > 1).map((root) => questionOf([root], 'sign').key));
  const filters = statements.filter(({ kind }) => kind === 'decide' || kind === 'round');
  return {
    isShort: filters.length === 1 && leavesOf(formulasOf(filters[0])).length <= MOST_READS,
    repeats: leavesOf(statements.flatMap(filteredBy)).filter(({ variable }) => variable.repeats).length,
    divides: partsOf(statements.flatMap(filteredBy)).some(({ op }) => op === '/'),
    isUniform: roots.length === 1 || (shapes.size === 1 && !roots.some(hasQuotientOrRoot)),
  };
}

/** Whether every input is a double, if it is a number at all. */
export function isOnDoubles({ inputs }: Tape, question: Question): boolean {
  return (
    inputs.every(({ variable, type, decimal }) => !decimal && !variable.holds && type !== 'Big') &&
    question.inputs.every(({ input }) => input!.type !== 'infinite')
  );
}

function hasStages({ helpers, outline }: Emission, tape: Tape, question: Question): boolean {
  const [root] = question.roots;
  return (
    outline.isUniform &&
    !helpers.settings.small &&
    helpers.region.kind !== 'computation' &&
    root.degree > 1 &&
    isOnDoubles(tape, question) &&
    operationCount([root]) <= MOST_OPERATIONS &&
    nodesOf([root]).filter(({ op }) => op === 'sqrt').length <= 2 &&
    !nodesOf([root]).some(({ op }) => op === 'select' || op === 'min' || op === 'max') &&
    refinementsOf(question.forms(), helpers.settings).length > 0
  );
}

/** For the arguments of a tape: the first that holds each field, and tests that those are numbers and the rest the same. */
export function asNumbers({ inputs }: Tape, args: Js[]): { firstOf: (variable: Variable) => Js; tests: Js[] } {
  const firstOf = (variable: Variable): Js =>
    args[inputs.findIndex((input) => firstRead(input.variable) === firstRead(variable))];
  const tests = inputs.map(({ variable }, i) =>
    firstOf(variable) === args[i] ? isNumber(args[i]) : binaryOf(args[i], '===', firstOf(variable)),
  );
  return { firstOf, tests };
}

/** Returns if the stages find the sign. */
function tryStages(
  { helpers }: Emission,
  body: Body,
  args: Js[],
  tape: Tape,
  question: Question,
  goal: Goal,
): string[] {
  const { firstOf, tests } = asNumbers(tape, args);
  const { name, stages } = openStagesOf(helpers, question);
  body.when(tests.length > 0 ? chain('&&', tests) : raw('true'), () => {
    const slots = body.define('slots', raw(helpers.module.runtime('$scratch')));
    question.inputs.forEach(({ input }, i) => body.statement(js`${slots}[${i}] = ${firstOf(input!.variable)}`));
    const side = body.define('side', callOf(name));
    // Under BEGIN_EXACT the sign of a zero may matter, which only the tape follows.
    const isKnown =
      goal === 'Math.sign' && helpers.region.kind === 'exact'
        ? binaryOf(body.math.abs(side), '>', raw('0'))
        : binaryOf(body.loose(side), '===', side);
    body.when(isKnown, () =>
      body.statement(js`return ${goal === 'approximation' ? binaryOf(side, '+', raw('0')) : side}`),
    );
  });
  return stages;
}

export function inDoubt(
  emission: Emission,
  formulas: readonly Formula[],
  goal: Goal,
  question: Question,
  quick: Factored | undefined,
): { result: Js; stages: string[] } {
  const tape = tapeOf(formulas, {
    quick,
    decimal: isDecimal(emission.helpers.region),
  });
  const before = {
    key: question.key,
    emit: (body: Body, args: Js[]) => tryStages(emission, body, args, tape, question, goal),
  };
  const { result, stages } = emission.inDoubt(tape, goal, hasStages(emission, tape, question) ? before : undefined);
  // The plus tells the engine that a sign is a number. A sum that is returned may be a string.
  return { result: goal === 'approximation' ? result : unaryOf('+', result), stages };
}
