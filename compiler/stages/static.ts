/** The fully static filter: declared bit lengths bound the error at compile time. */
import { declaredMagnitude } from '../analyze/magnitude.js';
import { powerOfTwo, roundedUp } from '../analyze/rounding.js';
import type { Arithmetic } from '../code/arithmetic.js';
import { binaryOf, chain, type Js } from '../code/js.js';
import { inputsOf } from '../ir/expr.js';
import type { Hints } from '../ir/inputs.js';
import type { Filter } from './stage.js';

export const fullyStatic: Filter = {
  name: 'static',
  verdict(root, { body: { math }, estimate }, { unchecked }) {
    const magnitude = declaredMagnitude(root);
    const { value, running } = estimate(root);
    const inputs = inputsOf([root]).filter(({ input }) => input!.type !== 'flag' && !input!.variable.range);
    if (!magnitude || running) return undefined;
    const tests = unchecked ? [] : inputs.flatMap((input) => guards(math, estimate(input).value, input.input!.hints));
    if (magnitude.error > 0) tests.push(binaryOf(math.abs(value), '>', math.literal(roundedUp(magnitude.error))));
    return { value, test: tests.length > 0 ? chain('&&', tests) : undefined, exact: magnitude.error === 0 };
  },
};

/** Tests that an input lies in the range that its declarations give it. NaN fails them. */
function guards(math: Arithmetic, x: Js, { integer, nonnegative, bitLength }: Hints): Js[] {
  const bits = bitLength!;
  if (integer && bits <= 31) {
    const shift = math.literal(31 - bits);
    const kept = nonnegative
      ? math.binary(x, '&', math.literal(powerOfTwo(bits) - 1))
      : math.binary(math.binary(x, '<<', shift), '>>', shift);
    return [math.binary(kept, '===', x)];
  }
  const tests = [math.binary(nonnegative ? x : math.abs(x), '<', math.literal(powerOfTwo(bits)))];
  if (nonnegative) tests.push(math.binary(x, '>=', math.literal(0)));
  if (integer) tests.push(math.binary(math.call('floor', x), '===', x));
  return tests;
}
