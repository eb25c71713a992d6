/** Measures whole programs. */
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';

function attempt(program, limitSeconds, warm) {
  const timed = () => {
    if (warm) program();
    const start = performance.now();
    const result = program();
    return { result, ms: performance.now() - start };
  };
  globalThis.gc();
  try {
    return runInNewContext('timed()', { timed }, { timeout: limitSeconds * 1000 });
  } catch (error) {
    const looped = error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    return { failure: looped ? `did not end in ${limitSeconds} s` : `crashed: ${error.message}` };
  }
}

/**
 * The best time of each program, over interleaved rounds.
 *
 * @param contenders By name, a synchronous function that runs the program and returns its result.
 * @param check Whether `(result, name)` is right; not timed. By default it must equal the first exact contender's.
 * @param inexact Who may crash, run out of time or be wrong: that is then reported. Anyone else fails the row.
 * @param once Who is too slow to run in more than the first round.
 * @param warm Whether an untimed run comes before each timed one, but for those in `once`. The collection between runs
 *   makes V8 drop the optimised code of a program that keeps no objects, and a short run then times its compiler.
 */
export function programs({
  contenders,
  check,
  rounds = 3,
  limitSeconds = 30,
  inexact = ['plain'],
  once = [],
  warm = false,
}) {
  const values = Object.fromEntries(Object.keys(contenders).map((name) => [name, Infinity]));
  const names = Object.keys(contenders).sort((a, b) => inexact.includes(a) - inexact.includes(b));
  const notes = [];
  let reference;
  const isRight = check ?? ((result) => isDeepStrictEqual(result, (reference ??= result)));
  const run = (name, first) => {
    const { result, ms, failure } = attempt(contenders[name], limitSeconds, warm && !once.includes(name));
    const fault = failure ?? (first && !isRight(result, name) ? 'is wrong' : undefined);
    if (fault && !inexact.includes(name)) throw new Error(`${name} ${fault}`);
    if (fault && !failure) notes.push(`${name} ${fault}`);
    values[name] = failure ?? Math.min(values[name], ms);
  };
  for (const name of names) run(name, true);
  for (let round = 1; round < rounds; round++) {
    for (const name of names) if (typeof values[name] === 'number' && !once.includes(name)) run(name, false);
  }
  return { unit: 'ms', values, notes };
}

export function liveBytes() {
  // The second collection waits for the array buffers that the first one freed.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The memory that the result of each function keeps alive, array buffers included. */
export function heap({ contenders }) {
  const kept = [];
  const values = {};
  for (const [name, build] of Object.entries(contenders)) {
    const before = liveBytes();
    kept.push(build());
    values[name] = (liveBytes() - before) / 2 ** 20;
    kept.pop();
  }
  return { unit: 'MB', values };
}
