/** `npm start`: compiles one predicate, shows what comes out, and maps its signs beside those of plain doubles. */
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Command } from 'commander';
import { compile } from 'expcomp';
import { signMapSvg, type SignPanel } from '../../../verify/sign-map.js';
import { load, ROOT, type Variant } from '../bundle.js';
import { counted, exitOnWrongUsage, ignoreClosedPipe } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { writeSvg } from '../shared/files.js';
import { CAPTION, orientInBigints, SIZE, signMap, type Orient } from './map.js';
import { drawDetail } from './terminal.js';

const SOURCE = 'examples/apps/signs/orient.ts';

const { svg } = new Command('npm start --')
  .description('Compiles an orientation test, and maps its signs near a line beside those of plain doubles.')
  .option('--svg <file>', 'where to draw the maps', relative('.', join(ROOT, '.cache/signs.svg')))
  .exitOverride(exitOnWrongUsage)
  .parse()
  .opts<{ svg: string }>();
ignoreClosedPipe();

function section(title: string, body: string): void {
  console.log(`── ${title} ${'─'.repeat(Math.max(2, 74 - title.length))}\n\n${body.trimEnd()}\n`);
}

const truth = signMap(orientInBigints);

async function panel(name: string, variant: Variant): Promise<SignPanel & { wrong: number }> {
  const signs = signMap((await load<{ orient: Orient }>(SOURCE, variant)).orient);
  const wrong = signs.filter((sign, cell) => sign !== truth[cell]).length;
  return { title: `${name}: ${counted(wrong, 'wrong sign')}`, size: SIZE, signs, wrong };
}

const [plain, compiled] = [await panel('Plain doubles', 'plain'), await panel('Compiled', 'compiled')];
const source = readFileSync(join(ROOT, SOURCE), 'utf8');
section(SOURCE, source);
section('Compiled by expcomp', compile(source, { fileName: join(ROOT, SOURCE) }).code!);
section(
  `${counted(truth.length, 'sign')}, checked in bigints`,
  `${CAPTION}\n${drawDetail([plain, compiled], process.stdout.isTTY && process.stdout.hasColors())}`,
);

if (compiled.wrong > 0) process.exitCode = 1;
try {
  writeSvg(svg, signMapSvg([plain, compiled]));
  console.log(`The whole maps are in ${svg}`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
