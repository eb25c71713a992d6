/** The sweep example: compiled and in plain doubles. */
import { atMost, loadCompiled, loadPlain, programs, relativeTo } from '../harness/index.js';

const source = (name) => new URL(`../../examples/apps/sweep/${name}.ts`, import.meta.url);
const generate = async (kind, count) => (await loadPlain(source('generate'))).generateSegments(kind, count, 53, 1);

/** Right is what the first contender, an exact one, finds: the same segments through each point, in the same order. */
function agreement() {
  let reference;
  return (meetings) => {
    const found = meetings.map((meeting) => meeting.segments()).join(';');
    return found === (reference ??= found);
  };
}

async function againstPlain(kind, count, rounds) {
  const segments = await generate(kind, count);
  const [plain, compiled] = [await loadPlain(source('sweep')), await loadCompiled(source('sweep'))];
  const contenders = { plain: () => plain.sweep(segments), expcomp: () => compiled.sweep(segments) };
  return programs({ contenders, check: agreement(), rounds, limitSeconds: 10 });
}

async function growth(count) {
  const { sweep } = await loadCompiled(source('sweep'));
  const [few, many] = [await generate('short', count), await generate('short', 10 * count)];
  const contenders = { expcomp: () => sweep(few), 'expcomp ×10': () => sweep(many) };
  return programs({ contenders, check: (meetings) => meetings.length > 0 });
}

export const title = 'Sweep';
export const rows = [
  { name: '1,000 long segments', targets: [atMost(1.5, 'plain')], run: () => againstPlain('long', 1000, 7) },
  { name: '30,000 short segments', targets: [atMost(1.5, 'plain')], run: () => againstPlain('short', 30_000, 7) },
  { name: '500 segments on a grid', targets: [relativeTo('plain')], run: () => againstPlain('grid', 500, 3) },
  { name: '1,000 axis-parallel segments', targets: [relativeTo('plain')], run: () => againstPlain('axis', 1000, 3) },
  // n log n alone gives 12.5, and a quadratic method 100.
  {
    name: 'growth from 10,000 short segments',
    targets: [atMost(25, 'expcomp', 'expcomp ×10')],
    run: () => growth(1e4),
  },
];
