/** `npm run soak`: checks random programs for as long as asked. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { generate, TAGS } from './language/generate/program.js';
import { describe, shrink } from './language/reproduce.js';
import { checkPrograms, noTotals, OPTION_SETS } from './language/run.js';
import { Workspace } from './language/versions.js';
import { generate as generateFormula } from './stages/generate/program.js';
import * as stages from './stages/run.js';

const PROGRESS_MILLISECONDS = 10_000;

function amount(text) {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) <= Number.MAX_SAFE_INTEGER) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 up, such as 500 or 1e5.');
}
const whole = (text) => Math.ceil(amount(text));

function builtPackage(folder) {
  if (['package.json', 'dist'].every((name) => existsSync(join(folder, name)))) return resolve(folder);
  throw new InvalidArgumentError('It must be the folder of a built copy of expcomp.');
}

const options = new Command('npm run soak --')
  .description('Compile random programs and check them. Runs until every given amount is reached.')
  .option('--minutes <n>', 'time to run (default: 1, without --programs)', amount)
  .option('--programs <n>', 'programs to check', whole)
  .option('--seed <n>', 'the seed of the first program; the others follow it', whole, 0)
  .option('--rounds <n>', 'rounds of inputs for each program', whole, 1)
  .option('--all-options', 'compile each program with every set of options, not with one in turn')
  .addOption(new Option('--general', 'compile to the general form alone').conflicts('allOptions'))
  .option('--show <n>', 'faults of each kind to print', whole, 3)
  .addOption(new Option('--tags <tag...>', 'only programs with these tags').choices(TAGS))
  .option('--everyday', 'only geometry with no side effects')
  .option('--build <folder>', 'check another build of the package', builtPackage)
  .addOption(
    new Option('--oracles', 'compile nothing: check the interpreter against uncompiled code').conflicts('build'),
  )
  .addOption(
    new Option('--stages', 'check formulas that aim at the stages and their bounds').conflicts([
      'tags',
      'everyday',
      'build',
      'oracles',
    ]),
  )
  .parse()
  .opts();
const { programs = 0, rounds, allOptions, minutes = programs > 0 ? 0 : 1 } = options;

// Programs throw by the million, and a deep trace for each is costly.
Error.stackTraceLimit = 4;

function languageSoak() {
  const workspace = new Workspace(options.build);
  process.on('exit', () => workspace.remove());
  const totals = noTotals();
  // Most people compile with the defaults.
  const turns = options.general ? ['general'] : [...Object.keys(OPTION_SETS), 'default', 'default', 'default'];
  const setsFor = (file) =>
    options.oracles ? [undefined] : allOptions ? Object.keys(OPTION_SETS) : [turns[file % turns.length]];
  return {
    totals,
    generate,
    batchSize: 200,
    wanted: ({ tag, everyday }) => (options.tags ?? TAGS).includes(tag) && (everyday || !options.everyday),
    check: (batch, file) =>
      setsFor(file).flatMap((optionSet) => checkPrograms(workspace, batch, { optionSet, rounds }, totals)),
    describe: (fault) => describe(shrink(workspace, fault)),
    flags: ['oracles', 'build']
      .flatMap((name) => (options[name] ? [`--${name}`, options[name]] : []))
      .filter((word) => word !== true),
  };
}

function stageSoak() {
  const totals = stages.noTotals();
  const sets = options.general ? ['general'] : Object.keys(stages.OPTION_SETS);
  return {
    totals,
    generate: generateFormula,
    batchSize: 50,
    wanted: () => true,
    check: (batch, file) =>
      stages
        .checkPrograms(batch, allOptions ? sets : [sets[file % sets.length]], 12_000 * rounds, totals)
        .map(({ seed, text }) => ({ kind: 'a disagreement with the model', program: { seed }, text })),
    describe: ({ text }) => text,
    flags: ['--stages'],
  };
}

const soak = options.stages ? stageSoak() : languageSoak();
const elapsed = () => performance.now() / 60_000;
const faults = new Map();
let checked = 0;
let seed = options.seed;

function status() {
  const count = [...faults.values()].reduce((sum, seeds) => sum + seeds.length, 0);
  const counts = Object.entries({ ...soak.totals, programs: checked, faults: count });
  return `${elapsed().toFixed(1)} min: ${counts.map(([name, n]) => `${n.toLocaleString('en')} ${name}`).join(', ')}`;
}

let nextProgress = PROGRESS_MILLISECONDS;
for (let file = 0; elapsed() < minutes || checked < programs; file++) {
  const batch = [];
  while (batch.length < Math.min(soak.batchSize, checked < programs ? programs - checked : Infinity)) {
    batch.push(...[soak.generate(seed++)].filter(soak.wanted));
  }
  checked += batch.length;
  for (const fault of soak.check(batch, file)) {
    faults.set(fault.kind, [...(faults.get(fault.kind) ?? []), fault.program.seed]);
    if (faults.get(fault.kind).length > options.show) continue;
    const again = ['--seed', fault.program.seed, '--programs 1 --rounds', rounds, '--all-options', ...soak.flags];
    console.log(`${soak.describe(fault)}\nAgain: npm run soak -- ${again.join(' ')}`);
    console.log(
      `If that passes, it takes the others in its file: --seed ${batch[0].seed} --programs ${batch.length}\n`,
    );
  }
  if (performance.now() >= nextProgress) {
    console.error(status());
    nextProgress = performance.now() + PROGRESS_MILLISECONDS;
  }
}
for (const [kind, seeds] of faults) {
  console.log(`${seeds.length} with ${kind}: seeds ${seeds.slice(0, 12).join(', ')}${seeds.length > 12 ? ', …' : ''}`);
}
console.log(`Seeds ${options.seed} to ${seed - 1}, ${status()}`);
process.exitCode = faults.size > 0 ? 1 : 0;
