/** Checks programs, many to a file, and shrinks those that fail. */
import { render } from './generate/program.js';
import { inputsOf } from './inputs.js';
import { judge } from './judge.js';

export const OPTION_SETS = {
  default: {},
  size: { optimize: 'size' },
  stats: { stats: true, preserveLines: true },
  general: { only: ['general'] },
};

/** `uncompiled` and `interpreter` count the calls that each oracle judged, and `open` those that the contract leaves open. */
export const noTotals = () => ({ programs: 0, uncompiled: 0, interpreter: 0, open: 0 });

/** The branches that doubles take, as far as the result shows them. */
function branches(program, plain, { maker, values }) {
  const outline = (value) =>
    typeof value === 'number' && !Number.isInteger(value)
      ? value > 0
      : value && typeof value === 'object'
        ? Object.values(value).map(outline)
        : value;
  try {
    return String(outline(plain.exports[program.name](...maker.make(plain, values))));
  } catch {
    return 'error';
  } finally {
    plain.helpers.log.length = 0;
    plain.helpers.takeTicks();
    plain.exports[`take${program.seed}`]?.();
  }
}

function checkFile(workspace, programs, settings, totals) {
  const { optionSet, rounds, only } = settings;
  const [{ language }] = programs;
  const rendered = programs.map(render);
  const plain = workspace.plain(rendered, language);
  const interpreted = workspace.interpreted(rendered, language);
  const builds = optionSet ? workspace.compiled(rendered, language, OPTION_SETS[optionSet]) : [];
  return programs.flatMap((program, at) => {
    totals.programs++;
    const compiled = builds[at];
    if (compiled?.fault) return { ...compiled.fault, program, optionSet };
    const { parameters } = rendered[at];
    const inputs =
      only?.(parameters) ?? inputsOf(program.seed, rendered[at], rounds, (input) => branches(program, plain, input));
    for (const input of inputs) {
      const fault = judge(program, { plain, interpreted, compiled }, input, totals);
      if (fault) return { ...fault, program, optionSet, input };
    }
    return [];
  });
}

/** The first fault of each program. With no `optionSet` nothing is compiled, and the two oracles check each other. */
export function checkPrograms(workspace, programs, settings, totals = noTotals()) {
  return ['ts', 'js']
    .map((language) => programs.filter((program) => program.language === language))
    .flatMap((group) => checkGroup(workspace, group, settings, totals));
}

/** A program that does not even load is a fault of its own, and must not end a long run. */
function checkGroup(workspace, programs, settings, totals) {
  const before = { ...totals };
  try {
    return programs.length > 0 ? checkFile(workspace, programs, settings, totals) : [];
  } catch (error) {
    Object.assign(totals, before);
    if (programs.length === 1) return [{ kind: 'a malformed program', detail: error.message, program: programs[0] }];
    const halves = [programs.slice(0, programs.length >> 1), programs.slice(programs.length >> 1)];
    return halves.flatMap((half) => checkGroup(workspace, half, settings, totals));
  }
}
