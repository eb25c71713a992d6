/** Long sums and recurrences, where precision must rise by steps. */
import { atMost, loadCompiled, loadPlain, micro } from '../harness/index.js';
import { faultsOf } from '../workloads/faults.js';
import { RECURRENCES } from '../workloads/recurrences.js';

const SOURCE = new URL('../sources/recurrences.ts', import.meta.url);
const SUMS = ['harmonic-mean', 'polygon-area-computation'];

async function time(source, name, args, expected) {
  const contenders = { plain: (await loadPlain(source))[name], expcomp: (await loadCompiled(source))[name] };
  const [plain, exact] = Object.values(contenders).map((f) => f(...args));
  if (exact !== expected) throw new Error(`expcomp gives ${exact}, not ${expected}`);
  const result = micro({ data: args, count: 1, contenders });
  return { ...result, notes: plain === expected ? [] : [`plain gives ${plain}, not ${expected}`] };
}

export const title = 'Long loops';
export const rows = [
  ...faultsOf('slow').map(({ id, expected, run, write }) => ({
    name: id,
    targets: [atMost(SUMS.includes(id) ? 30 : 10_000, 'plain')],
    // The recorded call also builds its input, which is not to be timed.
    run: () => time(write(), 'f', run({ f: (...args) => args }), expected),
  })),
  ...Object.entries(RECURRENCES).map(([name, { args, expected }]) => ({
    name,
    targets: [atMost(10_000, 'plain')],
    run: () => time(SOURCE, name, args, expected()),
  })),
];
