/** The filter for values whose error is known only at run time: lazy inputs, exact number types, sums over a loop. */
import { roundedUp, U } from '../analyze/rounding.js';
import { named } from '../code/arithmetic.js';
import { binaryOf } from '../code/js.js';
import { isConstant, nodesOf, type Expr } from '../ir/expr.js';
import { errorOf, TINY } from './estimate.js';
import { errorBound } from './semi-static.js';
import type { Evaluation, Filter, Verdict } from './stage.js';

export const running: Filter = {
  name: 'running',
  verdict(root, evaluation) {
    const { math } = evaluation.body;
    const { value, sup, index, running: applies } = evaluation.estimate(root);
    if (!applies) return undefined;
    const clear = binaryOf(math.abs(value), '>', errorBound(root, evaluation, index));
    // Only sums can leave the error at zero, as when equal coordinates are compared.
    if (nodesOf([root]).some((node) => node.op === 'mul' || node.op === 'div')) return { value, test: clear };
    return { value, test: binaryOf(clear, '||', binaryOf(sup, '===', math.literal(0))) };
  },
};

/**
 * For a comparison. The subtraction cannot change the sign, so only the errors of its operands count, and an infinite
 * constant, which has none, is beyond every finite value.
 */
export function compareRunning(left: Expr, right: Expr, { body, estimate }: Evaluation): Verdict | undefined {
  const { math } = body;
  const [a, b] = [left, right].map(estimate);
  if (!a.running && !b.running) return undefined;
  const value = isConstant(right, 0) ? a.value : math.sub(a.value, b.value);
  const error = math.add(errorOf(body, a), errorOf(body, b));
  const clear = binaryOf(
    math.abs(value),
    '>',
    named(math.add(math.mul(error, math.literal(roundedUp(U))), math.literal(TINY)), 'bound'),
  );
  if (nodesOf([left, right]).some((node) => node.op === 'mul' || node.op === 'div')) return { value, test: clear };
  return { value, test: binaryOf(clear, '||', binaryOf(math.add(error, math.abs(value)), '===', math.literal(0))) };
}
