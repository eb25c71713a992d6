/** The exact twin of a function is its general form. It is found by the function that JavaScript would have called. */

/* eslint-disable @typescript-eslint/no-explicit-any -- emitted code passes the source's own functions */

export type Callable = (...args: any[]) => any;

const twins = /* @__PURE__ */ new WeakMap<object, Callable>();

/** A function that emitted code can name, or can only describe by its text, with its twin. */
export interface Pair {
  real: unknown;
  /** Absent where the twin stands in the function's own class. */
  readonly twin: Callable | undefined;
  readonly find: (() => unknown) | string;
  /** With a text: `WITNESS`, as the build has left it. */
  readonly witness?: Callable;
  /** The text without the names that it takes from its module, if there are any. */
  readonly stem?: string;
}

const NOT_FOUND = {};

function search(find: Pair['find']): unknown {
  try {
    return (typeof find === 'function' && find()) || NOT_FOUND;
  } catch {
    // In a circle of imports the class may not exist yet.
    return NOT_FOUND;
  }
}

/** It looks at once, so that a function that is put in its place later is not taken for it. */
export function $pair(find: Pair['find'], twin?: Callable, witness?: Callable, stem?: string): Pair {
  return { real: search(find), twin, find, witness, stem };
}

/** What a decorator puts in a member's place may have its name, but only the member's text starts with that. */
function isWrapper(member: Callable, key: PropertyKey): boolean {
  const [head] = Function.prototype.toString.call(member).split('(');
  return /^function\b/.test(head) || head.trim().split(/[\s*]/).pop() !== String(key);
}

/** A method, getter or setter as its class or object literal defines it. One that was patched in has another name. */
export function $member(
  owner: object,
  key: string,
  part: 'value' | 'get' | 'set' = 'value',
  isDecorated = false,
): unknown {
  const member = Object.getOwnPropertyDescriptor(owner, key)?.[part];
  const isNamed = member?.name === (part === 'value' ? key : `${part} ${key}`);
  return isNamed && !(isDecorated && isWrapper(member, key)) ? member : undefined;
}

/** The text of a function without what a build step changes when it only strips types and prints it again. */
export function fingerprintOf(text: string): string {
  return text.replace(/\/\/.*|\/\*[^]*?\*\/|\bstatic\b|[\s;,{}'"]|\((?=[^()]*\))|\)/g, '').replaceAll('(', '');
}

const fingerprints = /* @__PURE__ */ new WeakMap<object, string>();

function textOf(real: Callable): string {
  if (!fingerprints.has(real)) fingerprints.set(real, fingerprintOf(Function.prototype.toString.call(real)));
  return fingerprints.get(real)!;
}

/** A function that no minifier leaves as it is. */
export const WITNESS = '(kept) => { const same = kept ?? true; return same; }';

/** Whether a function with another text may be the pair's all the same. A bundler only lengthens its own names. */
function mayBeRewritten({ find, witness, stem }: Pair, real: Callable): boolean {
  if (!witness || textOf(real).endsWith('[nativecode]')) return false;
  const [before, after] = [stem ?? (find as string), textOf(real)];
  let found = 0;
  for (const letter of after) if (letter === before[found]) found++;
  return (
    textOf(witness) !== fingerprintOf(WITNESS) ||
    (found === before.length && before.replace(/[\w$.]/g, '') === after.replace(/[\w$.]/g, ''))
  );
}

function matches(pair: Pair, real: Callable): boolean {
  if (typeof pair.find === 'string' && pair.real !== real) {
    if (textOf(real) === pair.find) pair.real = real;
  } else if (pair.real === NOT_FOUND) pair.real = search(pair.find);
  return pair.real === real;
}

/** The pairs of functions that may be called from anywhere, and that have yet to be recognised. */
const described = /* @__PURE__ */ new Set<Pair>();

/** A pair is undefined until its module has run. */
export function twinOf(real: Callable, pairs?: readonly (Pair | undefined)[]): Callable | undefined {
  if (pairs) for (const pair of pairs) if (pair && matches(pair, real) && pair.twin) return pair.twin;
  const twin = twins.get(real);
  if (twin || typeof real !== 'function') return twin;
  let isInDoubt = pairs?.some((pair) => pair && mayBeRewritten(pair, real));
  for (const pair of described) {
    if (matches(pair, real)) return pair.twin;
    // The text of a method starts with its name.
    isInDoubt ||= mayBeRewritten(pair, real) && (pair.find as string).replace('*', '').startsWith(real.name || '?');
  }
  if (isInDoubt)
    throw new Error(
      `expcomp: ${real.name || 'a method'} is known only by its text, which the build has changed. Export the class or object that defines it, or move that into the tagged file.`,
    );
  return undefined;
}

/** Notes the twin of a function where that is made or passed on. `name` is the one that it would have got there. */
export function $twin<Real>(real: Real, twin: Callable, name?: string): Real {
  twins.set(real as object, twin);
  if (name !== undefined) Object.defineProperty(real, 'name', { value: name });
  return real;
}

/** The same for the methods and accessors of a prototype, a class or an object literal. */
export function $twins<Owner>(owner: Owner, members: object, isDecorated = false): Owner {
  // This gives `super` its meaning in the twins.
  Object.setPrototypeOf(members, Object.getPrototypeOf(owner));
  for (const key of Reflect.ownKeys(members)) {
    const [real, twin] = [owner, members].map((each) => Object.getOwnPropertyDescriptor(each, key));
    for (const part of ['value', 'get', 'set'] as const)
      if (twin![part] && real?.[part] && !(isDecorated && isWrapper(real[part], key)))
        twins.set(real[part], twin![part]);
  }
  return owner;
}

/** Makes known the twins of functions that JavaScript calls by itself, such as `valueOf`. */
export function $implicit(...pairs: (Pair | undefined)[]): void {
  for (const pair of pairs) {
    if (!pair?.twin) continue;
    if (typeof pair.find === 'string' || pair.real === NOT_FOUND) described.add(pair);
    else twins.set(pair.real as object, pair.twin);
  }
}
