/** The program of a seed: an exported function `name`, with what it needs at the top of its file. */
import { Random, times } from '../../tools.js';
import { CONSTRUCTS, INEXACT_CALLS } from './constructs.js';
import { GEOMETRY } from './geometry.js';
import { importsFor, inLanguage } from './library.js';
import { CLASSES, DEFAULTS, PARAMETERS, PATTERNS } from './parameters.js';
import { Scope } from './scope.js';
import { WRITES } from './writes.js';

export const TAGS = ['exact', 'predicate', 'computation'];

const HINTS = [
  ...['integer_type', 'pos_val', 'APX_type', 'decimal_type', 'decimal_type'].map(
    (word) => `DECLARE_ATTRIBUTES ${word}`,
  ),
  'DECLARE_BITLENGTH 3',
  'DECLARE_ATTRIBUTES integer_type\n  // DECLARE_BITLENGTH 20',
];

const FORMS = ['function', 'function', 'function', 'arrow', 'method', 'member', 'block'];

const wordsOf = (text) => new Set(text.replace(/'[^']*'|(?<!\.\.)\.[a-zA-Z]\w*/g, '').match(/[a-zA-Z]\w*/g));

/** Chooses what the function returns: the expressions, and how they are put together. */
function finish(s, style, everyday) {
  const { random, tag } = s;
  const number = () => (s.numbers.length > 0 && random.chance(0.5) ? s.numbers.at(-1) : s.number(2));
  const [fact] = s.facts.slice(-2);
  if (style === 'boolean') return [fact ? `${fact} ? ${s.condition()} : ${s.condition(1)}` : s.condition(3)];
  if (style === 'sign') return [`${tag === 'predicate' && random.chance(0.5) ? 'sign' : 'Math.sign'}(${s.number(3)})`];
  if (style === 'number') return [fact && tag !== 'predicate' ? fact : number()];
  if (style === 'point') return [number(), s.number(2)];
  if (style === 'input') return [`${s.condition()} ? p : q`];
  const numbers = tag === 'predicate' ? s.numbers.map((name) => `${name} ${s.one('<', '>=')} ${s.leaf()}`) : s.numbers;
  return [...s.facts, ...numbers, ...(everyday ? [] : [s.condition(1)])];
}

const EXITS = {
  boolean: (s) => s.one('false', 'true'),
  sign: (s) => s.one('0', '-1'),
  number: (s) => s.one('0', s.number(1)),
  point: (s) => s.one('null', `{ x: ${s.leaf()}, y: ${s.number(1)} }`),
  input: () => 'null',
  list: () => 'null',
};

const STYLES = {
  exact: ['boolean', 'boolean', 'number', 'number', 'point', 'point', 'sign', 'input', 'list', 'list'],
  predicate: ['boolean', 'boolean', 'boolean', 'sign', 'sign', 'number', 'input', 'list', 'list'],
  computation: ['number', 'point', 'point', 'list'],
};

/** A computation makes a point, which the tagged function is handed in place of `p`. */
function lazyPoint(s) {
  const make = s.global('make');
  const fields = ['x', 'y'].map((axis) =>
    s.one(`(p.${axis} + q.${axis}) / 2`, `p.${axis} + (q.${axis} - p.${axis}) / 3`, 'p.x * q.y', `p.${axis}`),
  );
  // The paper's tags do not promise the sign of a zero, which BEGIN_EXACT would show.
  const [x, y] = fields.map((field) => (s.tag === 'exact' ? `${field} + 0` : field));
  const declaration = s.one(
    `// BEGIN_COMPUTATION\nconst ${make} = (p«: Point», q«: Point») => ({ x: ${x}, y: ${y} });`,
    `class ${make}Class { x = 0; y = 0; constructor(p«: Point», q«: Point») {\n  // BEGIN_COMPUTATION\n  this.x = ${x}; this.y = ${y};\n  // END_COMPUTATION\n} }\nconst ${make} = (p«: Point», q«: Point») => new ${make}Class(p, q);`,
  );
  s.prelude.push(declaration);
  return `${make}(p, q)`;
}

export function generate(seed) {
  const random = new Random(seed);
  const tag = random.pick(['exact', 'exact', 'predicate', 'predicate', 'computation']);
  const everyday = random.chance(0.5);
  const form = random.pick(FORMS.filter((one) => one !== 'block' || tag !== 'computation'));
  const style = everyday ? random.pick(STYLES[tag]) : 'list';
  const s = new Scope(random, seed, tag, EXITS[style]);
  if (form === 'member') s.points.push('this');
  // The sign that a predicate promises of its number would not survive the ordinary code after a block.
  const signOnly = tag === 'predicate' && style === 'number';
  const lazy = everyday && s.points.includes('q') && style !== 'input' && random.chance(0.3) ? lazyPoint(s) : undefined;
  const hinted = everyday && !lazy && form !== 'block' && random.chance(0.15);

  // Most constructs end what the fast form knows of memory, so some programs only write.
  const constructs = random.chance(0.25) ? WRITES : { ...CONSTRUCTS, ...(tag === 'exact' && INEXACT_CALLS) };
  const steps = times(random.int(everyday ? 0 : 1, 3), (index) => {
    const table = everyday || (index > 0 && random.chance(0.25)) ? GEOMETRY : constructs;
    const step = random.pick(Object.keys(table));
    table[step](s);
    return step;
  });
  const results = finish(s, style, everyday);
  return {
    seed,
    name: `f${seed}`,
    language: random.pick(['ts', 'js']),
    tag,
    form: signOnly && form === 'block' ? 'function' : form,
    style,
    everyday,
    steps,
    signOnly,
    lazy,
    twice: !everyday && random.chance(0.25),
    hint: hinted ? random.pick(HINTS) : undefined,
    prelude: s.prelude,
    kept: s.kept,
    body: s.body,
    results,
  };
}

function resultText({ style, results, tag }) {
  if (style === 'point') return `{ x: ${results[0]}, y: ${results[1]} }`;
  if (style !== 'list') return results[0];
  return tag === 'computation'
    ? `{ ${results.map((text, at) => `r${at}: ${text}`).join(', ')} }`
    : // TypeScript would read `a < b, c > (d)` as a call with type arguments.
      `[${results.map((text) => (text.includes(' < ') ? `(${text})` : text)).join(', ')}]`;
}

/** The text of a program, the parameters of its entry, and the words that decide its imports. */
export function render(program) {
  const { seed, name, tag, form, lazy, hint, prelude, kept, body, language } = program;
  const result = resultText(program);
  const used = wordsOf(`${body.join('\n')} ${result} ${lazy ?? ''} ${form === 'member' ? 'r' : ''}`);
  if (used.has('cx') || used.has('cy')) used.add('corner');
  const parameters = Object.keys(PARAMETERS).filter((parameter) => used.has(parameter));
  const typed = (parameter, text = parameter) => `${text}«: ${PARAMETERS[parameter][0]}»`;
  const list = parameters
    .map((parameter) => typed(parameter, PATTERNS[parameter]) + (DEFAULTS[parameter] ?? ''))
    .join(', ');
  const [begin, end] = ['BEGIN', 'END'].map((word) => `// ${word}_${tag.toUpperCase()}`);
  const statements =
    form === 'block'
      ? ['let answer«: unknown»;', begin, ...body, `answer = ${result};`, end, 'return answer;']
      : [...(hint && parameters.length > 0 ? [`// ${hint}`] : []), ...body, `return ${result};`];
  // TypeScript takes `f() < (a > (b))` for a call with a type argument.
  const block = `{\n  ${statements.join('\n  ')}\n}`.replace(/(< \(+[-\w.[\]()]+) > \(/g, '$1 >= (');
  const direct = form !== 'method' && form !== 'member' && !lazy;
  const [exported, own] = direct ? ['export ', name] : ['', `inner${seed}`];
  const definition = {
    function: `${begin}\n${exported}function ${own}(${list}) ${block}`,
    arrow: `/** @${begin.slice(3)} */\n${exported}const ${own} = (${list}) => ${block};`,
    method: `class Owner${seed} {\n${begin}\n${own}(${list}) ${block}\n}`,
    member:
      language === 'ts'
        ? `class Owner${seed} extends Vec {\n${begin}\n${own}(${list}) ${block}\n}`
        : `function Owner${seed}(x, y) { this.x = x; this.y = y; }\n${begin}\nOwner${seed}.prototype.${own} = function (${list}) ${block};`,
    block: `${exported}function ${own}(${list}) ${block}`,
  }[form];
  const passed = parameters.map((parameter) => (parameter === 'p' && lazy) || parameter).join(', ');
  const receiver = { method: `new Owner${seed}().`, member: `new Owner${seed}(r.x, r.y).` }[form] ?? '';
  const entry = `export const ${name} = (${parameters.map((parameter) => typed(parameter)).join(', ')}) => ${receiver}${own}(${passed});`;
  const taker = `export function take${seed}() { const all = [${kept.join(', ')}]; ${kept.join(' = ')} = 0; return all; }`;
  const parts = [...prelude, definition, ...(direct ? [] : [entry]), ...(kept.length > 0 ? [taker] : [])];
  const text = inLanguage(parts.join('\n'), language);
  return { text, parameters, words: wordsOf(`${text} ${parameters.map((parameter) => CLASSES[parameter]).join(' ')}`) };
}

/** A file that holds rendered programs of one language, and where each of them ends in it. */
export function sourceFile(rendered, language) {
  let source = importsFor(new Set(rendered.flatMap(({ words }) => [...words])), language);
  const ends = rendered.map(({ text }) => (source += `\n${text}\n`).length);
  return { source, ends };
}
