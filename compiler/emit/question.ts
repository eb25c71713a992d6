import { formsOf, type Forms, type Goal } from '../analyze/forms.js';
import { shapeOf, type Expr } from '../ir/expr.js';

/** What is asked of the unrolled stages, which take plain doubles. */
export interface Question {
  roots: Expr[];
  goal: Goal;
  /** Equal for questions that can share helpers. */
  key: string;
  inputs: Expr[];
  /** Worked out once, and only if no helper is there yet. */
  forms: () => Forms;
}

export function questionOf(roots: Expr[], goal: Goal): Question {
  const { key, inputs } = shapeOf(roots, ({ input }) =>
    JSON.stringify([input!.type === 'flag', input!.hints, input!.variable.range]),
  );
  let forms: Forms | undefined;
  return { roots, goal, key: `${goal} ${key}`, inputs, forms: () => (forms ??= formsOf(roots, goal)) };
}
