/** Runs the versions of one function against the exact interpreter. */
import type { Machine } from './interpreter/machine.js';
import { Value } from './interpreter/value.js';
import { matches, messageOf, type Outcome, signOf, snapshot } from './outcome.js';
import type { Input, Subject } from './subject.js';
import type { Target } from './targets.js';

/** The interpreter's verdict on an input. `reason` says why there is none. */
export type Truth = { outcome: Outcome; sign?: unknown } | { outcome?: undefined; reason: string };

/** Ends a loop whose bound is a huge input. */
const STEP_LIMIT = 50_000;

export class Trial {
  /** Whether the function is a predicate seen to return a computed number, of which only the sign is promised. */
  private signOnly = false;

  constructor(
    private readonly target: Target,
    private readonly machine: Machine,
    private readonly exact: Subject,
  ) {}

  private interpret(input: Input): unknown {
    this.machine.start('ordinary');
    const args = this.exact.argumentsFor(input);
    // Started as exact, the machine hands a computed number back unrounded.
    this.machine.start(this.target.partly ? 'ordinary' : 'exact', STEP_LIMIT);
    return this.exact.call(args);
  }

  /** Differs between inputs that take different branches or get different answers. Undefined where there is none. */
  answer(input: Input): string | undefined {
    try {
      const result = signOf(this.interpret(input));
      const told = this.target.report.kind === 'predicate' && typeof result !== 'object';
      return `${this.machine.path} ${told ? String(result) : ''}`;
    } catch {
      return undefined;
    }
  }

  truth(input: Input): Truth {
    try {
      const result = this.interpret(input);
      const computed = result instanceof Value || typeof result === 'bigint' || this.machine.leaked;
      this.signOnly ||= computed && this.target.report.kind === 'predicate';
      return { outcome: { result: snapshot(result) }, sign: snapshot(signOf(result)) };
    } catch (error) {
      return error === this.machine.lastThrown
        ? { outcome: { error: messageOf(error) } }
        : { reason: messageOf(error) };
    }
  }

  /** What `subject` gave, if that is wrong. */
  fault(subject: Subject, input: Input, truth: Truth): Outcome | undefined {
    if (truth.outcome === undefined) return undefined;
    let outcome: Outcome;
    try {
      const result = subject.call(subject.argumentsFor(input));
      if (this.signOnly && 'result' in truth.outcome && matches(truth.sign, snapshot(signOf(result)))) return undefined;
      outcome = { result: snapshot(result) };
    } catch (error) {
      outcome = { error: messageOf(error) };
    }
    return matches(truth.outcome, outcome) && !(this.signOnly && 'result' in outcome) ? undefined : outcome;
  }

  /** Shortens the coordinates of an input, one at a time, for as long as `subject` stays wrong on it. */
  shrink(subject: Subject, { template, values }: Input): Input {
    const isWrong = (candidate: number[]): boolean => {
      const input = { template, values: candidate };
      return this.fault(subject, input, this.truth(input)) !== undefined;
    };
    for (const [index, value] of values.entries()) {
      const shorter = [0, 1, ...[1, 2, 3, 6, 10].map((digits) => Number(value.toPrecision(digits)))]
        .filter((candidate) => String(candidate).length < String(value).length)
        .find((candidate) => isWrong(values.with(index, candidate)));
      values = values.with(index, shorter ?? value);
    }
    return { template, values };
  }
}
