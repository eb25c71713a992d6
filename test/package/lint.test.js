import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT, Project } from '../builds/project.js';

test('the linter finds files that import each other in a circle', async () => {
  const p = new Project(mkdtempSync(join(CHECKOUT, '.cache/circle-')));
  onTestFinished(() => rmSync(p.folder, { recursive: true }));
  p.write({
    'a.ts': "import { b } from './b.js';\nexport const a = (): number => b();\n",
    'b.ts': "export { c as b } from './c.js';\n",
    'c.ts': "import { a } from './a.js';\nexport const c = (): number => a();\n",
    'outside.ts': "export { a } from './a.js';\n",
  });
  const results = await new ESLint({ cwd: CHECKOUT, ignore: false }).lintFiles(p.list('.').map(p.path));
  const circle = ['import-x/no-cycle'];
  expect(results.map(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual([circle, circle, circle, []]);
});
