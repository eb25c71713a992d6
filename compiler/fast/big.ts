/** The methods of big.js, as arithmetic that a filter follows. Its numbers are known by their shape, at run time. */
import type { ts } from 'ts-morph';
import type { Arithmetic } from '../ir/formula.js';
import { binary, call, text, use } from '../ir/program.js';
import { decide, signOf, valueOfTest } from './decisions.js';
import { guard } from './guards.js';
import type { Lowering } from './lowering.js';
import { constantOf, leafOf, operation, raised } from './numbers.js';
import { termOf } from './terms.js';
import { computed, type Value } from './values.js';

const OPERATIONS: Record<string, string> = {
  plus: '+',
  add: '+',
  minus: '-',
  sub: '-',
  times: '*',
  mul: '*',
  div: '/',
};
const UNARY: Record<string, string> = { neg: 'neg', abs: 'Math.abs', sqrt: 'Math.sqrt' };
const TESTS: Record<string, string> = { eq: '===', lt: '<', lte: '<=', gt: '>', gte: '>=' };

export function mayBeBig({ strict, decimal, facts }: Lowering, name: string, node: ts.Node): boolean {
  const isMethod =
    [OPERATIONS, UNARY, TESTS].some((table) => Object.hasOwn(table, name)) || name === 'cmp' || name === 'pow';
  return isMethod && strict && !decimal && !facts.hasSession && /\bBig\b|big\.js/.test(node.getSourceFile().text);
}

function operandOf(lowering: Lowering, value: Value | undefined): Arithmetic {
  if (value?.kind === 'computed' && value.isBig) return value.formula;
  if (value?.kind === 'constant' && Number.isSafeInteger(value.value))
    return constantOf(lowering, value.value as number);
  const isBig =
    value?.kind === 'held' &&
    guard(lowering, `big ${value.variable.id}`, call('$isBig', termOf(value)), value.variable.isFixed);
  return isBig ? leafOf(lowering, value, 'Big') : lowering.unsupported('this operand of big.js');
}

export function bigMethod(lowering: Lowering, receiver: Value, name: string, [argument]: readonly Value[]): Value {
  const self = operandOf(lowering, receiver);
  const big = (formula: Arithmetic): Value => ({ ...computed(formula), isBig: true });
  if (Object.hasOwn(UNARY, name)) return big(operation(lowering, UNARY[name], self));
  const other = operandOf(lowering, argument);
  if (Object.hasOwn(OPERATIONS, name)) return big(operation(lowering, OPERATIONS[name], self, other));
  if (name === 'pow' && other.constant && Math.abs(other.constant) <= 64)
    return big(raised(lowering, self, other.constant));
  if (name === 'cmp') return signOf(lowering, 'sign', computed(operation(lowering, '-', self, other)));
  if (!Object.hasOwn(TESTS, name)) return lowering.unsupported(`${name} of a computed Big`);
  return valueOfTest(lowering, binary(use(decide(lowering, 'order', self, other)), TESTS[name], text('0')));
}
