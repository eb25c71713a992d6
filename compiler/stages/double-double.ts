/**
 * Carries the first-order error of each operation beside its value, which squares the relative bound. The rules are
 * proved in docs/error-analysis.md.
 */
import { hasDoubleConstants, operationCount, type Forms } from '../analyze/forms.js';
import { roundedUp, U } from '../analyze/rounding.js';
import { hinted, named, type Arithmetic } from '../code/arithmetic.js';
import { binaryOf, chain, choose, raw, type Js } from '../code/js.js';
import { fold, inputsOf, isSignOp, nodesOf, type Expr } from '../ir/expr.js';
import { TINY } from './estimate.js';
import type { Evaluation, Refinement } from './stage.js';

/**
 * With η = 2^-1075: |high| ≤ sup, |low| ≤ first · U · sup + floor · η, and
 * |truth − high − low| ≤ second · U² · sup + floor · η. An exact value has no low part.
 */
export interface Pair {
  high: Js;
  low?: Js;
  sup: Js;
  first: number;
  second: number;
  floor: number;
}

/** The engine does not optimise a function much longer than this gives. */
const MOST_OPERATIONS = 420;
/** These keep first · U and second · U² · 2^53 small enough for SLACK to cover all terms of higher order. */
export const HIGHEST_DEGREE = 64;
export const SLACK = 1 + 1e-6;
const SPLITTER = 2 ** 27 + 1;

function rootsOf({ polynomial, signs }: Forms): Expr[] | undefined {
  return polynomial ? [polynomial] : signs && [signs.sign, ...signs.checks.map((check) => check.sign)];
}

export const doubleDouble: Refinement = {
  name: 'double-double',
  title: 'Double-double arithmetic, with a bound of its own.',
  longFrom: 12,
  applies(forms) {
    const roots = rootsOf(forms);
    if (!roots || operationCount(roots) > MOST_OPERATIONS || !hasDoubleConstants(roots)) return false;
    // An input that has dropped out must still be checked, which the exact stages do.
    if (inputsOf(roots).length < forms.inputs.length) return false;
    return nodesOf(roots).every((node) => node.degree <= HIGHEST_DEGREE);
  },
  emit(forms, context) {
    const { body, decide } = context;
    const { math } = body;
    const roots = rootsOf(forms)!;
    const pairOf = fold<Pair>(roots, (node, args) => {
      const pair = evaluate(node, args, context);
      hinted(pair.high, node.name ?? 'high');
      if (pair.low) hinted(pair.low, `${node.name ?? 'high'}Error`);
      return pair;
    });
    if (forms.polynomial) {
      const { value, bound } = conclusion(math, pairOf(forms.polynomial));
      const size = math.abs(value);
      const test = binaryOf(binaryOf(size, '>', bound), '&&', binaryOf(size, '<', raw('Infinity')));
      body.when(test, () =>
        decide(forms.goal === 'sign' ? choose(binaryOf(value, '>', raw('0')), raw('1'), raw('-1')) : value),
      );
      context.limit = math.add(size, bound);
      return;
    }
    // A sign in doubt is NaN, and spoils the sum.
    const signs = nodesOf(roots).flatMap((node) => (node.op === 'sign' ? [pairOf(node).high] : []));
    const tests = forms.signs!.checks.map(({ kind, sign }) =>
      binaryOf(body.loose(pairOf(sign).high), kind === 'divisor' ? '!==' : '>=', raw('0')),
    );
    const total = binaryOf(math.add(math.literal(0), ...signs), '<', raw('Infinity'));
    body.when(chain('&&', [total, ...tests]), () => decide(pairOf(forms.signs!.sign).high));
  },
};

function conclusion(math: Arithmetic, { high, low, sup, second, floor }: Pair): { value: Js; bound: Js } {
  const error = math.mul(sup, math.literal(roundedUp(second * U * U)));
  const bound = math.add(error, math.literal(floor < 1e18 ? 1e-300 : Infinity));
  return { value: named(low ? math.add(high, low) : high, 'refined'), bound: named(bound, 'refinedBound') };
}

export function evaluate(node: Expr, args: Pair[], context: Evaluation): Pair {
  const { math } = context.body;
  const [a, b, c] = args;
  const exact = (high: Js): Pair => ({ high, sup: math.abs(high), first: 0, second: 0, floor: 0 });
  if (node.args.length === 0) return exact(context.estimate(node).value);
  if (isSignOp(node.op)) return exact(signValue(node, args, context));
  switch (node.op) {
    case 'neg':
      return { ...a, high: math.neg(a.high), low: a.low && math.neg(a.low) };
    case 'select': {
      const zero = math.literal(0);
      return {
        high: math.choose(a.high, b.high, c.high),
        low: (b.low ?? c.low) && math.choose(a.high, b.low ?? zero, c.low ?? zero),
        sup: math.choose(a.high, b.sup, c.sup),
        first: Math.max(b.first, c.first),
        second: Math.max(b.second, c.second),
        floor: Math.max(b.floor, c.floor),
      };
    }
    case 'mul':
      return product(math, padded(math, a), padded(math, b));
    default:
      return sum(math, node.op as 'add' | 'sub', a, b);
  }
}

function signValue(node: Expr, args: Pair[], { body: { math, dialect } }: Evaluation): Js {
  const signs = args.map((arg) => arg.high);
  if (node.op === 'signProduct') return math.mul(signs[0], signs[1]);
  if (node.op === 'radicalSign') return math.call(dialect.runtime('$radicalSign'), ...signs);
  const [zero, one] = [math.literal(0), math.literal(1)];
  if (node.op === 'isNegative') return math.choose(math.binary(signs[0], '<', zero), one, zero);
  const { value, bound } = conclusion(math, args[0]);
  // With no error left the sign is known, zero included: a negative bound accepts any finite value.
  const isExact = args[0].second === 0 && args[0].floor === 0;
  return math.call(dialect.runtime('$certainSign'), value, isExact ? math.literal(-1) : bound);
}

export function sum(math: Arithmetic, op: 'add' | 'sub', a: Pair, b: Pair): Pair {
  const high = math[op](a.high, b.high);
  // Knuth's error-free sum.
  const fromB = op === 'add' ? math.sub(high, a.high) : math.sub(a.high, high);
  const fromA = op === 'add' ? math.sub(high, fromB) : math.add(high, fromB);
  const error = math[op](math.sub(a.high, fromA), math.sub(b.high, fromB));
  if (!a.low && !b.low) return { high, low: error, sup: math.abs(high), first: 1, second: 0, floor: 0 };
  const inherited = a.low && b.low ? math[op](a.low, b.low) : (a.low ?? (op === 'add' ? b.low! : math.neg(b.low!)));
  const first = Math.max(a.first, b.first);
  return {
    high,
    low: math.add(inherited, error),
    sup: math.add(a.sup, b.sup),
    first: (first + 1) * SLACK,
    second: (Math.max(a.second, b.second) + 2 * first + 1) * SLACK,
    floor: (a.floor + b.floor) * SLACK,
  };
}

export function padded(math: Arithmetic, a: Pair): Pair {
  if (a.floor === 0) return a;
  // floor · η / (U² · TINY) is less than floor · 1e-21.
  const share = a.floor < 1e18 ? 1e-3 : Infinity;
  const sup = math.add(a.sup, math.literal(TINY));
  return { ...a, sup, first: a.first + share, second: a.second + share, floor: 0 };
}

export function product(math: Arithmetic, a: Pair, b: Pair): Pair {
  const high = math.mul(a.high, b.high);
  const halves = (x: Js): [Js, Js] => {
    const scaled = hinted(math.mul(x, math.literal(SPLITTER)), 'split');
    const upper = math.sub(scaled, math.sub(scaled, x));
    return [hinted(upper, 'upper'), hinted(math.sub(x, upper), 'lower')];
  };
  // Dekker's error-free product.
  const [[a1, a2], [b1, b2]] = [halves(a.high), halves(b.high)];
  const rest = math.sub(math.sub(math.sub(high, math.mul(a1, b1)), math.mul(a2, b1)), math.mul(a1, b2));
  const error = math.sub(math.mul(a2, b2), rest);
  const cross = [...(b.low ? [math.mul(a.high, b.low)] : []), ...(a.low ? [math.mul(b.high, a.low)] : [])];
  const isOwnSup = a.sup === math.abs(a.high) && b.sup === math.abs(b.high);
  const first = a.first + b.first;
  return {
    high,
    low: cross.length > 0 ? math.add(cross[0], ...cross.slice(1), error) : error,
    sup: isOwnSup ? math.abs(high) : math.mul(a.sup, b.sup),
    first: (first + 1) * SLACK,
    second: (a.second + b.second + a.first * b.first + 3 * first + 1) * SLACK,
    floor: 32,
  };
}
