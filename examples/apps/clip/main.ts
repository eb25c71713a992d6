/** It takes an operation and any number of files, so it has a command line of its own. */
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import clipping, { type MultiPolygon } from 'expcomp/polygon-clipping';
import { stats } from 'expcomp/runtime';
import { counted, exitOnWrongUsage, ignoreClosedPipe, integerOption, readOptions } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { writeSvg } from '../shared/files.js';
import { createRandom } from '../shared/random.js';
import type { ReadOptions } from '../shared/read.js';
import { formatStats } from '../shared/stats.js';
import { COLORS, Picture } from '../shared/svg.js';
import { resultFault, RULES, type Operation } from './check/index.js';
import { generateDisks, readOperands } from './operands.js';
import { toPoints } from './pairs.js';
import { formatWkt } from './wkt.js';

interface Settings extends ReadOptions {
  size: number;
  seed: number;
  precision?: number;
  json?: boolean;
  wkt?: boolean;
  svg?: string;
  check?: boolean;
  stats?: boolean;
  plain?: boolean;
}

const SAMPLES = 1000;
/** Many more overflow the stack. */
const MAX_ARGUMENTS = 50_000;

function parsePrecision(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a positive number, such as 1e-6.');
}

function operate(operation: Operation, [first, ...rest]: MultiPolygon[]): MultiPolygon {
  // These two ask only whether any of the rest covers a point.
  if (operation === 'union' || operation === 'difference') return clipping[operation](first, rest.flat());
  if (rest.length >= MAX_ARGUMENTS)
    throw new InputError(`${operation} takes at most ${counted(MAX_ARGUMENTS, 'operand')}`);
  return clipping[operation](first, ...rest);
}

function draw(operands: MultiPolygon[], result: MultiPolygon): string {
  const [given, found] = [operands.flat(), result].map((polygons) => toPoints(polygons).flat());
  return new Picture([given, found].flat(2))
    .rings(given, { stroke: COLORS.faint, width: 0.5 })
    .rings(found, { stroke: COLORS.blue, fill: COLORS.wash })
    .toString();
}

function summarize(operation: Operation, operands: MultiPolygon[], result: MultiPolygon): string {
  const rings = result.flat();
  const holes = counted(rings.length - result.length, 'hole');
  const corners = counted(rings.flat().length - rings.length, 'corner');
  return `${operation} of ${counted(operands.length, 'operand')}: ${counted(result.length, 'polygon')}, ${holes}, ${corners}`;
}

function run(operation: Operation, files: string[], settings: Settings): void {
  const operands = files.length > 0 ? readOperands(files, settings) : generateDisks(settings.size, settings.seed);
  clipping.setPrecision(settings.precision);
  const start = performance.now();
  const result = operate(operation, operands);
  const time = counted(Math.round(performance.now() - start), 'ms', 'ms');

  if (settings.svg !== undefined) writeSvg(settings.svg, draw(operands, result));
  if (settings.json) console.log(JSON.stringify({ type: 'MultiPolygon', coordinates: result }));
  else console.log(settings.wkt ? formatWkt(result) : `${summarize(operation, operands, result)} (${time})`);
  const tell = settings.json || settings.wkt ? console.error : console.log;
  if (settings.stats) tell(formatStats(stats()));
  if (!settings.check) return;
  const options = { random: createRandom(settings.seed), eps: settings.precision, sampleCount: SAMPLES };
  const fault = resultFault(operation, operands, result, options);
  if (fault === undefined) return tell('check passed');
  console.error(`check failed: ${fault}`);
  process.exitCode = 1;
}

const command = new Command('npm run -s example -- clip')
  .description('Union, intersection, difference or xor of polygons.')
  .addArgument(new Argument('[operation]').choices(Object.keys(RULES)).default('xor'))
  .argument('[files...]', 'GeoJSON or WKT: an operand in each file, or in each feature of a single file')
  .addOption(
    integerOption('--size <n>', { description: 'disks to generate without a file', default: 7, min: 1, max: 500 }),
  )
  .addOption(
    integerOption('--seed <n>', { description: 'seed of the random numbers', default: 1, min: 0, max: 2 ** 53 - 1 }),
  )
  .option('--precision <eps>', 'round the result to multiples of this', parsePrecision)
  .option('--json', 'print the result as GeoJSON, and everything else on standard error')
  .addOption(new Option('--wkt', 'the same in WKT').conflicts('json'))
  .option('--svg <file>', 'draw the operands and the result')
  .option('--check', 'check the result in independent exact arithmetic')
  .option('--stats', 'show the share of tests that each stage decided')
  .addOption(new Option('--plain', 'run the same source uncompiled, in plain doubles').conflicts('stats'))
  .exitOverride(exitOnWrongUsage);
for (const option of readOptions()) command.addOption(option);

const [operation, files] = command.parse().processedArgs as [Operation, string[]];
const settings = command.opts<Settings>();
if (files.length > 0 && command.getOptionValueSource('size') === 'cli') {
  command.error('error: --size describes generated input, so it cannot be used with a file');
}
ignoreClosedPipe();
try {
  run(operation, files, settings);
} catch (error) {
  if (error instanceof InputError) console.error(`error: ${error.message}`);
  else if (settings.plain) console.error(`error: the program failed in plain doubles: ${(error as Error).message}`);
  else throw error;
  process.exitCode = 1;
}
