/** `expcomp <inputs>`: its flags and its help. */
import { type Command, Option } from 'commander';
import { diagnosticOf } from '../plugins/files/fault.js';
import { addCodeFlags } from './flags.js';
import { FORMATS, printDiagnostics, UsageError } from '../plugins/generate/terminal.js';
import { makePlan } from '../plugins/generate/plan.js';
import { run } from '../plugins/generate/run.js';
import type { Settings } from '../plugins/generate/settings.js';
import { watch } from '../plugins/generate/watch.js';

const EXAMPLES = `
Examples:
  expcomp orient.ts                        print the compiled file
  expcomp orient.ts -o orient.gen.ts       write TypeScript
  expcomp orient.ts -o orient.mjs          write JavaScript and its declarations
  expcomp src --out-dir gen --watch        keep a compiled copy of a folder
  expcomp src --out-dir gen --check        in CI: fail if that copy is stale
  expcomp explain orient.ts                show bounds and stages

Tag a function by writing // BEGIN_PREDICATE or // BEGIN_COMPUTATION above it.

Exit codes: 0 success, 1 a fault in a source or a stale output, 2 wrong usage.`;

async function build(settings: Settings): Promise<number> {
  try {
    const plan = makePlan(settings);
    return settings.watch ? await watch(settings) : (await run(plan, plan.jobs)).exitCode;
  } catch (error) {
    if (error instanceof UsageError) throw error;
    printDiagnostics([diagnosticOf(error)], settings.format);
    return 1;
  }
}

export function addBuildAction(program: Command): void {
  program
    .usage('[options] <inputs...>\n       expcomp <command> [options] <inputs...>')
    .argument('[inputs...]', 'files, folders or globs')
    .addOption(
      new Option('-o, --output <file>', 'write one file; its extension picks the language').conflicts(['outDir', 'js']),
    )
    .option('-d, --out-dir <folder>', 'write every input, tagged or not, under this folder')
    .option(
      '-p, --project <tsconfig>',
      'take the inputs from a tsconfig; with no --out-dir, write JavaScript to its outDir',
    )
    .option('--js', 'emit JavaScript')
    .option('--declaration', 'write declarations beside JavaScript made from TypeScript (the default)')
    .option('--no-declaration', 'write no declarations')
    .option('--source-map', 'write source maps')
    .option('--standalone', 'inline the parts of the runtime that are used, so the output does not import expcomp');
  addCodeFlags(program)
    .option('--stats', 'count the decisions of each stage, for stats() in expcomp/runtime')
    .addOption(new Option('--check', 'write nothing; exit 1 if an output is stale or missing').conflicts('watch'))
    .option('-w, --watch', 'compile again when an input or an inlined helper changes')
    .option('--force', 'overwrite files that expcomp did not generate (but never an input)')
    .addOption(new Option('--format <format>', 'how to print diagnostics').choices(FORMATS).default('text'))
    .addHelpText('after', EXAMPLES)
    .hook('preSubcommand', (_, command) => {
      const early = program.options.find((option) => program.getOptionValueSource(option.attributeName()) === 'cli');
      if (early) throw new UsageError(`options go after "${command.name()}", but ${early.long} comes before it`);
    })
    .action(async (inputs: string[], flags: Omit<Settings, 'inputs'>) => {
      if (inputs.length === 0 && flags.project === undefined) program.help({ error: true });
      process.exitCode = await build({ ...flags, inputs });
    });
}
