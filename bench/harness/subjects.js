/** Times a function that is described as those of test/published are, and checks it against the exact interpreter. */
import { setFlagsFromString } from 'node:v8';
import { Draw } from '../../test/published/draws.js';
import { outcome } from '../../test/published/outcome.js';
import { loadOriginal, loadTagged, withTags } from '../../test/published/versions.js';
import { seeded } from '../../test/support/exact.js';
import { shuffle } from '../workloads/points.js';
import { COUNT } from './inputs.js';
import { micro } from './micro.js';

/** The interpreter is slow, so it judges only the first of the timed calls. */
const JUDGED = 512;

/** Input k is the one that `outcome` draws for the seed k. */
const inputs = (subject, scope, kind) =>
  Array.from({ length: COUNT }, (_, seed) => subject.make(new Draw(kind, seeded(seed)), scope));

/**
 * A processor can learn the branches of 4,096 calls by heart, which makes a short test four times as fast as it is on
 * any real data. So a pass takes the inputs in this many seeded orders.
 */
const ORDERS = Number(process.env.EXPCOMP_BENCH_ORDERS ?? 8);

function inOrders(cases) {
  const random = seeded();
  return [cases, ...Array.from({ length: ORDERS - 1 }, () => shuffle(random, [...cases]))].flat(2);
}

/** Objects that fill the gaps of a used heap can take half as long again, which would decide a ratio. */
function compactly(build) {
  setFlagsFromString('--compact-on-every-full-gc');
  globalThis.gc();
  const built = build();
  globalThis.gc();
  setFlagsFromString('--no-compact-on-every-full-gc');
  return built;
}

/** Versions share their inputs, unless those are of classes that each version has for itself. */
function inputsOf(subject, scopes, kind) {
  // The first objects change their shapes as doubles arrive in their fields, so they are thrown away.
  for (const scope of scopes) inputs(subject, scope, kind);
  const build = (scope) => inOrders(compactly(() => inputs(subject, scope, kind)));
  return Object.keys(subject.scope).length > 1 ? scopes.map(build) : Array(scopes.length).fill(build(scopes[0]));
}

function callText({ member, onReceiver }, args) {
  return onReceiver ? `${args[0]}.${member}(${args.slice(1)})` : `f${member ? `.${member}` : ''}(${args})`;
}

async function judge(subject, source, versions, kind) {
  const { interpreted } = await import('../../test/published/interpreted.js');
  const truth = interpreted([subject], source);
  const expected = Array.from({ length: JUDGED }, (_, seed) => truth(subject, kind, seed));
  if (expected.includes(undefined)) throw new Error('the interpreter gave up on an input');
  for (const [name, scope] of Object.entries(versions)) {
    if (name === 'plain') continue;
    const seed = expected.findIndex(({ result }, k) => outcome(subject, scope, kind, k).result !== result);
    if (seed < 0) continue;
    const { result } = outcome(subject, scope, kind, seed);
    throw new Error(`${name} gives ${result}, not ${expected[seed].result}, for ${expected[seed].before}`);
  }
}

/**
 * @param source The tagged text of the subject's file.
 * @param versions By contender, the scope of the subject.
 * @param use Maps the text of a call to that of a number or boolean which depends on all of its result.
 */
export async function timeSubject(subject, source, versions, { kind, use = (call) => call }) {
  const data = inputsOf(subject, Object.values(versions), kind);
  const contenders = Object.entries(versions).map(([name, scope], k) => [
    name,
    { f: scope[subject.root], data: data[k] },
  ]);
  const call = (...args) => use(callText(subject, args));
  const result = micro({ contenders: Object.fromEntries(contenders), count: COUNT * ORDERS, call });
  await judge(subject, source, versions, kind);
  return result;
}

/** A function of a package with BEGIN_EXACT, against the package as it is. */
export async function againstUntagged(subject, settings) {
  const versions = { plain: await loadOriginal([subject]), expcomp: await loadTagged([subject]) };
  return timeSubject(subject, withTags([subject]), versions, settings);
}
