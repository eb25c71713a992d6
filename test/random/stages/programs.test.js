import { resetStats, stats } from 'expcomp/runtime';
import { expect, test } from 'vitest';
import { load } from './build.js';
import { generate, sourceFile } from './generate/program.js';
import { checkProgram, checkPrograms, noTotals } from './run.js';
import { times } from '../tools.js';

const DECISIONS = 600;
const STAGES = [
  'static',
  'norm',
  'semi-static',
  'running',
  'zeros',
  'grid',
  'double-double',
  'residues',
  'integer-roots',
  'bigint',
  'real',
];

const consecutive = (firstSeed, count) => times(count, (index) => generate(firstSeed + index));

function check(optionSet, programs) {
  const totals = noTotals();
  for (let first = 0; first < programs.length; first += 50) {
    const faults = checkPrograms(programs.slice(first, first + 50), [optionSet], DECISIONS, totals);
    expect(faults.map(({ text }) => text).join('\n')).toBe('');
  }
  expect(totals.decisions).toBeGreaterThan((totals.programs * DECISIONS) / 2);
  expect(totals.skipped).toBeLessThan(totals.calls / 100);
}

test('random programs are exact', () => check('default', consecutive(0, 150)));

test('random programs are exact when optimized for size', () => check('size', consecutive(1000, 50)));

test('random programs are exact when their declarations are true and unchecked', () =>
  check('unchecked', consecutive(2000, 50)));

test('random programs are exact when they count their stages, and every stage gets to decide', () => {
  resetStats();
  // The last stages need roots of every kind, which few programs have.
  const withRoots = consecutive(3100, 300).filter(({ family }) => family === 'roots');
  check('stats', [...consecutive(3000, 70), ...withRoots]);
  const counts = Object.values(stats());
  expect(STAGES.filter((stage) => !counts.some((count) => count[stage] > 0))).toEqual([]);
});

test('the same inputs catch most programs that run uncompiled', () => {
  const programs = times(100, generate).filter(({ family }) => family !== 'constructions');
  const plain = load(
    `const sign = (value) => (value > 0 ? 1 : value < 0 ? -1 : 0);\n${sourceFile(programs).replace('sign, ', '')}`,
  );
  // Only a wrong answer counts, and only if it comes before the first missing RangeError, which ends the run.
  const caught = programs
    .filter(({ type }) => type === 'number')
    .map((program) =>
      checkProgram(program, [{ optionSet: 'default', call: plain[program.name] }], DECISIONS, noTotals()),
    )
    .map((fault) => fault?.text.includes('it gave') ?? false);
  expect(caught.filter(Boolean).length).toBeGreaterThan(caught.length / 2);
});
