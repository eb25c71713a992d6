/** `expcomp explain`: what the compiler found in each tagged function, and what it emits for it. */
import type { Command } from 'commander';
import type { CodeOptions } from '../plugins/shared/options.js';
import type { DecisionReport, Diagnostic, FunctionReport, InputReport } from '../compiler/types.js';
import { compileFile } from '../plugins/files/compile-file.js';
import { addCodeFlags } from './flags.js';
import { findInputs } from '../plugins/files/inputs.js';
import { displayPath, printDiagnostics } from '../plugins/generate/terminal.js';

const row = (label: string, value: string | number): string => `    ${label.padEnd(14)}${value}`;

/** Inputs with the same declarations share a line. */
function describeInputs(inputs: InputReport[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { name, attributes, bitLength } of inputs) {
    const declared = [...attributes, ...(bitLength === undefined ? [] : [`${bitLength} bits`])].join(', ');
    groups.set(declared, [...(groups.get(declared) ?? []), name]);
  }
  return [...groups].map(([declared, names]) => `  inputs: ${names.join(', ')}${declared && ` (${declared})`}`);
}

function describeDecision(decision: DecisionReport): string[] {
  const { line, text, degree, index, bitLength, staticBound, operations, stages } = decision;
  return [
    `  line ${line}: ${text.replace(/\s+/g, ' ')}`,
    row('degree', degree),
    row('operations', operations),
    index === undefined
      ? row('error bound', 'computed at run time')
      : row('index', `${index} (error <= ${index} * 2^-53 * supremum)`),
    ...(bitLength === undefined ? [] : [row('bit length', bitLength)]),
    ...(staticBound === undefined ? [] : [row('static bound', staticBound || '0 (doubles are exact)')]),
    row('stages', stages.join(' -> ')),
  ];
}

function describe({ file, line, kind, name, inputs, decisions, size }: FunctionReport & { file: string }): string {
  return [
    `${file}:${line} ${kind} ${name}`,
    ...describeInputs(inputs),
    ...decisions.flatMap(describeDecision),
    `  size: ${size} characters`,
  ].join('\n');
}

async function explain(paths: string[], { json, ...options }: CodeOptions & { json?: boolean }): Promise<void> {
  const functions: (FunctionReport & { file: string })[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const file of findInputs(paths).files) {
    const result = await compileFile(file, options);
    functions.push(...result.report.map((report) => ({ file: displayPath(file), ...report })));
    diagnostics.push(...result.diagnostics);
  }
  if (diagnostics.length > 0) {
    printDiagnostics(diagnostics, json ? 'json' : 'text');
    process.exitCode = 1;
  } else if (json) console.log(JSON.stringify({ functions }, null, 2));
  else console.log(functions.map(describe).join('\n\n') || 'No tagged function found.');
}

export function addExplainCommand(program: Command): void {
  const command = program
    .command('explain')
    .summary('show the degree, bounds, stages and size of each tagged function')
    .description('Show the inputs of each tagged function, and the degree, bounds and stages of each decision.')
    .argument('<inputs...>', 'files, folders or globs')
    .option('--json', 'print JSON');
  addCodeFlags(command).action(explain);
}
