import { afterAll, expect, test } from 'vitest';
import { times } from '../tools.js';
import { CONSTRUCTS, INEXACT_CALLS } from './generate/constructs.js';
import { GEOMETRY } from './generate/geometry.js';
import { generate } from './generate/program.js';
import { WRITES } from './generate/writes.js';
import { describe, shrink } from './reproduce.js';
import { checkPrograms, noTotals } from './run.js';
import { Workspace } from './versions.js';

const workspace = new Workspace();
afterAll(() => workspace.remove());

const consecutive = (firstSeed, count) => times(count, (index) => generate(firstSeed + index));

function check(optionSet, programs) {
  const totals = noTotals();
  const faults = checkPrograms(workspace, programs, { optionSet, rounds: 1 }, totals);
  expect(faults.slice(0, 3).map(describe).join('\n\n')).toBe('');
  expect(totals.uncompiled).toBeGreaterThan(3 * programs.length);
  expect(totals.interpreter).toBeGreaterThan(10 * programs.length);
  expect(totals.open).toBeLessThan(programs.length);
}

test('where nothing rounds, the interpreter agrees with uncompiled code', () => check(undefined, consecutive(0, 500)));

test('compiled programs agree with both, and use every construct', () => {
  const programs = consecutive(0, 600);
  const used = new Set(programs.flatMap(({ steps }) => steps));
  expect(
    Object.keys({ ...GEOMETRY, ...CONSTRUCTS, ...WRITES, ...INEXACT_CALLS }).filter((step) => !used.has(step)),
  ).toEqual([]);
  check('default', programs);
});

test.each([
  ['size', 1000],
  ['stats', 2000],
  ['general', 3000],
])('so do programs compiled for %s', (optionSet, seed) => check(optionSet, consecutive(seed, 100)));

/** A workspace whose compiler only edits the source. */
function sabotaged(edit) {
  const broken = new Workspace();
  broken.compile = (source) => ({ code: edit(source), diagnostics: [] });
  return broken;
}

test('a compiler that changes nothing is caught on most programs', () => {
  const broken = sabotaged((source) => source);
  const programs = consecutive(0, 200).filter(({ tag }) => tag === 'exact');
  const faults = checkPrograms(broken, programs, { optionSet: 'default', rounds: 1 });
  broken.remove();
  expect(faults.length).toBeGreaterThan(programs.length / 2);
});

test('one that repeats an effect is caught, and the program is shrunk to that', () => {
  const broken = sabotaged((source) => source.replace(/log\.push\(tick\(\)\);/g, 'tick(); $&'));
  const sample = consecutive(0, 100).find(
    ({ tag, style, body }) => tag === 'exact' && style === 'list' && body.length > 2,
  );
  const program = { ...sample, body: ['log.push(tick());', ...sample.body] };
  const [fault] = checkPrograms(broken, [program], { optionSet: 'default', rounds: 1 });
  const small = shrink(broken, fault);
  broken.remove();
  expect(small).toMatchObject({ kind: 'wrong effects', program: { body: ['log.push(tick());'], results: [] } });
  expect(describe(small)).toContain(`f${program.seed}(`);
});
