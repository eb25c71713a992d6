/** Statements that declare or change variables: numbers, fields of local objects and arrays, flags, counts and points. */
import { Code, code, sourceOnly } from './code.js';
import { leaf, node, print, printComparison, printSign, usesMethods } from './expression.js';
import { formula, operand, term } from './formulas.js';
import { axes, list } from './inputs.js';

export const fresh = (scope, prefix) => `${prefix}${scope.budget.names++}`;

/** A JavaScript integer, such as a sign or a loop counter, as an operand. */
export const counterLeaf = (name) => leaf(new Code(name, `binary(${name})`));

export function assignment(scope, name, op, value) {
  const { source, model } = print(node(op, [leaf(name), value]), scope);
  const compound = `${name} ${{ add: '+=', sub: '-=', mul: '*=', div: '/=' }[op]} ${print(value, scope).source};`;
  return new Code(usesMethods(scope.notation) ? `${name} = ${source};` : compound, `${name} = ${model};`);
}

export function constantStatement(scope) {
  const name = fresh(scope, 't');
  const value = term(scope);
  scope.locals.push({ ...leaf(name, value.degree), fraction: value.fraction });
  return code`const ${name} = ${print(value, scope)};`;
}

/** Free of other variables, so that a loop cannot square its way to numbers of enormous length. */
const smallTerm = (scope, degree = 2) =>
  term({ ...scope, locals: [], points: scope.points.filter(([x]) => !x.mutable) }, degree);
const startValue = (scope) => print(scope.random.chance(0.3) ? operand(scope) : term(scope, 2), scope);
const comparison = (scope) => printComparison(formula(scope), scope);

function addVariables(scope, ...names) {
  scope.variables.push(...names);
  scope.locals.push(...names.map((name) => leaf(name, 4)));
}

export function numberVariable(scope) {
  const name = fresh(scope, 'v');
  const declaration = code`let ${name}${sourceOnly(`: ${scope.notation}`)} = ${startValue(scope)};`;
  addVariables(scope, name);
  return declaration;
}

/** One of the function's own points, or a new one. */
function pointValue(scope) {
  const { random, objects, dim } = scope;
  if (objects.length > 0 && random.chance(0.6)) return random.pick(objects);
  return code`{ ${list(axes(dim).map((axis) => code`${axis}: ${print(smallTerm(scope), scope)}`))} }`;
}

/** Each adds to the scope something that can be read, and an entry of `changes` or `variables` to change it. */
const DECLARATIONS = [
  numberVariable,
  function record(scope) {
    const name = fresh(scope, 'o');
    const [a, b] = [startValue(scope), startValue(scope)];
    const asArray = scope.random.chance(0.5);
    addVariables(scope, ...(asArray ? [`${name}[0]`, `${name}[1]`] : [`${name}.a`, `${name}.inner.b`]));
    if (!asArray) return code`const ${name} = { a: ${a}, inner: { b: ${b} } };`;
    return code`const ${name}${sourceOnly(': [number, number]')} = [${a}, ${b}];`;
  },
  function flag(scope) {
    const name = fresh(scope, 'b');
    const declaration = code`let ${name}${sourceOnly(': boolean')} = ${comparison(scope)};`;
    scope.flags.push(name);
    scope.changes.push(
      () => `${name} = !${name};`,
      (at) => code`${name} ${at.random.pick(['=', '||=', '&&='])} ${comparison(at)};`,
    );
    return declaration;
  },
  function count(scope) {
    const name = fresh(scope, 'n');
    scope.locals.push(counterLeaf(name));
    scope.changes.push(
      (at) =>
        at.random.pick([`${name}++;`, `${name} -= 3;`, `${name} = 1 - 2 * ${name};`, `${name} = (${name} + 1) % 3;`]),
      (at) => code`${name} ${at.random.pick(['=', '+=', '*='])} ${printSign(formula(at), at)};`,
    );
    return code`let ${name}${sourceOnly(': number')} = ${scope.random.int(0, 2)};`;
  },
  function point(scope) {
    const name = fresh(scope, 'q');
    const declaration = code`let ${name} = ${pointValue(scope)};`;
    scope.points.push(axes(scope.dim).map((axis) => ({ ...leaf(`${name}.${axis}`, 2), mutable: true })));
    scope.objects.push(name);
    scope.changes.push(
      (at) => code`${name} = ${pointValue(at)};`,
      (at) => code`${name} = ${comparison(at)} ? ${pointValue(at)} : ${pointValue(at)};`,
    );
    return declaration;
  },
];

/** Only programs on doubles have more than plain variables: the language refuses to mix decimals with them. */
export const declaration = (scope) => (scope.structured ? scope.random.pick(DECLARATIONS) : numberVariable)(scope);

export function update(scope) {
  const { random, variables, changes } = scope;
  if (changes.length > 0 && random.chance(0.5)) return code`${random.pick(changes)(scope)}`;
  if (variables.length === 0) return constantStatement(scope);
  const [name, other] = random.shuffled(variables);
  if (other && random.chance(0.3)) {
    return random.pick([
      code`[${name}, ${other}] = [${other}, ${name}];`,
      code`${name} = ${other};`,
      assignment(scope, name, 'sub', leaf(other)),
    ]);
  }
  const op = random.pick(['add', 'sub', 'mul', 'set', ...(scope.operators.includes('div') ? ['div'] : [])]);
  const value = random.chance(0.2) ? random.pick(random.pick(scope.points)) : smallTerm(scope, op === 'mul' ? 1 : 2);
  return op === 'set' ? code`${name} = ${print(value, scope)};` : assignment(scope, name, op, value);
}
