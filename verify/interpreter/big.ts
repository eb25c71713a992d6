/** The methods of a Big inside a region. */
import { type Exact, ExactBig, exactOf, operate, type Operation, order, root } from './value.js';

type Method = (other: unknown) => unknown;

const OPERATIONS: Record<string, Operation> = {
  plus: 'plus',
  add: 'plus',
  minus: 'minus',
  sub: 'minus',
  times: 'times',
  mul: 'times',
  div: 'div',
};

const RELATIONS: Record<string, (side: number) => number | boolean> = {
  cmp: (side) => side,
  eq: (side) => side === 0,
  lt: (side) => side < 0,
  lte: (side) => side <= 0,
  gt: (side) => side > 0,
  gte: (side) => side >= 0,
};

/** The method `name` of the Big whose value is `self`. `note` hears of each decision, and `number` makes a number. */
export function bigMethod(
  self: Exact,
  name: string,
  note: (side: number) => number,
  number: (exact: Exact) => unknown,
): Method | undefined {
  if (Object.hasOwn(OPERATIONS, name)) {
    return (other) => new ExactBig(operate(OPERATIONS[name], self, exactOf(other, true)));
  }
  if (Object.hasOwn(RELATIONS, name)) return (other) => RELATIONS[name](note(order(self, exactOf(other, true))));
  if (name === 'neg' || name === 'abs') return () => new ExactBig(self[name]());
  if (name === 'pow') return (exponent) => new ExactBig(self.pow(Number(exponent)));
  if (name === 'sqrt') return () => new ExactBig(root(self, 2));
  return name === 'toNumber' ? () => number(self) : undefined;
}
