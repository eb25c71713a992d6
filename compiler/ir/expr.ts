/** Real-valued expressions, as a hash-consed DAG. An operand always has a smaller id than its user. */
import { Rational } from '../../runtime/numbers/rational.js';
import type { Input } from './inputs.js';

export type Op =
  | 'input'
  | 'constant'
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'neg'
  | 'abs'
  | 'min'
  | 'max'
  | 'sqrt'
  /** A root of order three or more. */
  | 'root'
  /** The second operand if the first is not zero, or else the third. */
  | 'select'
  // The rest appear only once divisions are cleared, and their values are -1, 0 or 1.
  | 'sign'
  | 'signProduct'
  | 'isNegative'
  /** The sign of A + B√C from those of A, B, C and A² − B²C. */
  | 'radicalSign';

export interface Expr {
  readonly graph: Graph;
  readonly id: number;
  readonly op: Op;
  readonly args: readonly Expr[];
  /** Counts a divisor like a factor: a measure of how long exact values get. */
  readonly degree: number;
  readonly constant?: Rational;
  readonly input?: Input;
  readonly order?: number;
  /** What the source calls this value. */
  name?: string;
}

type Payload = Pick<Expr, 'constant' | 'input' | 'order'>;

export class Graph {
  readonly #nodes = new Map<string, Expr>();

  get size(): number {
    return this.#nodes.size;
  }

  constant(value: Rational | number | bigint): Expr {
    const constant = Rational.from(value);
    const key = `${constant.numerator.toString(16)}/${constant.denominator.toString(16)}`;
    return this.#intern(key, 'constant', [], { constant });
  }

  input(input: Input): Expr {
    const key = `input ${input.variable.id} ${input.type} ${input.decimal} ${JSON.stringify(input.hints)}`;
    return this.#intern(key, 'input', [], { input });
  }

  operation(op: Op, args: readonly Expr[], order?: number): Expr {
    const ids = args.map((arg) => arg.id);
    if (op === 'add' || op === 'mul') ids.sort((a, b) => a - b);
    return this.#intern(`${op}${order ?? ''} ${ids.join()}`, op, args, { order });
  }

  #intern(key: string, op: Op, args: readonly Expr[], payload: Payload): Expr {
    let node = this.#nodes.get(key);
    if (node === undefined) {
      node = { graph: this, id: this.#nodes.size, op, args, degree: degreeOf(op, args, payload), ...payload };
      this.#nodes.set(key, node);
    }
    return node;
  }
}

function degreeOf(op: Op, args: readonly Expr[], { input }: Payload): number {
  if (input) return input.type === 'flag' ? 0 : 1;
  if (isSignOp(op)) return 0;
  if (op === 'mul' || op === 'div') return args[0].degree + args[1].degree;
  // A root of a constant does not fold, so its powers must count too.
  return Math.max(op === 'constant' ? 0 : 1, ...args.map((arg) => arg.degree));
}

export function isSignOp(op: Op): boolean {
  return op === 'sign' || op === 'signProduct' || op === 'isNegative' || op === 'radicalSign';
}

export function isConstant(node: Expr, value: number): boolean {
  return node.constant !== undefined && node.constant.denominator === 1n && node.constant.numerator === BigInt(value);
}

/** The double that a constant equals, if there is one. */
export function exactDouble(value: Rational): number | undefined {
  const rounded = value.toNumber();
  return Number.isFinite(rounded) && value.eq(rounded) ? rounded : undefined;
}

/** Every node under the roots, operands first. `enter` can stop the descent at a node. */
export function nodesOf(roots: readonly Expr[], enter: (node: Expr) => boolean = () => true): Expr[] {
  const seen = new Set(roots);
  for (const node of seen) if (enter(node)) for (const arg of node.args) seen.add(arg);
  return [...seen].sort((a, b) => a.id - b.id);
}

export function inputsOf(roots: readonly Expr[]): Expr[] {
  return nodesOf(roots).filter((node) => node.input);
}

/** Computes a result for each node from those of its operands, without recursion. */
export function fold<T>(
  roots: readonly Expr[],
  visit: (node: Expr, args: T[]) => T,
  enter: (node: Expr) => boolean = () => true,
): (node: Expr) => T {
  const results = new Map<Expr, T>();
  const resultOf = (node: Expr): T => results.get(node) as T;
  for (const node of nodesOf(roots, enter)) results.set(node, visit(node, enter(node) ? node.args.map(resultOf) : []));
  return resultOf;
}

/** A text that is the same for expressions that differ only in their inputs, and those inputs in matching order. */
export function shapeOf(roots: readonly Expr[], describe: (input: Expr) => string): { key: string; inputs: Expr[] } {
  const places = new Map<Expr, number>();
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const node = pending.pop()!;
    if (places.has(node)) continue;
    places.set(node, places.size);
    pending.push(...node.args.toReversed());
  }
  const nodes = [...places.keys()];
  const spell = (node: Expr): string => {
    if (node.args.length > 0) return `${node.op}${node.order ?? ''} ${node.args.map((arg) => places.get(arg)).join()}`;
    // By its value, since keys are compared between functions, each of which has its own graph.
    return node.input
      ? describe(node)
      : `#${node.constant!.numerator.toString(16)}/${node.constant!.denominator.toString(16)}`;
  };
  const key = [roots.map((root) => places.get(root)).join(), ...nodes.map(spell)].join(';');
  return { key, inputs: nodes.filter((node) => node.input) };
}

/** The same operation on other operands. */
export function rebuild(node: Expr, args: readonly Expr[]): Expr {
  if (args.length === 0) return node;
  const copy = node.graph.operation(node.op, args, node.order);
  copy.name ??= node.name;
  return copy;
}
