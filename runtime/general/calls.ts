/** Calls. Each runs the function that JavaScript would call: as its twin, as an exact built-in, or else as it stands. */
import { callCollectionMethod, callWeakMapMethod } from './collections.js';
import { Exact } from './exact.js';
import { entriesOf, isList } from './entries.js';
import { $get, $inherited, $keep, $note, $recall, $set, $spread, asDeclared, keysOf } from './heap.js';
import { $each, isCollection } from './items.js';
import { callListMethod, sliceOf, truncated, typedCopy, withIndices } from './lists.js';
import { $builtin, builtinName } from './math.js';
import { convert, isBigClass, isExactClass, isNumberType, numberMethod } from './number-types.js';
import { $key, $op, handOver, isNum, isObject } from './operators.js';
import { $state, Boxed, fault, inSession, ORDINARY, plain } from './session.js';
import { $implicit, $pair, $twin, twinOf, type Callable, type Pair } from './twins.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- functions and arguments are whatever the source has there */

const natives = /* @__PURE__ */ new WeakMap<Callable, boolean>();
const targeting = /* @__PURE__ */ new WeakMap<Callable, boolean>();

function textMatches(callee: Callable, pattern: RegExp, known: WeakMap<Callable, boolean>): boolean {
  if (!known.has(callee)) known.set(callee, pattern.test(Function.prototype.toString.call(callee)));
  return known.get(callee)!;
}

/** By its text, so that the arrays of another realm count too. */
function isNative(callee: any): boolean {
  return typeof callee === 'function' && textMatches(callee, /\[native code\]\s*\}$/, natives);
}

/** Runs code whose source is not known, on rounded arguments. */
function opaque(name: string, args: unknown[], run: (rounded: unknown[]) => unknown): unknown {
  const receiver = name || 'a function whose source is not known';
  const rounded = args.map((arg) => handOver(arg, receiver));
  if ($state.session.strict) for (const arg of args) entriesOf(arg)?.forEach(({ boxed }) => handOver(boxed, receiver));
  return inSession(ORDINARY, () => run(rounded));
}

function listFrom(source: any): unknown[] {
  if (source[Symbol.iterator]) return [...$each(source)];
  return Array.from({ length: truncated($get(source, 'length')) }, (_, i) => $get(source, i));
}

/** Whether a built-in looks at no value of a field. */
function isBlind(callee: Callable): boolean {
  const { name } = callee;
  const isIt = (owner: any): boolean => owner[name] === callee;
  return (
    /^(hasOwn(Property)?|propertyIsEnumerable|has|ownKeys|seal|preventExtensions|is(Frozen|Sealed|Extensible)|[gs]etPrototypeOf|getOwnPropertyNames)$/.test(
      name,
    ) && [Object, Object.prototype, Reflect].some(isIt)
  );
}

/** A construction has its fields on its prototype, where the literal that it stands for has them itself. */
function withOwnFields(value: any): unknown {
  return value?.$keys ? Object.fromEntries(value.$keys.map((key: string) => [key, 0])) : plain(value);
}

/** The built-ins that pass numbers on, or undefined for the rest. */
function exactNative(callee: Callable, self: any, pairs: (Pair | undefined)[]): Callable | undefined {
  const builtin = builtinName(callee);
  if (builtin) return (...args) => $builtin(builtin, ...args);
  const isTable = callee === Object.defineProperties || callee === Object.create;
  if (isTable || callee === Object.defineProperty || callee === Reflect.defineProperty)
    return (object, second, third) => {
      const table = isTable ? second : { [$key(second)]: third };
      const result = callee(object, isTable ? second : $key(second), third);
      // The descriptor holds a rounded number, and its exact one goes with it.
      for (const key of result && table ? keysOf(table) : [])
        if (entriesOf(table[key])?.has('value')) $note(isTable ? result : object, key, $get(table[key], 'value'));
      return result;
    };
  if (isBlind(callee)) {
    const view = /Own|own|Enumerable/.test(callee.name) ? withOwnFields : plain;
    return (...args) =>
      callee.apply(view(self), args.map(/^(has|property)/.test(callee.name) ? $key : plain).map(view));
  }
  if (callee === String.fromCharCode) return (...codes) => callee(...codes.map((code) => $op(code, '|', 0)));
  if (typeof self === 'string' && callee === (String.prototype as any)[callee.name])
    return (...args) =>
      typeof args[1] === 'function' && /^replace/.test(callee.name)
        ? callee.call(self, handOver(args[0], callee.name), (...found: unknown[]) =>
            handOver($callee(args[1])(...found), 'a string'),
          )
        : opaque(callee.name, withIndices(callee.name, args), (rounded) => callee.apply(self, rounded));
  if (callee === parseInt || callee === parseFloat)
    return (value, radix) => {
      const size = value instanceof Exact ? Math.abs(plain(value) as number) : NaN;
      if (callee === parseFloat && size >= 0) return value;
      // Outside this range the text of a number has an exponent.
      if (size >= 1e-6 && size < 1e21 && (radix ?? 10) === 10) return $builtin('Math.trunc', value);
      return opaque(callee.name, [value, radix], (rounded) => callee(...rounded));
    };
  // A generator may be in the general form, so it goes on in this session.
  if (/^(next|return|throw)$/.test(callee.name) && isObject(self))
    return (...args) =>
      $keep(
        callee.apply(
          self,
          args.map((arg) => handOver(arg, callee.name)),
        ),
      );
  if (self instanceof WeakMap) return (...args) => callWeakMapMethod(self, callee, args);
  if (isList(self) || (isObject(self) && callee === (Array.prototype as any)[callee.name]))
    return (...args) => callListMethod(self, callee, args, $callee);
  if (isCollection(self)) return (...args) => callCollectionMethod(self, callee, args, $callee);
  const stringKeys = (object: unknown): string[] => keysOf(object).filter((key) => typeof key === 'string');
  const make = (values: unknown[]): unknown =>
    self?.BYTES_PER_ELEMENT
      ? typedCopy(self, values)
      : $keep(callee === Array.of ? callee.apply(self, values) : Reflect.apply(Array.from, self, [values]));
  if (callee === Object.values || callee === Object.entries) $implicit(...pairs);
  switch (callee) {
    case Function.prototype.call:
      return (target, ...args) => $callee(self, target, ...pairs)(...args);
    case Function.prototype.apply:
      return (target, args) => $callee(self, target, ...pairs)(...(args ? listFrom(args) : []));
    case Function.prototype.bind:
      return (target, ...first) => {
        const result = self.bind(plain(target), ...first.map(plain));
        bound.set(result, [self, target, ...first]);
        return $twin(result, (...args) => $callee(self, target, ...pairs)(...first, ...args));
      };
    case ArrayBuffer.prototype.slice:
      return (...range) => sliceOf(self, range.map(truncated));
    case Array:
      return $new(Array);
    case Array.of:
    case Float64Array.of:
      return (...values) => make(values);
    case Array.from:
    case Float64Array.from:
      return (source, map, target) =>
        make(listFrom(source).map((value, i) => (map ? $callee(map, target)(value, i) : value)));
    case Array.isArray:
    case Object.freeze:
      return (value) => (value instanceof Boxed && callee === Object.freeze ? value : callee(value));
    case Object.keys:
      return stringKeys;
    case Object.values:
      return (object) => $keep(stringKeys(object).map((key) => $get(object, key, ...pairs)));
    case Object.entries:
      return (object) => $keep(stringKeys(object).map((key) => $keep([key, $get(object, key, ...pairs)])));
    case Object.fromEntries:
      return (entries) =>
        $keep(Object.fromEntries(listFrom(entries).map((entry) => [$key($get(entry, 0)), $get(entry, 1)])));
    case Object.assign:
      return (target, ...sources) => {
        for (const copy of sources.map((source) => $spread(source, [], ...pairs)))
          for (const key of Reflect.ownKeys(copy)) $set(target, key, copy[key], ...pairs);
        return target;
      };
    case Reflect.get:
      return (object, key, ...self) =>
        self.length > 0 ? $inherited(object, key, self[0], [], ...pairs) : $get(object, key, ...pairs);
    case Reflect.set:
      return (object, key, value, ...self) =>
        Reflect.set(object, $key(key), $note(self[0] ?? object, $key(key), value), ...self);
    case Reflect.apply:
      return (called, target, args) => $callee(called, target, ...pairs)(...listFrom(args));
    case JSON.parse:
      return (text, reviver) => {
        if (typeof reviver !== 'function') return callee(handOver(text, 'parse'));
        let last;
        callee(handOver(text, 'parse'), function (this: unknown, key: string, ...rest: unknown[]) {
          return $note(this, key, (last = $callee(reviver, this)(key, ...rest)));
        });
        return last;
      };
    case Object.prototype.toString:
      return () => callee.call(plain(self));
    case Number.prototype.valueOf:
      return () => self;
  }
  return undefined;
}

/** For a function that has been bound: the function, its `this` and its first arguments. */
const bound = /* @__PURE__ */ new WeakMap<Callable, unknown[]>();

/** Stands around what ordinary code calls `bind` on. */
export function $bindable<Target>(target: Target): Target {
  if (typeof target !== 'function') return target;
  const bind = function (this: Callable, self: unknown, ...first: unknown[]): Callable {
    const result = target.bind(self, ...first);
    // The twin of a function expression may have been noted around this call.
    const twin = twinOf(this);
    bound.set(result, [twin ? $twin(target, twin) : target, self, ...first]);
    return result;
  };
  return (target.bind === Function.prototype.bind ? { bind } : target) as Target;
}

/** The exact form of a function, bound to `self`. What is no function comes back as it is, for the engine to refuse. */
export function $callee(callee: any, self?: any, ...pairs: (Pair | undefined)[]): any {
  if (typeof callee !== 'function') return callee;
  if (callee === Function.prototype.bind && $state.session.ordinary)
    return (...args: unknown[]) => $bindable(self).bind(...args.map(plain));
  if ($state.session.ordinary) return (...args: unknown[]) => callee.apply(plain(self), args.map(plain));
  const twin = twinOf(callee, pairs);
  if (twin) return self === undefined ? twin : twin.bind(self);
  const parts = bound.get(callee);
  if (parts) return (...args: unknown[]) => $callee(parts[0], parts[1], ...pairs)(...parts.slice(2), ...args);
  const exact = isNative(callee) && exactNative(callee, self, pairs);
  if (exact) return exact;
  if (isBigClass(callee)) return (value: unknown) => convert(callee, value);
  if (callee.name === 'from' && isExactClass(self)) return (value: unknown) => convert(self, value);
  return (...args: unknown[]) => {
    const target = handOver(self, callee.name);
    return asDeclared(
      self,
      callee.name,
      opaque(callee.name, args, (rounded) => callee.apply(target, rounded)),
    );
  };
}

/** `object[key]`, ready to be called. */
export function $method(object: any, key: any, ...pairs: (Pair | undefined)[]): any {
  const exact = !$state.session.ordinary && isNumberType(object) && numberMethod(object, key);
  return exact || $callee(isNum(object) ? (0 as any)[key] : $get(object, key), object, ...pairs);
}

/** The classes that are written in the general form themselves. */
export const generalClasses = /* @__PURE__ */ new WeakSet<object>();
/** The classes with private fields, which only their real constructor can add. Their twin then runs on its result. */
const branded = /* @__PURE__ */ new WeakSet<object>();

export function $branded(type: any, twin: Callable): void {
  branded.add($twin(type, twin));
}

/** `target` is the class that `new` was given. */
function construct(type: any, args: any[], pairs: (Pair | undefined)[], target = type): unknown {
  const make = (given: unknown[]): any => Reflect.construct(type, given, target);
  const parts: any[] | undefined = bound.get(type);
  if (parts) return construct(parts[0], [...parts.slice(2), ...args], pairs, target === type ? parts[0] : target);
  if (type === globalThis.WeakRef) return make(args.map(plain));
  if (generalClasses.has(type)) return $keep(make(args));
  const twin = twinOf(type, pairs);
  // Only `new` gives a function its target. The twin of a class does not ask for it.
  if (twin && textMatches(twin, /new\.target/, targeting)) return $keep(Reflect.construct(twin, args, target));
  if (twin) {
    const self = branded.has(type) ? inSession(ORDINARY, () => make(args.map(plain))) : Object.create(target.prototype);
    $state.session.fresh?.add(self);
    const result = twin.apply(self, args);
    return isObject(result) ? result : self;
  }
  if (isBigClass(type) && type === target) return convert(type, args[0]);
  if (type === Array && (args.length !== 1 || !isNum(args[0]))) return $keep(make(args));
  const isFilled = isNative(type) && isObject(args[0]) && !('byteLength' in args[0] && !isList(args[0]));
  if (isFilled && type.BYTES_PER_ELEMENT)
    return Object.setPrototypeOf(typedCopy(type, listFrom(args[0])), target.prototype);
  if (isFilled && (type === Map || type === Set || type === WeakMap)) {
    const collection = make([]);
    $state.session.fresh?.add(collection);
    for (const item of $each(args[0])) {
      if (type === Set) $method(collection, 'add')(item);
      else $method(collection, 'set')($get(item, 0), $get(item, 1));
    }
    return collection;
  }
  if (isNative(type) && (type === Error || type.prototype instanceof Error)) {
    const error = make(args.map(plain));
    if (entriesOf(args.at(-1))?.has('cause')) $note(error, 'cause', $get(args.at(-1), 'cause'));
    return error;
  }
  // Doubles in one buffer share their exact values.
  if (type === Float64Array && args[0] instanceof ArrayBuffer) {
    const view = asDeclared(args[0], '', make(args.map(truncated)));
    if ($state.session.fresh?.has(args[0])) $state.session.fresh.add(view);
    return view;
  }
  const made = opaque(
    type.name,
    type.BYTES_PER_ELEMENT || type === ArrayBuffer || type === Date ? args.map(truncated) : args,
    make,
  );
  if ([Array, Map, Set, Float64Array, ArrayBuffer].includes(type)) $state.session.fresh?.add(made);
  return made;
}

/** In the twin of a constructor: lets the base make the object that `self` stands for, and runs the rest on that. */
export function $onBase(self: any, args: unknown[], rest: Callable, base: any, pair?: Pair): any {
  const made = construct(base, args, [pair], self.constructor);
  $state.session.fresh?.add(made);
  const result = rest.call(made);
  return isObject(result) ? result : made;
}

/** `new type`, ready to be called. */
export function $new(type: any, ...pairs: (Pair | undefined)[]): any {
  const isExact = typeof type === 'function' && !$state.session.ordinary;
  return (...args: unknown[]) => (isExact ? construct(type, args, pairs) : new type(...args.map(plain)));
}

/** Whether an exact value stands behind a field of these objects, or of one that they hold. */
function holdExact(roots: unknown[]): boolean {
  const found = new Set(roots);
  for (const object of found) {
    if (!isObject(object)) continue;
    if (entriesOf(object)?.size || '$lazy' in object) return true;
    if (ArrayBuffer.isView(object)) continue;
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object)))
      if (typeof value === 'object') found.add(value);
  }
  return false;
}

/**
 * The pair of a function that can have no twin, and so runs as it stands. The paper's tags allow that only where
 * nothing is rounded: a `cause` says why something would be. Without `usesThis` it reads only private fields of `this`,
 * and a string is the one field that it hands over.
 */
export function $sealed(find: Pair['find'], cause: string, usesThis: boolean | string): any {
  const pair = $pair(find, function (this: unknown, ...args: unknown[]) {
    const real = pair.real as Callable;
    if ($state.session.strict && (cause || holdExact(usesThis === true ? [this, ...args] : args)))
      throw fault(cause || `a computed value would be rounded on its way into ${real.name}`);
    const result = opaque(real.name, args, (rounded) => real.apply(this, rounded));
    return typeof usesThis === 'string' ? $recall(this, usesThis, result) : result;
  });
  return pair;
}
