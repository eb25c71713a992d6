/** `verify` must notice a compiler that has gone wrong. */
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { addVerifyCommand } from '../../bin/verify.js';

const sabotage = vi.hoisted(() => ({ edit: (source) => source }));

vi.mock('../../compiler/index.js', async () => {
  const { compile } = await import('expcomp');
  return {
    compile: (source, options) => ({ ...compile(source, options), code: compile(sabotage.edit(source), options).code }),
  };
});

afterEach(() => {
  process.exitCode = undefined;
  vi.restoreAllMocks();
});

async function verify(fixture, ...flags) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const program = new Command();
  addVerifyCommand(program);
  const file = fileURLToPath(new URL(fixture, import.meta.url));
  await program.parseAsync(['verify', file, '--count', '200', ...flags], { from: 'user' });
  return log.mock.lastCall[0];
}

test.each([
  ['a sign that is wrong only at zero', 'orient', '(bx - cx));', '(bx - cx) + 5e-324);'],
  ['a sign that is wrong only near zero', 'orient', 'sign((ax - cx)', 'sign(1.0000000000000002 * (ax - cx)'],
  ['a construction that is off in the last place', 'crossing', 'y: a.y + t', 'y: a.y * 1.0000000000000002 + t'],
])('it exits with 1 on %s', async (_fault, name, right, wrong) => {
  sabotage.edit = (source) => source.replace(right, wrong);
  const report = await verify(`fixtures/${name}.ts`, '--function', name);
  expect(report).toContain(`THE COMPILED CODE IS WRONG on\n    ${name}(`);
  expect(report).toContain(`The compiled code was WRONG in: ${name}.`);
  expect(process.exitCode).toBe(1);
});

test('it exits with 1 on an argument that is left wrong, and shows it', async () => {
  sabotage.edit = (source) => source.replace('/= sum', '/= sum * 1.0000000000000002');
  const report = await verify('exact/effects.ts', '--function', 'normalize');
  expect(report).toMatch(/THE COMPILED CODE IS WRONG on\n.*\n +gives undefined, leaving values = \[/);
  expect(process.exitCode).toBe(1);
});

test('BEGIN_EXACT functions and blocks are judged, also where they divide by zero', async () => {
  sabotage.edit = (source) => source;
  const { functions } = JSON.parse(await verify('exact/effects.ts', '--json'));
  expect(functions.map(({ kind }) => kind)).toEqual(['exact', 'exact', 'exact', 'exact']);
  for (const { name, inputs, originalCounterexample, compiledCounterexample } of functions) {
    expect(compiledCounterexample, name).toBeUndefined();
    expect(originalCounterexample, name).toBeDefined();
    expect(inputs.degenerate.judged, name).toBe(200);
  }
});

test('with nothing wrong it passes, and the seed alone decides the inputs', async () => {
  sabotage.edit = (source) => source;
  const findings = async (seed) =>
    (await verify('fixtures/orient.ts', '--seed', seed, '--json')).replace(/"cost": .*/g, '');
  const first = await findings('7');
  expect(await findings('7')).toBe(first);
  expect(await findings('8')).not.toBe(first.replace('"seed": 7', '"seed": 8'));
  expect(process.exitCode).toBeUndefined();
});
