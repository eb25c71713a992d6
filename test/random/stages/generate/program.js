/**
 * The program of a seed. It is an exported function `name` with whatever it calls, and says how to call it: `pack` makes
 * arguments, and `write` their text, of a flat list of coordinates of `type`, for `rows[0]` to `rows[1]` points in `dim` dimensions. `hints` and
 * `decimals` describe those coordinates, and repeat if there are more.
 */
import { Random, times } from '../../tools.js';
import { mentions } from './code.js';
import { constructionProgram } from './constructions.js';
import { PREDICATE_FAMILIES, predicateProgram } from './predicates.js';

/** Consecutive seeds take these in turn. */
const FAMILIES = [
  ...Object.keys(PREDICATE_FAMILIES),
  'constructions',
  'polynomial',
  'declared',
  'roots',
  'branches',
  'arrays',
  'constructions',
];

export function generate(seed) {
  const family = FAMILIES[seed % FAMILIES.length];
  const name = `f${seed}`;
  const make = family === 'constructions' ? constructionProgram : predicateProgram;
  const program = make(new Random(seed), name, family);
  const packers = [];
  const packer = (count) => new Function('v', `return [${program.write(times(count, (index) => `v[${index}]`))}];`);
  return {
    seed,
    family,
    name,
    ...program,
    pack: (values) => (packers[values.length] ??= packer(values.length))(values),
  };
}

const IMPORTS = { 'big.js': ['Big'], 'expcomp/runtime': ['sign', 'type Sign', 'Rational', 'Real'] };

/** A source file that holds the programs. */
export function sourceFile(programs) {
  const body = programs.map(({ text }) => text.source).join('\n\n');
  const imports = Object.entries(IMPORTS).flatMap(([from, names]) => {
    const used = names.filter((name) => mentions(body, name.replace('type ', ''))).join(', ');
    return used === '' ? [] : [`import ${from === 'big.js' ? used : `{ ${used} }`} from '${from}';\n`];
  });
  return `${imports.join('')}\n${body}\n`;
}
