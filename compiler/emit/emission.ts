/** What the parts of the emitter share while they write one routine. */
import { access, callOf, chain, js, list, raw, reference, type Js } from '../code/js.js';
import { leavesOf, partsOf, type Formula } from '../ir/formula.js';
import type { Variable } from '../ir/inputs.js';
import type { Goal, Term } from '../ir/program.js';
import { quote } from '../marker.js';
import type { Outlining } from '../plan/inlining.js';
import type { Helpers } from './helpers.js';
import { tapeOf, type Tape } from './tapes.js';
import { isNumber, type Values } from './values.js';

/** The operations that a routine may spend on code that only saves time. */
const BUDGETS = { closed: 1300, rounding: 260 };

/** With more, neither a routine with its filter in place nor the function that takes over is short enough to inline. */
const MOST_INLINED_INPUTS = 14;

/** What the routine holds as a whole. */
export interface Outline {
  /** It has one filter and few reads, and so may be short enough for the engine to inline. */
  isShort: boolean;
  /** The fields that it reads again. */
  repeats: number;
  divides: boolean;
  /** Whether it has one decision, or but for comparisons of coordinates only asks one polynomial of different inputs. */
  isUniform: boolean;
  /** Its own arguments are those of its tape. */
  forwards?: boolean;
}

export class Emission {
  readonly budgets = { ...BUDGETS };
  /** The keys of what the budgets have paid for. */
  readonly #paid = new Set<unknown>();
  /** For each open scope, the variables that are known to be numbers. */
  readonly #checked = [new Set<Variable>()];
  readonly trace = {
    object: reference({ hint: 'trace', type: 'any' }),
    data: reference({ hint: 'records', type: 'any' }),
    end: reference({ hint: 'end', type: 'number' }),
    tapes: [] as string[],
  };
  term!: (term: Term) => Js;

  constructor(
    readonly values: Values,
    readonly helpers: Helpers,
    readonly outlining: Outlining,
    readonly outline: Outline,
    trusted: readonly Variable[],
  ) {
    for (const variable of trusted) this.#checked[0].add(variable);
  }

  /** Each key costs once. */
  afford(budget: keyof typeof BUDGETS, costs: readonly (readonly [key: unknown, cost: number])[]): boolean {
    const open = costs.filter(([key]) => !this.#paid.has(key));
    const total = open.reduce((sum, [, cost]) => sum + cost, 0);
    if (total > this.budgets[budget]) return false;
    this.budgets[budget] -= total;
    for (const [key] of open) this.#paid.add(key);
    return true;
  }

  inScope(run: () => void): void {
    this.#checked.push(new Set());
    run();
    this.#checked.pop();
  }

  /** A parameter that is said to be a number, and that a decision surely depends on, must be one. */
  guardTypes(formulas: readonly Formula[]): void {
    const { values, helpers } = this;
    const isTrusted = ({ hints }: { hints: { bitLength?: number } }): boolean =>
      helpers.settings.unchecked && hints.bitLength !== undefined;
    const leaves = leavesOf(formulas).filter((input) => values.numbers.has(input.variable) && !isTrusted(input));
    const open = [...new Set(leaves.map(({ variable }) => variable))]
      .filter((variable) => !this.#checked.some((known) => known.has(variable)))
      .sort((a, b) => a.id - b.id);
    for (const variable of open) this.#checked.at(-1)!.add(variable);
    const tests = open.map((variable) => isNumber(values.holder(variable).value, '!=='));
    if (open.length > 0)
      values.body.when(chain('||', tests), () =>
        values.body.statement(js`throw ${helpers.module.runtime('$fault')}(${helpers.nameLiteral})`),
      );
  }

  /** Whether stages on doubles alone can take the formulas to the end, errors included. */
  isClosed(formulas: readonly Formula[]): boolean {
    const { values, helpers } = this;
    const isFinite = partsOf(formulas).every(({ constant = 0 }) => Number.isFinite(constant));
    return (
      helpers.region.kind !== 'exact' &&
      isFinite &&
      leavesOf(formulas).every(
        ({ variable, decimal }) => !decimal && !variable.holds && !variable.repeats && values.isNumber(variable),
      )
    );
  }

  argumentsOf({ inputs, isTraced }: Tape, isPacked = false): Js[] {
    const { values } = this;
    const args = inputs.map(({ variable }) => values.holder(variable).record ?? values.valueOf(variable));
    return [...(isPacked ? [list('[', args, ']')] : args), ...(isTraced ? [this.trace.object] : [])];
  }

  /** A call of the tape, where a filter has failed. */
  inDoubt(tape: Tape, goal: Goal, before?: Parameters<Helpers['taped']>[5]): { result: Js; stages: string[] } {
    const { helpers } = this;
    // The engine boxes a double that two calls take before it knows that either runs. An array holds it as it is.
    const { isShort, forwards } = this.outline;
    const isInlined = isShort && (forwards || this.outlining !== 'none' || tape.inputs.length <= MOST_INLINED_INPUTS);
    const isPacked = !isInlined && tape.inputs.length > 1;
    const text = quote(helpers.spell(tape, goal, true));
    const { name, stages } = helpers.taped(before ? 'refine' : 'exact', tape, '$evaluate', [text], isPacked, before);
    // That is the shortest call. Outside strict mode it would slow every use of a parameter.
    if (!forwards || helpers.module.commonJs)
      return { result: callOf(name, ...this.argumentsOf(tape, isPacked)), stages };
    const { body } = this.values;
    return { result: access(body.loose(raw(name)), '(...', body.loose(raw('arguments')), ')'), stages };
  }

  /** A call that evaluates the formulas exactly. */
  evaluate(goal: Goal, formulas: readonly Formula[]): Js {
    const tape = tapeOf(formulas);
    const { name } = this.helpers.taped('exact', tape, '$evaluate', [quote(this.helpers.spell(tape, goal))]);
    return callOf(name, ...this.argumentsOf(tape));
  }

  slots(): Js {
    return this.values.body.define('slots', raw(this.helpers.module.runtime('$scratch')));
  }
}
