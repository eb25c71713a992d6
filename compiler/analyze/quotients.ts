/**
 * Simplifies a sign before it is computed: quotients are brought over a common divisor, which then only lends its sign,
 * and a root is squared away. docs/error-analysis.md has the argument.
 */
import { abs, add, mul, neg, sub } from '../ir/arithmetic.js';
import { fold, nodesOf, type Expr } from '../ir/expr.js';
import { combine, overCommonDenominator, withFactors, type Fraction } from './clear.js';
import { isNonnegative } from './signs.js';

/** Where no divisor is zero and every radicand is positive, the sign is that of the product of the factors. */
export interface Factored {
  factors: Expr[];
  isNegated: boolean;
  divisors: Set<Expr>;
  radicands: Set<Expr>;
}

const MOST_DIVISIONS = 12;
const MOST_SQUARINGS = 2;
const HIGHEST_DEGREE = 24;
const MOST_NODES = 600;

const isField = ({ op }: Expr): boolean => op === 'add' || op === 'sub' || op === 'mul' || op === 'div' || op === 'neg';
const hasRoot = (node: Expr): boolean => nodesOf([node], isField).some(({ op }) => op === 'sqrt');

/** The factors of a product. A negation counts as −1. */
function factorsOf(node: Expr): Expr[] {
  if (node.op === 'neg') return [node.graph.constant(-1), ...factorsOf(node.args[0])];
  return node.op === 'mul' && node.degree <= HIGHEST_DEGREE ? node.args.flatMap(factorsOf) : [node];
}

function fractionOf(root: Expr, divisors: Set<Expr>): Fraction {
  const visit = (node: Expr, [a, b]: Fraction[]): Fraction => {
    if (
      !isField(node) ||
      [a, b ?? a].every(
        ({ numerator, factors }, i) =>
          factors.size === 0 && numerator === (node.args[i] ?? node.args[0]) && node.op !== 'div',
      )
    )
      return { numerator: node, factors: new Map() };
    if (node.op === 'neg') return { numerator: neg(a.numerator), factors: a.factors };
    if (node.op === 'mul')
      return { numerator: mul(a.numerator, b.numerator), factors: combine(a.factors, b.factors, (x, y) => x + y) };
    if (node.op !== 'div') return overCommonDenominator(a, b, node.op === 'add' ? add : sub);
    let factors = combine(a.factors, b.factors, (x, y) => x - y);
    for (const factor of factorsOf(b.numerator)) {
      divisors.add(factor);
      factors = combine(factors, new Map([[factor, 1]]), (x, y) => x + y);
    }
    return {
      numerator: withFactors(
        a.numerator,
        combine(b.factors, a.factors, (x, y) => x - y),
      ),
      factors,
    };
  };
  return fold([root], visit, isField)(root);
}

/** The terms of a sum that have a root, and before them the rest of it as one term. */
function termsOf(node: Expr): [rest: Expr, ...radical: Expr[]] {
  if (!hasRoot(node)) return [node];
  if (node.op === 'neg') return termsOf(node.args[0]).map(neg) as [Expr];
  if (node.op !== 'add' && node.op !== 'sub') return [node.graph.constant(0), node];
  const [[a, ...left], [b, ...right]] = node.args.map(termsOf);
  return node.op === 'add' ? [add(a, b), ...left, ...right] : [sub(a, b), ...left, ...right.map(neg)];
}

/** x·|x|, which is odd and increasing: so x + y has the sign of x·|x| + y·|y|. */
function signedSquare(term: Expr, { radicands }: Factored): Expr {
  if (!hasRoot(term))
    return mul(
      term,
      isNonnegative(term) ? term : term.op === 'neg' && isNonnegative(term.args[0]) ? term.args[0] : abs(term),
    );
  const squares = factorsOf(term).map((factor) => {
    if (factor.op !== 'sqrt') return mul(factor, isNonnegative(factor) ? factor : abs(factor));
    if (!isNonnegative(factor.args[0])) radicands.add(factor.args[0]);
    return factor.args[0];
  });
  return squares.reduce(mul);
}

function addSign(node: Expr, result: Factored, squarings: number): void {
  const { numerator, factors } = fractionOf(node, result.divisors);
  const odd = [...factors].flatMap(([factor, exponent]) =>
    exponent % 2 === 1 && !isNonnegative(factor) ? [factor] : [],
  );
  for (const factor of [...factorsOf(numerator), ...odd]) {
    const terms =
      factor.op !== 'sqrt' && squarings < MOST_SQUARINGS && hasRoot(factor)
        ? termsOf(factor).filter(({ constant }) => constant?.sign() !== 0)
        : [];
    const isSquarable =
      terms.length === 2 &&
      terms.every((term) => !hasRoot(term) || factorsOf(term).every((part) => part.op === 'sqrt' || !hasRoot(part)));
    if (factor.constant?.sign()) result.isNegated = result.isNegated !== factor.constant.sign() < 0;
    else if (isSquarable)
      addSign(add(signedSquare(terms[0], result), signedSquare(terms[1], result)), result, squarings + 1);
    else if (factor.op !== 'sqrt') result.factors.push(factor);
    else if (isNonnegative(factor.args[0])) addSign(factor.args[0], result, squarings);
    else result.radicands.add(factor.args[0]);
  }
}

/** Undefined if there is nothing to simplify, or too much. */
export function factoredSign(root: Expr): Factored | undefined {
  const nodes = nodesOf([root], isField);
  const divisions = nodes.filter(({ op }) => op === 'div').length;
  if (
    divisions > MOST_DIVISIONS ||
    nodes.length > MOST_NODES ||
    root.degree > HIGHEST_DEGREE ||
    (divisions === 0 && !hasRoot(root))
  )
    return undefined;
  const result: Factored = { factors: [], isNegated: false, divisors: new Set(), radicands: new Set() };
  addSign(root, result, 0);
  for (const divisor of [...result.divisors]) {
    if (divisor.op === 'sqrt' || divisor.constant?.sign()) result.divisors.delete(divisor);
    if (divisor.op === 'sqrt')
      (isNonnegative(divisor.args[0]) ? result.divisors : result.radicands).add(divisor.args[0]);
  }
  const isSame = result.factors.length === 1 && result.factors[0] === root;
  return isSame || result.factors.some(({ degree }) => degree > HIGHEST_DEGREE) ? undefined : result;
}
