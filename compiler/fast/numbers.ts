/** Builds formulas, and evaluates one where ordinary JavaScript needs its value. */
import { Rational } from '../../runtime/numbers/rational.js';
import * as real from '../ir/arithmetic.js';
import { exactDouble, nodesOf, type Expr } from '../ir/expr.js';
import { isRing, isSafe, partsOf, rangeOf, type Arithmetic, type Formula } from '../ir/formula.js';
import type { Hints, Input, Range, Variable } from '../ir/inputs.js';
import { all, binary, call, choose, loose, tape, text, TRUE, use, type Goal, type Term } from '../ir/program.js';
import { LIMITS } from '../limits.js';
import { guard } from './guards.js';
import type { Lowering } from './lowering.js';
import { isInt32, isUsable, literal, termOf, typeOf } from './terms.js';
import { computed, constant, held, type Arm, type Computed, type Constant, type Held, type Value } from './values.js';

const INT32: Range = [-(2 ** 31), 2 ** 31];
/** A longer formula is no index. */
const LONGEST_INDEX = 60;

const BUILDERS: Record<string, (a: Expr, b: Expr) => Expr> = {
  '+': real.add,
  '-': real.sub,
  '*': real.mul,
  '/': real.div,
  neg: real.neg,
  'Math.abs': real.abs,
  'Math.sqrt': (a) => real.root(a, 2),
  'Math.cbrt': (a) => real.root(a, 3),
  'Math.min': (a, b) => real.extreme('min', a, b),
  'Math.max': (a, b) => real.extreme('max', a, b),
};

export function leafOf(
  lowering: Lowering,
  { variable, declared = [], label }: Held,
  type: Input['type'] = 'number',
): Arithmetic {
  const hints: Hints = Object.assign({}, ...declared.flatMap(({ hints, path }) => (path.length === 0 ? [hints] : [])));
  const decimal = lowering.decimal && type === 'number' && !variable.range && variable.holds !== 'traced';
  const input: Input = { variable, type, decimal, hints, label };
  return lowering.formulas.leaf(input, lowering.graph.input({ ...input, variable: variable.repeats ?? variable }));
}

export function constantOf(lowering: Lowering, value: number): Arithmetic {
  const { graph, formulas, decimal } = lowering;
  if (Number.isFinite(value))
    return formulas.constant(value, graph.constant(decimal ? Rational.from(String(value)) : value));
  lowering.hasInfinity = true;
  const variable: Variable = { id: value > 0 ? -1 : -2, name: String(value), type: 'number' };
  return formulas.constant(value, graph.input({ variable, type: 'infinite', decimal: false, hints: {} }));
}

export function formulaOf(lowering: Lowering, value: Value): Arithmetic {
  if (value.kind === 'computed')
    return value.isBig ? lowering.unsupported('a computed Big that is used as an object') : value.formula;
  if (value.kind === 'constant' && typeof value.value === 'number' && !Number.isNaN(value.value))
    return constantOf(lowering, value.value);
  if (value.kind === 'virtual' && value.isArray) lowering.unsupported('an array that is used as a number');
  if (value.kind !== 'choice') return leafOf(lowering, value.kind === 'held' ? value : lowering.visit.hold(value));
  const options = value.options.map((option) => formulaOf(lowering, option));
  return options.reduceRight((rest, option, i) => selection(lowering, flagOf(lowering, value.tag, i), option, rest));
}

export function flagOf(lowering: Lowering, tag: Variable, index: number): Arithmetic {
  const test = choose(binary(use(tag), '===', text(String(index))), text('1'), text('0'));
  return leafOf(lowering, lowering.define('isChosen', test, { range: [0, 1] }), 'flag');
}

export function selection({ formulas }: Lowering, flag: Arithmetic, yes: Arithmetic, no: Arithmetic): Arithmetic {
  return yes === no ? yes : formulas.apply('?', [flag, yes, no], real.select(flag.expr, yes.expr, no.expr));
}

export function operation(lowering: Lowering, op: string, ...args: Arithmetic[]): Arithmetic {
  const expr = /^~./.test(op) ? args[0].expr : BUILDERS[op](args[0].expr, args[1]?.expr);
  // Adding 0 or multiplying by 1 drops out, but under the paper's tags it leaves an infinity without a value.
  const isDropped =
    lowering.strict && lowering.hasInfinity && /^[-+*/]$/.test(op) && args.some((arg) => arg.expr === expr);
  const mayBeInfinite = ({ input }: Expr): boolean => input?.type === 'infinite' || input?.variable.holds === 'traced';
  if (isDropped && nodesOf([expr]).some(mayBeInfinite)) lowering.unsupported('arithmetic on Infinity');
  const { numerator = 0n, denominator = 0n } = expr.constant ?? {};
  const bits = 4 * (numerator.toString(16).length + denominator.toString(16).length);
  if (expr.degree > LIMITS.degree || bits > LIMITS.constantBits || lowering.formulas.size > LIMITS.operations)
    lowering.unsupported('too much arithmetic for a filter');
  return lowering.formulas.apply(op, args, expr);
}

/** By repeated squaring. */
export function raised(lowering: Lowering, base: Arithmetic, exponent: number): Arithmetic {
  if (exponent < 0) return operation(lowering, '/', constantOf(lowering, 1), raised(lowering, base, -exponent));
  if (exponent === 1) return base;
  const half = raised(lowering, base, exponent >> 1);
  const square = operation(lowering, '*', half, half);
  return exponent & 1 ? operation(lowering, '*', square, base) : square;
}

/** A constant if the formula is one that a double means. `native` gives it as JavaScript would, with the sign of a zero. */
export function folded({ decimal, strict }: Lowering, formula: Arithmetic, native: () => number): Constant | Computed {
  const operands = /^~./.test(formula.op) ? formula.args.slice(1) : formula.args;
  const exact =
    formula.expr.constant && operands.every((arg) => arg.constant !== undefined)
      ? exactDouble(formula.expr.constant)
      : undefined;
  const isMeant = exact !== undefined && (!decimal || Number.isSafeInteger(exact));
  return isMeant ? constant(exact === 0 && !strict ? native() : exact) : computed(formula);
}

const native = (formula: Formula): Term => ({ kind: 'native', formula });

/** Whether the value is one of its leaves, up to its sign. */
export function isSelection(formula: Formula): boolean {
  return (
    formula.weight <= LONGEST_INDEX &&
    partsOf([formula]).every(({ op }) => /^(leaf|#|neg|Math\.(abs|min|max)|~(\+|Number))$/.test(op))
  );
}

/** A test under which the formula is an integer that doubles compute exactly, if it is of the kind that indices are. */
export function wholeTest(formula: Formula, testOf: (value: Held) => Term = isInt32): Term | undefined {
  const ranges = new Map<Formula, Range>();
  const tests: Term[] = [];
  for (const part of formula.weight <= LONGEST_INDEX ? partsOf([formula]) : []) {
    let { range } = part;
    if (!range && part.input && part.input.variable.holds !== 'traced') {
      tests.push(testOf(held(part.input.variable)));
      range = INT32;
    } else if (!range && part.op === '/') {
      tests.push(binary(binary(native(part.args[0]), '%', native(part.args[1])), '===', text('0')));
      const [low, high] = ranges.get(part.args[0])!;
      range = [Math.min(low, -high), Math.max(high, -low)];
    } else if (!range && isRing(part))
      range = rangeOf(
        part.op,
        part.args.map((arg) => ranges.get(arg)!),
      );
    if (!range) return undefined;
    if (!isSafe(range)) tests.push(call('Number.isSafeInteger', native(part)));
    ranges.set(part, isSafe(range) ? range : [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]);
  }
  return ranges.has(formula) ? all(tests) : undefined;
}

/** An index is used again and again, and tested once. */
function knownInt32(lowering: Lowering, value: Held): Term {
  const { id, name } = value.variable;
  const { known } = lowering.state;
  if (!known.has(`int32 ${id}`))
    known.set(`int32 ${id}`, lowering.define(`${name}IsWhole`, isInt32(value), { type: 'boolean', inlinable: true }));
  return termOf(known.get(`int32 ${id}`)!);
}

/** A parameter that is said to be a number, and always goes into an index, is made sure to be whole when the routine starts. */
function isSureIndex(lowering: Lowering, value: Held): boolean {
  const { id, promised, isFixed } = value.variable;
  const isAlways =
    lowering.out === lowering.body && !lowering.body.some((each) => each.kind === 'if' || 'body' in each);
  return promised === 'number' && !!isFixed && isAlways && guard(lowering, `whole ${id}`, isInt32(value), true);
}

/** The exact value: by JavaScript's operators where a cheap test shows that they are exact, and else by a tape. */
export function exactTerm(lowering: Lowering, formula: Arithmetic, goal: Goal): Term {
  const parts = partsOf([formula]);
  // The paper's tags compute no −0.
  const mayBeNegativeZero = lowering.strict && goal !== 'key' && parts.some(({ op }) => /^(neg|[*/])$/.test(op));
  const exact = mayBeNegativeZero ? binary(native(formula), '+', text('0')) : native(formula);
  if (formula.range) return exact;
  const leaves = parts.flatMap(({ input }) => (input ? [input.variable] : []));
  const isChosen =
    isSelection(formula) &&
    !leaves.some(({ holds }) => holds === 'traced') &&
    parts.every((part) => Number.isFinite(part.constant ?? 0));
  const test = isChosen
    ? all(leaves.map((variable) => isUsable(lowering, held(variable))))
    : wholeTest(formula, (value) =>
        goal === 'key' && isSureIndex(lowering, value) ? TRUE : knownInt32(lowering, value),
      );
  return test ? choose(test, exact, tape(goal, formula)) : tape(goal, formula);
}

export function holdNumber(lowering: Lowering, value: Constant | Computed, integral = false): Held {
  if (value.kind === 'constant') {
    const isBound = lowering.strict && (value.value === Infinity || value.value === -Infinity);
    if (!isBound)
      return lowering.define('value', typeOf(value) === 'number' ? literal(value.value) : loose(literal(value.value)), {
        type: typeOf(value),
        inlinable: true,
      });
  }
  const formula = formulaOf(lowering, value);
  const key = `held ${formula.id}`;
  if (!lowering.state.known.has(key)) {
    const traits = formula.range
      ? { range: formula.range, inlinable: true }
      : { boxed: true, integral: integral || formula.integral };
    lowering.state.known.set(
      key,
      lowering.define(formula.expr.name ?? 'value', exactTerm(lowering, formula, 'value'), traits),
    );
  }
  return lowering.state.known.get(key)!;
}

/** A variable that holds the formula with its place in the trace, so that later formulas need not repeat it. */
export function tracedOf(lowering: Lowering, value: Value, name: string): Variable {
  if (value.kind !== 'computed') return carried(lowering, formulaOf(lowering, value), name);
  const { formula, arms } = value;
  if (formula.input?.variable.holds === 'traced') return formula.input.variable;
  if (!arms) return carried(lowering, formulaOf(lowering, value), name);
  return (value.traced ??= tracedJoin(lowering, arms, name));
}

/** Only the ways on which the value has changed add a record. */
export function tracedJoin(lowering: Lowering, arms: readonly Arm[], name: string): Variable {
  const target = lowering.variable(name, { holds: 'traced' });
  for (const { edge, value } of arms) {
    lowering.at(edge, () => lowering.emit({ kind: 'set', target, value: use(tracedOf(lowering, value, name)) }));
  }
  return target;
}

function carried(lowering: Lowering, formula: Arithmetic, name: string): Variable {
  if (partsOf([formula]).filter(({ input }) => input).length > LIMITS.tracedInputs)
    lowering.unsupported('a value of too many inputs in a loop');
  const target = lowering.variable(name, { holds: 'traced' });
  lowering.emit({ kind: 'carry', target, formula });
  return target;
}

/** The double for a place that only ordinary code reads. */
export function roundedTerm(lowering: Lowering, value: Constant | Held | Computed, goal: 'rounded' | 'result'): Term {
  if (value.kind === 'constant' || (value.kind === 'held' && !value.variable.boxed)) return termOf(value);
  const formula = formulaOf(lowering, value);
  if (value.kind === 'held') return choose(call('$isBoxed', termOf(value)), tape(goal, formula), termOf(value));
  if (formula.integral || (isSelection(formula) && formula.op !== 'leaf')) return exactTerm(lowering, formula, goal);
  const target = lowering.variable(formula.expr.name ?? 'rounded');
  lowering.emit({ kind: 'round', target, formula, goal });
  return use(target);
}
