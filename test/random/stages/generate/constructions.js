/** Programs in which ordinary code hands the lazy points of computations on to further computations and to predicates. */
import { times } from '../../tools.js';
import { braces, code, lines, sourceOnly } from './code.js';
import { add, constant, determinant, div, dot, leaf, minus, mul, node, print, printSign, sub } from './expression.js';
import { geometric, term } from './formulas.js';
import { makeScope, returning, tagged } from './functions.js';
import { axes, declare, list, makeInputs } from './inputs.js';
import { ACCUMULATING_LOOPS } from './loops.js';
import { withRing } from './predicates.js';
import { constantStatement } from './state.js';
import { condition, flow } from './statements.js';

const towards = (a, b, t) => a.map((value, axis) => add(value, mul(t, sub(b[axis], value))));
const cross = (u, v) => determinant([u.slice(0, 2), v.slice(0, 2)]);

/** Each gives coordinates. All but the last give a point of the line through the first two, which makes exact zeros. */
const CONSTRUCTIONS = [
  ([a, b]) => a.map((value, axis) => div(add(value, b[axis]), constant(2))),
  ([a, b], scope) => towards(a, b, term(scope, 2)),
  ([a, b, c], scope, bind) => towards(a, b, bind(div(dot(minus(c, a), minus(b, a)), dot(minus(b, a), minus(b, a))))),
  ([a, b, c, d], scope, bind) =>
    towards(a, b, bind(div(cross(minus(c, a), minus(d, c)), cross(minus(b, a), minus(d, c))))),
  ([a, b], scope, bind) => towards(a, b, bind(div(constant(1), node('hypot', minus(b, a))))),
  ([a], scope) => a.map((value) => scope.random.pick([value, constant(0.1), term(scope), term(scope), term(scope)])),
];

/** Where a result keeps its point: the result's type and text, and the path to the point. */
const WRAPPINGS = [
  (type, point) => [type, point, ''],
  (type, point) => [type, point, ''],
  (type, point) => [`{ kind: string; at: ${type} }`, code`{ kind: 'point', at: ${point} }`, '.at'],
  (type, point, value) => [`[${type}, number]`, code`[${point}, ${value()}]`, '[0]'],
];

function setUp(random, rows, dim, settings) {
  const inputs = makeInputs('object', rows, dim, 'number');
  const objects = times(rows, (row) => `p${row}`);
  return [
    inputs,
    makeScope(random, {
      dim,
      objects,
      structured: true,
      points: inputs.reads.map((row) => row.map((text) => leaf(text))),
      ...settings,
    }),
  ];
}

/** Lazy points break such declarations, and must count with their exact values all the same, even unchecked. */
function directivesFor(random, { reads }, body, hinted) {
  const { directives, hints } = declare(random, { targets: [], count: reads.flat().length, body, hinted });
  return { hints, directives: random.chance(0.3) ? [...directives, 'DECLARE_ATTRIBUTES APX_type'] : directives };
}

function computation(random, name, dim) {
  const operators = ['div', 'abs', 'min', 'max', 'sqrt', 'cbrt'].filter(() => random.chance(0.3));
  const [inputs, scope] = setUp(random, 4, dim, { operators, size: 20, budget: { roots: 1, names: 0 } });
  const body = [];
  const nullable = random.chance(0.2);
  if (nullable) body.push(code`if (${condition(scope, 0)} && ${condition(scope, 0)}) return null;`);
  body.push(constantStatement(scope));
  const bind = (value) => (body.push(code`const t = ${print(value, scope)};`), leaf('t'));
  const coordinates = random.pick(CONSTRUCTIONS)(scope.points, scope, bind);
  const point = code`{ ${list(axes(dim).map((axis, index) => code`${axis}: ${print(coordinates[index], scope)}`))} }`;
  const [type, result, path] = random.pick(WRAPPINGS)(inputs.pointType, point, () => print(term(scope), scope));
  body.push(code`return ${result};`);
  const definition = { kind: 'COMPUTATION', name, parameters: inputs.parameters, body };
  return { name, path, nullable, text: tagged(random, { ...definition, type: nullable ? `${type} | null` : type }) };
}

/** Any statements, with a point returned from wherever they end. With `looping` the last three points come as an array. */
function branchingComputation(random, name, dim, looping = random.chance(0.4)) {
  const [inputs, scope] = setUp(random, looping ? 1 : 4, dim, {
    size: 12,
    operators: random.chance(0.3) ? ['div', 'max'] : [],
  });
  scope.finish = (at, value = term(at)) =>
    code`return { ${list(axes(dim).map((axis, index) => code`${axis}: ${print(index === 0 ? value : term(at, 2), at)}`))} };`;
  const body = looping ? random.pick(ACCUMULATING_LOOPS)(scope) : flow(scope, random.int(1, 2), 1);
  const { parameters } = looping ? withRing(inputs, dim) : inputs;
  return {
    name,
    path: '',
    looping,
    text: tagged(random, { kind: 'COMPUTATION', name, parameters, type: inputs.pointType, body }),
  };
}

/** The class form: a method assigns the fields in a tagged block. */
function classComputation(random, name, dim) {
  const [inputs, scope] = setUp(random, 4, dim, { size: 20 });
  const coordinates = random.pick(CONSTRUCTIONS.slice(0, 2))(scope.points, scope);
  const method = braces([
    sourceOnly('// BEGIN_COMPUTATION'),
    ...axes(dim).map((axis, index) => code`this.${axis} = ${print(coordinates[index], scope)};`),
    sourceOnly('// END_COMPUTATION'),
    'return this;',
  ]);
  const members = [...axes(dim).map((axis) => `${axis} = 0;`), code`${name}(${list(inputs.parameters)}) ${method}`];
  return {
    name: `new Of_${name}().${name}`,
    path: '',
    text: code`${sourceOnly('export ')}class Of_${name} ${braces(members)}`,
  };
}

/** A predicate, or a computation that gives ordinary code a bare number. */
function consumer(random, name, dim, kind, hinted) {
  const [inputs, scope] = setUp(random, dim + 1, dim, { operators: random.chance(0.3) ? ['div', 'abs'] : [] });
  const [a, b, c] = scope.points;
  const type = returning(scope, kind === 'PREDICATE' ? 'sign' : 'computed');
  const onLine = code`return ${printSign(cross(minus(b, a), minus(c, a)), scope)};`;
  const value = random.chance(0.5) ? geometric(scope) : undefined;
  const straight = [kind === 'PREDICATE' && random.chance(0.4) ? onLine : scope.finish(scope, value)];
  const body = random.chance(0.2) ? flow({ ...scope, size: 12 }, 1, 1) : straight;
  const { hints, directives } = directivesFor(random, inputs, body, hinted);
  return { hints, text: tagged(random, { kind, name, parameters: inputs.parameters, type, directives, body }) };
}

export function constructionProgram(random, name) {
  const dim = random.pick([2, 2, 2, 3]);
  const rows = random.int(3, 5);
  const { parameters, write } = makeInputs('object', rows, dim, 'number');
  const computations = times(random.int(1, 2), (index) =>
    random.pick([computation, computation, computation, branchingComputation, branchingComputation, classComputation])(
      random,
      `${name}c${index}`,
      dim,
    ),
  );
  const points = times(rows, (row) => `p${row}`);
  const steps = [];
  const made = [];
  let line;
  for (let step = random.pick([1, 1, 2, 2, 3]); step > 0; step--) {
    const { name: callee, path, nullable, looping } = random.pick(computations);
    const args = random.shuffled([points.at(-1), ...random.shuffled(points.slice(0, -1))].concat(points).slice(0, 4));
    steps.push(
      `const m${step} = ${callee}(${looping ? `${args[0]}, [${args.slice(1).join(', ')}]` : args.join(', ')});`,
    );
    if (nullable) steps.push(`if (m${step} === null) return null;`);
    made.push(`m${step}`);
    points.push(`m${step}${path}`);
    line = [args[0], args[1], points.at(-1), args[2]].slice(0, dim + 1);
  }
  const predicate = consumer(random, `${name}p`, dim, 'PREDICATE', random.chance(0.25));
  const measure = consumer(random, `${name}m`, dim, 'COMPUTATION', false);
  const anyPoints = () =>
    random
      .shuffled(points)
      .slice(0, dim + 1)
      .join(', ');
  const results = [`${name}p(${line.join(', ')})`, `${name}p(${anyPoints()})`, `${name}m(${anyPoints()})`];
  const driver = braces([...steps, `return [${[...results.filter(() => random.chance(0.7)), ...made].join(', ')}];`]);
  return {
    text: lines([
      ...[...computations, predicate, measure].map(({ text }) => text),
      code`${sourceOnly('export ')}function ${name}(${list(parameters)}) ${driver}`,
    ]),
    dim,
    rows: [rows, rows],
    type: 'number',
    hints: [predicate.hints[0]],
    decimals: [false],
    /** Rounding every field of a result costs as much as this many decisions. */
    leastEffort: 4,
    write,
  };
}
