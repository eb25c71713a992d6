/** Which stages do the deciding. */
import { load } from '../../examples/apps/bundle.js';
import { figure } from './format.js';
import { mapCases } from './inputs.js';

/** A note with the share of decisions that each stage makes when the export `name` of `file` runs on `data`. */
export async function stageShares(file, name, data) {
  const { resetStats, stats } = await import('expcomp/runtime');
  const counting = (await load(file, 'stats'))[name];
  resetStats();
  mapCases(data, counting);
  const counts = Object.entries(stats()[name]).filter(([, count]) => count > 0);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  return `decided by ${counts.map(([stage, count]) => `${stage} ${figure((100 * count) / total)}%`).join(', ')}`;
}
