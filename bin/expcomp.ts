#!/usr/bin/env node
/** The command. It exits with 0, with 1 for a fault in a source or a stale output, and with 2 for wrong usage. */
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { diagnosticOf } from '../plugins/files/fault.js';
import { addBuildAction } from './build.js';
import { addExplainCommand } from './explain.js';
import { note, printDiagnostics, UsageError } from '../plugins/generate/terminal.js';
import { addVerifyCommand } from './verify.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const program = new Command('expcomp')
  .description('Compile tagged geometric code so that every sign is exact.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Run "expcomp --help" for the usage.')
  .exitOverride();
addBuildAction(program);
addExplainCommand(program);
addVerifyCommand(program);

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  note(`error: cannot write the output: ${error.message}`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof UsageError) {
    note(`error: ${error.message}`);
    process.exitCode = 2;
  } else {
    printDiagnostics([diagnosticOf(error)]);
    process.exitCode = 1;
  }
}
