/** What takes over a decision on values of any type: unrolled stages where they are short, and then its tape. */
import { operationCount, type Goal as FormGoal } from '../analyze/forms.js';
import type { Factored } from '../analyze/quotients.js';
import type { Body } from '../code/body.js';
import { binaryOf, callOf, chain, js, raw, unaryOf, type Js } from '../code/js.js';
import type { Expr } from '../ir/expr.js';
import type { Formula } from '../ir/formula.js';
import type { Goal } from '../ir/program.js';
import type { Emission } from './emission.js';
import { questionOf, type Question } from './question.js';
import { openStagesOf } from './refinement.js';
import { firstRead, tapeOf, type Tape } from './tapes.js';
import { isNumber } from './values.js';

/** The stages for a polynomial of at most this many operations are short, and shared by most of a file. */
const SHORT = 8;

function questionsOf(emission: Emission, tape: Tape, parts: readonly Expr[], goal: FormGoal): Question[] | undefined {
  const isDouble = tape.inputs.every(({ variable, type, decimal }) => !decimal && !variable.holds && type !== 'Big');
  if (!isDouble || emission.helpers.settings.small) return undefined;
  const counts = parts.map((part) => operationCount([part]));
  if (counts.some((count) => count > emission.budgets.open + SHORT)) return undefined;
  const questions = parts.map((part) => questionOf([part], goal));
  const isPolynomial = questions.every(
    ({ inputs, forms }) => inputs.every(({ input }) => input!.type !== 'infinite') && forms().polynomial,
  );
  const costs = questions.map(
    ({ key }, i) => [key, counts[i] <= SHORT ? 1 : parts.length > 1 ? 4 * counts[i] : counts[i]] as const,
  );
  return isPolynomial && emission.afford('open', costs) ? questions : undefined;
}

/** Returns the product of the factors' signs if the stages find them all. */
function tryStages(
  emission: Emission,
  body: Body,
  parameters: Js[],
  tape: Tape,
  questions: Question[],
  factored: Factored,
  goal: Goal,
): string[] {
  const { helpers } = emission;
  const firstOf = (variable: Expr['input'] & object): Js =>
    parameters[tape.inputs.findIndex((input) => firstRead(input.variable) === firstRead(variable.variable))];
  const tests = tape.inputs.flatMap((input, i) =>
    firstOf(input) === parameters[i] ? [isNumber(parameters[i])] : [binaryOf(parameters[i], '===', firstOf(input))],
  );
  const stages: string[] = [];
  body.when(tests.length > 0 ? chain('&&', tests) : raw('true'), () => {
    const slots = body.define('slots', raw(helpers.module.runtime('$scratch')));
    const signs = new Map<Expr, Js>();
    for (const question of questions) {
      const helper = openStagesOf(helpers, question);
      question.inputs.forEach(({ input }, i) => body.statement(js`${slots}[${i}] = ${firstOf(input!)}`));
      signs.set(question.roots[0], body.define('side', callOf(helper.name)));
      stages.push(...helper.stages);
    }
    const { factors, divisors, radicands, isNegated } = factored;
    const parts = factors.map((factor) =>
      factors.length > 1 ? body.math.call('sign', signs.get(factor)!) : signs.get(factor)!,
    );
    const product = parts.length > 0 ? parts.reduce((a, b) => body.math.mul(a, b)) : raw('1');
    // Under BEGIN_EXACT the sign of a zero may matter, which only the tape follows.
    const isKnown =
      goal === 'Math.sign' && helpers.region.kind === 'exact'
        ? binaryOf(body.math.abs(product), '>', raw('0'))
        : binaryOf(body.loose(product), '===', product);
    const checks = [
      ...[...divisors].map((part) => body.math.abs(signs.get(part)!)),
      ...[...radicands].map((part) => signs.get(part)!),
    ];
    body.when(chain('&&', [isKnown, ...checks.map((check) => binaryOf(check, '>', raw('0')))]), () =>
      body.statement(
        js`return ${isNegated ? unaryOf('-', product) : goal === 'approximation' ? binaryOf(product, '+', raw('0')) : product}`,
      ),
    );
  });
  return stages;
}

export function inDoubt(
  emission: Emission,
  formulas: readonly Formula[],
  goal: Goal,
  root: Expr,
  quick: Factored | undefined,
): { result: Js; stages: string[] } {
  const tape = tapeOf(formulas, {
    quick,
    decimal: emission.helpers.region.declarations.some(({ decimal }) => decimal),
  });
  const factored = quick ?? {
    factors: [root],
    isNegated: false,
    divisors: new Set<Expr>(),
    radicands: new Set<Expr>(),
  };
  const parts = [...new Set([...factored.factors, ...factored.divisors, ...factored.radicands])];
  const questions = questionsOf(emission, tape, parts, goal === 'approximation' ? goal : 'sign');
  const before = questions && {
    key: questions.map(({ key }) => key).join(),
    emit: (body: Body, parameters: Js[]) => tryStages(emission, body, parameters, tape, questions, factored, goal),
  };
  const { name, stages } = emission.evaluator(tape, goal, true, before);
  const result = callOf(name, ...emission.argumentsOf(tape));
  // The plus tells the engine that a sign is a number. A sum that is returned may be a string.
  return { result: goal === 'approximation' ? result : unaryOf('+', result), stages };
}
