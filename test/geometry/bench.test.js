/** The bench's own checks bite. Nothing here depends on a timing. */
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { atMost, fasterThan, limit, micro, uniform } from '../../bench/harness/index.js';
import { HEADLINES } from '../../bench/headlines.js';

test('a wrong answer fails a row, and is only noted for plain doubles', () => {
  const [data, right, wrong] = [uniform(2), (a, b) => a - b, (a, b) => b - a];
  expect(micro({ data, contenders: { plain: wrong, expcomp: right } }).notes).toEqual([
    'plain is wrong in 4096 of 4096',
  ]);
  expect(() => micro({ data, contenders: { peer: right, expcomp: wrong } })).toThrow('expcomp is wrong');
});

test('a target is met, missed, or left open without a figure', () => {
  const result = { unit: 'ns', values: { plain: 2, expcomp: 3, slow: 12, absent: 'skipped' } };
  const met = (...targets) => targets.map((target) => target(result).met);
  expect(met(atMost(1.5, 'plain'), fasterThan(4, 'slow'), limit(3))).toEqual([true, true, true]);
  expect(met(atMost(1.4, 'plain'), fasterThan(5, 'slow'), limit(2))).toEqual([false, false, false]);
  expect(met(atMost(9, 'absent'), fasterThan(1, 'absent'))).toEqual([undefined, undefined]);
});

const listed = (...args) =>
  execFileSync(process.execPath, ['bench/run.js', '--list', ...args], { encoding: 'utf8' })
    .trimEnd()
    .split('\n');

test('a name picks just its row, and a summary brings its parts', () => {
  expect(listed('packages/three ray-box')).toEqual(['packages/three ray-box']);
  expect(listed('ray-box three')).toEqual(['packages/three ray-box', 'packages/three ray-box along an axis']);
  expect(listed('everyday/snapped')).toHaveLength(25);
});

test('every headline is a row', () => {
  expect(listed()).toEqual(expect.arrayContaining(Object.values(HEADLINES)));
});
