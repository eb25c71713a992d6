/** `expcomp verify`: runs each tagged function, as written and as compiled, against an exact interpreter. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FunctionReport } from '../compiler/types.js';
import type { VerifyOptions } from '../verify/index.js';
import { type SignPanel, signMapSvg } from '../verify/sign-map.js';
import { writeAtomically } from '../plugins/generate/write.js';
import { compileFile } from '../plugins/files/compile-file.js';
import { findInputs } from '../plugins/files/inputs.js';
import { displayPath, note, printDiagnostics, progress, UsageError } from '../plugins/generate/terminal.js';
import { compiledIsWrong, describe, type Entry, summarize } from './verify-report.js';

interface Flags extends VerifyOptions {
  function?: string;
  map?: string;
  force?: boolean;
  json?: boolean;
}

const MAX_COUNT = 1_000_000;

const integerFrom =
  (least: number, most: number) =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };

/** The chosen functions of each file; nothing if a file does not compile. */
async function findFunctions(paths: string[], flags: Flags): Promise<[string, FunctionReport[]][] | undefined> {
  const found: [string, FunctionReport[]][] = [];
  const diagnostics = [];
  const isChosen = ({ name }: FunctionReport): boolean => (flags.function ?? name) === name;
  for (const file of findInputs(paths).files) {
    const { report, diagnostics: faults, warnings } = await compileFile(file, { optimize: flags.optimize });
    diagnostics.push(...faults);
    printDiagnostics([], 'text', warnings);
    if (report.some(isChosen)) found.push([file, report.filter(isChosen)]);
  }
  if (diagnostics.length > 0) return void printDiagnostics(diagnostics, flags.json ? 'json' : 'text');
  if (flags.function !== undefined && found.length === 0) {
    throw new UsageError(`no tagged function is named ${flags.function}; "expcomp explain" lists them`);
  }
  return found;
}

function checkMapFile({ map, force }: Flags): void {
  if (map === undefined) return;
  if (!/\.svg$/i.test(map)) throw new UsageError(`${map}: the name of the map must end in .svg`);
  if (!force && existsSync(map)) throw new UsageError(`${map} exists; add --force to replace it`);
}

async function verify(paths: string[], flags: Flags): Promise<void> {
  checkMapFile(flags);
  const functions = await findFunctions(paths, flags);
  if (functions === undefined) return void (process.exitCode = 1);

  const { Verifier } = await import('../verify/index.js');
  const verifier = new Verifier(flags);
  const advance = progress(functions.reduce((count, [, reports]) => count + reports.length, 0));
  const entries: Entry[] = [];
  let panels: SignPanel[] | undefined;
  for (const [file, reports] of functions) {
    for (const [index, check] of verifier.prepare(file, reports).entries()) {
      const { line, kind, name } = reports[index];
      advance(`${file} ${name}`);
      const verdict = check();
      if (flags.map !== undefined && 'drawMap' in verdict) panels ??= verdict.drawMap();
      entries.push({ file: displayPath(file), line, kind, name, ...verdict });
    }
  }
  advance();

  const { seed, count } = flags;
  if (flags.json) console.log(JSON.stringify({ seed, count, functions: entries }, keepNonFinite, 2));
  else console.log([...entries.map(describe), summarize(entries)].join('\n\n'));
  if (entries.some(compiledIsWrong)) process.exitCode = 1;
  if (flags.map === undefined) return;
  if (panels) writeAtomically([{ path: resolve(flags.map), text: signMapSvg(panels) }]);
  else note(`No map was drawn: no predicate was seen to change its sign between neighbouring inputs.`);
}

/** JSON has no bigint, and would turn Infinity and NaN into null. */
function keepNonFinite(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}

export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .summary('run each tagged function against an exact interpreter')
    .description(
      'Run each tagged function, as written and as compiled, against an exact interpreter on random, degenerate and ' +
        'extreme inputs. This runs the files and what they import. Exits with 1 if the compiled code is ever wrong.',
    )
    .argument('<inputs...>', 'files, folders or globs')
    .option('--function <name>', 'check only this function')
    .option('--count <n>', 'inputs of each kind for each function', integerFrom(1, MAX_COUNT), 1000)
    .option('--seed <n>', 'the same seed gives the same inputs', integerFrom(0, Number.MAX_SAFE_INTEGER), 1)
    .addOption(new Option('--optimize <goal>', 'the build to check').choices(['speed', 'size']).default('speed'))
    .option('--map <file.svg>', 'draw the signs of the first predicate around a degenerate input')
    .option('--force', 'let --map replace a file')
    .option('--json', 'print JSON')
    .action(verify);
}
