/** How the variables of a routine stand in emitted code, and what the filters make of them. */
import { named } from '../code/arithmetic.js';
import type { Body } from '../code/body.js';
import { access, binaryOf, callOf, chain, choose, NOT_A_NUMBER, raw, reference, unaryOf, type Js } from '../code/js.js';
import type { Expr } from '../ir/expr.js';
import { leavesOf, type Formula } from '../ir/formula.js';
import type { Input, Variable } from '../ir/inputs.js';
import type { Merge } from '../ir/program.js';
import {
  errorOf,
  estimator,
  exactEstimate,
  roundedEstimate,
  runningEstimate,
  type Estimate,
} from '../stages/estimate.js';
import type { Evaluation, Total } from '../stages/stage.js';

export interface Holder {
  value: Js;
  /** With a place, the value is a construction. */
  place?: Js;
  /** Of a traced variable: the error of the value, and where its record is. */
  error?: Js;
  record?: Js;
  /** Of a traced variable, in case it is rounded in the end. */
  total?: Total;
}

export class Values implements Evaluation {
  readonly estimate: (node: Expr) => Estimate;
  /** True as long as every field that was read again had not changed. */
  readonly steady = reference({ hint: 'steady', type: 'any' });
  readonly #holders = new Map<Variable, Holder>();

  /** `numbers` are the variables that are made sure to be numbers before any filter reads them. With `isInlinable` the
   * routine may be short enough to inline, for which a call counts more than what it saves. */
  constructor(
    readonly body: Body,
    readonly numbers: ReadonlySet<Variable>,
    private readonly merges: ReadonlyMap<Expr, Merge>,
    given: ReadonlyMap<Variable, Js> = new Map(),
    private readonly isInlinable = false,
  ) {
    for (const [variable, value] of given) this.#holders.set(variable, { value });
    const ofLeaf = (node: Expr): Estimate => (node.input ? this.#estimateInput(node.input) : this.#estimateMerge(node));
    this.estimate = estimator(body, ofLeaf, (node) => merges.has(node));
  }

  readonly total = ({ input }: Expr): Total | undefined =>
    input?.variable.holds === 'traced' ? this.holder(input.variable).total : undefined;

  assignTotal(variable: Variable, total: Total): void {
    const own = this.holder(variable).total!;
    for (const part of ['high', 'low', 'loss'] as const) this.body.assign(own[part], total[part]);
  }

  holder(variable: Variable): Holder {
    if (!this.#holders.has(variable)) this.#holders.set(variable, this.#newHolder(variable));
    return this.#holders.get(variable)!;
  }

  /** The variable as the general form would have it. */
  valueOf(variable: Variable): Js {
    const { value, place } = this.holder(variable);
    return place ? this.body.math.call(this.body.dialect.runtime('$field'), value, place) : value;
  }

  isNumber(variable: Variable): boolean {
    return variable.type === 'number' || this.numbers.has(variable);
  }

  /** The test of a filter, which has taken a field that was read again for the first one. */
  whileSteady(formulas: readonly Formula[], test: Js | undefined): Js | undefined {
    if (!leavesOf(formulas).some(({ variable }) => variable.repeats)) return test;
    return test ? chain('&&', [test, this.steady]) : this.steady;
  }

  /** On one way into a join, gives the joined value the estimate that it has there. */
  assignArm({ formula, arms }: Merge, index: number): void {
    const { body } = this;
    const [joined, arm] = [formula, arms[index]].map(({ expr }) => this.estimate(expr));
    if (this.merges.get(formula.expr)?.arms !== arms) return;
    body.assign(joined.value, arm.value);
    if (joined.sup.local) body.assign(joined.sup, joined.running ? errorOf(body, arm) : arm.sup);
  }

  #newHolder({ name, outer, holds, type, promised, inlinable }: Variable): Holder {
    if (outer) return { value: promised === 'number' ? raw(outer) : this.body.loose(raw(outer)) };
    const value = reference({
      hint: name,
      type: type === 'number' || holds === 'traced' ? 'number' : 'any',
      inlinable: inlinable && !holds,
    });
    if (holds === 'lazy') return { value, place: reference({ hint: `${name}At`, type: 'any', initial: 'undefined' }) };
    if (holds !== 'traced') return { value };
    return {
      value,
      error: reference({ hint: `${name}Error`, type: 'number' }),
      record: reference({ hint: `${name}At`, type: 'number', initial: '-1' }),
      total: {
        high: reference({ hint: `${name}High`, type: 'number' }),
        low: reference({ hint: `${name}Low`, type: 'number' }),
        loss: reference({ hint: `${name}Loss`, type: 'number' }),
      },
    };
  }

  #estimateInput({ variable, type, decimal }: Input): Estimate {
    const { math, dialect } = this.body;
    if (type === 'infinite') return runningEstimate(math.literal(Number(variable.name)), math.literal(0));
    const { value, place, error } = this.holder(variable);
    if (error) return runningEstimate(value, error);
    if (type === 'Big') {
      const big = this.valueOf(variable);
      const approximation = named(math.call(dialect.runtime('$bigValue'), big), `${variable.name}Value`);
      return runningEstimate(
        approximation,
        named(math.mul(math.abs(approximation), math.call(dialect.runtime('$bigError'), big)), `${variable.name}Error`),
      );
    }
    if (place) {
      const lazyOr = (method: string, plain: Js): Js =>
        math.share(choose(binaryOf(place, '!==', raw('undefined')), access(value, `.${method}(`, place, ')'), plain));
      // Exact evaluation tightens a lazy value, so the two must be read together: naming them keeps both in place.
      const approximation = named(lazyOr('$value', this.#numberOf(value)), `${variable.name}Value`);
      return runningEstimate(
        approximation,
        named(lazyOr('$error', binaryOf(approximation, '-', approximation)), `${variable.name}Error`),
      );
    }
    const double = this.isNumber(variable) ? value : math.share(this.#numberOf(value));
    if (double.shared) double.hint ??= `${variable.name}Value`;
    return decimal ? roundedEstimate(math, double, 1) : exactEstimate(math, double);
  }

  #numberOf(value: Js): Js {
    // The plus tells the engine that the result is a number.
    if (this.isInlinable) return choose(isNumber(value), unaryOf('+', value), NOT_A_NUMBER);
    return callOf(this.body.dialect.runtime('$number'), value);
  }

  #estimateMerge(node: Expr): Estimate {
    const { math } = this.body;
    const arms = this.merges.get(node)!.arms.map(({ expr }) => this.estimate(expr));
    const hint = node.name ?? 'chosen';
    const value = reference({ hint, type: 'number' });
    if (arms.some(({ running }) => running))
      return runningEstimate(value, reference({ hint: `${hint}Error`, type: 'number' }));
    const sup = arms.every((arm) => arm.sup === math.abs(arm.value))
      ? math.abs(value)
      : reference({ hint: `${hint}Sup`, type: 'number' });
    return {
      value,
      sup,
      index: Math.max(...arms.map(({ index }) => index)),
      floor: Math.max(...arms.map(({ floor }) => floor)),
    };
  }
}

export function isNumber(value: Js, operator = '==='): Js {
  return binaryOf(unaryOf('typeof ', value), operator, raw('"number"'));
}
