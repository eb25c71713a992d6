/**
 * V8 inlines a function of up to 460 bytes of bytecode, and about 760 in all at one call; a call that it does not
 * inline boxes every double that it passes. These estimates of bytecode length only choose between equivalent layouts.
 */
import type { Printed } from '../code/print.js';

export const LONGEST_INLINED = 450;
export const LONGEST_IN_ALL = 760;

/** Bytes for each occurrence, fitted to the output of `node --print-bytecode`. */
const COSTS: readonly [RegExp, number][] = [
  [/ [-+*/%|&] | << | >>>? /g, 5.3],
  [/ [<>]=? | [=!]==? /g, 6],
  [/typeof /g, -2],
  [/ \? | && | \|\| |\bif \(|\bbreak\b/g, 2],
  [/ == null/g, -3],
  [/\?\./g, 7],
  [/(Math|Object|Number)\.\w+\(/g, 15],
  [/(?<![.\w$])[\w$]*\$[\w$]*\(/g, 10],
  [/, (?![\w$]+( = |[.[]))/g, 3],
  [/(?<!\.)\babs\(/g, 4],
  [/(?<!Math)\.[A-Za-z$]/g, 5],
  [/\w\[/g, 7],
  [/ = /g, 1.5],
];

export function bytecodeLength(lines: readonly Printed[]): number {
  const code = lines
    .flatMap(({ text }) => (/^(\/\/|function )/.test(text) ? [] : [text.replace(/\((\w+)!? as any\)/g, '$1')]))
    .join(' ');
  return COSTS.reduce((total, [pattern, bytes]) => total + bytes * (code.match(pattern)?.length ?? 0), 0);
}

/** What leaves the body of a routine for functions of its own. */
export type Outlining = 'none' | 'decisions' | 'filters';
