/** The functions that a routine calls when its first filter fails. */
import type { Body } from '../code/body.js';
import { callOf, choose, js, list, raw, type Js } from '../code/js.js';
import type { Module, Parameter } from '../code/module.js';
import { fold, isConstant, type Expr } from '../ir/expr.js';
import type { Input } from '../ir/inputs.js';
import { quote } from '../marker.js';
import { lastStages } from '../plan/cascade.js';
import { kindOf, type Region } from '../read/regions.js';
import { cached } from '../read/syntax.js';
import { emitAttempts, type ExactContext } from '../stages/bigint.js';
import { emitReal } from '../stages/real.js';
import type { Evaluation, Filter } from '../stages/stage.js';
import type { Question } from './question.js';
import type { Settings } from './settings.js';
import type { Tape } from './tapes.js';

/** A function of the given inputs, and the stages that it runs. */
export interface Helper {
  name: string;
  stages: string[];
}

export const TAPE_STAGES = ['double-double', 'bigint', 'real'];

/** The helpers that name no routine, which a whole file shares. */
const sharedIn = cached<Module, Map<string, Helper>>(() => new Map());

export class Helpers {
  readonly #known = new Map<string, Helper>();
  readonly nameLiteral: string;

  constructor(
    readonly module: Module,
    readonly region: Region,
    readonly settings: Settings,
  ) {
    this.nameLiteral = quote(region.name);
  }

  /** A value that a stage has decided on, counted if the build asks for that. */
  counted(stage: string, value: Js): Js {
    return this.settings.stats
      ? callOf(this.module.runtime('$count'), raw(this.nameLiteral), raw(quote(stage)), value)
      : value;
  }

  /** The whole text of a tape. */
  spell({ text }: Tape, goal: string, isCounted = false): string {
    return [
      kindOf(this.region),
      isCounted && this.settings.stats ? `${goal} counted` : goal,
      text,
      this.region.name.replaceAll('\n', ' '),
    ].join('; ');
  }

  /**
   * A function of a tape's arguments, and of the trace if it needs one. With `isPacked` it takes the arguments in one
   * array. `before` may return earlier.
   */
  taped(
    role: string,
    tape: Tape,
    callee: string,
    leading: readonly string[],
    isPacked = false,
    before?: { key: string; emit: (body: Body, inputs: Js[]) => string[] },
  ): Helper {
    return this.once(`${callee} ${leading.join()} ${isPacked} ${before?.key}`, () => {
      const head = this.head(role, 'Where doubles are in doubt.', tape.inputs, 'any');
      if (isPacked) head.parameters = [{ hint: 'inputs', type: 'any' }];
      const count = head.parameters.length;
      if (tape.isTraced) head.parameters.push({ hint: 'trace', type: 'any' });
      let stages: string[] = [];
      const name = this.module.addFunction({ ...head, returns: 'any' }, (body, parameters) => {
        const inputs = isPacked
          ? tape.inputs.map((_, i) => body.element(parameters[0], i))
          : parameters.slice(0, count);
        stages = before?.emit(body, inputs) ?? [];
        const args = [isPacked ? parameters[0] : list('[', inputs, ']'), ...parameters.slice(count)];
        body.statement(js`return ${callOf(this.module.runtime(callee), ...leading.map(raw), ...args)}`);
      });
      return { name, stages: [...new Set([...stages, ...TAPE_STAGES])] };
    });
  }

  /** The last stages for doubles, under the paper's tags. */
  exact(question: Question): Helper {
    return this.once(`exact ${question.key}`, () => {
      const forms = question.forms();
      const { attempts, real } = lastStages(forms, this.settings);
      const head = this.head(
        'exact',
        'Exact arithmetic.',
        question.inputs.map(({ input }) => input!),
        'number',
      );
      const returns = question.goal === 'values' ? 'any[]' : 'number';
      const name = this.module.addFunction({ ...head, returns }, (body, parameters) => {
        const parameterOf = (input: Expr): Js => parameters[question.inputs.indexOf(input)];
        const context: ExactContext = {
          body,
          name: raw(this.nameLiteral),
          argument: (input) => whenLive(body, forms.guarded.liveWhen(input), parameterOf, parameterOf(input)),
          finish: (stage, result) => body.statement(js`return ${this.counted(stage, result)}`),
        };
        if (attempts.length > 0) emitAttempts(forms, attempts, context);
        if (real) emitReal(forms, context);
      });
      return { name, stages: [...attempts.map((attempt) => attempt.stage), ...(real ? ['real'] : [])] };
    });
  }

  returnIfCertain(filter: Filter, { roots, goal }: Question, evaluation: Evaluation): void {
    const { body } = evaluation;
    const { value, test } = filter.verdict(roots[0], evaluation, { goal })!;
    body.comment(filterTitle(filter.name));
    body.when(test!, () => body.statement(js`return ${this.counted(filter.name, value)}`));
  }

  head(
    role: string,
    comment: string,
    inputs: readonly Input[],
    type: Parameter['type'],
  ): Parameters<Module['addFunction']>[0] {
    const parameters = inputs.map(({ variable }) => ({ hint: variable.name, type }));
    return { hint: `${this.region.name}$${role}`, comment, parameters, returns: 'number' };
  }

  /** With `isAnonymous` the helper does not name the routine, unless it counts. */
  once<Made extends Helper>(key: string, make: () => Made, isAnonymous = false): Made {
    const known = isAnonymous && !this.settings.stats ? sharedIn(this.module) : this.#known;
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as Made;
  }
}

export function filterTitle(name: string): string {
  return `${name === 'static' ? 'Fully static' : name[0].toUpperCase() + name.slice(1)} filter.`;
}

/** The value, or 0 if the flags say that its branch did not run. */
function whenLive({ math }: Body, live: Expr, flagOf: (flag: Expr) => Js, value: Js): Js {
  if (isConstant(live, 1)) return value;
  const test = fold<Js>([live], (node, [a, b, c]) => {
    if (node.constant) return math.literal(node.constant.toNumber());
    return node.input ? flagOf(node) : math.choose(a, b, c);
  })(live);
  return choose(test, value, raw('0'));
}
