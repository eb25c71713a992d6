/** Collects the statements of one emitted function, placing each shared value before its first use in a scope. */
import { Arithmetic } from './arithmetic.js';
import { access, js, node, PRIMARY, raw, reference, type Js, type Local, type Part } from './js.js';

export interface Printed {
  depth: number;
  text: string;
  /** The place in the source from which the line comes. */
  anchor?: number;
}

export type Line =
  /** With `keep` the value is evaluated even if nothing reads the local. */
  | { kind: 'assign'; local: Local; value: Js; anchor?: number; keep?: boolean }
  /** With `verbatim` those lines are printed, and the value is not. */
  | { kind: 'statement'; value: Js; anchor?: number; verbatim?: readonly Printed[] }
  | { kind: 'comment'; text: string }
  /** An `optional` block is dropped when nothing is left in it. */
  | { kind: 'block'; head: Js; body: Line[]; otherwise: Line[]; optional?: boolean };

export interface Dialect {
  typed: boolean;
  /** How the module spells a global, which a name of the user's may hide. */
  global: (name: string) => string;
  /** The local name of an export of the runtime. */
  runtime: (name: string) => string;
}

export class Body {
  readonly lines: Line[] = [];
  readonly math: Arithmetic;
  #current = this.lines;
  /** What each open scope has computed. */
  readonly #scopes = [new Map<Js, Js>()];

  constructor(readonly dialect: Dialect) {
    this.math = new Arithmetic(dialect.global('Math'));
  }

  /** Stores a value in a new local, and returns a reference to it. */
  define(hint: string, value: Js, type: Local['type'] = 'number'): Js {
    const target = reference({ hint, type });
    this.assign(target, value);
    return target;
  }

  assign(target: Js, value: Js, anchor?: number, keep?: boolean): void {
    const placed = this.#place(value);
    this.#current.push({ kind: 'assign', local: target.local!, value: placed, anchor, keep });
  }

  statement(value: Js, anchor?: number): void {
    const placed = this.#place(value);
    this.#current.push({ kind: 'statement', value: placed, anchor });
  }

  verbatim(lines: readonly Printed[]): void {
    this.#current.push({ kind: 'statement', value: raw(''), verbatim: lines });
  }

  comment(text: string): void {
    this.#current.push({ kind: 'comment', text });
  }

  /** Computes shared values now, so that later lines do not. */
  compute(...values: Js[]): void {
    for (const value of values) this.#place(value);
  }

  block(head: Js, fill: () => void): void {
    const placed = this.#place(head);
    const body = this.collect(fill);
    this.#current.push({ kind: 'block', head: placed, body, otherwise: [] });
  }

  when(test: Js, yes: () => void, no: () => void = () => {}): void {
    const head = this.#place(js`if (${test})`);
    const [body, otherwise] = [this.collect(yes), this.collect(no)];
    this.#current.push({ kind: 'block', head, body, otherwise, optional: true });
  }

  /** Turns off type checking for a value. */
  loose(value: Js): Js {
    return this.dialect.typed ? node(['(', [value, PRIMARY - 6], ' as any)'], PRIMARY) : value;
  }

  /** An element of an array that is known to be there. */
  element(array: string | Js, index: number | Js): Js {
    const base = typeof array === 'string' ? raw(array) : array;
    return access(base, '[', typeof index === 'number' ? String(index) : index, this.dialect.typed ? ']!' : ']');
  }

  /** Lines in a scope of their own, for `append` to place. */
  collect(fill: () => void): Line[] {
    const outer = this.#current;
    const inner: Line[] = (this.#current = []);
    this.#scopes.push(new Map());
    fill();
    this.#scopes.pop();
    this.#current = outer;
    return inner;
  }

  append(lines: readonly Line[]): void {
    for (const line of lines) this.#current.push(line);
  }

  #known(value: Js): Js | undefined {
    for (const scope of this.#scopes) if (scope.has(value)) return scope.get(value);
    return undefined;
  }

  /** The value with a local in place of each shared node. */
  #place(value: Js): Js {
    if (value.operands.length === 0) return value;
    const placed = new Map<Js, Js>();
    const needed = new Set([value]);
    const missing: Js[] = [];
    for (const next of needed) {
      const known = next.shared ? this.#known(next) : undefined;
      if (known) placed.set(next, known);
      else {
        missing.push(next);
        for (const operand of next.operands) if (operand.operands.length > 0) needed.add(operand);
      }
    }
    const placedPart = (part: Part): Part =>
      typeof part === 'string' || !placed.has(part[0]) ? part : [placed.get(part[0])!, part[1]];
    for (const next of missing.sort((a, b) => a.id - b.id)) {
      const copy = node(next.parts.map(placedPart), next.precedence);
      if (!next.shared) {
        placed.set(next, copy);
        continue;
      }
      const local: Local = { hint: next.hint ?? 't', type: 'number', inlinable: !next.pinned };
      this.#current.push({ kind: 'assign', local, value: copy });
      placed.set(next, reference(local));
      this.#scopes.at(-1)!.set(next, placed.get(next)!);
    }
    return placed.get(value)!;
  }
}
