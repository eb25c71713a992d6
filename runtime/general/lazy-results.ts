/** What a computation hands to ordinary code: the objects that it has made, with lazy fields. */
import { $scratch } from '../linked/doubles.js';
import type { ExactValue } from '../linked/protocol.js';
import { Failure } from '../lazy/settle.js';
import { $adopt, $construct, $recipe, $snapshot } from '../lazy/shapes.js';
import { evaluateRational } from '../numbers/decide.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { isRadical, leafRatio } from '../numbers/node.js';
import { Real } from '../numbers/real.js';
import { faultOf, isFiniteNum, type Num } from './arithmetic.js';
import { Exact, nodeOf, Undefined } from './exact.js';
import { entriesOf } from './entries.js';
import { $asDecimal, $get, $keep, $recall, keysOf } from './heap.js';
import { Typed } from './number-types.js';
import { isObject } from './operators.js';
import { $result, $run } from './region.js';
import { $state, atClose, Boxed, inSession, plain, Session } from './session.js';
import type { Callable } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

const numberIn = (field: unknown): Num => (field instanceof Typed ? field.value : (field as Num));

export function exactValueOf(value: Num): ExactValue | Failure {
  if (!isFiniteNum(value)) return new Failure(faultOf(value));
  if (typeof value === 'number') return value;
  const node = nodeOf(value);
  if (isRadical(node)) return Real.from(node as never);
  evaluateRational(node);
  return leafRatio(node);
}

function isLazyField(field: unknown): boolean {
  return field instanceof Undefined ? field.cause !== undefined : field instanceof Boxed || Number.isFinite(field);
}

/** One construction with these fields. Those that are no numbers must be ready for ordinary code. */
export function constructionOf(keys: readonly string[], given: readonly unknown[]): any {
  const { name, decimal } = $state.session;
  const session = new Session(name, decimal ? 'computation decimal' : 'computation');
  // An error must name this computation, whoever reads the field.
  const fields = given.map((field) =>
    field instanceof Undefined && field.cause ? new Undefined(field.value, field.cause, field.fault()) : field,
  );
  const numeric = fields.filter(isLazyField);
  const exact = (): unknown[] => inSession(session, () => numeric.map((field) => exactValueOf(numberIn(field))));
  const recipe = $recipe(
    name,
    keys,
    keys.filter((_, i) => isLazyField(fields[i])),
    exact,
  );
  recipe.boxed = numeric;
  recipe.read = (place) => inSession(session, () => $result(numeric[place]));
  numeric.map(numberIn).forEach((value, i) => {
    const error = value instanceof Exact ? Math.abs(value.low) + value.error : typeof value === 'number' ? 0 : NaN;
    $scratch[2 * i] = value instanceof Exact ? value.high : typeof value === 'number' ? value : NaN;
    $scratch[2 * i + 1] = error === 0 ? 0 : (error / ROUNDOFF) * 1.0000000000000036 + MIN_NORMAL;
  });
  return $construct(recipe, [], fields.filter((field) => !isLazyField(field)).map($result));
}

/** Constructions take their numbers through the scratch array. */
const MOST_FIELDS = 2000;

/** Makes the exact numbers that an object holds lazy fields of it. */
function adopt(object: any): void {
  const keys = [...(entriesOf(object)?.keys() ?? [])].filter((key): key is string => {
    const descriptor = typeof key === 'string' && Object.getOwnPropertyDescriptor(object, key);
    return !!descriptor && !!descriptor.configurable && 'value' in descriptor && isExactAt(object, key);
  });
  for (let start = 0; start < keys.length; start += MOST_FIELDS) {
    const some = keys.slice(start, start + MOST_FIELDS);
    $adopt(
      object,
      constructionOf(
        some,
        some.map((key) => $get(object, key)),
      ),
    );
  }
}

function isExactAt(object: any, key: string): boolean {
  const value = $recall(object, key, object[key]);
  return value instanceof Boxed && isLazyField(value);
}

/** The fields that a computation assigns to its `this` stay lazy. */
export function $own(object: unknown): void {
  if (isObject(object) && !$state.session.ordinary) atClose(object, () => adopt(object));
}

function isData(object: object, key: string | symbol): boolean {
  const { value, get, set } = Object.getOwnPropertyDescriptor(object, key)!;
  return typeof key === 'string' && !get && !set && typeof value !== 'function';
}

function convert(value: any, done: Map<unknown, unknown>, open: Set<unknown>): unknown {
  if (!isObject(value) || value instanceof Boxed) return value;
  const { fresh, closers, decimal } = $state.session;
  if (done.has(value)) return done.get(value);
  // An object that holds itself has to stay the object that it is.
  if (open.has(value)) return (done.set(value, value), value);
  if (closers?.has(value) && !fresh?.has(value)) return value;
  if (!fresh?.has(value)) return entriesOf(value) ? value : $snapshot(value);
  open.add(value);
  const keys = keysOf(value).filter((key) => isData(value, key)) as string[];
  const fields = keys.map((key) => convert($get(value, key), done, open));
  const isLiteral = Object.getPrototypeOf(value) === Object.prototype && keys.length === Reflect.ownKeys(value).length;
  if (isLiteral && !done.has(value) && keys.length <= MOST_FIELDS) {
    const exact = decimal ? fields.map((field) => (typeof field === 'number' ? $asDecimal(field, []) : field)) : fields;
    done.set(value, constructionOf(keys, exact));
  } else if (Array.isArray(value) && Object.isFrozen(value)) {
    done.set(value, convert($keep(fields), done, open));
  } else {
    keys.forEach(
      (key, i) => isObject(fields[i]) && !(fields[i] instanceof Boxed) && Reflect.set(value, key, fields[i]),
    );
    adopt(value);
    done.set(value, closers?.has(value) ? value : Object.freeze(value));
  }
  return done.get(value);
}

/** What a computation returns, or with `isStored`, leaves in a variable outside its block. */
export function $lazy(value: any, isStored = false): any {
  if (isStored && !$state.session.fresh!.has(value)) return plain(value);
  return $result(convert(value, new Map(), new Set()));
}

/** As `$run`, for a computation. It stands apart so that a bundle without one needs no `Real`. */
export function $compute(name: string, kind: string, twin: Callable, self: unknown, ...args: unknown[]): any {
  return $run(name, kind, () => $lazy(twin.apply(self, args)), undefined);
}
