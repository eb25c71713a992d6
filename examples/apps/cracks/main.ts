/** Shows the cracks that three.js leaves between two triangles, and that one tag closes them. */
import { Command } from 'commander';
import { counted, exitOnWrongUsage, ignoreClosedPipe } from '../shared/cli.js';
import { InputError } from '../shared/errors.js';
import { writeSvg } from '../shared/files.js';
import { drawPanels, type Panel } from './draw.js';
import { containsInBigints, ownerMap } from './map.js';
import { loadContains } from './three.js';

const { svg } = new Command('npm run -s example -- cracks')
  .description("Maps three.js's Triangle.containsPoint near the edge between two triangles, without and with a tag.")
  .option('--svg <file>', 'draw the maps')
  .exitOverride(exitOnWrongUsage)
  .parse()
  .opts<{ svg?: string }>();
ignoreClosedPipe();

const truth = ownerMap(containsInBigints);

async function panel(name: string, version: 'published' | 'tagged'): Promise<Panel & { wrong: number }> {
  const owners = ownerMap(await loadContains(version));
  const wrong = owners.filter((owner, cell) => owner !== truth[cell]).length;
  const lost = owners.filter((owner) => owner === 'neither').length;
  return { title: `${name}: ${counted(lost, 'point')} in neither, ${wrong} wrong`, owners, wrong };
}

const panels = [await panel('As published', 'published'), await panel('With BEGIN_EXACT', 'tagged')];
console.log(`${counted(truth.length, 'point')} around the edge between two triangles, checked in bigints`);
for (const { title } of panels) console.log(title);

if (panels[1].wrong > 0) process.exitCode = 1;
try {
  if (svg !== undefined) writeSvg(svg, drawPanels(panels));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
