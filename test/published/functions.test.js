// Functions of npm packages, tagged with BEGIN_EXACT and otherwise unchanged.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { EASY, HARD } from './draws.js';
import { SUBJECTS } from './functions/index.js';
import { installed } from './functions/subject.js';
import { interpreted } from './interpreted.js';
import { outcome, withinSeconds } from './outcome.js';
import { compileTagged, lineOf, loadOriginal, loadTagged, withTags } from './versions.js';
import { loadWatched } from './watched.js';

const EASY_CASES = 50;
const HARD_CASES = 20;
const MISSED_CASES = 4;
const MOST_DRAWS = 5000;
const LIST = process.env.EXPCOMP_TEST_DATA && join(process.env.EXPCOMP_TEST_DATA, 'published-functions.json');

function once(make) {
  let value;
  return () => (value ??= make());
}

/** `count` cases of each kind, from the first seeds for which `expectation(kind, seed)` gives an outcome. */
function findCases(kinds, count, expectation) {
  return Object.entries(kinds).flatMap(([name, kind]) => {
    const found = [];
    for (let seed = 1; seed <= MOST_DRAWS && found.length < count; seed++) {
      const expected = expectation(kind, seed);
      if (expected) found.push({ name, kind, seed, expected });
    }
    expect(found.length, `${name} cases`).toBe(count);
    return found;
  });
}

function casesThatDoNotRound(subject, original, { watch, ...watched }) {
  return findCases(EASY, EASY_CASES, (kind, seed) => {
    Object.assign(watch, { rounded: false, operations: 0 });
    const seen = outcome(subject, watched, kind, seed);
    if (watch.rounded) return undefined;
    expect(outcome(subject, original, kind, seed), 'watching changes nothing').toEqual(seen);
    return seen;
  });
}

/** Further hard calls, on which doubles go wrong, so that no function could pass uncompiled. */
function casesThatDoublesMiss(subject, judge, { watch, ...watched }) {
  const found = [];
  for (let seed = HARD_CASES + 1; seed <= MOST_DRAWS && found.length < MISSED_CASES; seed++) {
    for (const [name, kind] of Object.entries(HARD)) {
      watch.operations = 0;
      const [expected, plain] = [judge(subject, kind, seed), outcome(subject, watched, kind, seed)];
      if (expected && !isDeepStrictEqual(plain, expected)) found.push({ name, kind, seed, expected });
    }
  }
  expect(found.length, 'missed cases').toBeGreaterThanOrEqual(MISSED_CASES);
  return found;
}

function expectAgreement(subject, scope, cases) {
  const effects = cases.map(({ expected }) => (expected.result === 'undefined' ? expected.after : expected.result));
  expect(new Set(effects).size, 'different answers').toBeGreaterThan(1);
  withinSeconds(60, () => {
    for (const { name, kind, seed, expected } of cases) {
      expect(outcome(subject, scope, kind, seed), `${name} input ${seed}: ${expected.before}`).toEqual(expected);
    }
  });
}

for (const file of new Set(SUBJECTS.map((subject) => subject.file))) {
  const siblings = SUBJECTS.filter((subject) => subject.file === file);
  const untagged = once(() => Promise.all([loadOriginal(siblings), loadWatched(siblings)]));
  const allTagged = once(() => loadTagged(siblings));
  const judge = once(() => interpreted(siblings, withTags(siblings)));

  describe.each(siblings.map((subject) => [subject.title, subject]))('%s', (_, subject) => {
    const tagged = once(() => loadTagged([subject]));
    /** With the one tag, and with one on each function of the file, since those call each other. */
    const versions = () => Promise.all(siblings.length > 1 ? [tagged(), allTagged()] : [tagged()]);

    test('compiles', async () => {
      const { report } = await compileTagged([subject]);
      expect(report.map(({ kind }) => kind)).toEqual(['exact']);
    });

    test('agrees with its original where nothing rounds', async () => {
      const cases = casesThatDoNotRound(subject, ...(await untagged()));
      for (const scope of await versions()) expectAgreement(subject, scope, cases);
    });

    test('agrees with the interpreter on hard input', async () => {
      const [, watched] = await untagged();
      const cases = [
        ...findCases(HARD, HARD_CASES, (kind, seed) => judge()(subject, kind, seed)),
        ...casesThatDoublesMiss(subject, judge(), watched),
      ];
      for (const scope of await versions()) expectAgreement(subject, scope, cases);
    });
  });
}

test.skipIf(!LIST || !existsSync(LIST))('these are the functions of the outside list, at its versions', () => {
  const linesOf = (file) => readFileSync(file, 'utf8').split('\n');
  const listed = JSON.parse(readFileSync(LIST, 'utf8')).map(({ package: name, version, file, anchor }) => {
    expect(JSON.parse(readFileSync(installed(`${name}/package.json`), 'utf8')).version).toBe(version);
    const path = installed(`${name}/${file}`);
    return `${path}:${linesOf(path).findIndex((line) => line.trimStart().startsWith(anchor))}`;
  });
  const ours = SUBJECTS.map((subject) => `${subject.file}:${lineOf(linesOf(subject.file), subject)}`);
  expect(ours.sort()).toEqual(listed.sort());
});
