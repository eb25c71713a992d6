/** Checks the tagged functions of a file, as written and as compiled, against an exact interpreter. */
import { resetStats, stats } from '../runtime/index.js';
import { compile } from '../compiler/index.js';
import { mayHoldDirective } from '../compiler/marker.js';
import { resolveOption, tsconfigFor } from '../plugins/shared/tsconfig.js';
import type { CompileOptions, FunctionReport } from '../compiler/types.js';
import { Cases, INPUT_KINDS, type InputKind } from './cases.js';
import { relativeCost } from './cost.js';
import { Random } from './inputs/random.js';
import { Interpreter } from './interpreter/index.js';
import { Modules } from './modules.js';
import { mapSigns } from './neighbourhood.js';
import { messageOf, type Outcome } from './outcome.js';
import type { SignPanel } from './sign-map.js';
import { type Input, showCall, Subject } from './subject.js';
import { findTargets, type Target } from './targets.js';
import { Trial, type Truth } from './trial.js';

export interface VerifyOptions {
  seed: number;
  /** Inputs of each kind. */
  count: number;
  optimize?: CompileOptions['optimize'];
}

export interface Counterexample {
  call: string;
  exact: Outcome;
  actual: Outcome;
}

export interface Tally {
  /** The inputs on which the function has a value, or throws an error of its own. */
  judged: number;
  originalWrong: number;
  compiledWrong: number;
  /** The decisions that each stage made. */
  stages: Record<string, number>;
  /** The time of the compiled code over that of the original. */
  cost?: number;
}

export interface Findings {
  inputs: Record<InputKind, Tally>;
  originalCounterexample?: Counterexample;
  compiledCounterexample?: Counterexample;
}

export type Verdict = (Findings & { drawMap(): SignPanel[] | undefined }) | { notRun: string };

type Case = Input & { kind: InputKind; truth: Truth };

/** How many degenerate inputs are tried as the centre of a map, and how many inputs of a kind are timed. */
const MAP_CENTRES = 40;
const TIMED_INPUTS = 256;

function compiledModules(options: CompileOptions): Modules {
  return new Modules({
    prepare(source, fileName) {
      if (!mayHoldDirective(source)) return source;
      const { code, diagnostics } = compile(source, {
        ...options,
        fileName,
        resolve: resolveOption(tsconfigFor(fileName)),
      });
      if (code === undefined) throw new Error(`${diagnostics[0].file} does not compile: ${diagnostics[0].message}`);
      return code;
    },
  });
}

function stageCounts(): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const [stage, count] of Object.values(stats()).flatMap((stages) => Object.entries(stages))) {
    if (count > 0) counts[stage] = (counts[stage] ?? 0) + count;
  }
  return counts;
}

/** The shortest of the faults, from the mildest kind of input that has any, made shorter still. */
function counterexample(target: Target, trial: Trial, subject: Subject, faults: Case[]): Counterexample | undefined {
  if (faults.length === 0) return undefined;
  const length = (input: Input): number => input.values.join().length;
  const mildest = faults.filter(({ kind }) => kind === faults[0].kind);
  const input = trial.shrink(
    subject,
    mildest.reduce((a, b) => (length(b) < length(a) ? b : a)),
  );
  const truth = trial.truth(input);
  const actual = trial.fault(subject, input, truth);
  return truth.outcome && actual && { call: showCall(target, input), exact: truth.outcome, actual };
}

function returns(subject: Subject, input: Input): boolean {
  try {
    subject.call(subject.argumentsFor(input));
    return true;
  } catch {
    return false;
  }
}

export class Verifier {
  private readonly interpreter = new Interpreter();
  private readonly versions: Modules[];

  constructor(private readonly options: VerifyOptions) {
    const { optimize } = options;
    this.versions = [
      this.interpreter.modules,
      new Modules({ sign: (value: number | bigint) => (value > 0 ? 1 : value < 0 ? -1 : 0) }),
      compiledModules({ optimize }),
      compiledModules({ optimize, stats: true }),
    ];
  }

  /** For each report of the compiled file, the work of checking that function. */
  prepare(file: string, reports: FunctionReport[]): (() => Verdict)[] {
    return findTargets(file, reports).map(
      (target) => () => (typeof target === 'string' ? { notRun: target } : this.check(target)),
    );
  }

  private check(target: Target): Verdict {
    let subjects: Subject[];
    try {
      subjects = this.versions.map((modules) => new Subject(target, modules));
    } catch (error) {
      return { notRun: `its file does not load: ${messageOf(error).split('\n')[0]}` };
    }
    const [exact, original, compiled, counting] = subjects;
    const trial = new Trial(target, this.interpreter, exact);
    const generator = new Cases(new Random(this.options.seed), target, (input) => trial.answer(input));
    // Every truth is known before any is used, since one may show that only signs are to be compared.
    const cases = INPUT_KINDS.flatMap((kind) =>
      generator.make(kind, this.options.count).map((input): Case => ({ ...input, kind, truth: trial.truth(input) })),
    );
    if (!cases.some(({ truth }) => truth.outcome && 'result' in truth.outcome)) {
      const [{ truth }] = cases;
      return { notRun: `no input gave a result: ${truth.outcome ? Object.values(truth.outcome)[0] : truth.reason}` };
    }

    const originalFaults: Case[] = [];
    const compiledFaults: Case[] = [];
    let culprit = compiled;
    const tally = (kind: InputKind): Tally => {
      const judged = cases.filter((one) => one.kind === kind && one.truth.outcome);
      const faultsOf = (subject: Subject): Case[] => judged.filter((one) => trial.fault(subject, one, one.truth));
      const [before, after] = [original, compiled].map(faultsOf);
      resetStats();
      const counted = faultsOf(counting);
      const stages = stageCounts();
      if (compiledFaults.length === 0) culprit = after.length > 0 ? compiled : counting;
      originalFaults.push(...before);
      compiledFaults.push(...(after.length > 0 ? after : counted));
      const timed = judged
        .slice(0, TIMED_INPUTS)
        .filter((input) => returns(original, input) && returns(compiled, input));
      return {
        judged: judged.length,
        originalWrong: before.length,
        compiledWrong: new Set([...after, ...counted]).size,
        stages,
        cost: timed.length > 0 && kind !== 'extreme' ? relativeCost(target, original, compiled, timed) : undefined,
      };
    };
    const inputs = { random: tally('random'), degenerate: tally('degenerate'), extreme: tally('extreme') };
    const centres = [...originalFaults, ...cases].filter(({ kind }) => kind === 'degenerate').slice(0, MAP_CENTRES);
    return {
      inputs,
      originalCounterexample: counterexample(target, trial, original, originalFaults),
      compiledCounterexample: counterexample(target, trial, culprit, compiledFaults),
      drawMap: () =>
        target.tag !== 'computation' ? mapSigns(target.report.name, original, compiled, centres) : undefined,
    };
  }
}
