/** Hash-consed arithmetic for one emitted function: what two stages both need is computed once. */
import { access, binaryOf, callOf, choose, isLiteral, node, PRIMARY, raw, unaryOf, type Js } from './js.js';

export class Arithmetic {
  readonly #nodes = new Map<string, Js>();
  readonly #negated = new Map<Js, Js>();
  #abs?: Js;

  /** `math` is how the module spells the global `Math`. */
  constructor(readonly math: string) {}

  /** Marks a pure expression as one to compute once. Its operands must be hash-consed themselves. */
  share(value: Js, nonnegative = false): Js {
    let key = '';
    for (const part of value.parts) key += typeof part === 'string' ? part : `#${part[0].id}`;
    let known = this.#nodes.get(key);
    if (!known) {
      known = node(value.parts, value.precedence, { shared: value.operands.length > 0, nonnegative });
      this.#nodes.set(key, known);
    }
    return known;
  }

  literal(value: number | bigint): Js {
    return this.share(raw(typeof value === 'bigint' ? `${value}n` : String(value)), value >= 0);
  }

  binary(a: Js, operator: string, b: Js): Js {
    return this.share(binaryOf(a, operator, b));
  }

  add(first: Js, ...rest: Js[]): Js {
    const zero = this.literal(0);
    return rest.reduce(
      (a, b) => (a === zero ? b : b === zero ? a : this.share(binaryOf(a, '+', b), a.nonnegative && !!b.nonnegative)),
      first,
    );
  }

  sub(a: Js, b: Js): Js {
    return this.binary(a, '-', b);
  }

  mul(a: Js, b: Js): Js {
    return this.share(binaryOf(a, '*', b), a === b || (a.nonnegative && !!b.nonnegative));
  }

  /** The exponent is at least 1. */
  power(base: Js, exponent: number): Js {
    if (exponent === 1) return base;
    const half = this.power(base, exponent >> 1);
    return exponent & 1 ? this.mul(this.mul(half, half), base) : this.mul(half, half);
  }

  div(a: Js, b: Js): Js {
    return this.binary(a, '/', b);
  }

  neg(a: Js): Js {
    const result = this.share(unaryOf('-', a));
    this.#negated.set(result, a);
    return result;
  }

  abs(a: Js): Js {
    const operand = this.#negated.get(a) ?? a;
    if (isLiteral(operand)) return this.literal(Math.abs(Number(operand.parts[0])));
    if (operand.nonnegative) return operand;
    return this.share(this.#abs ? access(this.#abs, '(', operand, ')') : callOf(`${this.math}.abs`, operand), true);
  }

  /** From here on `Math.abs` is looked up once, which takes less bytecode. */
  shortenAbs(): void {
    this.#abs = hinted(this.share(access(raw(this.math), '.abs')), 'abs');
  }

  sqrt(a: Js): Js {
    return this.share(callOf(`${this.math}.sqrt`, a), true);
  }

  /** A pure function of the runtime, or `Math.name` for a name without a `$`. */
  call(name: string, ...args: Js[]): Js {
    return this.share(callOf(name.includes('$') ? name : `${this.math}.${name}`, ...args));
  }

  choose(test: Js, yes: Js, no: Js): Js {
    if (yes === no) return yes;
    // The type checker objects to a choice between literals as a test.
    const isChoice = test.parts[1] === ' ? ' && test.nonnegative;
    const condition = isChoice ? this.binary(test, '>', this.literal(0)) : test;
    return this.share(choose(condition, yes, no), yes.nonnegative && !!no.nonnegative);
  }
}

function weightOf({ shared, precedence, parts }: Js): number {
  if (!shared) return 0;
  if (parts[1] === ' / ' || /sqrt\($|margin\d*\($/.test(String(parts[0]))) return 5;
  // Even `Math.abs` has a constant to load.
  return precedence === PRIMARY ? 2 : 1;
}

/** The work of computing the values. */
export function costOf(...values: Js[]): number {
  const seen = new Set(values);
  for (const value of seen) for (const operand of value.operands) seen.add(operand);
  return [...seen].reduce((cost, value) => cost + weightOf(value), 0);
}

/** Suggests the name under which a value is stored, if it is stored. */
export function hinted(value: Js, hint: string): Js {
  if (value.shared) value.hint ??= hint;
  return value;
}

/** Gives a value a line of its own under this name, if there is a name. */
export function named(value: Js, name: string | undefined): Js {
  if (value.shared && name !== undefined && !value.pinned) Object.assign(value, { hint: name, pinned: true });
  return value;
}
