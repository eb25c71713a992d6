/** What the plan and the emitter know of a stage. */
import type { Forms, Goal } from '../analyze/forms.js';
import type { Body } from '../code/body.js';
import type { Js } from '../code/js.js';
import type { Expr } from '../ir/expr.js';
import type { Estimate } from './estimate.js';

/** The truth is within 2 · loss · U² of high + low, or else the loss is not finite. */
export interface Total {
  high: Js;
  low: Js;
  loss: Js;
}

export interface Evaluation {
  body: Body;
  /** The value in doubles of any node over the inputs, with the bound on its error. */
  estimate: (node: Expr) => Estimate;
  /** For an input that a loop has added up. */
  total?: (input: Expr) => Total | undefined;
}

/** When `test` holds, `value` has the true sign. With no test it always has. */
export interface Verdict {
  value: Js;
  test?: Js;
  /** The test is on the inputs alone: it passes however close to zero the value is. */
  exact?: boolean;
  /** If the test fails, a bound on the magnitude of the true value, up to a few roundings. */
  limit?: Js;
}

/** A stage that runs in doubles alone, and is short enough to go first. */
export interface Filter {
  name: string;
  /** Undefined where the filter does not apply. It writes no statement, so that the plan can compare costs. */
  verdict(root: Expr, evaluation: Evaluation, options: { goal: Goal; unchecked?: boolean }): Verdict | undefined;
}

export interface Refining extends Evaluation {
  /** Returns a number with the true sign. */
  decide: (value: Js) => void;
  /** Up to one rounding, a bound on the magnitude of `forms.polynomial`; not finite if nothing is known. */
  limit: Js;
}

/** A stage for inputs that are plain doubles. It allocates nothing, and either decides or goes on. */
export interface Refinement {
  name: string;
  title: string;
  /** For an expression of more operations than this, its code is long enough for a function of its own. */
  longFrom?: number;
  applies(forms: Forms): boolean;
  emit(forms: Forms, context: Refining): void;
}
