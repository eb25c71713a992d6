/** Random control flow: locals, assignments, branches, switches, constant loops and early exits. */
import { times } from '../../tools.js';
import { braces, code, join } from './code.js';
import { leaf, node, printComparison, printSign } from './expression.js';
import { formula, term } from './formulas.js';
import { constantStatement, counterLeaf, declaration, fresh, numberVariable, update } from './state.js';

export const THROWN = 'refused by the program';

/** A scope for a nested block, whose declarations end with it. */
export const inner = (scope) =>
  Object.fromEntries(Object.entries(scope).map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]));

export function condition(scope, depth = 1) {
  const { random } = scope;
  if (scope.flags.length > 0 && random.chance(0.3)) return code`${random.pick(scope.flags)}`;
  if (depth > 0 && random.chance(0.3)) {
    const both = join([condition(scope, depth - 1), condition(scope, depth - 1)], random.pick([' && ', ' || ']));
    return code`${random.pick(['', '!'])}(${both})`;
  }
  if (random.chance(0.8)) return printComparison(formula(scope), scope);
  return code`${printSign(formula(scope), scope)} ${random.pick(['=== 0', '!== 1', '< 0', '>= 0'])}`;
}

function branch(scope, depth, exit = scope.random.pick([undefined, ...scope.jumps])) {
  const nested = inner(scope);
  const body = [...statements(nested, scope.random.int(0, 1), depth - 1), update(nested)];
  return braces(scope.random.chance(0.4) ? [...body, exit ?? scope.finish(nested)] : body);
}

export function loopBody(outer, depth) {
  const scope = { ...inner(outer), jumps: [...outer.jumps, 'break;', 'continue;'] };
  const jump = () => code`if (${condition(scope, 0)}) ${scope.random.pick(scope.jumps)}`;
  return [
    ...times(scope.random.int(0, 2), () => (scope.random.chance(0.3) ? jump() : update(scope))),
    ...statements(scope, scope.random.int(0, 1), depth),
    update(scope),
  ];
}

const COMPOUND_STATEMENTS = [
  (scope, depth) => code`if (${condition(scope)}) ${branch(scope, depth)}`,
  (scope, depth) => code`if (${condition(scope)}) ${branch(scope, depth)} else ${branch(scope, depth)}`,
  (scope, depth) => {
    const labels = scope.random.shuffled(['case -1', 'case 0', scope.random.pick(['case 1', 'default'])]);
    const subject = printSign(formula(scope), scope);
    const clause = (label) =>
      code`${label}: ${branch(scope, depth - 1, 'break;')}${scope.random.pick(['', ' break;'])}`;
    return code`switch (${subject}) ${braces(labels.map(clause))}`;
  },
  (scope, depth) => {
    const { random } = scope;
    const counter = fresh(scope, 'k');
    // Each turn would take a new root.
    const nested = { ...inner(scope), operators: scope.operators.filter((op) => !/sqrt|cbrt|hypot/.test(op)) };
    if (scope.notation === 'number') nested.locals.push(counterLeaf(counter));
    const turns = random.int(1, 3);
    const body = loopBody(nested, depth - 1);
    if (random.chance(0.6)) return code`for (let ${counter} = 0; ${counter} < ${turns}; ${counter}++) ${braces(body)}`;
    // The number of turns depends on a decision, so that these cannot unroll.
    const block = braces([`${counter}++;`, ...body]);
    const test = code`${counter} < ${turns} && (${condition(nested, 0)})`;
    return code`let ${counter} = 0;\n${random.chance(0.5) ? code`while (${test}) ${block}` : code`do ${block} while (${test});`}`;
  },
];

const SIMPLE_STATEMENTS = [
  constantStatement,
  constantStatement,
  update,
  (scope) => {
    const exit = scope.random.chance(0.15) ? `throw new Error('${THROWN}');` : scope.finish(scope);
    return code`if (${condition(scope)}) ${exit}`;
  },
  (scope) => {
    if (scope.notation !== 'number') return update(scope);
    const name = fresh(scope, 's');
    const value = printSign(formula(scope), scope);
    scope.locals.push(counterLeaf(name));
    return code`const ${name} = ${value};`;
  },
];

function statements(scope, count, depth) {
  const { random } = scope;
  return times(count, () =>
    random.pick(depth > 0 && random.chance(0.5) ? COMPOUND_STATEMENTS : SIMPLE_STATEMENTS)(scope, depth),
  );
}

/** Declares variables, lets `work` give statements on them, and decides on the first, so that not all are idle. */
export function withVariables(scope, work) {
  const first = numberVariable(scope);
  const variable = leaf(scope.variables.at(-1), 4);
  const others = times(scope.random.pick([0, 0, 1, 2, 3]), () => declaration(scope));
  const body = work();
  return [first, ...others, ...body, scope.finish(scope, node('sub', [variable, term(scope)]))];
}

export const flow = (scope, count, depth) => withVariables(scope, () => statements(scope, count, depth));
