// One seeded trial: all four operations on fresh operands, and then a chain of results that are fed back in.
import { isDeepStrictEqual } from 'node:util';
import * as clipping from 'expcomp/polygon-clipping';
import { seeded } from '../support/exact.js';
import { FAMILIES, gridFor, pick } from './generate.js';
import { areaFault, resultFault, RULES } from './judge.js';

const OPERATIONS = Object.keys(RULES);

/** Beyond this many vertices a chain goes on with one polygon of its result. */
const CROWD = 60;

/** Throws at the first fault, with all that it takes to repeat it. Returns how many operations it judged. */
export function runTrial(family, seed, feedbacks) {
  const random = seeded(seed);
  const draw = FAMILIES[family](random);
  const [a, b] = [draw(), draw()];
  const eps = random() < 0.2 ? gridFor(random, a) : 0;
  let count = 0;
  const fail = (fault, operation, operands) => {
    throw new Error(
      `${family}, seed ${seed}, precision ${eps}: ${fault} in ${operation} of ${JSON.stringify(operands)}`,
    );
  };
  const judged = (operation, ...operands) => {
    let result;
    try {
      clipping.setPrecision(eps);
      result = clipping[operation](...operands);
    } catch (error) {
      fail(error.message, operation, operands);
    } finally {
      clipping.setPrecision();
    }
    const fault = resultFault(operation, operands, result, { random, eps });
    if (fault) fail(fault, operation, operands);
    count++;
    return result;
  };

  const results = Object.fromEntries(OPERATIONS.map((operation) => [operation, judged(operation, a, b)]));
  const broken = areaFault(a, b, { ...results, first: judged('union', a), second: judged('union', b) }, eps);
  if (broken) fail(`${broken} is false`, 'the areas', [a, b]);

  let current = results[pick(random, OPERATIONS)];
  for (let round = 0; round < feedbacks; round++) {
    if (current.flat(2).length > CROWD) current = [pick(random, current).slice(0, 3)];
    const others = pick(random, [() => [draw()], () => [draw()], () => [a], () => [b, draw()]])();
    const operands = random() < 0.5 ? [current, ...others] : [...others, current];
    current = judged(current.length === 0 ? 'union' : pick(random, OPERATIONS), ...operands);
  }
  if (!isDeepStrictEqual(clipping.union(current), current)) fail('a valid operand changes', 'union', [current]);
  return count;
}
