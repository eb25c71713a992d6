/** `BEGIN_EXACT` and its warnings in the command and under tsc. The probe in test/hosts covers the other hosts. */
import { describe, expect, test } from 'vitest';
import { expcomp } from '../cli/command.js';
import { PLUS, project } from './project.js';
import { GLOBALS, TSPC, tsconfig } from './tspc.js';

/** The call that cannot be exact is in the helper, at line 2, column 18. Plain doubles print 0. */
const FILES = {
  'src/helper.ts': PLUS.replace('a + b', 'a + b + Math.sin(b - b)'),
  'src/main.ts': `import { assertCompiled } from 'expcomp/runtime';
import { combine } from './helper.js';
assertCompiled();
// BEGIN_EXACT
function rest(a: number, values: number[]): number {
  return values.map((b) => combine(a, b) - a).sort((x, y) => y - x)[0];
}
console.log(rest(1e17, [1, 3, 2]));
`,
};

describe('the command', () => {
  test.each([[[]], [['--standalone']]])('warns on stderr and succeeds, with %j', async (flags) => {
    const p = project(FILES);
    const { code, stderr } = await expcomp(p, 'src', '-d', 'out', '--js', '--no-declaration', ...flags);
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/^src\/helper\.ts:2:18 warning EXP[^]*^ {2}src\/main\.ts:6:/m),
    ]);
    if (flags.length > 0) p.remove('node_modules');
    expect(await p.node('out/main.js')).toBe('3');
  });

  test('keeps warnings out of code on stdout, and has them in each format', async () => {
    const p = project(FILES);
    const printed = await expcomp(p, 'src/main.ts', '--format', 'json');
    expect(printed).toEqual({
      code: 0,
      stdout: expect.not.stringContaining('warning'),
      stderr: expect.stringContaining('warning EXP'),
    });
    const written = (format) => expcomp(p, 'src', '-d', 'out', '--format', format);
    expect(JSON.parse((await written('json')).stdout)).toMatchObject({
      diagnostics: [],
      warnings: [{ file: 'src/helper.ts', line: 2, column: 18, call: { file: 'src/main.ts' } }],
    });
    expect((await written('github')).stdout).toMatch(/^::warning file=src\/helper\.ts,line=2,col=18,/);
  });
});

test('ts-patch warns and succeeds', async () => {
  const p = project({ ...GLOBALS, ...FILES, 'tsconfig.json': tsconfig() });
  expect(await p.node(TSPC)).toMatch(
    /^src\/helper\.ts\(2,18\): warning TS700\d+: EXP[^]*rest reaches it from .*main\.ts:6:/,
  );
  expect(await p.node('out/main.js')).toBe('3');
});
