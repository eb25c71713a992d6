/**
 * Under BEGIN_EXACT, the filter for quotients of differences, such as the times at which a ray meets a slab. A divisor
 * of zero gives the true infinity, so it follows the source's own operations. docs/error-analysis.md has the proof.
 */
import { roundedUp, U, up } from '../analyze/rounding.js';
import { hinted, named } from '../code/arithmetic.js';
import { binaryOf, chain, raw, type Js } from '../code/js.js';
import { partsOf, type Formula } from '../ir/formula.js';
import { TINY } from './estimate.js';
import type { Evaluation, Verdict } from './stage.js';

/** If the size is finite, a finite value is within index · U · size of the truth, and an infinite one is the truth. */
interface Slope {
  value: Js;
  size: Js;
  index: number;
  /** It has the true sign, that of a zero included. */
  isAtom?: boolean;
}

const MOST_PARTS = 80;

function slopeOf(
  { op, input, constant, expr }: Formula,
  [a, b, c]: Slope[],
  evaluation: Evaluation,
): Slope | undefined {
  const { math } = evaluation.body;
  const tiny = math.literal(TINY);
  const atom = (value: Js, index: number): Slope => ({ value, size: math.abs(value), index, isAtom: true });
  if (constant !== undefined) {
    const value = Object.is(constant, -0) ? math.neg(math.literal(0)) : math.literal(constant);
    if (!Number.isFinite(constant)) return { value, size: math.literal(0), index: 0 };
    // Under `decimal_type` a literal need not mean its double.
    return evaluation.estimate(expr!).index === 0 ? atom(value, 0) : undefined;
  }
  if (input) return evaluation.estimate(expr!).index === 0 ? atom(evaluation.estimate(expr!).value, 0) : undefined;
  if (op === 'neg' || op === 'Math.abs')
    return { ...a, value: op === 'neg' ? math.neg(a.value) : math.call('abs', a.value) };
  if (op === '+' || op === '-')
    return a.isAtom && b.isAtom && a.index + b.index === 0 ? atom(math.binary(a.value, op, b.value), 1) : undefined;
  if (op === '?') {
    const [value, size] = [math.choose(a.value, b.value, c.value), math.choose(a.value, b.size, c.size)];
    return { value, size, index: Math.max(b.index, c.index), isAtom: b.isAtom && c.isAtom };
  }
  if (op === 'Math.min' || op === 'Math.max') {
    const value = math.call(op.slice('Math.'.length), a.value, b.value);
    return { value, size: hinted(math.add(a.size, b.size), 'size'), index: Math.max(a.index, b.index) };
  }
  const index = up((a.index + (b?.index ?? 0) + 1) * 1.000001);
  if (op === '*' && (a.isAtom || b.isAtom))
    return { value: math.mul(a.value, b.value), size: hinted(math.add(math.mul(a.size, b.size), tiny), 'size'), index };
  if (op !== '/' || !a.isAtom || !b.isAtom) return undefined;
  const value = math.div(a.value, b.value);
  // An operand that is not finite may have overflowed, and x − x then spoils the size.
  const size = math.choose(math.binary(b.value, '===', math.literal(0)), a.size, math.abs(value));
  return { value, size: hinted(math.add(size, math.sub(b.value, b.value), tiny), 'size'), index };
}

function slopesOf(formulas: readonly Formula[], evaluation: Evaluation): Slope[] | undefined {
  const parts = partsOf(formulas);
  const divides = ({ op, args }: Formula): boolean => op === '/' && args[1].constant === undefined;
  if (parts.length > MOST_PARTS || !parts.some(divides)) return undefined;
  const known = new Map<Formula, Slope>();
  for (const part of parts) {
    const slope = slopeOf(
      part,
      part.args.map((arg) => known.get(arg)!),
      evaluation,
    );
    if (!slope) return undefined;
    if (part.args.length > 0) named(slope.value, part.expr?.name);
    known.set(part, slope);
  }
  return formulas.map((formula) => known.get(formula)!);
}

/** For a comparison of two formulas. Equal infinities give 0. */
export function compareSlopes(formulas: readonly Formula[], evaluation: Evaluation): Verdict | undefined {
  const { math } = evaluation.body;
  const [a, b] = slopesOf(formulas, evaluation) ?? [];
  if (!b) return undefined;
  const scale = math.literal(roundedUp(Math.max(a.index, b.index) * U * 1.000001));
  const bound = named(math.add(math.mul(math.add(a.size, b.size), scale), math.literal(TINY)), 'bound');
  const gap = hinted(formulas[1].constant === 0 ? a.value : math.sub(a.value, b.value), 'gap');
  const clear = binaryOf(math.abs(gap), '>', bound);
  if (a.isAtom || b.isAtom) return { value: gap, test: clear };
  const isInfinite = binaryOf(binaryOf(math.abs(a.value), '-', bound), '===', raw('Infinity'));
  const isTie = chain('&&', [binaryOf(evaluation.body.loose(a.value), '===', b.value), isInfinite]);
  return { value: binaryOf(gap, '||', raw('0')), test: binaryOf(clear, '||', isTie) };
}

/** A test that is true only if the formula is a number other than NaN. */
export function isDefinedSlope(formula: Formula, evaluation: Evaluation): Js | undefined {
  const [slope] = slopesOf([formula], evaluation) ?? [];
  return slope && chain('&&', [binaryOf(slope.size, '<', raw('Infinity')), binaryOf(slope.value, '===', slope.value)]);
}
