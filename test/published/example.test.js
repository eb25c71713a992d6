import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../examples/apps/bundle.js';
import { runExample, scratch } from '../examples/support.js';

test('the example finds cracks, closes them, and draws the picture that the manual has', async () => {
  const cwd = scratch();
  const { status, stdout, stderr } = await runExample('cracks', ['--svg', 'out.svg'], { cwd });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/As published: [1-9]\d+ points in neither/);
  expect(stdout).toContain('With BEGIN_EXACT: 0 points in neither, 0 wrong');
  const [drawn, kept] = [join(cwd, 'out.svg'), join(ROOT, 'docs/images/cracks.svg')].map((path) =>
    readFileSync(path, 'utf8'),
  );
  expect(drawn === kept, 'run: npm run -s example -- cracks --svg docs/images/cracks.svg').toBe(true);
});
