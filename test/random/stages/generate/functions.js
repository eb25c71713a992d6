/** Scopes, results, and the forms in which a function can be tagged. */

import { braces, code, lines, sourceOnly } from './code.js';
import { print, printComparison, printSign } from './expression.js';
import { CONSTANTS, formula } from './formulas.js';
import { list } from './inputs.js';
import { condition } from './statements.js';

export function makeScope(random, settings) {
  return {
    random,
    notation: 'number',
    literals: 'binary',
    constants: CONSTANTS.number,
    operators: [],
    locals: [],
    variables: [],
    /** The names of booleans, and of objects that are points. */
    flags: [],
    objects: [],
    /** Makers of statements that change those. */
    changes: [],
    /** The `break` and `continue` statements that are allowed here. */
    jumps: [],
    /** The most nodes in one formula. */
    size: 40,
    budget: { roots: 0, names: 0 },
    ...settings,
  };
}

/** What a predicate can return: its type, and its text for a value to decide on. */
const RESULTS = {
  sign: ['Sign', (scope, value) => printSign(value, scope)],
  boolean: ['boolean', (scope, value) => printComparison(value, scope)],
  string: ['string', (scope, value) => code`${printComparison(value, scope)} ? 'a' : ${condition(scope)} ? 'b' : 'c'`],
  product: ['number', (scope, value) => code`${printSign(value, scope)} * ${printSign(formula(scope), scope)}`],
  computed: ['number', (scope, value) => print(value, scope)],
};

export const anyResult = (random, notation) =>
  random.pick([
    'sign',
    'sign',
    'sign',
    'sign',
    'boolean',
    'string',
    'product',
    notation === 'number' ? 'computed' : 'sign',
  ]);

/** Sets how the scope's function returns, and gives the type. */
export function returning(scope, result) {
  const [type, write] = RESULTS[result];
  scope.finish = (at, value = formula(at)) => code`return ${write(at, value)};`;
  return type;
}

const comment = (text) => sourceOnly(`// ${text}`);

/** A tagged function called `name`. `body` is its statements. */
export function tagged(random, { kind, name, parameters, type, directives = [], body }) {
  const signature = code`(${list(parameters)})${sourceOnly(`: ${type}`)}`;
  const documented = random.chance(0.3);
  const tags = [`BEGIN_${kind}`, ...directives];
  const head = documented ? sourceOnly(`/**\n${tags.map((tag) => ` * @${tag}\n`).join('')} */`) : comment(tags[0]);
  const block = braces([...(documented ? [] : directives.map(comment)), ...body]);
  const end = !documented && random.chance(0.5) ? [comment(`END_${kind}`)] : [];
  const exported = sourceOnly('export ');
  switch (random.int(0, 5)) {
    case 1:
      return lines([head, code`${exported}const ${name} = ${signature} => ${block};`, ...end]);
    case 0: {
      const members = braces([head, code`static ${name}${signature} ${block}`]);
      return lines([code`class Of_${name} ${members}`, code`${exported}const ${name} = Of_${name}.${name};`]);
    }
    default:
      return lines([head, code`${exported}function ${name}${signature} ${block}`, ...end]);
  }
}

/** An ordinary function with a tagged block, which hands its decision out through a variable. */
export function withTaggedBlock({ name, parameters, type, directives, body }) {
  const assigned = body.at(-1).replace(/^return/, 'result =');
  const block = [
    comment('BEGIN_PREDICATE'),
    ...directives.map(comment),
    ...body.slice(0, -1),
    assigned,
    comment('END_PREDICATE'),
  ];
  const statements = braces([code`let result${sourceOnly(`: ${type}`)};`, ...block, 'return result;']);
  return code`${sourceOnly('export ')}function ${name}(${list(parameters)}) ${statements}`;
}
