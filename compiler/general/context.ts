/** What the parts of the general form's printer share. They reach each other only through this. */
import { ts } from 'ts-morph';
import type { Addition, Module } from '../code/module.js';
import type { Fault } from '../diagnostics/catalogue.js';
import type { Definition } from '../read/definitions.js';
import type { Member } from '../read/members.js';
import type { Region } from '../read/regions.js';
import type { Binding } from '../read/scopes.js';
import type { Source } from '../read/source.js';
import type { FunctionNode } from '../read/syntax.js';

/** One piece of general form: a region, a twin, or the copy of a variable. */
export class Unit {
  /** What cannot be made exact in it. The paper's tags refuse these, and BEGIN_EXACT warns of them. */
  readonly faults: Fault[] = [];
  /** Calls that only BEGIN_EXACT speaks of, since the paper's tags take their results as inputs. */
  readonly notes: Fault[] = [];
  /** For each call, the units of which one will run. */
  readonly calls: { node: ts.Node; units: Unit[] }[] = [];
  /** The twins that stand inside the user's code, where no name shows that they are needed. */
  readonly needs = new Set<Addition>();
  /** The variables of other modules in which it leaves what doubles give, since only their own module can assign them. */
  readonly leaves = new Set<Binding>();
  /** The stores in which that may differ from the correctly rounded value, for other code to see. */
  readonly rounds: ts.Identifier[] = [];
  /** The function whose twin it is, or for which it stands if that has none. */
  node?: ts.Node;
  isSealed = false;
  /** Where it sees the real variables of other modules: by naming one, or through a function that runs as it stands. */
  readonly looks: { use: ts.Node; sees(binding: Binding): boolean }[] = [];
  /** Whether it may run a method or an accessor of the user's at a place that does not name it. */
  hasImplicitCalls = false;

  constructor(readonly region?: Region) {}
}

export interface Twin {
  addition: Addition;
  unit: Unit;
}

/** A member or a constructor: the name of its pair, if it has one, and its twin. */
export interface Paired {
  name?: string;
  twin?: Twin;
  /** What makes the twin known to calls that do not name the pair. */
  registration?: Addition;
  /** Whether the twin of a constructor gives another object than its `this`, since only its base can make one. */
  replacesThis?: boolean;
}

/** The twins of one file, and the ways to name what other files hold. */
export interface Library {
  source: Source;
  module: Module;
  /** An expression for the twin of a function, if it can be named from there. Throws a Fault if it can have none. */
  twinNamed(node: FunctionNode, from: Context): { text: string; unit: Unit } | undefined;
  /** Arranges that the twin of a member is found at run time. The name is that of its pair, if it has one. */
  pairOf(member: Member): Paired;
  /** `field` is an expression for a class that has no name of its own here. */
  constructorOf(node: ts.ClassLikeDeclaration | FunctionNode, field?: string): Paired;
  /** Arranges that a function of this file is noted with its twin where it is made. */
  register(node: FunctionNode): Twin | undefined;
  /** An expression for the real thing, if emitted code can name it. */
  reach(definition: Definition): string | undefined;
  /** An expression for a variable of another module: the real one, or a copy. Throws a Fault if neither will do. */
  foreign(name: ts.Identifier, from: Context, isCalled?: boolean): string;
}

export interface Context {
  library: Library;
  unit: Unit;
  /** The function that is printed, or whose block is. */
  root: ts.Node;
  /** Whether a variable is the printed code's own, and so may hold exact values itself. */
  isOwn(binding: Binding): boolean;
  /** The function whose `return` is the region's, if the code stands in place. */
  leaves?: ts.Node;
  /** In a twin that stands apart from its class: the object that `super` looks in. */
  superText?: () => string;
  /** In the twin of a constructor: the call of the base's twin, given its arguments. */
  superCall?: (args: string) => string;
  /** The temporaries of the innermost function. */
  temporaries: string[];
  /** An expression that may stand as an argument. */
  value(node: ts.Expression): string;
  /** An expression that is true just where the value is truthy. */
  test(node: ts.Expression): string;
  statements(nodes: readonly ts.Statement[]): string;
}

/** A call of an export of the runtime. */
export function call({ library }: Context, name: string, ...args: string[]): string {
  return `${library.module.runtime(name)}(${args.join(', ')})`;
}

export function listOf(context: Context, nodes: readonly ts.Expression[]): string[] {
  return nodes.map((node) =>
    ts.isSpreadElement(node)
      ? `...${call(context, '$each', context.value(node.expression))}`
      : ts.isOmittedExpression(node)
        ? ''
        : context.value(node),
  );
}

export function temporary(context: Context): string {
  const name = context.library.module.freshName('$t');
  context.temporaries.push(name);
  return name;
}

/** An annotation that turns type checking off, in TypeScript. */
export function any({ library }: Context, type = 'any'): string {
  return library.module.typed ? `: ${type}` : '';
}

/** The text in brackets, unless it binds as tightly as a call does. */
export function tight(text: string): string {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[()[\]{} ]|^[-+!~/]/g)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (token.length === 1 && depth === 0) return `(${text})`;
  }
  return /^[{\d]/.test(text) ? `(${text})` : text;
}

export function braced(text: string): string {
  return text === '' ? '{}' : `{\n${text.replace(/^/gm, '  ')}\n}`;
}

/** Statements with the temporaries that they use. */
export function withTemporaries(context: Context, print: () => string): string {
  const outer = context.temporaries;
  context.temporaries = [];
  const text = print();
  const names = context.temporaries.map((name) => name + any(context));
  context.temporaries = outer;
  return [...(names.length > 0 ? [`let ${names.join(', ')};`] : []), ...(text ? [text] : [])].join('\n');
}
