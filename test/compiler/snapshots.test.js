/** People commit and review emitted code, so a change to it must show in review. `npm test -- -u` accepts one. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compiled } from '../support/load.js';

const everyday = readFileSync(new URL('../../bench/sources/everyday.ts', import.meta.url), 'utf8');
const [helpers, ...functions] = everyday.split(/^(?=\/\/ BEGIN_PREDICATE)/m);

test.each(['inTriangle', 'nearest', 'nearSegment'])('the output for %s', async (name) => {
  const { code } = compiled(helpers + functions.find((text) => text.includes(`function ${name}(`)));
  await expect(code).toMatchFileSnapshot(`snapshots/${name}.ts.snap`);
});
