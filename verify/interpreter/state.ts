/** Which region is running, what becomes of its numbers when it returns, and what the run has met. */
import type { Tag } from '../regions.js';
import { Arithmetic, isFinite } from './arithmetic.js';
import { isObject, makeLazy, roundWithin, Shadows } from './heap.js';
import { Computed, Due, type Num, Poison, Undefined, Value } from './value.js';

/** Which numbers are decimals, in a region or in the helpers that it calls. */
export type Decimals = 'all' | 'some' | 'none';

export interface Frame {
  tag: Tag;
  decimal: boolean;
  mixed: boolean;
  /** It has declared them itself. */
  ownsDecimals: boolean;
  outer?: Frame;
  self: unknown;
  args: unknown[];
  /** The computed numbers and the objects written to. Nested regions share the lists of the outermost. */
  made: Computed[];
  written: Set<object>;
  closed: boolean;
}

/** What a run has met, which says how closely other code must agree with it. */
export class Findings {
  /** A hash of the decisions. Inputs on two sides of a degenerate one differ in it. */
  path = 0;
  /** Doubles may have rounded somewhere. If not, the uncompiled code does just the same. */
  rounded = false;
  /** Under the paper's tags, something was no real number. A RangeError is allowed even if no decision depended on it. */
  mayThrow = false;
  /** A predicate handed a computed number to ordinary code, and only its sign is promised. */
  signOnly = false;
  /** Why the contract leaves the outcome open, if it does. */
  open?: string;
  /** The value of the last `throw` statement, to tell the user's errors from the engine's. */
  thrown: unknown;
  /** A `try` statement ran, which may catch a RangeError that is allowed but not due. */
  tried = false;
}

export interface RunOptions {
  /** The run ends unjudged after so many operations. */
  stepLimit?: number;
  /** A decision on something that is no real number takes this for the sign, in place of throwing. */
  guess?: number;
  /** With `false`, every result takes its exact form. Where nothing rounds, that tests the interpreter itself. */
  shortcuts?: boolean;
}

export class State {
  findings = new Findings();
  /** Absent while ordinary code runs. */
  frame?: Frame;
  readonly shadows = new Shadows();
  readonly arithmetic = new Arithmetic((value) => {
    this.findings.rounded = true;
    if (value) this.frame?.made.push(value);
  });
  private stepsLeft = Infinity;
  private guess?: number;
  private depth = 0;

  start({ stepLimit = Infinity, guess, shortcuts = true }: RunOptions): void {
    this.findings = new Findings();
    this.stepsLeft = stepLimit;
    this.guess = guess;
    this.arithmetic.shortcuts = shortcuts;
  }

  /** Whether one of the paper's tags rules. */
  get strict(): boolean {
    return this.frame !== undefined && this.frame.tag !== 'exact';
  }

  step(): void {
    if (this.stepsLeft-- <= 0) throw new Undefined('it took too many steps');
  }

  note(side: number): number {
    this.findings.path = (Math.imul(this.findings.path, 31) + (side || 0) + 2) | 0;
    return side;
  }

  /** What a value means here and now. */
  current(value: unknown): unknown {
    if (!(value instanceof Computed) || (this.frame && !value.expired)) return value;
    return value.valueOf();
  }

  poison(usual: Num, cause: string): Poison {
    this.findings.mayThrow = true;
    const poison = new Poison(usual, cause, (reason) => (this.findings.open ??= reason));
    this.frame?.made.push(poison);
    return poison;
  }

  /** Applies an operation to numbers. Under the paper's tags, one that leaves the real numbers gives poison. */
  calculate(operands: (Num | Poison)[], operation: (...operands: Num[]) => Num, cause: string): Num | Poison {
    const result = operation(...operands.map((x) => (x instanceof Poison ? x.usual : x)));
    if (!this.strict) return result;
    const bad = operands.find((x) => x instanceof Poison || !isFinite(x));
    if (bad !== undefined) return this.poison(result, bad instanceof Poison ? bad.cause : `a value is ${bad}`);
    return isFinite(result) ? result : this.poison(result, cause);
  }

  /** The sign of a − b, or NaN. */
  decide(a: Num | Poison, b: Num | Poison): number {
    if (a instanceof Poison) return this.undecidable(a.cause);
    if (b instanceof Poison) return this.undecidable(b.cause);
    const side = this.arithmetic.compare(a, b);
    if (this.strict && Number.isNaN(side)) return this.undecidable('a value is NaN or missing');
    return this.note(side);
  }

  undecidable(cause: string): number {
    this.findings.mayThrow = true;
    if (this.guess === undefined) throw new Due(cause);
    return this.guess;
  }

  switchTo(frame: Frame | undefined): void {
    this.frame = frame;
    this.arithmetic.decimal = frame?.decimal ?? false;
    this.arithmetic.mixed = frame?.mixed ?? false;
  }

  enter(tag: Tag, decimals: Decimals, self: unknown, args: unknown[]): Frame {
    const outer = this.frame;
    const { made = [], written = new Set<object>() } = outer ?? {};
    const [decimal, mixed] = [decimals === 'all' || !!outer?.decimal, decimals === 'some' || !!outer?.mixed];
    const frame = {
      tag,
      decimal,
      mixed,
      ownsDecimals: decimals === 'all',
      outer,
      self,
      args,
      made,
      written,
      closed: false,
    };
    this.depth++;
    this.switchTo(frame);
    return frame;
  }

  /** Gives what the caller gets of `result`. `kept` holds the variables that a block leaves behind. */
  leave(frame: Frame | undefined, result?: unknown, kept: unknown[] = []): unknown {
    if (frame === undefined || frame.closed) return result;
    frame.closed = true;
    this.switchTo(frame.outer);
    if (--this.depth === 0) this.shadows.clear();
    if (frame.outer || frame.made.length === 0) return result;
    this.settle(frame, [result, ...kept]);
    if (frame.tag === 'predicate' && kept.some((value) => value instanceof Computed)) this.findings.signOnly = true;
    if (!(result instanceof Computed)) return result;
    if (frame.tag !== 'predicate') return result.valueOf();
    if (result instanceof Poison) return this.undecidable(result.cause);
    this.findings.signOnly = true;
    const size = Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, Math.abs(result.valueOf())));
    return (result as Value).side * size;
  }

  private settle({ tag, self, args, made, written }: Frame, results: unknown[]): void {
    const seen = new Set<object>();
    if (tag !== 'exact') {
      // What the caller owns is rounded, also if it is returned. The rest of the result is lazy.
      const own = tag === 'computation' && isObject(self) ? [self] : [];
      makeLazy(own, (value) => this.readLazy(value), seen);
      roundWithin([self, ...args], seen);
      makeLazy(results, (value) => this.readLazy(value), seen);
    }
    roundWithin([...results, ...written], seen);
    for (const value of made) value.expired = true;
  }

  private readLazy(value: Computed): unknown {
    if (this.frame === undefined) return value.valueOf();
    if (!(value instanceof Poison)) return this.arithmetic.number((value as Value).exact);
    return this.strict ? this.poison(value.usual, value.cause) : value.valueOf();
  }
}
