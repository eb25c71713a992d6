/** Points in space, as flat coordinates. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../harness/cache.js';
import { seeded } from '../harness/inputs.js';

export const randomCloud = (count) => Float64Array.from({ length: 3 * count }, seeded());

/** Each coordinate is one of 0, 0.1, 0.2, … */
export function decimalGrid(side) {
  return Float64Array.from({ length: 3 * side ** 3 }, (_, i) => (Math.floor(i / 3 / side ** (i % 3)) % side) / 10);
}

/** The result of `measure` on the scan of the outside data, or one that says why there is none. */
export function onScan(measure) {
  const path = join(process.env.EXPCOMP_TEST_DATA ?? join(ROOT, '../shared/data'), 'scan/milk.json');
  if (existsSync(path)) return measure(Float64Array.from(JSON.parse(readFileSync(path, 'utf8')).flat()));
  return { unit: '', values: { expcomp: 'skipped: set EXPCOMP_TEST_DATA to a folder with scan/milk.json' } };
}
