/** What the fast form knows of a value while it follows the source, and of the places that hold values. */
import type { ts } from 'ts-morph';
import type { Arithmetic } from '../ir/formula.js';
import type { Hints, Variable } from '../ir/inputs.js';
import type { Label, Statement, Term } from '../ir/program.js';
import type { Definition } from '../read/definitions.js';
import type { Binding } from '../read/scopes.js';
import type { FunctionNode } from '../read/syntax.js';

export interface Constant {
  kind: 'constant';
  value: number | string | boolean | null | undefined;
}

/** A value of any type in a variable, as the general form would have it. */
export interface Held {
  kind: 'held';
  variable: Variable;
  /** For an input: how the source writes it, and the declarations that cover it or the fields at `path` in it. */
  label?: string;
  declared?: readonly { hints: Hints; path: readonly string[] }[];
  /** The expression that it came from, for a hint at its class. */
  source?: ts.Expression;
  /** A variable with the same sign, which comparisons with zero can use. */
  signed?: Variable;
  /** An object that its module makes once. With `isScratch`, the module also keeps it to itself. */
  home?: { node: ts.Node; isScratch: boolean };
}

/** Arithmetic that has not been evaluated. */
export interface Computed {
  kind: 'computed';
  formula: Arithmetic;
  /** It stands for an object of big.js. */
  isBig?: boolean;
  /** After a join: what it was on each way in. */
  arms?: readonly Arm[];
  traced?: Variable;
}

/** An object or array that the region makes and nothing else sees, so that it need not exist. */
export interface Virtual {
  kind: 'virtual';
  /** Where it is made, in this call and pass. */
  site: string;
  isArray: boolean;
  type?: { owner: ts.Node; real: Held };
}

export interface Closure {
  kind: 'closure';
  node: FunctionNode;
  scope: Scope;
  frame: Frame;
}

/** A function, class, module or global that a name always stands for. */
export interface Named {
  kind: 'named';
  definition: Definition;
  node: ts.Expression;
}

/** The option whose place `tag` holds. */
export interface Choice {
  kind: 'choice';
  tag: Variable;
  options: readonly Single[];
}

export type Single = Constant | Held | Computed | Virtual | Closure | Named;
export type Value = Single | Choice;

/** A value that is joined only if something reads it. */
export interface Deferred {
  kind: 'deferred';
  force: () => Value;
}

export type Stored = Value | Deferred;
export type Fields = ReadonlyMap<string, Stored>;

/** One variable of the source, in one call and pass. */
export interface Slot {
  readonly key: string;
  readonly name: string;
}

/** A computed number in a real object, which holds only its double. */
export interface Write {
  object: Held;
  key: Constant | Held;
  stored: Variable;
  /** Absent once the place may hold something else. */
  value?: Stored;
  /** If only some ways here have made the write: 1 on those, and else 0. */
  flag?: Variable;
}

export interface State {
  variables: Map<Slot, Stored>;
  /** Undefined for an object whose keys depend on the path. */
  objects: Map<Virtual, Fields | undefined>;
  /** What has been read, decided or made sure of on every way here. */
  known: Map<string, Held>;
  writes: readonly Write[];
  /** Whether the general form could still take over, given the list of reads and writes so far. */
  replayable: boolean;
}

/** A way into a join, with room for the assignments that the join needs. */
export interface Edge {
  state: State;
  room: Statement[];
}

export interface Arm<Kind = Single> {
  edge: Edge;
  value: Kind;
}

export interface Join {
  label: Label;
  arms: Arm<Value>[];
}

export interface Scope {
  readonly node: ts.Node;
  readonly parent?: Scope;
  readonly path: string;
  readonly slots: Map<Binding, Slot>;
}

export interface Jump {
  labels: readonly string[];
  /** Whether a bare `break` goes here. */
  isImplicit: boolean;
  onBreak: () => never;
  onContinue?: () => never;
}

export interface Frame {
  node: FunctionNode;
  caller?: Frame;
  self: () => Value;
  jumps: Jump[];
  onReturn: (value: Value) => never;
  /** In a constructor: what `super(…)` does. */
  onSuper?: (args: Value[]) => void;
}

/** A truth that is known now, or an expression for it. */
export type Test = boolean | Term;

export const constant = (value: Constant['value']): Constant => ({ kind: 'constant', value });
export const held = (variable: Variable): Held => ({ kind: 'held', variable });
export const computed = (formula: Arithmetic): Computed => ({ kind: 'computed', formula });
export const UNDEFINED = constant(undefined);

export function force(stored: Stored): Value {
  return stored.kind === 'deferred' ? stored.force() : stored;
}

export function deferred(make: () => Value): Deferred {
  let value: Value | undefined;
  return { kind: 'deferred', force: () => (value ??= make()) };
}

export function isSame(a: Stored, b: Stored): boolean {
  if (a.kind === 'constant') return b.kind === 'constant' && Object.is(a.value, b.value);
  if (a.kind === 'held') return b.kind === 'held' && a.variable === b.variable;
  if (a.kind === 'computed') return b.kind === 'computed' && a.formula === b.formula && a.isBig === b.isBig;
  return a === b;
}

export function copyOf(state: State): State {
  return {
    ...state,
    variables: new Map(state.variables),
    objects: new Map(state.objects),
    known: new Map(state.known),
  };
}

/** The label and the declarations of a part of an input. `key` is as declarations have it, and `written` as the source does. */
export function partOf(
  { label, declared }: Held,
  key: string | undefined,
  written: string,
): Pick<Held, 'label' | 'declared'> {
  return {
    label: label && label + written,
    declared: declared?.flatMap(({ hints, path }) =>
      path.length === 0 || path[0] === key ? [{ hints, path: path.slice(1) }] : [],
    ),
  };
}
