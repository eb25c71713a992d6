/** Carries out jobs: prints, writes or checks their output, and reports. */
import { diagnosticOf, FileFault } from '../files/fault.js';
import type { Diagnostic } from '../../compiler/types.js';
import { generate, type Generated, type OutputFile } from './output/generate.js';
import { realPath, statOf } from '../files/paths.js';
import { displayPath, note, printDiagnostics, progress } from './terminal.js';
import { isCurrent, isGenerated, orphans, staleDiagnostic } from './existing.js';
import { filesOf, type Job, type Plan } from './plan.js';
import { writeAtomically } from './write.js';

export interface Outcome {
  job: Job;
  diagnostics: Diagnostic[];
  warnings: Diagnostic[];
  dependencies: string[];
  tagged: boolean;
  written: number;
  exitCode: number;
}

function refuseForeign(files: OutputFile[], dependencies: string[], force: boolean | undefined): void {
  const helpers = new Set(dependencies.map(realPath));
  for (const { path } of files.filter((file) => statOf(file.path))) {
    if (helpers.has(realPath(path))) {
      throw new FileFault(
        'foreign',
        path,
        'refusing to overwrite a file that the input uses',
        'Choose another output.',
      );
    }
    if (!force && !isGenerated(path)) {
      const message = 'refusing to overwrite a file that expcomp did not generate';
      throw new FileFault('foreign', path, message, 'Choose another output, or give --force.');
    }
  }
}

/** Gives the number of files written, or what `--check` has found. */
function deliver({ files, dependencies }: Generated, job: Job, { settings, toStdout }: Plan): Partial<Outcome> {
  if (toStdout) {
    process.stdout.write(files[0].text);
    return {};
  }
  const changed = files.filter((file) => !isCurrent(file));
  if (settings.check) {
    const diagnostics = changed.map((file) => staleDiagnostic(file, job.source));
    return { diagnostics, exitCode: diagnostics.length > 0 ? 1 : 0 };
  }
  refuseForeign(changed, dependencies, settings.force);
  writeAtomically(changed);
  return { written: changed.length };
}

async function runJob(job: Job, plan: Plan): Promise<Outcome> {
  let outcome: Outcome = {
    job,
    diagnostics: [],
    warnings: [],
    dependencies: [],
    tagged: false,
    written: 0,
    exitCode: 0,
  };
  try {
    const generated = await generate(job, plan);
    const { diagnostics, warnings, dependencies, tagged } = generated;
    outcome = { ...outcome, diagnostics, warnings, dependencies, tagged };
    return diagnostics.length > 0 ? { ...outcome, exitCode: 1 } : { ...outcome, ...deliver(generated, job, plan) };
  } catch (error) {
    const exitCode = error instanceof FileFault && error.kind === 'foreign' ? 2 : 1;
    return { ...outcome, diagnostics: [diagnosticOf(error, job.source)], exitCode };
  }
}

/** A fault in a helper shows in every file that inlines it. */
const distinct = (all: Diagnostic[]): Diagnostic[] => [
  ...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values(),
];

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

function summarize(outcomes: Outcome[], errors: number, { settings, jobs }: Plan): void {
  if (errors === 0 && outcomes.length === jobs.length && !outcomes.some((outcome) => outcome.tagged)) {
    const where = jobs.length === 1 ? displayPath(jobs[0].source) : 'the inputs';
    note(`warning: no tagged function in ${where}; write // BEGIN_PREDICATE above each one to compile`);
  }
  if (settings.watch || (jobs.length > 1 && process.stderr.isTTY)) {
    const written = outcomes.reduce((sum, outcome) => sum + outcome.written, 0);
    const done = settings.check ? 'Checked' : 'Compiled';
    note(`${done} ${count(outcomes.length, 'file')}: ${written} written, ${count(errors, 'error')}.`);
  }
}

/** A fault in one job leaves its old output alone and does not stop the others. */
export async function run(plan: Plan, jobs: Job[]): Promise<{ outcomes: Outcome[]; exitCode: number }> {
  const { settings, outDir, toStdout } = plan;
  const advance = progress(jobs.length);
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    advance(job.source);
    outcomes.push(await runJob(job, plan));
  }
  advance();

  const left = settings.check && outDir !== undefined ? orphans(outDir, new Set(jobs.flatMap(filesOf))) : [];
  const diagnostics = distinct([...outcomes.flatMap((outcome) => outcome.diagnostics), ...left]);
  const warnings = distinct(outcomes.flatMap((outcome) => outcome.warnings));
  // Where stdout holds code, it holds nothing else.
  if (diagnostics.length > 0 || !toStdout) printDiagnostics(diagnostics, settings.format, warnings);
  else printDiagnostics([], 'text', warnings);
  if (settings.format === 'text') summarize(outcomes, diagnostics.length, plan);
  const exitCode = outcomes.reduce((worst, outcome) => Math.max(worst, outcome.exitCode), left.length > 0 ? 1 : 0);
  return { outcomes, exitCode };
}
