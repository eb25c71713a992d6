/** One construction: approximations now, exact values on demand. */
import { $scratch } from '../linked/doubles.js';
import { $fault } from '../linked/faults.js';
import { has, type Construction, type ExactValue, type Lazy, type Pending, type RealLike } from '../linked/protocol.js';
import { Failure, isRoot, settle, store, type Settled } from './settle.js';

/** What all the results of one `return` in a computation have in common. */
export interface Recipe {
  name: string;
  /** The number of numeric fields. */
  size: number;
  /** The exact part. It takes the inputs and gives a value for each numeric field. */
  exact: (...inputs: never[]) => (ExactValue | Failure)[];
  /** How ordinary code reads each numeric field that is not a `number`. */
  readers: (((value: never) => unknown) | undefined)[];
  /** For the one result of a general form: its numeric fields as that had them, and how it rounds them. */
  boxed?: unknown[];
  read?: (place: number) => unknown;
  /** The class of the results. */
  type: new (recipe: Recipe, inputs: Inputs, others: unknown[] | undefined) => object;
}

/** Doubles are kept in slabs that many nodes share: the collector then moves one small object for each node. */
const SLAB_LENGTH = 2048;
let slab = /* @__PURE__ */ new Float64Array(0);
let used = 0;

/** The inputs, or the number of them if they are all doubles and stand in the slab. */
type Inputs = unknown[] | number;

const SELF = /* @__PURE__ */ Symbol('expcomp');

/** The object behind a Proxy or an heir, which have none of its private fields. Asking for a descriptor passes the `get` trap by. */
function behind<Target>(proxy: Target): Target {
  const own = Object.getOwnPropertyDescriptor(proxy, SELF);
  if (!own && Object.getOwnPropertyNames(proxy).some((key) => (proxy as Lazy).$lazy?.[key] !== undefined))
    throw new TypeError('expcomp: a lazy field is read-only');
  return own?.value ?? behind(Object.getPrototypeOf(proxy));
}

export class LazyNode implements Construction {
  declare [SELF]: this;
  /** From `#start`: a value and an error for each field, then perhaps the inputs. */
  readonly #slab: Float64Array;
  readonly #start: number;
  readonly #recipe: Recipe;
  #state: Inputs | Settled;
  /** The fields that are not numbers. */
  readonly #others: unknown[] | undefined;

  /** Takes its doubles from the scratch array. */
  constructor(recipe: Recipe, inputs: Inputs, others: unknown[] | undefined) {
    const length = 2 * recipe.size + (typeof inputs === 'number' ? inputs : 0);
    if (used + length > slab.length) {
      slab = new Float64Array(Math.max(length, SLAB_LENGTH));
      used = 0;
    }
    const target = slab;
    const start = used;
    for (let i = 0; i < length; i++) target[start + i] = $scratch[i];
    used = start + length;
    this.#slab = target;
    this.#start = start;
    this.#recipe = recipe;
    this.#state = inputs;
    this.#others = others;
    this[SELF] = this;
  }

  get $node(): Construction {
    return #slab in this ? this : behind(this);
  }

  $value(place: number): number {
    if (!(#slab in this)) return behind<LazyNode>(this).$value(place);
    return this.#slab[this.#start + 2 * place];
  }

  $error(place: number): number {
    if (!(#slab in this)) return behind<LazyNode>(this).$error(place);
    return this.#slab[this.#start + 2 * place + 1];
  }

  $other(place: number): unknown {
    if (!(#slab in this)) return behind<LazyNode>(this).$other(place);
    return this.#others![place];
  }

  $exact(place: number): ExactValue {
    if (!(#slab in this)) return behind<LazyNode>(this).$exact(place);
    if (typeof this.#state === 'number') this.$evaluate();
    else if (!isSettled(this.#state)) force(this);
    const value = (this.#state as Settled).values[place];
    if (value instanceof Failure) throw value.error;
    return value;
  }

  $boxed(place: number): unknown {
    return (#slab in this ? this : behind<LazyNode>(this)).#recipe.boxed?.[place];
  }

  $read(place: number): unknown {
    if (!(#slab in this)) return behind<LazyNode>(this).$read(place);
    if (this.#recipe.read) return this.#recipe.read(place);
    const reader = this.#recipe.readers[place];
    if (reader) return reader(this.$exact(place) as never);
    if (this.$error(place) !== 0) {
      const value = this.$exact(place);
      if (isRoot(value)) return this.$round(value, place);
    }
    return this.$value(place) + 0;
  }

  /** Rounding a root is dear, so it waits until ordinary code reads the field. */
  $round(value: RealLike, place: number): number {
    const rounded = ((this.#state as Settled).rounded ??= []);
    try {
      rounded[place] ??= store(this.#slab, this.#start + 2 * place, value.toNumber(), false);
    } catch (error) {
      throw $fault(this.#recipe.name, error);
    }
    return rounded[place];
  }

  /** The length that its fractions had when they were last in lowest terms. */
  get $reducedLength(): number {
    if (!(#slab in this)) return behind<LazyNode>(this).$reducedLength;
    return (this.#state as Settled).reducedLength;
  }

  $waitsFor(): Construction[] | undefined {
    if (!(#slab in this)) return behind<LazyNode>(this).$waitsFor();
    if (isSettled(this.#state)) return undefined;
    return parentsAmong(this.#state).filter((parent) => !(#state in parent && isSettled(parent.#state)));
  }

  $evaluate(): void {
    if (!(#slab in this)) return behind<LazyNode>(this).$evaluate();
    const { size, exact } = this.#recipe;
    const state = this.#state as Inputs;
    const inputs = typeof state === 'number' ? new Array<unknown>(state) : state;
    for (let i = 0; typeof state === 'number' && i < state; i++) inputs[i] = this.#slab[this.#start + 2 * size + i];
    let inherited = 0;
    for (const parent of parentsAmong(state)) inherited = Math.max(inherited, (parent as LazyNode).$reducedLength ?? 0);
    this.#state = settle(exact(...(inputs as never[])), inherited, this.#slab, this.#start);
  }
}

function isSettled(state: Inputs | Settled): state is Settled {
  return typeof state !== 'number' && !Array.isArray(state);
}

function parentsAmong(state: Inputs | Settled): Construction[] {
  return Array.isArray(state) ? state.filter((input) => has<Pending>(input, '$of')).map((input) => input.$of) : [];
}

/** Evaluates the oldest constructions first, with a stack of its own. */
function force(root: Construction): void {
  const stack: [Construction, boolean][] = [[root, false]];
  while (stack.length > 0) {
    const [node, isReady] = stack.pop()!;
    const parents = node.$waitsFor();
    if (!parents) continue;
    if (isReady || parents.length === 0) {
      node.$evaluate();
      continue;
    }
    stack.push([node, true]);
    for (const parent of parents) stack.push([parent, false]);
  }
}

/** A result with no number of its own, such as `{ kind, point }`. */
export class Holder {
  declare [SELF]: this;
  readonly #others: unknown[] | undefined;

  constructor(_recipe: Recipe, _inputs: Inputs, others: unknown[] | undefined) {
    this.#others = others;
    this[SELF] = this;
  }

  $other(place: number): unknown {
    return (#others in this ? this : behind<Holder>(this)).#others![place];
  }
}
