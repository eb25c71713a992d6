/** Tables 4 and 5 of the cascading paper: its incircle test, with three square roots. */
import { atMost, cases, COUNT, loadCompiled, loadPlain, micro, stageShares } from '../harness/index.js';
import { sideOfLine } from '../sources/number-types.js';
import { BIT_LENGTHS, declaring } from '../workloads/bits.js';
import { randomLines, tangentLines } from '../workloads/lines.js';

function row(kind, bits, { lines, factor, expected }) {
  return {
    name: `${kind} k=${bits}`,
    targets: [atMost(factor, 'plain')],
    async run() {
      const { Real } = await import('expcomp/runtime');
      const source = declaring('side-of-line.ts', bits);
      const data = cases((random) => lines(random, bits));
      const contenders = {
        plain: (await loadPlain(source)).sideOfLine,
        Real: { f: { sideOfLine, Real }, call: (...args) => `f.sideOfLine(${args.map((x) => `f.Real.from(${x})`)})` },
        expcomp: (await loadCompiled(source)).sideOfLine,
      };
      const result = micro({ data, expected, contenders });
      result.notes.push(await stageShares(source, 'sideOfLine', data));
      return result;
    },
  };
}

export const title = 'Incircle with roots (Tables 4 and 5)';
export const rows = Object.entries({
  random: { lines: randomLines, factor: 2.4 },
  degenerate: { lines: tangentLines, factor: 100, expected: new Int8Array(COUNT) },
}).flatMap(([kind, workload]) => BIT_LENGTHS.map((bits) => row(kind, bits, workload)));
