/** The findings of `expcomp verify`, written for people. */
import { inspect } from 'node:util';
import type { Counterexample, Findings, Tally } from '../verify/index.js';
import type { Outcome } from '../verify/outcome.js';

export type Entry = { file: string; line: number; kind: string; name: string } & (Findings | { notRun: string });

/** A share that is not nothing or everything never rounds to either. */
function percent(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  return `${Math.min(99.9, Math.max(0.1, (100 * part) / whole)).toFixed(1)}%`;
}

function shares(stages: Record<string, number>): string {
  const counts = Object.entries(stages).sort(([, a], [, b]) => b - a);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  return counts.map(([stage, count]) => `${stage} ${percent(count, total)}`).join(', ');
}

function row(kind: string, cells: (string | number)[], stages: string): string {
  const widths = [7, 17, 16, 9];
  return `  ${kind.padEnd(10)}${cells.map((cell, index) => String(cell).padStart(widths[index])).join('')}  ${stages}`.trimEnd();
}

function tallyRow([kind, { judged, originalWrong, compiledWrong, cost, stages }]: [string, Tally]): string {
  const wrong = originalWrong === 0 ? 0 : `${originalWrong} (${percent(originalWrong, judged)})`;
  return row(
    kind,
    [judged, wrong, compiledWrong, cost === undefined ? '-' : `${Number(cost.toPrecision(2))}x`],
    shares(stages),
  );
}

const show = (value: unknown): string => inspect(value, { depth: null, breakLength: Infinity, compact: true });

function showOutcome(outcome: Outcome): string {
  const given = 'error' in outcome ? `the error "${outcome.error}"` : show(outcome.result);
  const changes = Object.entries(outcome.changed ?? {}).map(([name, value]) => `${name} = ${show(value)}`);
  return changes.length > 0 ? `${given}, leaving ${changes.join(', ')}` : given;
}

function showCounterexample(heading: string, example?: Counterexample): string[] {
  if (example === undefined) return [];
  const { call, actual, exact } = example;
  return [`  ${heading}`, `    ${call}`, `    gives ${showOutcome(actual)}; the exact answer is ${showOutcome(exact)}`];
}

export function describe(entry: Entry): string {
  const title = `${entry.file}:${entry.line} ${entry.kind} ${entry.name}`;
  if ('notRun' in entry) return `${title}\n  Not run: ${entry.notRun}`;
  return [
    title,
    row('inputs', ['judged', 'original wrong', 'compiled wrong', 'cost'], 'decided by'),
    ...Object.entries(entry.inputs).map(tallyRow),
    ...showCounterexample('The original is wrong on', entry.originalCounterexample),
    ...showCounterexample('THE COMPILED CODE IS WRONG on', entry.compiledCounterexample),
  ].join('\n');
}

export const compiledIsWrong = (entry: Entry): boolean =>
  'inputs' in entry && Object.values(entry.inputs).some(({ compiledWrong }) => compiledWrong > 0);

export function summarize(entries: Entry[]): string {
  if (entries.length === 0) return 'No tagged function found.';
  const names = (chosen: Entry[]): string => chosen.map(({ name }) => name).join(', ');
  const checked = entries.filter((entry) => 'inputs' in entry);
  const notRun = entries.filter((entry) => 'notRun' in entry);
  const wrong = entries.filter(compiledIsWrong);
  const judged = checked.flatMap(({ inputs }) => Object.values(inputs)).reduce((sum, tally) => sum + tally.judged, 0);
  const lines = [`Checked ${checked.length} of ${entries.length} tagged functions on ${judged} inputs.`];
  if (wrong.length > 0)
    lines.push(`The compiled code was WRONG in: ${names(wrong)}. Please report this as a bug in expcomp.`);
  else if (checked.length > 0) lines.push('The compiled code was never wrong.');
  if (notRun.length > 0) lines.push(`Not run, and so not checked: ${names(notRun)}.`);
  return lines.join('\n');
}
