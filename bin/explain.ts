/** `expcomp explain`: what the compiler found in each tagged function, and what it emits for it. */
import type { Command } from 'commander';
import type { CodeOptions } from '../plugins/shared/options.js';
import { type FileReport, formatReports } from '../compiler/explain.js';
import type { Diagnostic } from '../compiler/types.js';
import { compileFile } from '../plugins/files/compile-file.js';
import { addCodeFlags } from './flags.js';
import { findInputs } from '../plugins/files/inputs.js';
import { displayPath, printDiagnostics } from '../plugins/generate/terminal.js';

async function explain(paths: string[], { json, ...options }: CodeOptions & { json?: boolean }): Promise<void> {
  const functions: FileReport[] = [];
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
  else console.log(formatReports(functions));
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
