/** Lays out one routine: its guards, its body, the way on to the general form, and an entry that stays inlinable. */
import { Body } from '../code/body.js';
import { callOf, chain, js, raw, type Js } from '../code/js.js';
import { identifiersIn } from '../code/module.js';
import { print, type Printed } from '../code/print.js';
import { leavesOf, partsOf } from '../ir/formula.js';
import type { Variable } from '../ir/inputs.js';
import { filteredBy, formulasOf, GENERAL, statementsOf, unless, type Routine, type Statement } from '../ir/program.js';
import { quote } from '../marker.js';
import { bytecodeLength, LONGEST_IN_ALL, LONGEST_INLINED, type Outlining } from '../plan/inlining.js';
import { kindOf } from '../read/regions.js';
import type { DecisionReport } from '../types.js';
import { outlineOf } from './doubt.js';
import { Emission, type Outline } from './emission.js';
import type { Helpers } from './helpers.js';
import { lazyTests } from './lazy-tests.js';
import { Statements } from './statements.js';
import { withTrace } from './trace.js';
import { isNumber, Values } from './values.js';

export interface Emitted {
  /** What takes the place of the tagged statements. */
  lines: Printed[];
  decisions: DecisionReport[];
}

export interface Surroundings {
  helpers: Helpers;
  /** The general form. */
  general: readonly Printed[];
  /** Whether the body means the same as a function of its parameters at the top of the module. */
  isMovable: boolean;
  /** The same region for objects that may be lazy. */
  lazy?: Routine;
}

/** With fewer number parameters, boxing them costs less than passing them through memory. */
const FEWEST_SPILLED = 4;

export function emitRoutine(routine: Routine, surroundings: Surroundings): Emitted {
  const { module, settings } = surroundings.helpers;
  const layouts = new Layouts(routine, surroundings);
  const inPlace = layouts.inPlace('none');
  const length = bytecodeLength(inPlace.lines);
  if (settings.small || length <= LONGEST_INLINED) return inPlace;

  for (const outlining of length < 2 * LONGEST_IN_ALL ? (['filters', 'decisions'] as const) : []) {
    const outlined = layouts.inPlace(outlining);
    const calls = outlined.lines.flatMap(({ text }) => text.match(/[^\s(+]*\$(decide|filter)\d*(?=\()/g) ?? []);
    const parts = calls.flatMap((text) => module.neededBy([{ depth: 0, text }]).slice(0, 1));
    const lengths = [outlined, ...parts].map(({ lines }) => bytecodeLength(lines));
    if (
      calls.length > 0 &&
      Math.max(...lengths) <= LONGEST_INLINED &&
      lengths.reduce((a, b) => a + b) <= LONGEST_IN_ALL
    )
      return outlined;
  }

  const spilled = surroundings.isMovable ? layouts.spilled() : undefined;
  return spilled && bytecodeLength(spilled.lines) <= LONGEST_INLINED ? spilled : inPlace;
}

class Layouts {
  readonly #statements: Statement[];
  /** The variables that a filter reads. */
  readonly #leaves: Set<Variable>;
  /** The parameters that are said to be numbers, and that only decisions read which surely depend on them. */
  readonly #numbers: Set<Variable>;
  readonly #bails: boolean;
  readonly #outline: Outline;
  #lazyName?: string;

  constructor(
    private readonly routine: Routine,
    private readonly surroundings: Surroundings,
  ) {
    const statements = (this.#statements = statementsOf(routine.body));
    const variablesIn = (some: Statement[]): Set<Variable> =>
      new Set(leavesOf(some.flatMap(filteredBy)).map(({ variable }) => variable));
    const dependsOnAll = (each: Statement): boolean =>
      (each.kind === 'decide' || (each.kind === 'round' && each.goal === 'result')) &&
      partsOf(formulasOf(each)).every(({ op }) => op !== '?');
    this.#leaves = variablesIn(statements);
    const doubtful = variablesIn(statements.filter((each) => !dependsOnAll(each)));
    const isStrict = surroundings.helpers.region.kind !== 'exact';
    this.#numbers = new Set(
      routine.parameters.filter((each) => isStrict && each.promised === 'number' && !doubtful.has(each)),
    );
    this.#outline = outlineOf(statements);
    this.#bails = statements.some((each) => each.kind === 'break' && each.label === GENERAL);
  }

  inPlace(outlining: Outlining): Emitted {
    const body = new Body(this.surroundings.helpers.module);
    const decisions = this.#write(body, outlining);
    return { lines: this.#print(body), decisions };
  }

  /** An entry that only stores its numbers, and a function that takes them from there. */
  spilled(): Emitted | undefined {
    const { routine } = this;
    const { helpers, general } = this.surroundings;
    const { module } = helpers;
    const numbers = routine.parameters.filter((each) => this.#leaves.has(each));
    if (numbers.length < FEWEST_SPILLED || routine.plain.length + routine.guards.length > 0 || this.#bails)
      return undefined;
    const others = routine.parameters.filter((each) => !numbers.includes(each));
    const scratch = module.runtime('$scratch');
    let decisions: DecisionReport[] = [];
    const { call } = this.#addFunction(
      'body',
      'Too long to inline: its numbers come through memory.',
      others,
      (body) => {
        const given = new Map(numbers.map((number, i) => [number, body.define(number.name, body.element(scratch, i))]));
        decisions = this.#write(body, 'none', given);
      },
    );

    const body = new Body(module);
    const sources = numbers.map(({ outer }) => raw(outer!));
    // With no branch, every one of them is needed. Otherwise a bad one may only show when a decision depends on it.
    const needsAll =
      numbers.every((each) => this.#numbers.has(each)) && this.#statements.every(({ kind }) => kind !== 'if');
    body.when(
      chain(
        '||',
        sources.map((source) => isNumber(source, '!==')),
      ),
      () =>
        needsAll
          ? body.statement(js`throw ${module.runtime('$fault')}(${helpers.nameLiteral})`)
          : body.verbatim(general),
    );
    const slots = body.define('slots', raw(scratch));
    sources.forEach((source, i) => body.statement(js`${slots}[${i}] = ${source}`));
    body.statement(js`return ${call}`);
    return { lines: this.#print(body), decisions };
  }

  /** `free` are names of the source's that the body does not see. */
  #print(body: Body, free: readonly string[] = []): Printed[] {
    const { helpers, general, lazy } = this.surroundings;
    const inGeneral = identifiersIn(general);
    const isTaken = (name: string): boolean =>
      this.routine.isReserved(name) || !!lazy?.isReserved(name) || inGeneral.has(name);
    return print(
      body,
      helpers.module.localNames((name) => isTaken(name) && !free.includes(name)),
    );
  }

  #emission(body: Body, outlining: Outlining, given: ReadonlyMap<Variable, Js> = new Map()): Emission {
    const merges = new Map(
      this.#statements.flatMap((each) =>
        each.kind === 'merge' && each.merge.formula.expr.op === 'select'
          ? [[each.merge.formula.expr, each.merge] as const]
          : [],
      ),
    );
    const outline = this.#outline;
    const values = new Values(body, new Set([...this.#numbers, ...given.keys()]), merges, given, outline.isShort);
    return new Emission(values, this.surroundings.helpers, outlining, outline, [...given.keys()]);
  }

  /** The body, inside what it needs to be open while it runs. */
  #run(emission: Emission, statements: Statements): void {
    const { routine } = this;
    const { body, steady } = emission.values;
    const { module, region, nameLiteral } = emission.helpers;
    body.assign(steady, raw('true'));
    const lines = body.collect(() => statements.emit(routine.body));
    const traced = (): void =>
      emission.trace.tapes.length > 0 ? withTrace(emission, () => body.append(lines)) : body.append(lines);
    if (!routine.hasSession) return traced();
    const session = body.define(
      'session',
      callOf(module.runtime('$enter'), raw(nameLiteral), raw(quote(kindOf(region)))),
    );
    body.block(raw('try'), traced);
    body.block(raw('finally'), () => body.statement(callOf(module.runtime('$leave'), session)));
  }

  #write(body: Body, outlining: Outlining, given?: ReadonlyMap<Variable, Js>): DecisionReport[] {
    const { routine } = this;
    const { general, lazy, isMovable } = this.surroundings;
    const emission = this.#emission(body, outlining, given);
    const statements = new Statements(emission, this.#leaves);
    const isLazy = lazyTests(routine, emission.values);
    const inPlace =
      lazy && !isMovable && !lazy.replay ? new Layouts(lazy, { ...this.surroundings, lazy: undefined }) : undefined;
    const isBrief = isMovable && !this.#bails;
    const leave = (): void => (isBrief ? body.verbatim(general) : body.statement(js`break $general`));
    const finish = (fallsThrough: boolean): void => void (fallsThrough && body.statement(js`break $done`));
    const guard = (own: Emission, { guards }: Routine, more: Js[]): void => {
      const tests = [...more, ...guards.map((each) => own.term(unless(each)))];
      if (tests.length > 0) body.when(chain('||', tests), leave);
    };
    const fast = (): void => {
      if (lazy && isMovable) body.when(chain('||', isLazy), () => body.statement(js`return ${this.#lazyCall(lazy)}`));
      else if (inPlace) {
        body.when(chain('||', isLazy), () => {
          const other = inPlace.#emission(body, 'none');
          const rest = new Statements(other, inPlace.#leaves);
          guard(other, lazy!, []);
          inPlace.#run(other, rest);
          finish(lazy!.fallsThrough);
        });
      }
      guard(emission, routine, lazy && (isMovable || inPlace) ? [] : isLazy);
      this.#run(emission, statements);
    };
    const needsGeneral =
      this.#bails ||
      routine.guards.length > 0 ||
      (inPlace ? inPlace.#bails || lazy!.guards.length > 0 : isLazy.length > 0);
    const both = (): void => {
      if (isBrief || !needsGeneral) return fast();
      body.block(raw('$general:'), () => (fast(), finish(routine.fallsThrough)));
      if (routine.replay) body.statement(emission.term(routine.replay));
      body.verbatim(general);
    };
    if ((routine.fallsThrough && needsGeneral) || (inPlace && lazy!.fallsThrough)) body.block(raw('$done:'), both);
    else both();
    return statements.decisions;
  }

  #lazyCall(lazy: Routine): Js {
    const layouts = new Layouts(lazy, { ...this.surroundings, lazy: undefined });
    this.#lazyName ??= layouts.#addFunction(
      'lazy',
      'The same again, for objects that computations have made.',
      lazy.parameters,
      (body) => void layouts.#write(body, 'none'),
    ).call;
    return raw(this.#lazyName);
  }

  /** A function whose parameters have the names that they have in the source, and the call of it. */
  #addFunction(role: string, comment: string, parameters: Variable[], fill: (body: Body) => void): { call: string } {
    const { module, region } = this.surroundings.helpers;
    const addition = module.add(`${region.name}$${role}`, 'end');
    const body = new Body(module);
    fill(body);
    const lines = this.#print(
      body,
      this.routine.parameters.flatMap((each) => (parameters.includes(each) ? [] : [each.outer!])),
    );
    const used = identifiersIn(lines);
    const names = [
      ...(used.has('this') ? ['this'] : []),
      ...parameters.map(({ outer }) => outer!).filter((name) => used.has(name)),
    ];
    const head = module.typed ? names.map((name) => `${name}: any`) : names.filter((name) => name !== 'this');
    addition.lines = [
      { depth: 0, text: `// ${comment}` },
      { depth: 0, text: `function ${addition.name}(${head.join(', ')})${module.typed ? ': any' : ''} {` },
      ...lines.map(({ depth, text }) => ({ depth: depth + 1, text })),
      { depth: 0, text: '}' },
    ];
    return { call: `${addition.name}${used.has('this') ? '.call' : ''}(${names.join(', ')})` };
  }
}
