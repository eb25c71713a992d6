/** Runs compiled programs against their models. */
import { build } from './build.js';
import { convert, obeysHints, samples } from './cases.js';
import { sourceFile } from './generate/program.js';
import { judge } from './judge.js';
import * as doubles from './model/doubles.js';
import * as exact from './model/exact.js';
import { meter, TOO_COSTLY } from './model/ring.js';
import { Random } from '../tools.js';

export const OPTION_SETS = {
  default: {},
  size: { optimize: 'size', language: 'js' },
  unchecked: { unchecked: true },
  stats: { stats: true, preserveLines: true },
  general: { only: ['general'] },
};

/** In the units of the model's meter: the most for one call, and the average that a program may spend on a decision. */
const WORK_LIMIT = 50_000;
const WORK_PER_DECISION = 60;

function instantiate({ name, text }, arithmetic) {
  const body = `const { ${Object.keys(arithmetic)} } = arithmetic;\n${text.model}\nreturn ${name};`;
  return new Function('arithmetic', body)(arithmetic);
}

function runModel(program, model, coordinates) {
  try {
    const result = model(...program.pack(coordinates));
    return { result: program.signOnly ? exact.sign(result) : result, sawUndefined: exact.tally.sawUndefined };
  } catch (error) {
    if (error === TOO_COSTLY) throw error;
    return { error, sawUndefined: exact.tally.sawUndefined };
  }
}

/** A decision that the result does not depend on may be dropped, and its RangeError with it. */
function isIdleFault(program, model, exactCoordinates, call, coordinates) {
  return [-1, 0, 1].every((guess) => {
    exact.startRun(WORK_LIMIT, guess);
    const expected = { ...runModel(program, model, exactCoordinates), sawUndefined: true };
    return judge(program, expected, call, coordinates) === undefined;
  });
}

function literal(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  return 'sign' in value ? `${value.constructor.name}.from('${value}')` : `new Big('${value}')`;
}

function reproducer(program, optionSet, complaint, coordinates) {
  const call = coordinates ? `\n${program.name}(${program.write(coordinates.map(literal))});\n` : '';
  const head = `Seed ${program.seed} (${program.family}), options ${JSON.stringify(OPTION_SETS[optionSet])}: ${complaint}`;
  return { seed: program.seed, text: `${head}\n\n${sourceFile([program])}${call}` };
}

/**
 * Calls each of `builds` ({ optionSet, call }) on the same inputs, until the model has made `decisions` decisions or has
 * spent its effort. Adds to `totals`, and returns a reproducer at the first fault.
 */
export function checkProgram(program, builds, decisions, totals) {
  const random = new Random(program.seed + 2 ** 40);
  const model = instantiate(program, exact);
  const testsIdentity = /[=!]==/.test(sourceFile([program]));
  let progress = 0;
  for (const values of samples(random, program, instantiate(program, doubles))) {
    if (progress >= decisions) return undefined;
    exact.startRun(WORK_LIMIT);
    const [coordinates, exactCoordinates] = convert(random, program, values);
    try {
      const expected = runModel(program, model, exactCoordinates);
      // `===` is no arithmetic: it may tell a missing input from a number, as it does in JavaScript.
      const isOpen = testsIdentity && coordinates.some((value) => value === undefined || value === null);
      const made = exact.tally.decisions;
      for (const { optionSet, call } of builds) {
        if (isOpen && expected.error === exact.FAULT) continue;
        if (OPTION_SETS[optionSet].unchecked && !obeysHints(program, coordinates)) continue;
        const complaint = judge(program, expected, call, coordinates);
        if (
          complaint &&
          !(expected.error === exact.FAULT && isIdleFault(program, model, exactCoordinates, call, coordinates))
        )
          return reproducer(program, optionSet, complaint, coordinates);
        totals.calls++;
        totals.decisions += made;
      }
    } catch (error) {
      if (error !== TOO_COSTLY) throw error;
      totals.skipped++;
    }
    progress += Math.max(program.leastEffort ?? 1, exact.tally.decisions, meter.work / WORK_PER_DECISION);
  }
}

/** `skipped` counts inputs that were too costly for the model. */
export const noTotals = () => ({ programs: 0, calls: 0, decisions: 0, skipped: 0 });

/** Compiles the programs as one file with each of the option sets, checks them, and returns a reproducer for each fault. */
export function checkPrograms(programs, optionSets, decisions, totals) {
  const built = optionSets.map((optionSet) => build(programs, OPTION_SETS[optionSet]));
  return programs.flatMap((program, index) => {
    const builds = optionSets.map((optionSet, set) => ({ optionSet, call: built[set][index] }));
    const broken = builds.find(({ call }) => call instanceof Error);
    totals.programs++;
    if (broken) return [reproducer(program, broken.optionSet, `it did not compile. ${broken.call.stack}`)];
    return checkProgram(program, builds, decisions, totals) ?? [];
  });
}
