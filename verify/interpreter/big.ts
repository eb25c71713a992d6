/** A Big as tagged code sees it: `div` and `sqrt` do not round. */
import { type Exact, exactOf, operate, type Operation, root, Value, valueOf } from './value.js';

type Method = (other: unknown) => unknown;

export class ExactBig extends Value {}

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

/** The method `name` of the Big whose value is `self`. `decide` compares two values. */
export function bigMethod(self: Exact, name: string, decide: (a: Exact, b: Exact) => number): Method | undefined {
  if (name in OPERATIONS) return (other) => new ExactBig(operate(OPERATIONS[name], self, exactOf(other, true)));
  if (name in RELATIONS) return (other) => RELATIONS[name](decide(self, exactOf(other, true)));
  if (name === 'neg' || name === 'abs') return () => new ExactBig(self[name]());
  if (name === 'pow') return (exponent) => new ExactBig(self.pow(Number(exponent)));
  if (name === 'sqrt') return () => new ExactBig(root(self, 2));
  return name === 'toNumber' ? () => valueOf(self) : undefined;
}
