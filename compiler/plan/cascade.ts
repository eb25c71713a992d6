/** Chooses the stages of one decision, and their order. */
import type { Forms, Goal } from '../analyze/forms.js';
import type { Factored } from '../analyze/quotients.js';
import { costOf } from '../code/arithmetic.js';
import { binaryOf, chain, type Js } from '../code/js.js';
import type { Expr } from '../ir/expr.js';
import { attemptsOf } from '../stages/bigint.js';
import { doubleDouble } from '../stages/double-double.js';
import { grid } from '../stages/grid.js';
import { integers } from '../stages/integers.js';
import { norm } from '../stages/norm.js';
import { residues } from '../stages/residues.js';
import { running } from '../stages/running.js';
import { semiStatic } from '../stages/semi-static.js';
import type { Evaluation, Filter, Refinement, Verdict } from '../stages/stage.js';
import { fullyStatic } from '../stages/static.js';
import { wholeNumbers } from '../stages/whole-numbers.js';
import { zeros } from '../stages/zeros.js';

export interface Policy {
  unchecked: boolean;
  small: boolean;
  /** Keeps only the named stages before the exact ones, so that a test can try one alone. */
  only?: readonly string[];
}

/** Cheapest first. */
const REFINEMENTS = [zeros, integers, grid, doubleDouble, residues];

/** A looser filter goes before the semi-static one if its test costs at most this share of that one's. */
const WORTHWHILE = 0.8;

export interface FirstStage {
  filter: Filter;
  verdict: Verdict;
  /** It filters the factors of the sign, and not the expression itself. */
  isFactored?: boolean;
}

export function firstStage(
  root: Expr,
  goal: Goal,
  evaluation: Evaluation,
  { unchecked, small, only }: Policy,
): FirstStage {
  const attempt = (filter: Filter): FirstStage | undefined => {
    const verdict = filter.verdict(root, evaluation, { goal, unchecked });
    return verdict && { filter, verdict };
  };
  const cost = ({ verdict: { value, test } }: FirstStage): number => (test ? costOf(value, test) - costOf(value) : 0);
  const tight = attempt(semiStatic) ?? attempt(running)!;
  const looser = (small ? [fullyStatic] : [fullyStatic, norm]).flatMap((filter) => attempt(filter) ?? []);
  if (only) return looser.find(({ filter }) => only.includes(filter.name)) ?? tight;
  // Guards that make doubles exact cost more than a filter, but spare a small build the bigint stage.
  const settled = looser.find(({ verdict }) => verdict.exact && (small || !verdict.test));
  const cheap = looser.filter((stage) => cost(stage) <= WORTHWHILE * cost(tight));
  return settled ?? cheap.sort((a, b) => cost(a) - cost(b))[0] ?? tight;
}

/** Each factor, divisor and radicand has a filter of its own, and all must pass. */
export function factoredStage(
  { factors, isNegated, divisors, radicands }: Factored,
  evaluation: Evaluation,
  policy: Policy,
): FirstStage {
  const { math } = evaluation.body;
  const zero = math.literal(0);
  const stages = new Map(
    [...factors, ...divisors, ...radicands].map((part) => [part, firstStage(part, 'sign', evaluation, policy)]),
  );
  const valueOf = (part: Expr): Js => stages.get(part)!.verdict.value;
  const product = factors.length > 0 ? factors.map(valueOf).reduce((a, b) => math.mul(a, b)) : math.literal(1);
  const mayBeZero = (part: Expr): boolean =>
    stages.get(part)!.verdict.exact === true || stages.get(part)!.filter === running;
  const tests = [
    ...[...stages.values()].flatMap(({ verdict }) => verdict.test ?? []),
    ...[...divisors].filter(mayBeZero).map((part) => binaryOf(valueOf(part), '!==', zero)),
    ...[...radicands].map((part) => binaryOf(valueOf(part), '>', zero)),
    // A product may underflow.
    ...(factors.length > 1 || factors.some(mayBeZero) ? [binaryOf(math.abs(product), '>', zero)] : []),
  ];
  const [{ filter } = { filter: semiStatic }] = stages.values();
  return {
    filter,
    verdict: {
      value: isNegated ? math.neg(product) : product,
      test: tests.length > 0 ? chain('&&', tests) : undefined,
    },
    isFactored: true,
  };
}

/** What runs out of line, on plain doubles, between the first filter and the exact stages. */
export interface Middle {
  /** The semi-static filter has not run yet. */
  filters: boolean;
  /** `wholeNumbers` runs at once, on the limit that the first filter has left. */
  early?: boolean;
  refinements: Refinement[];
}

export function refinementsOf(forms: Forms, { only }: Policy): Refinement[] {
  return REFINEMENTS.filter((stage) => (only?.includes(stage.name) ?? true) && stage.applies(forms));
}

export function middleStages(forms: Forms, first: FirstStage, hasLimit: boolean, policy: Policy): Middle {
  const { small, only } = policy;
  const filters = first.filter !== semiStatic && !first.isFactored;
  // A verdict that fails only on an overflow or a bad input leaves nothing for the cheap stages.
  if (small || (!filters && first.verdict.exact)) return { filters, refinements: [] };
  const refinements = refinementsOf(forms, policy);
  // On declared integers the residues settle what the norm filter leaves, as cheaply as another filter would.
  const isSettled = first.filter === norm && refinements.includes(integers);
  return {
    filters: filters && !isSettled,
    early:
      hasLimit && refinements.length > 0 && (only?.includes(wholeNumbers.name) ?? true) && wholeNumbers.applies(forms),
    refinements,
  };
}

export interface Last {
  attempts: ReturnType<typeof attemptsOf>;
  /** Whether roots remain, for `Real`. */
  real: boolean;
}

export function lastStages(forms: Forms, { small }: Policy): Last {
  const attempts = attemptsOf(forms, small);
  return { attempts, real: attempts.at(-1)?.stage !== 'bigint' };
}
