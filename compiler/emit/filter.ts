/** Chooses the first filter of a decision. */
import type { Factored } from '../analyze/quotients.js';
import { costOf } from '../code/arithmetic.js';
import { nodesOf, type Expr } from '../ir/expr.js';
import type { Statement } from '../ir/program.js';
import { factoredStage, firstStage, type FirstStage } from '../plan/cascade.js';
import { compareRunning, running } from '../stages/running.js';
import { semiStatic } from '../stages/semi-static.js';
import { compareSlopes } from '../stages/slopes.js';
import type { Emission } from './emission.js';

export type Decision = Extract<Statement, { kind: 'decide' }>;

export function chooseFilter(
  { formulas, goal }: Decision,
  root: Expr,
  factored: Factored | undefined,
  { values, helpers }: Pick<Emission, 'values' | 'helpers'>,
): FirstStage {
  const slopes = helpers.region.kind === 'exact' && formulas.length === 2 && compareSlopes(formulas, values);
  if (slopes) return { filter: semiStatic, verdict: slopes };
  const compared = formulas.length === 2 && compareRunning(formulas[0].expr, formulas[1].expr, values);
  const direct = compared
    ? { filter: running, verdict: compared }
    : firstStage(root, goal === 'approximation' ? goal : 'sign', values, helpers.settings);
  const simplified =
    factored &&
    !helpers.settings.only &&
    !nodesOf([root]).some(({ input }) => input?.type === 'infinite' || input?.variable.holds === 'traced')
      ? factoredStage(factored, values, helpers.settings)
      : undefined;
  const cost = ({ verdict: { value, test } }: FirstStage): number => costOf(value, test ?? value);
  return simplified && cost(simplified) < cost(direct) ? simplified : direct;
}
