/** Programs of one predicate, in families that each dwell on one part of the language. */
import { times } from '../../tools.js';
import { Code, code, lines, sourceOnly } from './code.js';
import { leaf, usesMethods, wrap } from './expression.js';
import { CONSTANTS, geometric } from './formulas.js';
import { anyResult, makeScope, returning, tagged, withTaggedBlock } from './functions.js';
import { anyShape, declare, makeInputs } from './inputs.js';
import { ACCUMULATING_LOOPS, COUNTING_LOOPS } from './loops.js';
import { constantStatement } from './state.js';
import { flow } from './statements.js';

const PIECEWISE = ['abs', 'min', 'max', 'select'];
const ROOTS = ['sqrt', 'sqrt', 'sqrt', 'hypot', 'cbrt', 'div', 'abs'];
const someOf = (random, items) => items.filter(() => random.chance(0.5));

const straight = (scope) => [...times(scope.random.int(0, 2), () => constantStatement(scope)), scope.finish(scope)];
const branching = (scope) => flow(scope, scope.random.int(1, 3), 2);
const either = (scope) => (scope.random.chance(0.7) ? straight(scope) : branching({ ...scope, size: 25 }));

export const PREDICATE_FAMILIES = {
  polynomial: () => ({ body: straight, size: 300 }),
  determinant: (random) => ({
    body: (scope) => [scope.finish(scope, geometric(scope))],
    dim: random.pick([2, 2, 3, 3, 3, 4, 5]),
    square: true,
    hinted: random.chance(0.5),
  }),
  declared: () => ({ body: straight, size: 200, hinted: true }),
  constants: () => ({ body: straight, constants: CONSTANTS.extreme }),
  branches: (random) => ({ body: branching, size: 25, operators: someOf(random, PIECEWISE) }),
  piecewise: () => ({ body: straight, operators: PIECEWISE }),
  division: () => ({ body: either, operators: ['div', 'div', 'div', 'abs'] }),
  roots: (random) => ({ body: either, size: 60, operators: ROOTS, roots: random.int(1, 5) }),
  decimal: (random) => ({
    body: either,
    decimal: random.pick(['all', 'some']),
    operators: someOf(random, ['div', 'abs']),
  }),
  bigint: () => ({ body: either, notation: 'bigint', constants: CONSTANTS.bigint }),
  methods(random) {
    const notation = random.pick(['Big', 'Big', 'Rational', 'Real']);
    const operators = someOf(random, ['div', 'abs', ...(notation === 'Rational' ? [] : ['sqrt'])]);
    return { body: either, notation, operators, roots: 2, wrapped: random.chance(0.3) };
  },
  arrays(random) {
    const counting = random.chance(0.3);
    const operators = random.chance(0.5) ? [] : someOf(random, [...PIECEWISE, 'div', 'hypot']);
    const body = random.pick(counting ? COUNTING_LOOPS : ACCUMULATING_LOOPS);
    return {
      body,
      operators,
      roots: 1,
      size: 20,
      shape: 'object',
      rows: 1,
      ring: true,
      result: counting ? 'product' : undefined,
    };
  },
};

/** Adds a last parameter that takes all further points as an array. */
export function withRing(inputs, dim) {
  const point = (values, row) => inputs.write(values.slice(row * dim));
  return {
    ...inputs,
    parameters: [...inputs.parameters, code`ring${sourceOnly(`: readonly ${inputs.pointType}[]`)}`],
    targets: [],
    write: (values) =>
      `${point(values, 0)}, [${times(values.length / dim - 1, (row) => point(values, row + 1)).join(', ')}]`,
  };
}

export function predicateProgram(random, name, family) {
  const { body: makeBody, roots = 0, ...plan } = PREDICATE_FAMILIES[family](random);
  const { notation = 'number', dim = random.pick([1, 2, 2, 2, 2, 3, 3]), decimal, wrapped, ring } = plan;
  const rows = plan.rows ?? (plan.square ? dim + random.int(0, dim > 3 ? 0 : 2) : random.int(2, dim + 2));
  const shape = plan.shape ?? anyShape(random);
  const points = makeInputs(shape, rows, dim, wrapped ? 'number' : notation);
  const inputs = ring ? withRing(points, dim) : points;
  const read = (text) => leaf(wrapped ? new Code(wrap(text.source, notation), text.model) : text);
  const scope = makeScope(random, {
    ...plan,
    dim,
    points: inputs.reads.map((row) => row.map(read)),
    literals: decimal === 'all' || notation === 'Big' ? 'decimal' : 'binary',
    structured: notation === 'number' && !decimal,
    objects: shape === 'object' ? times(rows, (row) => `p${row}`) : [],
    budget: { roots, names: 0 },
  });
  const result = plan.result ?? anyResult(random, notation);
  const type = returning(scope, result);
  const body = makeBody(scope);

  const hinted = plan.hinted ?? random.chance(0.25);
  const { targets, parameters, write } = inputs;
  const { directives, hints, decimals } = declare(random, { targets, count: rows * dim, body, hinted, decimal });
  const definition = { kind: 'PREDICATE', name, parameters, type, directives, body };
  const fitsBlock = result !== 'computed' && !usesMethods(notation) && lines(body).source.split('return').length === 2;
  const text = fitsBlock && random.chance(0.1) ? withTaggedBlock(definition) : tagged(random, definition);
  return {
    text,
    dim,
    rows: ring ? [1, roots > 0 && text.source.includes('hypot') ? 4 : 10] : [rows, rows],
    type: inputs.type,
    hints,
    decimals: notation === 'Big' ? decimals.map(() => true) : decimals,
    signOnly: result === 'computed',
    returnsSign: result === 'sign',
    write,
  };
}
