/** Loops over an array `ring` of any length. Each gives the statements of a predicate. */
import { times } from '../../tools.js';
import { braces, code, PRESENT } from './code.js';
import { constant, leaf, node, print, printComparison, printSign, sub } from './expression.js';
import { formula, term } from './formulas.js';
import { axes } from './inputs.js';
import { assignment, fresh } from './state.js';
import { condition, inner, loopBody, withVariables } from './statements.js';

/** A loop in one of the usual styles, whose body sees the current point and perhaps its neighbour. */
function overRing(scope, makeBody, label) {
  const [a, b, i, j] = ['a', 'b', 'i', 'j'].map((prefix) => fresh(scope, prefix));
  const element = (name, index) => code`const ${name} = ring[${index}]${PRESENT};`;
  const [header, ...bindings] = scope.random.pick([
    [`for (let ${i} = 0; ${i} < ring.length; ${i}++)`, element(a, i), element(b, `(${i} + 1) % ring.length`)],
    [`for (let ${i} = 0, ${j} = ring.length - 1; ${i} < ring.length; ${j} = ${i}++)`, element(a, i), element(b, j)],
    [`for (let ${i} = ring.length - 1; ${i} > 0; ${i} -= 1)`, element(a, i), element(b, `${i} - 1`)],
    [`for (const ${a} of ring)`],
  ]);
  const nested = inner(scope);
  for (const name of bindings.length > 0 ? [a, b] : [a]) {
    nested.objects.push(name);
    nested.points.unshift(axes(scope.dim).map((axis) => leaf(`${name}.${axis}`)));
  }
  if (label) nested.jumps.push(`break ${label};`, `continue ${label};`);
  return code`${label ? `${label}: ` : ''}${header} ${braces([...bindings, ...makeBody(nested)])}`;
}

const total = leaf('total', 4);
const start = (scope) => code`let total = ${print(scope.random.chance(0.6) ? constant(0) : term(scope), scope)};`;
const finish = (scope) => scope.finish(scope, scope.random.chance(0.6) ? total : sub(total, term(scope)));
const accumulate = (scope) => assignment(scope, 'total', scope.random.pick(['add', 'add', 'sub']), term(scope));

const anyBody = (scope) => loopBody(scope, 1);
const nestedLoop = (scope) => [overRing(scope, (each) => loopBody(each, 0)), ...loopBody(scope, 0)];

export const ACCUMULATING_LOOPS = [
  ...times(
    4,
    () => (scope) => withVariables(scope, () => times(scope.random.int(1, 2), () => overRing(scope, anyBody))),
  ),
  (scope) => withVariables(scope, () => [overRing(scope, nestedLoop, 'outer')]),
  (scope) => {
    const each = { ...inner(scope), points: [axes(scope.dim).map((axis) => leaf(`a.${axis}`)), ...scope.points] };
    const sum = print(node('add', [leaf('sum'), term(each)]), each);
    const test = code`ring.${scope.random.pick(['some', 'every'])}((a) => ${condition(each)})`;
    const zero = print(constant(0), scope);
    return [
      code`const total = ring.reduce((sum, a) => ${sum}, ${zero});`,
      code`if (${test}) ${finish(scope)}`,
      finish(scope),
    ];
  },
  (scope) => [start(scope), overRing(scope, (each) => [accumulate(each)]), finish(scope)],
  (scope) => [
    start(scope),
    overRing(scope, (each) => [code`if (${condition(each, 0)}) ${accumulate(each)}`]),
    finish(scope),
  ],
  /** Horner's rule. */
  (scope) => [
    start(scope),
    overRing(scope, (each) => [assignment(each, 'total', 'mul', term(each, 1)), accumulate(each)]),
    finish(scope),
  ],
  /** The same terms added and taken away again: zero, but not in doubles. */
  (scope) => {
    const loop = overRing(scope, (each) => [assignment(each, 'total', 'add', term(each))]);
    const undo = loop.replace('total +=', 'total -=').replace('add(total', 'sub(total');
    return [start(scope), loop, undo, finish(scope)];
  },
  /** A decision on the running total. */
  (scope) => [
    start(scope),
    overRing(scope, (each) => [accumulate(each), code`if (${printComparison(sub(total, term(each)), each)}) break;`]),
    finish(scope),
  ],
  /** The least or greatest term. */
  (scope) => [
    start(scope),
    overRing(scope, (each) => {
      const value = term(each);
      if (each.random.chance(0.5))
        return [code`total = ${print(node(each.random.pick(['min', 'max']), [total, value]), each)};`];
      return [code`if (${printComparison(sub(value, total), each)}) total = ${print(value, each)};`];
    }),
    finish(scope),
  ],
];

/** These return an integer that their decisions select. */
export const COUNTING_LOOPS = [
  (scope) => [
    'let count = 0;',
    overRing(scope, (each) => [code`count += ${printSign(formula(each), each)};`]),
    'return count;',
  ],
  (scope) => [
    'let count = 0;',
    overRing(scope, (each) => [
      code`if (${condition(each)}) count++;`,
      code`else if (${condition(each)}) ${each.random.pick(['count--;', 'return count + 100;'])}`,
    ]),
    'return count;',
  ],
];
