// `node test/polygon-clipping/soak.js [operations] [first seed]`, after a build: the trials of the tests, for longer.
import { FAMILIES } from './generate.js';
import { runTrial } from './trial.js';

const [goal = 1_000_000, firstSeed = 1_000_000] = process.argv.slice(2).map(Number);
if (!Number.isSafeInteger(goal) || !Number.isSafeInteger(firstSeed)) {
  console.error('Usage: node test/polygon-clipping/soak.js [operations] [first seed]');
  process.exit(2);
}

const families = Object.keys(FAMILIES);
let [operations, faults, seed] = [0, 0, firstSeed];
const report = () => console.log(`${operations} operations, ${faults} faults, seeds ${firstSeed} to ${seed - 1}`);
while (operations < goal && faults < 10) {
  try {
    // One trial in eleven is a long chain. Eleven shares no factor with the number of families.
    operations += runTrial(families[seed % families.length], seed, seed % 11 === 0 ? 50 : 2);
  } catch (error) {
    faults++;
    console.error(error.message);
  }
  if ((++seed - firstSeed) % 5000 === 0) report();
}
report();
process.exitCode = faults > 0 ? 1 : 0;
