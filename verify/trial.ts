/** Runs the versions of one function against the exact interpreter. */
import type { Interpreter, Run } from './interpreter/index.js';
import { matches, messageOf, type Outcome, signOf, snapshot } from './outcome.js';
import type { Arguments, Input, Subject } from './subject.js';
import type { Target } from './targets.js';

/** The interpreter's verdict on an input. `reason` says why there is none. */
export type Truth = { outcome: Outcome; sign?: unknown; mayThrow: boolean } | { outcome?: undefined; reason: string };

/** Ends a loop whose bound is a huge input. */
const STEP_LIMIT = 50_000;

export class Trial {
  /** Whether the function is a predicate seen to return a computed number, of which only the sign is promised. */
  private signOnly = false;

  constructor(
    private readonly target: Target,
    private readonly interpreter: Interpreter,
    private readonly exact: Subject,
  ) {}

  private interpret(action: () => unknown): Run {
    return this.interpreter.run(action, { stepLimit: STEP_LIMIT });
  }

  /** Differs between inputs that take different branches or get different answers. Undefined where there is none. */
  answer(input: Input): string | undefined {
    const { threw, open, path, result } = this.interpret(() => this.exact.call(this.exact.argumentsFor(input)));
    if (threw || open) return undefined;
    const told = this.target.tag !== 'computation' && typeof result !== 'object';
    return `${path} ${told ? String(signOf(result)) : ''}`;
  }

  /** Makes the call, and notes its effects on the arguments in `effects` even if it throws. */
  private observe(subject: Subject, input: Input, effects: Pick<Outcome, 'changed'>): [result: unknown, sign: unknown] {
    const args = subject.argumentsFor(input);
    const before = args.map((arg) => snapshot(arg));
    try {
      const result = subject.call(args);
      return [snapshot(result), snapshot(signOf(result))];
    } finally {
      Object.assign(effects, this.changes(before, args));
    }
  }

  private changes(before: unknown[], args: Arguments): Pick<Outcome, 'changed'> {
    const names = ['this', ...this.target.parameters.map(([name]) => name)];
    const changed = args
      .map((arg, index): [string, unknown] => [names[index] ?? `arguments[${index - 1}]`, snapshot(arg)])
      .filter(([, after], index) => !matches(before[index], after, true));
    return changed.length > 0 ? { changed: Object.fromEntries(changed) } : {};
  }

  truth(input: Input): Truth {
    const effects = {};
    const run = this.interpret(() => this.observe(this.exact, input, effects));
    const { mayThrow, open, error } = run;
    if (open !== undefined) return { reason: open };
    if (run.threw) {
      const message = messageOf(error);
      return error === run.thrown ? { outcome: { error: message, ...effects }, mayThrow } : { reason: message };
    }
    const [result, sign] = run.result as unknown[];
    this.signOnly ||= run.signOnly;
    return { outcome: { result, ...effects }, sign, mayThrow };
  }

  /** What `subject` gave, if that is wrong. */
  fault(subject: Subject, input: Input, truth: Truth): Outcome | undefined {
    if (truth.outcome === undefined) return undefined;
    const effects: Pick<Outcome, 'changed'> = {};
    const strictly = this.target.tag === 'exact';
    let outcome: Outcome;
    let agrees: boolean;
    try {
      const [result, sign] = this.observe(subject, input, effects);
      outcome = { result, ...effects };
      agrees =
        'result' in truth.outcome &&
        (this.signOnly ? matches(truth.sign, sign) : matches(truth.outcome.result, result, strictly));
    } catch (error) {
      if (truth.mayThrow && error instanceof RangeError) return undefined;
      outcome = { error: messageOf(error), ...effects };
      agrees = 'error' in truth.outcome && truth.outcome.error === messageOf(error);
    }
    return agrees && this.sameEffects(subject, input, truth.outcome, outcome) ? undefined : outcome;
  }

  /** An argument that only one of them changed may differ in no more than the sign of a zero. */
  private sameEffects(subject: Subject, input: Input, expected: Outcome, actual: Outcome): boolean {
    if (!expected.changed && !actual.changed) return true;
    const untouched = this.changes([], subject.argumentsFor(input)).changed;
    const [first, second] = [expected, actual].map(({ changed }) => ({ ...untouched, ...changed }));
    return matches(first, second, this.target.tag === 'exact');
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
