/** Correct rounding by double-double arithmetic, and the integer that a value rounds to. docs/error-analysis.md has the proofs. */
import { roundedUp, U } from '../analyze/rounding.js';
import { hinted, named, type Arithmetic } from '../code/arithmetic.js';
import { binaryOf, chain, type Js } from '../code/js.js';
import { exactDouble, fold, nodesOf, type Expr } from '../ir/expr.js';
import type { Rounding } from '../ir/program.js';
import { evaluate, HIGHEST_DEGREE, padded, product, SLACK, sum, type Pair } from './double-double.js';
import { errorOf, padding, TINY } from './estimate.js';
import type { Evaluation, Total, Verdict } from './stage.js';

const exact = (math: Arithmetic, high: Js): Pair => ({ high, sup: math.abs(high), first: 0, second: 0, floor: 0 });

/** The same pair, with a high part that is its rounded sum. */
function normalized(math: Arithmetic, pair: Pair): Pair {
  if (!pair.low || pair.first === 1) return pair;
  const { high, low } = sum(math, 'add', exact(math, pair.high), exact(math, pair.low));
  return { ...pair, high, low };
}

/** A lower bound on `size` less twice the error of a pair; NaN unless it is clearly positive. */
function marginOf({ body: { math, dialect } }: Evaluation, size: Js, { sup, second }: Pair): Js {
  return named(
    math.call(
      dialect.runtime('$margin'),
      size,
      second ? math.mul(sup, math.literal(roundedUp(2 * second * U * U))) : math.literal(0),
    ),
    'margin',
  );
}

/** What is left of `whole` after the exact product of two doubles. */
function remainder(math: Arithmetic, whole: Pair, a: Js, b: Js): Js {
  const { high, low } = product(math, exact(math, a), exact(math, b));
  return math.add(math.sub(math.sub(whole.high, high), low!), whole.low ?? math.literal(0));
}

function quotient(evaluation: Evaluation, dividend: Pair, divisor: Pair): Pair {
  const { math } = evaluation.body;
  const [a, b] = [dividend, divisor].map((pair) => normalized(math, padded(math, pair)));
  const high = math.div(a.high, b.high);
  const rest = remainder(math, a, high, b.high);
  const inherited = math.add(a.sup, math.literal(TINY), math.mul(math.abs(high), b.sup));
  const sup = math.add(math.abs(high), math.div(inherited, marginOf(evaluation, math.abs(b.high), b)));
  return {
    high,
    low: math.div(b.low ? math.sub(rest, math.mul(high, b.low)) : rest, b.high),
    sup,
    first: 4,
    second: (Math.max(a.second, b.second, 16) + 1) * SLACK,
    floor: 32,
  };
}

function root(evaluation: Evaluation, radicand: Pair): Pair {
  const { math } = evaluation.body;
  const a = normalized(math, padded(math, radicand));
  const high = math.sqrt(a.high);
  const sup = math.add(high, math.mul(math.div(a.sup, marginOf(evaluation, a.high, a)), high));
  return {
    high,
    low: math.div(remainder(math, a, high, high), math.add(high, high)),
    sup,
    first: 3,
    second: (Math.max(a.second, 8) + 1) * SLACK,
    floor: 0,
  };
}

/** Normalized pairs compare part by part. The choice moves by no more than an operand, and x − x keeps a NaN that it drops. */
function extreme(math: Arithmetic, op: 'min' | 'max', left: Pair, right: Pair): Pair {
  const zero = math.literal(0);
  const [a, b] = [left, right].map((pair) => normalized(math, pair));
  const [aLow, bLow] = [a.low ?? zero, b.low ?? zero];
  const gap = math.share(binaryOf(math.sub(a.high, b.high), '||', math.sub(aLow, bLow)));
  const isFirst = math.binary(gap, op === 'min' ? '<' : '>', zero);
  const lows = math.add(aLow, bLow);
  return {
    high: math.choose(isFirst, a.high, b.high),
    low: math.choose(isFirst, aLow, bLow),
    sup: math.add(a.sup, b.sup, math.sub(gap, gap), math.sub(lows, lows)),
    first: Math.max(a.first, b.first, 1) * SLACK,
    second: Math.max(a.second, b.second) * SLACK,
    floor: Math.max(a.floor, b.floor),
  };
}

function pairOf(node: Expr, args: Pair[], evaluation: Evaluation): Pair {
  const { math } = evaluation.body;
  const total = evaluation.total?.(node);
  if (total) {
    const pair = sum(math, 'add', exact(math, total.high), exact(math, total.low));
    return { ...pair, sup: math.add(pair.sup, math.add(total.loss, total.loss)), second: 1 };
  }
  if (node.op === 'div') return quotient(evaluation, args[0], args[1]);
  if (node.op === 'sqrt') return root(evaluation, args[0]);
  if (node.op === 'min' || node.op === 'max') {
    const { value, index } = evaluation.estimate(node);
    return index === 0 ? exact(math, value) : extreme(math, node.op, args[0], args[1]);
  }
  if (node.op === 'abs') {
    const a = normalized(math, args[0]);
    const low = a.low && math.choose(math.binary(a.high, '<', math.literal(0)), math.neg(a.low), a.low);
    return { ...a, high: math.abs(a.high), low, first: a.first * SLACK, second: a.second * SLACK };
  }
  if (!node.constant || exactDouble(node.constant) !== undefined) return evaluate(node, args, evaluation);
  const high = node.constant.toNumber();
  return {
    ...exact(math, math.literal(high)),
    low: math.literal(node.constant.minus(high).toNumber()),
    first: 1,
    second: 1,
    floor: 1,
  };
}

/** Whether `nearest` applies. The inputs must be exact doubles, or totals. */
export function canRound(value: Expr, { estimate, total }: Evaluation): boolean {
  return nodesOf([value]).every((node) => {
    if (node.constant) return Math.abs(node.constant.toNumber()) < 1e290;
    return (
      node.op !== 'root' &&
      node.degree <= HIGHEST_DEGREE &&
      (node.op !== 'input' || estimate(node).index === 0 || total?.(node) !== undefined)
    );
  });
}

function pairFor(root: Expr, evaluation: Evaluation): Pair {
  return fold<Pair>([root], (part, args) => {
    const pair = pairOf(part, args, evaluation);
    hinted(pair.high, part.name ?? 'high');
    if (pair.low) hinted(pair.low, `${part.name ?? 'high'}Error`);
    return pair;
  })(root);
}

/** A longer term is not worth its code. */
const LONGEST_TERM = 40;

/** The value that a loop carries on, if it is an earlier total, or none, with short terms added. */
export function totalOf(node: Expr, evaluation: Evaluation): Total | undefined {
  const { math } = evaluation.body;
  const zero = math.literal(0);
  const isCarried = (part: Expr): boolean => nodesOf([part]).some((each) => evaluation.total?.(each));
  const step = (before: Total | undefined, op: 'add' | 'sub', addend: Expr): Total | undefined => {
    if (isCarried(addend) || !canRound(addend, evaluation)) return undefined;
    const term = padded(math, pairFor(addend, evaluation));
    const inherited = term.low ? math.mul(term.sup, math.literal(roundedUp((term.second + term.first) * SLACK))) : zero;
    if (!before) return { high: term.high, low: term.low ?? zero, loss: inherited };
    const { high, low: lost } = sum(math, op, exact(math, before.high), exact(math, term.high));
    const low = math.add(before.low, term.low ? math[op](lost!, term.low) : lost!);
    const roundings = math.add(math.abs(high), math.mul(math.abs(low), math.literal(1 / U)), math.literal(TINY));
    return { high, low, loss: math.add(inherited, roundings, before.loss) };
  };
  if (node.input && evaluation.total?.(node)) return evaluation.total(node);
  if (nodesOf([node]).length > LONGEST_TERM) return undefined;
  if (!isCarried(node)) return step(undefined, 'add', node);
  if (node.op !== 'add' && node.op !== 'sub') return undefined;
  const [first, second] = node.op === 'add' && !isCarried(node.args[0]) ? node.args.toReversed() : node.args;
  const before = totalOf(first, evaluation);
  return before && step(before, node.op, second);
}

function isPowerOfTwo({ constant }: Expr): boolean {
  const size = constant && exactDouble(constant.abs());
  return size !== undefined && size > 1e-20 && size < 1e20 && size === 2 ** Math.round(Math.log2(size));
}

/** If the test holds, the value is the double nearest to the truth, and is not zero. */
export function nearest(node: Expr, evaluation: Evaluation): Verdict & { test: Js } {
  const { math } = evaluation.body;
  const isClear = (value: Js): Js[] => [
    binaryOf(math.abs(value), '>', math.literal(TINY)),
    binaryOf(math.abs(value), '<', math.literal(Infinity)),
  ];
  const scale = node.op === 'mul' ? node.args.find(isPowerOfTwo) : undefined;
  if (scale || node.op === 'neg' || node.op === 'abs') {
    // Rounding commutes with these, away from the ends of the range.
    const inner = nearest(node.args.find((arg) => arg !== scale) ?? scale!, evaluation);
    if (!scale) return { value: math[node.op as 'neg' | 'abs'](inner.value), test: inner.test };
    const value = math.mul(inner.value, evaluation.estimate(scale).value);
    return { value, test: chain('&&', [inner.test, ...isClear(value)]) };
  }
  // One operation on exact operands is correctly rounded as it stands.
  const operands = node.input ? [node] : node.args;
  if (operands.every((arg) => evaluation.estimate(arg).index === 0) && node.op !== 'select' && !node.constant) {
    const { value } = evaluation.estimate(node);
    return { value, test: chain('&&', isClear(value)) };
  }
  const { high, low = math.literal(0), sup, first, second, floor } = pairFor(node, evaluation);
  const reach = named(
    math.add(
      math.mul(sup, math.literal(roundedUp((second + 2 * first + 1) * U * U))),
      math.literal(floor < 1e18 ? 1e-300 : Infinity),
    ),
    'reach',
  );
  const value = named(math.add(high, math.add(low, reach)), 'nearest');
  return { value, test: binaryOf(math.sub(value, math.add(high, math.sub(low, reach))), '===', math.literal(0)) };
}

/** If the test holds, the value is what the rounding makes of the truth: it makes that of both ends of its interval. */
export function integer(
  node: Expr,
  rounding: Rounding,
  evaluation: Evaluation,
  needsSign: boolean,
): Verdict & { test: Js } {
  const { body } = evaluation;
  const { math } = body;
  const estimate = evaluation.estimate(node);
  const { value } = estimate;
  const units = math.add(errorOf(body, estimate), math.mul(math.abs(value), math.literal(2)));
  const reach = named(math.add(math.mul(units, math.literal(roundedUp(U))), math.literal(padding(0))), 'reach');
  const low = named(math.call(rounding, math.sub(value, reach)), 'whole');
  const tests = [binaryOf(low, '===', math.call(rounding, math.add(value, reach)))];
  // The ends of an interval around zero may round to 0 and −0.
  return { value: low, test: chain('&&', needsSign ? [...tests, binaryOf(math.abs(value), '>', reach)] : tests) };
}
