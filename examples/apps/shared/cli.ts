/** The command line that the examples share. An example's main.ts is one call of `runExample`. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { stats } from 'expcomp/runtime';
import { InputError } from './errors.js';
import { writeSvg } from './files.js';
import { FORMATS, type ReadOptions } from './formats/source.js';
import { formatStats } from './stats.js';

/** An integer option of the generated input. */
interface Setting {
  description: string;
  default: number;
  min: number;
  max: number;
}

interface Settings extends ReadOptions {
  /** Absent if the example is to generate its input. */
  file?: string;
  size: number;
  bits: number;
  seed: number;
}

/** A result. Each view of it is computed only if the user asks for it. */
export interface Outcome {
  /** A line or two for people. */
  summary(): string;
  json(): unknown;
  svg(): string;
  /** What the independent checker finds wrong: nothing, if the result is right. */
  check(): string[];
}

interface Example<Input, Extra> {
  name: string;
  description: string;
  /** What the file holds. */
  file: string;
  size: Setting;
  bits: Omit<Setting, 'description'>;
  /** Options of this example alone. Their values join the settings. */
  options?: Option[];
  /** Reads `settings.file`, with the settings as the reader's options, or generates the input.
   * Throws an InputError for a fault in it. */
  input(settings: Settings & Extra): Input;
  /** The part that is timed. Throws an InputError for a broken precondition; the file's name is put in front. */
  solve(input: Input, settings: Settings & Extra): Outcome;
}

interface Flags {
  json?: boolean;
  svg?: string;
  stats?: boolean;
  check?: boolean;
  plain?: boolean;
}

const FAULTS_SHOWN = 10;

/** Exits with 0, with 1 for faulty input or a failed check, and with 2 for wrong usage. */
export function runExample<Input, Extra = object>(example: Example<Input, Extra>): void {
  const command = commandOf(example).parse();
  const settings = { ...command.opts<Settings & Extra & Flags>(), file: command.args.at(0) };
  for (const name of ['size', 'bits']) {
    if (settings.file !== undefined && command.getOptionValueSource(name) === 'cli') {
      command.error(`error: --${name} describes generated input, so it cannot be used with a file`);
    }
  }
  ignoreClosedPipe();
  try {
    execute(example, settings);
  } catch (error) {
    if (!(error instanceof InputError) && !settings.plain) throw error;
    const blame = error instanceof InputError ? '' : 'the program failed in plain doubles: ';
    console.error(`error: ${blame}${(error as Error).message}`);
    process.exitCode = 1;
  }
}

/** For commander's `exitOverride`, which also sees `--help`. */
export function exitOnWrongUsage({ exitCode }: { exitCode: number }): never {
  process.exit(exitCode === 0 ? 0 : 2);
}

/** A reader such as `head` may close the pipe early. */
export function ignoreClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

export function integerOption(flags: string, { description, default: preset, min, max }: Setting): Option {
  return new Option(flags, description).default(preset).argParser((text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  });
}

/** The flags behind `ReadOptions`. */
export function readOptions(): Option[] {
  return [
    new Option('--format <name>', 'format of the file, where its content leaves a doubt').choices(FORMATS),
    new Option('--columns <names>', "names of a table's columns, such as id,y,x").argParser((text) => text.split(',')),
    new Option('--decimal <mark>', 'decimal mark of a table').choices(['point', 'comma']),
  ];
}

/** A count with its noun, for summaries: `1 point`, `20,000 points`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? singular : plural}`;
}

function commandOf<Input, Extra>(example: Example<Input, Extra>): Command {
  const seed = { description: 'seed of the random numbers', default: 1, min: 0, max: Number.MAX_SAFE_INTEGER };
  const command = new Command(`npm run -s example -- ${example.name}`)
    .description(example.description)
    .argument('[file]', `${example.file}; without a file the input is generated`)
    .addOption(integerOption('--size <n>', example.size))
    .addOption(integerOption('--bits <k>', { description: 'bit length of generated coordinates', ...example.bits }))
    .addOption(integerOption('--seed <n>', seed));
  for (const option of [...(example.options ?? []), ...readOptions()]) command.addOption(option);
  return command
    .option('--json', 'print the result as JSON, and everything else on standard error')
    .option('--svg <file>', 'draw the result')
    .option('--check', 'check the result in independent exact arithmetic')
    .option('--stats', 'show the share of tests that each stage decided')
    .addOption(new Option('--plain', 'run the same source uncompiled, in plain doubles').conflicts('stats'))
    .exitOverride(exitOnWrongUsage);
}

function execute<Input, Extra>(example: Example<Input, Extra>, settings: Settings & Extra & Flags): void {
  const input = example.input(settings);
  const start = performance.now();
  let outcome: Outcome;
  try {
    outcome = example.solve(input, settings);
  } catch (error) {
    if (error instanceof InputError && settings.file) throw new InputError(`${settings.file}: ${error.message}`);
    throw error;
  }
  const milliseconds = Math.round(performance.now() - start);
  const table = settings.stats ? formatStats(stats()) : undefined;

  if (settings.svg !== undefined) writeSvg(settings.svg, outcome.svg());
  if (settings.json) console.log(JSON.stringify(outcome.json()));
  else console.log(`${outcome.summary()} (${counted(milliseconds, 'ms', 'ms')})`);
  const tell = settings.json ? console.error : console.log;
  if (table !== undefined) tell(table);
  if (!settings.check) return;
  const faults = outcome.check();
  if (faults.length === 0) return tell('check passed');
  console.error(
    [`check failed with ${counted(faults.length, 'fault')}:`, ...faults.slice(0, FAULTS_SHOWN)].join('\n  '),
  );
  process.exitCode = 1;
}
