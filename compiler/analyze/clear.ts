/** Clears divisions, absolute values, minima and maxima, leaving polynomials in inputs, signs and square roots. */
import { add, mul, neg, power, root, select, sub } from '../ir/arithmetic.js';
import { exactDouble, fold, type Expr } from '../ir/expr.js';
import { isNonnegative, signOf, signProduct } from './signs.js';

/** The denominator is kept as factors with their powers, so that a sum multiplies in only what a term lacks. */
export interface Fraction {
  numerator: Expr;
  factors: ReadonlyMap<Expr, number>;
}

/** What must hold for the expression to have a value: a divisor's sign is not 0, a radicand's is not -1. */
export interface Check {
  kind: 'divisor' | 'radicand';
  sign: Expr;
  /** The square root that stands for this radicand's. */
  root?: Expr;
}

export interface Cleared {
  /** For each root. They hold once every check does; checks come in an order in which each relies on earlier ones. */
  values: { numerator: Expr; denominator: Expr; sign: Expr }[];
  checks: Check[];
}

/** The roots may hold square roots, but none of higher order. */
export function clearDivisions(roots: readonly Expr[]): Cleared {
  const checks: Check[] = [];
  const fractionOf = fold<Fraction>(roots, (node, args) => clear(node, args, checks));
  const values = roots.map(fractionOf).map((fraction) => ({
    numerator: fraction.numerator,
    denominator: withFactors(roots[0].graph.constant(1), fraction.factors),
    sign: signOfFraction(fraction),
  }));
  return { values, checks };
}

function clear(node: Expr, [a, b, c]: Fraction[], checks: Check[]): Fraction {
  const { graph } = node;
  switch (node.op) {
    case 'constant': {
      const { numerator, denominator } = node.constant!;
      if (denominator === 1n || exactDouble(node.constant!) !== undefined) break;
      return { numerator: graph.constant(numerator), factors: new Map([[graph.constant(denominator), 1]]) };
    }
    case 'add':
      return overCommonDenominator(a, b, add, node);
    case 'sub':
      return overCommonDenominator(a, b, sub, node);
    case 'select':
      return overCommonDenominator(b, c, (yes, no) => select(a.numerator, yes, no), node);
    case 'min':
    case 'max': {
      const less = graph.operation('isNegative', [signOfFraction(overCommonDenominator(a, b, sub))]);
      return overCommonDenominator(a, b, (x, y) => (node.op === 'min' ? select(less, x, y) : select(less, y, x)));
    }
    case 'neg':
      return { numerator: neg(a.numerator), factors: a.factors };
    case 'abs':
      return { numerator: mul(signOfFraction(a), a.numerator), factors: a.factors };
    case 'mul':
      return { numerator: mul(a.numerator, b.numerator), factors: combine(a.factors, b.factors, (x, y) => x + y) };
    case 'div':
      checks.push({ kind: 'divisor', sign: signOf(b.numerator) });
      return {
        numerator: withFactors(
          a.numerator,
          combine(b.factors, a.factors, (x, y) => x - y),
        ),
        factors: combine(
          combine(a.factors, b.factors, (x, y) => x - y),
          new Map([[b.numerator, 1]]),
          (x, y) => x + y,
        ),
      };
    case 'sqrt': {
      // With D = ∏ f^⌈e/2⌉ for the denominator ∏ f^e, the root is √(n · ∏ f^(e mod 2)) / |D|.
      const factors = combine(a.factors, new Map(), (e) => Math.ceil(e / 2));
      const odd = combine(a.factors, new Map(), (e) => e % 2);
      const sign = signOfFraction({ numerator: graph.constant(1), factors });
      const radical = root(withFactors(a.numerator, odd), 2);
      if (!isNonnegative(node.args[0])) checks.push({ kind: 'radicand', sign: signOfFraction(a), root: radical });
      return { numerator: mul(sign, radical), factors };
    }
  }
  return { numerator: node, factors: new Map() };
}

/** Combines the powers of each factor, and keeps those that come out positive. */
export function combine(
  a: Fraction['factors'],
  b: Fraction['factors'],
  powers: (a: number, b: number) => number,
): Fraction['factors'] {
  const result = new Map<Expr, number>();
  for (const factor of [...a.keys(), ...b.keys()]) {
    const exponent = powers(a.get(factor) ?? 0, b.get(factor) ?? 0);
    if (exponent > 0) result.set(factor, exponent);
  }
  return result;
}

export function withFactors(value: Expr, factors: Fraction['factors']): Expr {
  let result = value;
  for (const [factor, exponent] of factors) result = mul(result, power(factor, exponent));
  return result;
}

export function overCommonDenominator(
  a: Fraction,
  b: Fraction,
  join: (a: Expr, b: Expr) => Expr,
  source?: Expr,
): Fraction {
  const factors = combine(a.factors, b.factors, Math.max);
  const widen = (part: Fraction): Expr =>
    withFactors(
      part.numerator,
      combine(factors, part.factors, (x, y) => x - y),
    );
  const numerator = join(widen(a), widen(b));
  if (factors.size === 0) numerator.name ??= source?.name;
  return { numerator, factors };
}

function signOfFraction({ numerator, factors }: Fraction): Expr {
  let sign = signOf(numerator);
  // No factor is zero, so an even power, or one that cannot be negative, is positive.
  for (const [factor, exponent] of factors) {
    if (exponent % 2 === 1 && !isNonnegative(factor)) sign = signProduct(sign, signOf(factor));
  }
  return sign;
}
