/** The built-in methods of arrays and typed arrays. The engine's own code runs, on a view that reads and writes exactly. */
import { roundTo } from './arithmetic.js';
import { Exact, Undefined } from './exact.js';
import { entriesOf, isList } from './entries.js';
import { $get, $keep, $note, $recall, $set, asDeclared, mayBeRounded } from './heap.js';
import { $each, elementsOf } from './items.js';
import { $builtin } from './math.js';
import { $truth, areEqual, checkElements, isNum, numberOf, orderOf } from './operators.js';
import { $state, Boxed, plain } from './session.js';
import type { Callable } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- lists and arguments are whatever the source has there */

/** Gives the exact form of a callback. */
export type Binder = (callee: unknown, self?: unknown) => Callable;

const TESTS = /^(every|some|filter|find(Last)?(Index)?)$/;
const VISITS = /^(every|some|filter|find(Last)?(Index)?|forEach|map|flatMap|reduce(Right)?)$/;
const COPIES = /^(slice|splice|concat|filter|map|flat|flatMap|with|toSorted|toReversed|toSpliced)$/;

/** The arguments that are indices or counts, as a first and a last. */
function indicesOf(name: string): [number, number] {
  if (/^(fill|includes|indexOf|lastIndexOf|set|split|\w+With)$/.test(name)) return [1, 2];
  if (/^(join|replace|match|search|locale|to(?!Spliced))/.test(name)) return [1, 0];
  return /^(push|unshift|concat|reduce)/.test(name)
    ? [1, 0]
    : [0, /^(with|pad)/.test(name) ? 0 : name === 'copyWithin' ? 2 : 1];
}

/** A count or an index, cut off before it can round up to the next one. */
export function truncated(value: any): any {
  return value instanceof Exact ? plain(roundTo('trunc', value)) : value;
}

/** The arguments for a method of a list or a string. */
export function withIndices(name: string, args: any[]): any[] {
  const [first, last] = indicesOf(name);
  return args.map((arg, i) => (i >= first && i <= last ? truncated(arg) : arg));
}

function viewOf(list: any): any {
  return new Proxy(Array.isArray(list) ? [] : {}, {
    get: (_, key) => $get(list, key),
    set: (_, key, value) => ($set(list, key, value), true),
    has: (_, key) => key in list,
    deleteProperty: (_, key) => ArrayBuffer.isView(list) || delete list[key as any],
  });
}

function flattened(list: unknown[], depth: number): unknown[] {
  const items = Array.prototype.filter.call(viewOf(list), () => true);
  return items.flatMap((item) => (Array.isArray(item) && depth >= 1 ? flattened(item, depth - 1) : [item]));
}

function* numbered(list: unknown[]): Generator<unknown> {
  for (let i = 0; i < list.length; i++) yield $keep([i, $get(list, i)]);
}

export function typedCopy(type: any, values: unknown[]): any {
  const copy = new type(values.length);
  $state.session.fresh?.add(copy);
  values.forEach((value, i) => $set(copy, i, value));
  return copy;
}

/** A copy of a part of a buffer, with the exact values of the doubles in it. */
export function sliceOf(buffer: ArrayBuffer, range: number[]): ArrayBuffer {
  const copy = buffer.slice(...range);
  const start = new Uint8Array(buffer).subarray(...range).byteOffset;
  const entries = [...(entriesOf(buffer) ?? [])].map(([slot, entry]) => [(slot as number) - start, entry] as const);
  const inside = entries.filter(([slot]) => slot >= 0 && slot < copy.byteLength);
  if (inside.length > 0) $state.session.entries!.set(copy, new Map(inside));
  return copy;
}

function callbackOf(list: any, name: string, [callee, self]: any[], bind: Binder): Callable {
  if (/ort/.test(name)) {
    const order = bind(callee);
    return (a, b) => {
      const result = order(a, b);
      return typeof result === 'number' && (result === result || !$state.session.strict)
        ? result
        : orderOf(numberOf(result), 0);
    };
  }
  // An earlier call may have stored into the list, so each element is looked up again.
  const element = (value: unknown, i: number): unknown => $recall(list, i, value);
  const visit = bind(callee, name.startsWith('reduce') ? undefined : self);
  if (name.startsWith('reduce')) return (total, value, i) => visit(total, element(value, i), i, list);
  if (TESTS.test(name)) return (value, i) => $truth(visit(element(value, i), i, list));
  return (value, i) => {
    const result = visit(element(value, i), i, list);
    return name === 'flatMap' && Array.isArray(result) ? flattened(result, 0) : result;
  };
}

function search(list: any, name: string, [wanted, from]: any[]): unknown {
  const isIt = (value: unknown): boolean => {
    if (!isNum(value)) return false;
    // What has no value throws, as it does in any comparison.
    if ([value, wanted].some((each) => each instanceof Undefined && each.cause)) return areEqual(value, wanted, false);
    if ([value, wanted].some((each) => $builtin('Number.isNaN', each)))
      return name === 'includes' && $builtin('Object.is', value, wanted);
    return plain(value) === plain(wanted) && (value === wanted || areEqual(value, wanted, false));
  };
  const marks = new Proxy([], {
    get: (_, key) => (key === 'length' ? list.length : isIt($get(list, key))),
    has: (_, key) => key in list,
  });
  return (Array.prototype as any)[name].call(marks, true, ...(from === undefined ? [] : [from]));
}

export function callListMethod(list: any, method: Callable, given: any[], bind: Binder): unknown {
  const { name } = method;
  // Any other object with a length is treated as an array.
  const isArray = !ArrayBuffer.isView(list);
  const args = withIndices(name, given);
  const isInexact = mayBeRounded(list) || !isList(list) || args.some((arg) => arg instanceof Boxed);
  const hasCallback = typeof args[0] === 'function' && (VISITS.test(name) || /ort/.test(name));
  if (hasCallback) args[0] = callbackOf(list, name, args, bind);
  else if (!isArray && isInexact && /ort/.test(name)) args[0] = orderOf;

  if (/join|String/.test(name)) checkElements(list);
  if (name === 'values') return elementsOf(list);
  if (name === 'entries') return numbered(list);
  if (name === 'subarray') {
    // The session's entries are those of the buffer, so the new view shares them.
    for (const key of Object.keys(list.$lazy ?? {})) $note(list, key, $get(list, key));
    return asDeclared(list, '', method.apply(list, args));
  }
  if (name === 'flat') return $keep(flattened(list, args[0] ?? 1));
  if (name === 'set' && (mayBeRounded(args[0]) || isInexact)) {
    const values = Array.from($each(args[0]));
    method.call(list, values.map(plain), args[1]);
    return values.forEach((value, i) => $set(list, (args[1] ?? 0) + i, value));
  }
  if (isInexact && /includes|ndexOf/.test(name) && isNum(args[0])) return search(list, name, args);
  if (name === 'concat') args.forEach((arg, i) => Array.isArray(arg) && mayBeRounded(arg) && (args[i] = viewOf(arg)));

  const usesView = (isInexact || (!isArray && name === 'map')) && name in Array.prototype && !/join|String/.test(name);
  const target = usesView ? viewOf(list) : list;
  const result = (usesView ? (Array.prototype as any)[name] : method).apply(target, args);
  if (result === target) return list;
  if (!COPIES.test(name)) return result;
  $state.session.fresh?.add(result);
  return isArray ? $keep(result) : usesView ? typedCopy(list.constructor, result) : result;
}
