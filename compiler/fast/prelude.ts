/** The methods of arrays, as the standard has them, written in JavaScript for the fast form to inline. */
import { ts } from 'ts-morph';
import { parse } from '../read/files.js';
import { isFunction, type FunctionNode } from '../read/syntax.js';

export const PRELUDE_FILE = '/expcomp-library/arrays.js';

const SOURCE = `
function forEach(visit) {
  for (let i = 0, length = this.length; i < length; i++) if (i in this) visit(this[i], i, this);
}
function some(test) {
  for (let i = 0, length = this.length; i < length; i++) if (i in this && test(this[i], i, this)) return true;
  return false;
}
function every(test) {
  for (let i = 0, length = this.length; i < length; i++) if (i in this && !test(this[i], i, this)) return false;
  return true;
}
function find(test) {
  for (let i = 0, length = this.length; i < length; i++) {
    const item = this[i];
    if (test(item, i, this)) return item;
  }
}
function findIndex(test) {
  for (let i = 0, length = this.length; i < length; i++) if (test(this[i], i, this)) return i;
  return -1;
}
function reduce(add, total) {
  for (let i = 0, length = this.length; i < length; i++) if (i in this) total = add(total, this[i], i, this);
  return total;
}
function reduceFromFirst(add) {
  const length = this.length;
  let i = 0;
  for (; i < length && !(i in this); i++);
  if (i >= length) throw new TypeError('Reduce of empty array with no initial value');
  let total = this[i];
  for (i++; i < length; i++) if (i in this) total = add(total, this[i], i, this);
  return total;
}
function map(convert) {
  const length = this.length;
  const mapped = new Array(length);
  for (let i = 0; i < length; i++) if (i in this) mapped[i] = convert(this[i], i, this);
  return mapped;
}
function filter(test) {
  const kept = [];
  for (let i = 0, length = this.length; i < length; i++) {
    if (!(i in this)) continue;
    const item = this[i];
    if (test(item, i, this)) kept.push(item);
  }
  return kept;
}`;

let functions: Map<string, FunctionNode> | undefined;

/** The method, if it takes a callback and then just this many arguments in all. */
export function listMethod(name: string, count: number): FunctionNode | undefined {
  functions ??= new Map(
    parse(PRELUDE_FILE, SOURCE).statements.flatMap((node) =>
      ts.isFunctionDeclaration(node) && isFunction(node) ? [[node.name!.text, node]] : [],
    ),
  );
  const method = functions.get(name === 'reduce' && count === 1 ? 'reduceFromFirst' : name);
  return method?.parameters.length === count && name !== 'reduceFromFirst' ? method : undefined;
}
