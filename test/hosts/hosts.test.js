/** Real hosts on the packed package. The suites that are imported share the one installation. */
import { describe, expect, test } from 'vitest';
import './components.js';
import { ALL, app, runAll } from './install.js';
import { EXPECTED, steps, tsconfig, WARNING } from './probe.js';
import { ROUTES } from './routes.js';
import './runtime.js';

async function reportOf(p, commands) {
  const { code, printed } = await runAll(p, commands);
  expect(code, printed).toBe(0);
  return { printed, report: JSON.parse(/\{"probe".*\}/.exec(printed)?.[0] ?? 'null') };
}

test.skipIf(!ALL)(
  'Bun.build warns of an include that matches nothing, and of a file that another plugin took',
  async () => {
    const p = app({
      ...steps({}).first,
      'build.ts': `import expcomp from 'expcomp/bun';
      const load = async ({ path }) => ({ contents: await Bun.file(path).text(), loader: 'ts' });
      const other = { name: 'other', setup: (build) => void build.onLoad({ filter: /probe/ }, load) };
      for (const plugins of [[expcomp({ include: /^source/ })], [other, expcomp()]]) {
        await Bun.build({ entrypoints: ['src/main.ts'], plugins });
      }`,
    });
    expect((await runAll(p, [['bun', 'build.ts']])).printed).toMatch(/matched no file[^]*probe\.ts is not exact/);
  },
);

describe('the probe', () => {
  test.for(ROUTES.map((route) => [route.name, route]))('%s', async ([, route], { skip }) => {
    skip(Boolean(route.heavy) && !ALL, 'run by npm run test:hosts');
    skip('needs' in route && !route.needs, 'needs a program that is not here; see docs/builds.md');
    const { first, changed, faulty } = steps(route);
    const p = app({ 'tsconfig.json': tsconfig(), ...first, ...route.files });
    const { printed, report } = await reportOf(p, route.commands);
    expect(report, printed).toEqual({ ...EXPECTED, ...route.expected });
    expect(printed).toMatch(route.loosely ? /warning EXP/ : WARNING);
    expect(printed).not.toMatch(/not exact|matched no file/);
    if (route.maps) {
      const maps = p.list(route.maps).filter((name) => name.endsWith('.map'));
      const source = JSON.stringify(first['src/probe.ts']);
      expect(maps.some((name) => p.read(`${route.maps}/${name}`).includes(source))).toBe(true);
    }
    if (!ALL && !route.everyStep) return;

    expect((await reportOf(p.write(changed), route.commands)).report.probe).toBe(-1);
    const failure = await runAll(p.write(faulty), route.commands);
    expect(failure.code).not.toBe(0);
    expect(failure.printed).toMatch(/helper\.c?[jt]s:2:\d+ error EXP\d+/);
    expect(failure.printed).not.toMatch(/at .*expcomp\/dist/);
  });
});
