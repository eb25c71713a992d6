/** Comparisons, truths and signs. JavaScript decides on doubles that are exact, and a cascade on all others. */
import { ts } from 'ts-morph';
import { partsOf, type Arithmetic } from '../ir/formula.js';
import type { Range, Variable } from '../ir/inputs.js';
import {
  all,
  binary,
  call,
  choose,
  loose,
  not,
  tape,
  text,
  TRUE,
  unary,
  use,
  type Goal,
  type Term,
} from '../ir/program.js';
import { LIMITS } from '../limits.js';
import { excerpt, lineOf } from '../read/syntax.js';
import { split } from './flow.js';
import type { Lowering } from './lowering.js';
import { formulaOf, holdNumber } from './numbers.js';
import {
  isOrdinary,
  isPlain,
  isUnboxed,
  isUsable,
  literal,
  mayBeBoxed,
  negated,
  rangeIn,
  termOf,
  typeOf,
  type Plain,
} from './terms.js';
import { constant, held, UNDEFINED, type Single, type Test, type Value } from './values.js';

const ZERO = text('0');

/** A variable with the sign of the formula, or of the difference of two. */
export function decide(lowering: Lowering, goal: Goal, ...formulas: Arithmetic[]): Variable {
  const key = `${goal} ${formulas.map(({ id }) => id).join()}`;
  if (!lowering.state.known.has(key)) {
    const parts = partsOf(formulas);
    lowering.decided += parts.length;
    if (parts.filter(({ input }) => input).length > LIMITS.inputs || lowering.decided > LIMITS.operations)
      lowering.unsupported('too much arithmetic for a filter');
    const { node, anchor } = lowering;
    const target = lowering.variable('side', { type: 'number' });
    lowering.emit({
      kind: 'decide',
      target,
      formulas,
      goal,
      site: { line: lineOf(anchor), text: excerpt(node) },
      anchor: anchor.getStart(),
    });
    lowering.state.known.set(key, held(target));
  }
  return lowering.state.known.get(key)!.variable;
}

export function valueOfTest(lowering: Lowering, test: Test): Plain {
  return typeof test === 'boolean'
    ? constant(test)
    : lowering.define('holds', test, { type: 'boolean', inlinable: true });
}

/** A test that may throw runs where it stands. */
function inPlace(lowering: Lowering, guard: Term, native: Term, slow: () => Term): Term {
  return guard === TRUE
    ? native
    : use(lowering.define('holds', choose(guard, native, slow()), { type: 'boolean' }, true).variable);
}

/** An index is compared as the integer that it probably is. */
function settled(lowering: Lowering, value: Single): Single {
  return value.kind === 'computed' && value.formula.integral && !value.isBig ? holdNumber(lowering, value) : value;
}

const ORDERS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function byRanges(operator: string, a: Range | undefined, b: Range | undefined): boolean | undefined {
  if (!a || !b) return undefined;
  const [first, second] = [ORDERS[operator](a[0], b[1]), ORDERS[operator](a[1], b[0])];
  return first === second ? first : undefined;
}

/** A sign is compared with zero without being formed. */
function operands(a: Plain, b: Plain): [Term, Term] {
  const side = (value: Plain, other: Plain): Term =>
    value.kind === 'held' && value.signed && other.kind === 'constant' && other.value === 0
      ? use(value.signed)
      : termOf(value);
  const isKnown = (value: Plain): boolean => value.kind === 'held' && value.variable.type === 'unknown';
  const isTyped = isKnown(a) || isKnown(b) || (typeOf(a) === 'number' && typeOf(b) === 'number');
  return [isTyped ? side(a, b) : loose(side(a, b)), side(b, a)];
}

export function order(lowering: Lowering, left: Value, operator: string, right: Value): Test {
  const [a, b] = [left, right].map((value) => (value.kind === 'choice' ? value : settled(lowering, value)));
  const formulas = (): Arithmetic[] => [a, b].map((value) => formulaOf(lowering, value));
  if (!isPlain(lowering, a) || !isPlain(lowering, b))
    return binary(use(decide(lowering, 'order', ...formulas())), operator, ZERO);
  if (a.kind === 'constant' && b.kind === 'constant' && [a, b].every(({ value }) => Number.isFinite(value)))
    return ORDERS[operator](a.value as number, b.value as number);
  const known = byRanges(operator, rangeIn(a), rangeIn(b));
  if (known !== undefined) return known;
  const [x, y] = operands(a, b);
  const guard = all([a, b].map((value) => (lowering.strict || mayBeBoxed(value) ? isUsable(lowering, value) : TRUE)));
  return inPlace(lowering, guard, binary(x, operator, y), () => binary(tape('order', ...formulas()), operator, ZERO));
}

const isObject = ({ kind }: Value): boolean => kind === 'virtual' || kind === 'closure';

function areEqual(lowering: Lowering, a: Single, goal: '===' | '==', b: Single): Test {
  const formulas = (): Arithmetic[] => [a, b].map((value) => formulaOf(lowering, value));
  const other = [a, b].find(
    (value) =>
      value.kind === 'constant' &&
      typeof value.value !== 'number' &&
      (goal === '===' || value.value === null || value.value === undefined),
  );
  if (a.kind === 'constant' && b.kind === 'constant' && (other || [a, b].every(({ value }) => Number.isFinite(value))))
    return goal === '===' ? a.value === b.value : a.value == b.value;
  if ((isObject(a) || isObject(b)) && (goal === '===' || other || (isObject(a) && isObject(b)))) return a === b;
  if (other) {
    // No number equals it.
    const rest = other === a ? b : a;
    if (isPlain(lowering, rest)) return binary(operands(rest, other as Plain)[0], goal, termOf(other as Plain));
    if (rest.kind === 'named' && rest.definition.kind !== 'builtin') return false;
    if (rest.kind === 'computed' && (rest.isBig || !/^(leaf|\?|\+)$/.test(rest.formula.op))) return false;
    return choose(
      { kind: 'finite', formula: formulaOf(lowering, rest) },
      literal(false),
      binary(tape(goal, ...formulas()), '===', ZERO),
    );
  }
  const [x, y] = [a, b].map((value) =>
    value.kind === 'named' ? lowering.visit.hold(value) : settled(lowering, value),
  );
  if (!isPlain(lowering, x) || !isPlain(lowering, y))
    return binary(use(decide(lowering, goal, ...formulas())), '===', ZERO);
  if (byRanges('<', rangeIn(x), rangeIn(y)) || byRanges('>', rangeIn(x), rangeIn(y))) return false;
  const [first, second] = operands(x, y);
  const guard = all([x, y].map((value) => isOrdinary(lowering, value)));
  return inPlace(lowering, guard, binary(first, goal, second), () =>
    binary(tape(goal, ...[x, y].map((value) => formulaOf(lowering, value))), '===', ZERO),
  );
}

/** A test for each option of a choice. Where each is known now, the tag alone tells. */
export function forOptions(lowering: Lowering, value: Value, test: (option: Single) => Test): Test {
  if (value.kind !== 'choice') return test(value);
  const result = split(lowering, value, (option) => valueOfTest(lowering, test(option))) as Plain;
  return result.kind === 'constant' ? result.value === true : termOf(result);
}

export function equality(lowering: Lowering, left: Value, operator: string, right: Value): Test {
  const goal = operator.length === 3 ? '===' : '==';
  const test = forOptions(lowering, left, (a) => forOptions(lowering, right, (b) => areEqual(lowering, a, goal, b)));
  return operator[0] === '!' ? negated(test) : test;
}

export function isNullish(lowering: Lowering, value: Value): Test {
  return equality(lowering, value, '==', constant(null));
}

export function isUndefined(lowering: Lowering, value: Value): Test {
  return equality(lowering, value, '===', UNDEFINED);
}

/** A test that is a boolean, and true just where the value is truthy. */
export function truth(lowering: Lowering, whole: Value): Test {
  return forOptions(lowering, whole, (option) => {
    const value = option.kind === 'named' ? lowering.visit.hold(option) : settled(lowering, option);
    if (value.kind === 'constant' && !(lowering.strict && Number.isNaN(value.value))) return Boolean(value.value);
    if (isObject(value) || (value.kind === 'computed' && value.isBig)) return true;
    if (!isPlain(lowering, value))
      return binary(use(decide(lowering, 'truth', formulaOf(lowering, value))), '!==', ZERO);
    if (typeOf(value) === 'boolean') return termOf(value);
    const slow = (): Term => binary(tape('truth', formulaOf(lowering, value)), '!==', ZERO);
    return inPlace(lowering, isOrdinary(lowering, value), unary('!', not(termOf(value))), slow);
  });
}

/** -1, 0 or 1 for a number, with no branch. */
export function unitOf(side: Term): Term {
  return binary(unary('+', binary(side, '>', ZERO)), '-', unary('+', binary(side, '<', ZERO)));
}

/** `sign` or `Math.sign`. */
export function signOf(lowering: Lowering, goal: 'sign' | 'Math.sign', value: Value): Plain {
  const formula = formulaOf(lowering, value);
  if (formula.expr.constant && (lowering.strict || formula.expr.constant.sign() !== 0))
    return constant(formula.expr.constant.sign());
  const signed = formula.range
    ? holdNumber(lowering, { kind: 'computed', formula }).variable
    : decide(lowering, goal, formula);
  const side = use(signed);
  // Under BEGIN_EXACT it may be NaN or −0.
  if (!lowering.strict)
    return { ...lowering.define('sign', call('Math.sign', side), { type: 'number', integral: true }), signed };
  // A caller branches on the sign that it gets, which the engine joins to these branches. Elsewhere they only cost.
  const isReturned =
    !lowering.frame.caller && (ts.isReturnStatement(lowering.node.parent) || ts.isArrowFunction(lowering.node.parent));
  const sign = isReturned
    ? choose(binary(side, '>', ZERO), text('1'), choose(binary(side, '<', ZERO), text('-1'), ZERO))
    : loose(unitOf(side));
  return { ...lowering.define('sign', sign, { range: [-1, 1], inlinable: true }), signed };
}

/** A question about what kind of value it is, whose answer for every finite number is `finite`. */
export function classify(lowering: Lowering, op: string, value: Value, finite: boolean | string): Plain {
  const formula = formulaOf(lowering, value);
  const slow = tape('value', lowering.formulas.apply(op, [formula]));
  const traits = { type: typeof finite as 'boolean' | 'string', inlinable: true };
  const orInfinite = !lowering.strict && !op.endsWith('isFinite');
  if (!isPlain(lowering, value))
    return lowering.define('kind', choose({ kind: 'finite', formula, orInfinite }, literal(finite), slow), traits);
  const native = op === 'typeof' ? unary('typeof ', termOf(value)) : call(op, loose(termOf(value)));
  return lowering.define('kind', choose(isUnboxed(value), native, slow), traits);
}
