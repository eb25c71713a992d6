/** Times single calls. */
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { COUNT } from './inputs.js';

const WARM_UP_MS = 40;
/** Code that only one call in a hundred reaches is optimized late. */
const WARM_UP_PASSES = 30;
const LONGEST_WARM_UP_MS = 600;
const ROUND_MS = 0.5;
const MEASURE_MS = 40;
const MIN_ROUNDS = 15;
/** A pass this long averages its own noise, so it gets three rounds, and is too long to count allocation in. */
const SLOW_MS = 10;

let generated = 0;

/** Every contender gets source text of its own, or V8 would share the type feedback of one loop among them. */
function generate(contender, shared) {
  const { f, data, count, call, inexact } = {
    ...shared,
    ...(typeof contender === 'function' ? { f: contender } : contender),
  };
  const arity = data.length / count;
  if (!Number.isInteger(arity)) throw new Error(`${data.length} values do not make ${count} cases`);
  const args = Array.from({ length: arity }, (_, k) => `data[i + ${k}]`);
  const expression = call ? call(...args) : `f(${args.join(', ')})`;
  const each = `for (let i = 0; i < ${data.length}; i += ${arity})`;
  const { loop, answers } = new Function(
    'f',
    'data',
    `// contender ${generated++}
    return {
      loop() { let result, positive = 0; ${each} if (${expression} > 0) positive++; return positive; },
      answers() { let result; const all = []; ${each} all.push(Math.sign(${expression}) + 0); return all; },
    };`,
  )(f, data);
  return { loop, answers, inexact, best: Infinity };
}

function time(loop, passes) {
  const start = performance.now();
  for (let pass = 0; pass < passes; pass++) loop();
  return (performance.now() - start) / passes;
}

function warmUp(runner) {
  // V8 optimizes one function after another, so wait for as long as the loop still gets faster.
  const start = performance.now();
  for (let best = Infinity, since = start, passes = 0; ; passes++) {
    const isWarm = passes >= WARM_UP_PASSES || performance.now() - start > LONGEST_WARM_UP_MS;
    if (isWarm && performance.now() - since >= WARM_UP_MS) return;
    const ms = time(runner.loop, 1);
    if (ms < 0.8 * best && ms < WARM_UP_MS) since = performance.now();
    best = Math.min(best, ms);
  }
}

/** Bytes for one pass. A collection during a pass makes the heap shrink, so such samples are dropped. */
function allocation(loop) {
  const samples = Array.from({ length: 5 }, () => {
    const before = getHeapStatistics().used_heap_size;
    loop();
    return getHeapStatistics().used_heap_size - before;
  }).filter((bytes) => bytes >= 0);
  return samples.sort((a, b) => a - b)[samples.length >> 1] ?? NaN;
}

function checkAnswers(runners, expected) {
  const answers = new Map(runners.map(([name, runner]) => [name, runner.answers()]));
  const isInexact = ([name, { inexact }]) => inexact ?? name === 'plain';
  const truth = expected ?? answers.get(runners.find((entry) => !isInexact(entry))[0]);
  return runners.flatMap((entry) => {
    const [name, runner] = entry;
    const own = answers.get(name);
    if (runner.loop() !== own.filter((answer) => answer > 0).length) throw new Error(`${name} changed its answers`);
    const wrong = own.filter((answer, k) => answer !== Math.sign(truth[k])).length;
    if (wrong === 0) return [];
    const text = `${name} is wrong in ${wrong} of ${own.length}`;
    if (!isInexact(entry)) throw new Error(text);
    return [text];
  });
}

/**
 * The best time of one call for each contender, over interleaved rounds.
 *
 * @param data `count` cases end to end: a Float64Array, or an array of objects.
 * @param call Optional: the source text of a call of `f`, from that of each value, as in (a, b) => `f(${a}).cmp(${b})`.
 *   It may keep a value in the variable `result`.
 * @param contenders By name, a function or `{ f, data?, call?, inexact? }`. A call gives a number or a boolean.
 * @param expected The true sign of each case; by default the first exact contender's. A wrong answer fails the row,
 *   unless the contender is `inexact` or is named `plain`.
 */
export function micro({ contenders, expected, count = COUNT, ...shared }) {
  const runners = Object.entries(contenders).map(([name, each]) => [name, generate(each, { count, ...shared })]);
  // A loop replaced while it runs gets slower code than one optimized between calls, and chance decides which happens.
  setFlagsFromString('--no-use-osr');
  for (const [, runner] of runners) warmUp(runner);
  const end = performance.now() + MEASURE_MS * runners.length;
  for (let round = 0; round < MIN_ROUNDS || performance.now() < end; round++) {
    for (const [, runner] of runners) {
      if (round < 3 || runner.best < SLOW_MS)
        runner.best = Math.min(runner.best, time(runner.loop, Math.ceil(ROUND_MS / runner.best) || 1));
    }
  }
  setFlagsFromString('--use-osr');
  const byName = (value) => Object.fromEntries(runners.map(([name, runner]) => [name, value(runner)]));
  return {
    unit: 'ns',
    values: byName(({ best }) => (best * 1e6) / count),
    allocated: byName(({ loop, best }) => (best < SLOW_MS ? Math.floor(allocation(loop) / count) : NaN)),
    notes: checkAnswers(runners, expected),
  };
}
