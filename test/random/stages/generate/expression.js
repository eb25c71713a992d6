/** Expression trees, and their text in each notation: operators on numbers or bigints, or Big, Rational and Real methods. */
import { Code, code, join } from './code.js';

/** `degree` is a rough measure of how long exact values grow. */
export const leaf = (text, degree = 1) => ({ op: 'leaf', args: [], text: code`${text}`, degree, size: 1 });
export const constant = (value) => ({ op: 'constant', args: [], value, degree: 0, size: 1 });

/** `detail` is the exponent of a power, or the relation of a selection. */
export function node(op, args, detail) {
  const degrees = args.map((arg) => arg.degree);
  const fraction = op === 'div' || detail < 0 || args.some((arg) => arg.fraction);
  const factor = op === 'pow' ? Math.abs(detail) : 1;
  const degree = op === 'mul' || fraction ? degrees.reduce((a, b) => a + b) : Math.max(...degrees);
  return { op, args, detail, fraction, degree: degree * factor, size: args.reduce((sum, arg) => sum + arg.size, 1) };
}

export const add = (a, b) => node('add', [a, b]);
export const sub = (a, b) => node('sub', [a, b]);
export const mul = (a, b) => node('mul', [a, b]);
export const div = (a, b) => node('div', [a, b]);
export const sum = (terms) => terms.reduce((a, b) => add(a, b));
export const dot = (u, v) => sum(u.map((value, axis) => mul(value, v[axis])));
export const minus = (u, v) => u.map((value, axis) => sub(value, v[axis]));

export function determinant([top, ...rest]) {
  if (rest.length === 0) return top[0];
  return top
    .map((entry, column) => mul(entry, determinant(rest.map((row) => row.toSpliced(column, 1)))))
    .reduce((total, term, column) => (column % 2 ? sub : add)(total, term));
}

/** The distinct roots in an expression. */
export function roots(expression, found = new Set()) {
  if (['sqrt', 'cbrt', 'hypot'].includes(expression.op)) found.add(expression);
  for (const arg of expression.args) roots(arg, found);
  return found;
}

const OPERATORS = { add: ['+', 1], sub: ['-', 1], mul: ['*', 2], div: ['/', 2] };
const METHODS = { add: 'plus', sub: 'minus', mul: 'times', div: 'div' };
const RELATION_METHODS = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte', '===': 'eq' };

export const usesMethods = (notation) => notation !== 'number' && notation !== 'bigint';

/** Makes a Big, Rational or Real of a number. */
export const wrap = (text, notation) => (notation === 'Big' ? `new Big(${text})` : `${notation}.from(${text})`);

function withOperators(expression, scope, precedence = 0) {
  const { op, args, detail } = expression;
  const suffix = scope.notation === 'bigint' ? 'n' : '';
  const part = (index, level) => withOperators(args[index], scope, level);
  const group = (text, level) => (level < precedence ? `(${text})` : text);
  if (op === 'leaf') return expression.text.source;
  if (op === 'constant') return group(`${expression.value}${suffix}`, expression.value < 0 ? 2 : 4);
  if (op === 'neg') return group(`-${part(0, 4)}`, 2);
  if (op === 'select') return `(${part(0)} ${detail} ${part(1)} ? ${part(2)} : ${part(3)})`;
  if (op === 'pow') {
    return suffix || detail % 2 === 0
      ? group(`${part(0, 4)} ** ${detail}${suffix}`, 3)
      : `Math.pow(${part(0)}, ${detail})`;
  }
  if (op in OPERATORS) {
    const [symbol, level] = OPERATORS[op];
    return group(`${part(0, level)} ${symbol} ${part(1, level + 1)}`, level);
  }
  return `Math.${op}(${args.map((_, index) => part(index)).join(', ')})`;
}

function withMethods(expression, scope, isArgument = false) {
  const { op, args, detail, value } = expression;
  if (op === 'leaf') return expression.text.source;
  if (op === 'constant') return isArgument ? String(value) : wrap(value, scope.notation);
  const argument = args.length > 1 ? withMethods(args[1], scope, true) : (detail ?? '');
  return `${withMethods(args[0], scope)}.${METHODS[op] ?? op}(${argument})`;
}

function model(expression, scope) {
  const { op, args, detail, value } = expression;
  if (op === 'leaf') return expression.text.model;
  if (op === 'constant') return `${scope.literals}(${value}${scope.notation === 'bigint' ? 'n' : ''})`;
  const parts = args.map((arg) => model(arg, scope));
  if (op === 'select') return `(sign(sub(${parts[0]}, ${parts[1]})) ${detail} 0 ? ${parts[2]} : ${parts[3]})`;
  if (op === 'pow') parts.push(detail);
  return `${op}(${parts.join(', ')})`;
}

export function print(expression, scope) {
  const write = usesMethods(scope.notation) ? withMethods : withOperators;
  return new Code(write(expression, scope), model(expression, scope));
}

export function printSign(expression, scope) {
  const { source, model } = print(expression, scope);
  const { notation, random } = scope;
  const call = notation === 'number' && random.chance(0.2) ? `(Math.sign(${source}) as Sign)` : `sign(${source})`;
  const method = `${source}.${notation === 'Big' ? 'cmp(0)' : 'sign()'}`;
  return new Code(usesMethods(notation) ? method : call, `sign(${model})`);
}

/** A difference becomes a comparison of its two sides; anything else is compared with zero. */
export function printComparison(expression, scope) {
  const { random, notation } = scope;
  const [left, right] = expression.op === 'sub' ? expression.args : [expression, constant(0)];
  const relation = random.pick(['<', '<=', '>', '>=', '<', '>', '===', '!==']);
  const source = usesMethods(notation)
    ? `${relation === '!==' ? '!' : ''}${withMethods(left, scope)}.${RELATION_METHODS[relation] ?? 'eq'}(${withMethods(right, scope, true)})`
    : join([print(left, scope), print(right, scope)], ` ${relation} `).source;
  return new Code(source, `sign(${model(sub(left, right), scope)}) ${relation} 0`);
}
