/** Times compiled code against the original on the same inputs. */
import type { Arguments, Input, Subject } from './subject.js';
import type { Target } from './targets.js';

const ROUNDS = 30;
const ROUND_MILLISECONDS = 0.8;

/** Each subject gets a loop of its own, so that the engine can inline the call as it would in the user's program. */
function timer({ path, receiver, constructs }: Target, subject: Subject, inputs: Input[]): () => number {
  const calls = inputs.map((input) => subject.argumentsFor(input));
  const members = path.slice(receiver ? 0 : 1).map((name) => `[${JSON.stringify(name)}]`);
  const args = calls[0].slice(1).map((_, index) => `call[${index + 1}]`);
  const invocation = `${constructs ? 'new ' : ''}${receiver ? 'call[0]' : 'root'}${members.join('')}(${args.join(', ')})`;
  const loop = new Function(
    'root',
    `return (calls) => { let truthy = 0; for (const call of calls) if (${invocation}) truthy++; return truthy; };`,
  )(subject.root) as (calls: Arguments[]) => number;
  return () => {
    const start = performance.now();
    let passes = 0;
    do {
      loop(calls);
      passes++;
    } while (performance.now() - start < ROUND_MILLISECONDS);
    return (performance.now() - start) / passes;
  };
}

/** The time of `compiled` over that of `original`: the best of several rounds each, interleaved. No input may throw. */
export function relativeCost(target: Target, original: Subject, compiled: Subject, inputs: Input[]): number {
  const timers = [original, compiled].map((subject) => timer(target, subject, inputs));
  let best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) best = timers.map((time, index) => Math.min(best[index], time()));
  return best[1] / best[0];
}
