/** What the parts of the fast form share while they follow one region. They reach each other only through this. */
import type { ts } from 'ts-morph';
import { identifiersIn } from '../code/module.js';
import type { Context } from '../general/context.js';
import type { Twins } from '../general/twins.js';
import { Graph } from '../ir/expr.js';
import { Formulas } from '../ir/formula.js';
import type { Variable } from '../ir/inputs.js';
import { text, type Statement, type Term } from '../ir/program.js';
import { LIMITS } from '../limits.js';
import { isDecimal, type Region } from '../read/regions.js';
import type { Source } from '../read/source.js';
import { PRELUDE_FILE } from './prelude.js';
import {
  held,
  type Edge,
  type Frame,
  type Held,
  type Scope,
  type State,
  type Value,
  type Virtual,
  type Write,
} from './values.js';

/** A construct that the fast form does not follow. A helper that has one is called in the general form. */
export class Unsupported extends Error {
  constructor(
    readonly node: ts.Node,
    readonly reason: string,
  ) {
    super(reason);
  }
}

/** Thrown when something has been learnt that the code so far did not allow for. */
export const AGAIN = Symbol('again');
/** Thrown where control cannot go on. */
export const DEAD_END = Symbol('dead end');

/** How a variable is held while a loop changes it. */
export type Carried = Pick<Variable, 'type' | 'boxed' | 'range' | 'integral' | 'holds'>;

/** What earlier attempts at the region have learnt. Each only ever grows, so the attempts end. */
export class Facts {
  hasSession = false;
  /** The sites of objects that must really exist. */
  readonly escaped = new Set<string>();
  /** The functions that are not inlined, and why. */
  readonly called = new Map<ts.Node, Unsupported>();
  /** The loops that do not unroll. */
  readonly rolled = new Set<string>();
  /** The variables and fields that a loop changes. */
  readonly carried = new Map<string, Carried | undefined>();
  /** The module's objects that a region hands out, so that they are no scratch. */
  readonly leaked = new Set<ts.Node>();
}

export interface Step {
  object: Term;
  key: Term;
  value: Term;
  isWrite: boolean;
  /** It is 1 once the step has been made. */
  flag: Variable;
}

export interface Visitors {
  value(node: ts.Expression): Value;
  statements(nodes: readonly ts.Statement[]): void;
  /** Any value as the general form would have it. */
  hold(value: Value): Held;
  /** Follows the branch that a condition takes. */
  when(condition: ts.Expression, yes: () => Value | void, no?: () => Value | void): Value;
}

export type Traits = Partial<Omit<Variable, 'id' | 'name'>>;

export class Lowering {
  readonly graph = new Graph();
  readonly formulas = new Formulas();
  readonly source: Source;
  /** Under the paper's two tags, a decision on what is no finite number throws. */
  readonly strict: boolean;
  readonly decimal: boolean;

  readonly body: Statement[] = [];
  /** The list in that to which statements go. */
  out = this.body;
  state: State = { variables: new Map(), objects: new Map(), known: new Map(), writes: [], replayable: true };
  scope!: Scope;
  frame!: Frame;
  visit!: Visitors;
  /** The calls and passes that lead here. */
  path = '';
  /** The innermost piece of the user's source that is being followed, and the same within the region. */
  node: ts.Node;
  anchor: ts.Node;
  loopDepth = 0;
  steps = 0;
  passes = 0;
  /** The operations that decisions have been given so far. */
  decided = 0;
  /** Whether a formula has had that constant. */
  hasInfinity = false;
  /** Something was learnt that does not stop this attempt, but calls for another. */
  isStale = false;

  readonly plain = new Set<Variable>();
  readonly guards = new Map<string, Term>();
  readonly log: Step[] = [];
  /** The part of the log that a failed guard may need. */
  replayed = 0;
  /** The places in scratch objects whose steps are left out of the log. */
  readonly unlogged = new Map<string, Pick<Write, 'object' | 'key'>>();
  segment?: { out: Statement[]; last: number; flag: Variable };
  readonly guardedKeys = new Set<string>();
  readonly writtenKeys = new Set<string>();
  readonly outers = new Map<string, Held>();
  readonly reserved = new Set<string>();
  /** The places that run in the general form. */
  readonly places = new Map<ts.Node, string>();
  /** The variables that have a name of the source's. Only one that the current statement made can be given one. */
  readonly named = new Set<Variable>();
  statementStart = 0;
  #count = 0;

  /** With `expectsLazy`, every object that is read may be a construction. */
  constructor(
    readonly twins: Twins,
    readonly general: Context,
    readonly region: Region,
    readonly facts: Facts,
    readonly expectsLazy: boolean,
  ) {
    this.source = twins.source;
    this.strict = region.kind !== 'exact';
    this.decimal = isDecimal(region);
    this.node = this.anchor = region.block?.[0] ?? region.owner;
  }

  emit(statement: Statement): void {
    this.out.push(statement);
  }

  startStatement(node: ts.Node): void {
    if (++this.steps > LIMITS.steps) this.unsupported('too much code once helpers are inlined');
    this.statementStart = this.#count;
    this.look(node);
  }

  look(node: ts.Node): void {
    const file = node.getSourceFile();
    if (file.fileName !== PRELUDE_FILE) this.node = node;
    if (file === this.source.file && node.pos >= this.region.owner.pos && node.end <= this.region.end)
      this.anchor = node;
  }

  variable(name: string, traits: Traits = {}): Variable {
    return { id: this.#count++, name, type: traits.range ? 'number' : 'unknown', ...traits };
  }

  /** A new variable with the value of a term. With `keep`, the term runs even if nothing uses it. */
  define(name: string, value: Term, traits: Traits = {}, keep = false): Held {
    const target = this.variable(name, traits);
    this.emit({ kind: 'set', target, value, keep });
    return held(target);
  }

  /** Code whose names belong to the source or the module. */
  foreign(code: string): Term {
    for (const name of identifiersIn([{ depth: 0, text: code }])) this.reserved.add(name);
    return text(code.replace(/\s*\n\s*/g, ' '));
  }

  /** Runs a step with some of the fields set for it. */
  with<Result>(
    changes: Partial<Pick<Lowering, 'out' | 'state' | 'scope' | 'frame' | 'path' | 'loopDepth'>>,
    run: () => Result,
  ): Result {
    const before = Object.fromEntries(Object.keys(changes).map((key) => [key, this[key as keyof this]]));
    Object.assign(this, changes);
    try {
      return run();
    } finally {
      Object.assign(this, before);
    }
  }

  /** Emits on one way into a join, which may lie far behind. */
  at<Result>({ room, state }: Edge, run: () => Result): Result {
    return this.with({ out: room, state }, run);
  }

  unsupported(reason: string): never {
    throw new Unsupported(this.node, reason);
  }

  needSession(): void {
    if (this.facts.hasSession) return;
    this.facts.hasSession = true;
    throw AGAIN;
  }

  escape(...objects: Virtual[]): never {
    for (const { site } of objects) this.facts.escaped.add(site);
    throw AGAIN;
  }

  /** Notes that what is emitted next calls into the general form, which may do anything. */
  generally(reason: string): void {
    this.needSession();
    this.state.replayable = false;
    if (!this.places.has(this.node)) this.places.set(this.node, reason);
  }
}
