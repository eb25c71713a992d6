/** Gives constructions the shapes that their sources declare: objects, tuples and instances of the user's classes. */
import { $scratch } from '../linked/doubles.js';
import { $input } from '../linked/inputs.js';
import type { ExactValue, Lazy, Pending } from '../linked/protocol.js';
import { Holder, LazyNode, type Recipe } from './node.js';
import { Failure } from './settle.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code uses the results as the source's own types */

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');
const types = /* @__PURE__ */ new Map<string, Recipe['type']>();

function refuseWrite(key: string): () => never {
  return () => {
    throw new TypeError(`Cannot assign to "${key}": the result of a computation is read-only. Copy its fields first.`);
  };
}

/** Results with the same fields share a class, which keeps the code that reads them monomorphic. */
function typeOf(keys: readonly string[], numeric: readonly string[]): Recipe['type'] {
  const signature = JSON.stringify([keys, numeric]);
  const known = types.get(signature);
  if (known) return known;
  const type = numeric.length > 0 ? class extends LazyNode {} : class extends Holder {};
  const others = keys.filter((key) => !numeric.includes(key));
  for (const key of keys) {
    const [place, other] = [numeric.indexOf(key), others.indexOf(key)];
    const number = function (this: LazyNode): unknown {
      return this.$read(place);
    };
    const value = function (this: LazyNode): unknown {
      return this.$other(other);
    };
    Object.defineProperty(type.prototype, key, {
      get: place < 0 ? value : number,
      set: refuseWrite(key),
      enumerable: true,
    });
  }
  const plain = function (this: Record<string, unknown>): object {
    return Object.fromEntries(keys.map((key) => [key, this[key]]));
  };
  Object.defineProperties(type.prototype, {
    $lazy: { value: numeric.length > 0 ? placesOf(numeric) : undefined },
    $keys: { value: keys },
    ...(keys.includes('toJSON') ? {} : { toJSON: { value: plain } }),
    [INSPECT]: { value: plain },
  });
  types.set(signature, type);
  return type;
}

function placesOf(keys: readonly string[]): Lazy['$lazy'] {
  return Object.setPrototypeOf(Object.fromEntries(keys.map((key, place) => [key, place])), null);
}

/** `keys` names every field in order, and `numeric` those for which `exact` gives values. */
export function $recipe(
  name: string,
  keys: readonly string[],
  numeric: readonly string[],
  exact: (...inputs: any[]) => any = () => [],
  readers: Recipe['readers'] = [],
): Recipe {
  return { name, size: numeric.length, exact, readers, type: typeOf(keys, numeric) };
}

/**
 * The scratch array holds a value and an error for each numeric field. `inputs` lists the inputs, or counts them if
 * they are doubles that follow in the scratch array. `others` are the fields that are not numbers.
 */
export function $construct(recipe: Recipe, inputs: unknown[] | number, others?: unknown[]): any {
  return new recipe.type(recipe, inputs, others);
}

/** Gives an array, or an instance of a class, the fields of a construction. */
export function $adopt(target: object, node: LazyNode & Partial<Lazy> & { $keys: string[] }): any {
  for (const key of node.$keys) {
    const get = (): unknown => (node as unknown as Record<string, unknown>)[key];
    const field = node.$lazy?.[key] === undefined ? { value: get(), writable: true } : { get, set: refuseWrite(key) };
    Object.defineProperty(target, key, { ...field, enumerable: true, configurable: true });
  }
  const { $lazy, $node } = withEarlierFields(target, node);
  const plain = (): object => Object.assign(Array.isArray(target) ? [] : {}, target);
  return Object.defineProperties(target, {
    $lazy: { value: $lazy, configurable: true },
    $node: { value: $node, configurable: true },
    [INSPECT]: { value: plain, configurable: true },
  });
}

/** One construction for the new fields and those that an earlier computation gave the object. */
function withEarlierFields(target: object, node: Partial<Lazy> & { $keys: string[] }): Partial<Lazy> {
  const earlier = target as Lazy;
  const kept = Object.keys(earlier.$lazy ?? {}).filter(
    (key) => earlier.$lazy[key] !== undefined && !node.$keys.includes(key),
  );
  if (kept.length === 0) return node;
  const keys = [...Object.keys(node.$lazy ?? {}), ...kept];
  const fields = keys.map((key) => {
    const owner = kept.includes(key) ? earlier : (node as Lazy);
    return $input(owner.$node, owner.$lazy[key]) as Pending;
  });
  fields.forEach(({ $of, $place }, i) => $scratch.set([$of.$value($place), $of.$error($place)], 2 * i));
  const exact = (...inputs: Pending[]): unknown[] => inputs.map(outcomeOf);
  const recipe = $recipe('computation', keys, keys, exact);
  recipe.boxed = fields.map(({ $of, $place }) => $of.$boxed?.($place));
  return $construct(recipe, fields);
}

function outcomeOf({ $of, $place }: Pending): ExactValue | Failure {
  try {
    return $of.$exact($place);
  } catch (error) {
    return new Failure(error);
  }
}

/** A read-only copy of an input that a computation returns, so that changing the input does not change the result. */
export function $snapshot(input: any, keys?: readonly string[]): any {
  if (typeof input !== 'object' || input === null || '$keys' in input) return input;
  // Where the source gave no type, only an object of numbers counts as a point.
  if (!keys && (ArrayBuffer.isView(input) || !isNumbers(Object.values(input)))) return input;
  if (hasPrivateFields(input) || isSettled(input)) return input;
  const copy: object = Array.isArray(input) ? [] : Object.create(Object.getPrototypeOf(input));
  const values = input.$lazy ? Object.getOwnPropertyDescriptors(input) : {};
  for (const key of new Set([...Object.keys(input), ...(keys ?? [])])) {
    if (!Object.hasOwn(values, key) && key in input) values[key] = { value: input[key], enumerable: true };
  }
  return Object.freeze(Object.defineProperties(copy, values));
}

/** Whether its fields can no longer change. */
function isSettled(object: object): boolean {
  const isData = (): boolean =>
    Object.values(Object.getOwnPropertyDescriptors(object)).every((each) => 'value' in each);
  return Object.isFrozen(object) && ('$lazy' in object || isData());
}

/** Only its constructor can give an object private fields, in whatever form a build has left them. */
function hasPrivateFields(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return false;
  return /#|[pP]rivate|\.(set|add)\(this\b/.test(String(prototype.constructor)) || hasPrivateFields(prototype);
}

export function isNumbers(values: unknown[]): boolean {
  return values.length > 0 && values.every((value) => typeof value === 'number');
}
