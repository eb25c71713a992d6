/**
 * What takes over a decision on values of any type: its tape. A routine that only asks one polynomial, as the classic
 * predicates do, is in doubt on all degenerate input, so it gets the unrolled stages first.
 */
import { operationCount } from '../analyze/forms.js';
import type { Factored } from '../analyze/quotients.js';
import type { Body } from '../code/body.js';
import { binaryOf, callOf, chain, js, raw, unaryOf, type Js } from '../code/js.js';
import { sub } from '../ir/arithmetic.js';
import { nodesOf } from '../ir/expr.js';
import type { Formula } from '../ir/formula.js';
import { firstRead, type Input } from '../ir/inputs.js';
import type { Goal, Statement } from '../ir/program.js';
import type { Emission, Outline } from './emission.js';
import { questionOf, type Question } from './question.js';
import { openStagesOf } from './refinement.js';
import { tapeOf, type Tape } from './tapes.js';
import { isNumber } from './values.js';

/** The stages for a longer polynomial are not worth their size. */
const MOST_OPERATIONS = 72;

export function outlineOf(statements: readonly Statement[]): Outline {
  const decisions = statements.filter((each) => each.kind === 'decide');
  const shapes = decisions.map(({ formulas }) => questionOf([formulas.map(({ expr }) => expr).reduce(sub)], 'sign').key);
  return {
    filters: decisions.length + statements.filter(({ kind }) => kind === 'round').length,
    isUniform: new Set(shapes).size === 1,
  };
}

function hasStages({ helpers, outline }: Emission, tape: Tape, { roots, inputs, forms }: Question): boolean {
  return (
    outline.isUniform &&
    !helpers.settings.small &&
    tape.inputs.every(({ variable, type, decimal }) => !decimal && !variable.holds && type !== 'Big') &&
    inputs.every(({ input }) => input!.type !== 'infinite') &&
    nodesOf(roots).every(({ op }) => op !== 'div' && op !== 'select') &&
    operationCount(roots) <= MOST_OPERATIONS &&
    forms().polynomial !== undefined
  );
}

/** Returns if the stages find the sign. */
function tryStages({ helpers }: Emission, body: Body, args: Js[], tape: Tape, question: Question, goal: Goal): string[] {
  const firstOf = ({ variable }: Input): Js =>
    args[tape.inputs.findIndex((input) => firstRead(input.variable) === firstRead(variable))];
  const tests = tape.inputs.map((input, i) =>
    firstOf(input) === args[i] ? isNumber(args[i]) : binaryOf(args[i], '===', firstOf(input)),
  );
  const { name, stages } = openStagesOf(helpers, question);
  body.when(tests.length > 0 ? chain('&&', tests) : raw('true'), () => {
    const slots = body.define('slots', raw(helpers.module.runtime('$scratch')));
    question.inputs.forEach(({ input }, i) => body.statement(js`${slots}[${i}] = ${firstOf(input!)}`));
    const side = body.define('side', callOf(name));
    // Under BEGIN_EXACT the sign of a zero may matter, which only the tape follows.
    const isKnown =
      goal === 'Math.sign' && helpers.region.kind === 'exact'
        ? binaryOf(body.math.abs(side), '>', raw('0'))
        : binaryOf(body.loose(side), '===', side);
    body.when(isKnown, () => body.statement(js`return ${goal === 'approximation' ? binaryOf(side, '+', raw('0')) : side}`));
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
    decimal: emission.helpers.region.declarations.some(({ decimal }) => decimal),
  });
  const before = {
    key: question.key,
    emit: (body: Body, args: Js[]) => tryStages(emission, body, args, tape, question, goal),
  };
  const { result, stages } = emission.inDoubt(tape, goal, hasStages(emission, tape, question) ? before : undefined);
  // The plus tells the engine that a sign is a number. A sum that is returned may be a string.
  return { result: goal === 'approximation' ? result : unaryOf('+', result), stages };
}
