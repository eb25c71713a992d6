/** Runs source files with their tagged regions in exact arithmetic. It shares nothing with the compiler. */
import { Modules, type Version } from '../modules.js';
import { MACHINE } from './calls.js';
import { roundWithin } from './heap.js';
import { Machine } from './machine.js';
import { rewrite } from './rewrite/index.js';
import type { Findings, RunOptions } from './state.js';
import { Due, Undefined } from './value.js';

export type { Findings, RunOptions };

export interface Run extends Findings {
  result?: unknown;
  /** Whether it threw, and what. */
  threw: boolean;
  error?: unknown;
  /** The error is the RangeError that the paper's tags promise. */
  due: boolean;
}

export class Interpreter {
  private readonly machine = new Machine();
  readonly modules: Modules;

  constructor(options: Pick<Version, 'sources' | 'transpile'> = {}) {
    const { machine } = this;
    this.modules = new Modules({
      ...options,
      prepare: rewrite,
      globals: { [MACHINE]: machine },
      sign: machine.sign,
      onPredicates: (exports) => machine.adoptPredicates(exports),
      fromSources: true,
    });
  }

  /** The exports of a file, given by its absolute path. They can be called as they are. */
  load(file: string): Record<string, unknown> {
    return this.modules.exportsOf(file);
  }

  /** Calls loaded code through `action`, and tells what the run met. */
  run(action: () => unknown, options: RunOptions = {}): Run {
    const { state } = this.machine;
    state.start(options);
    const run: Run = Object.assign(state.findings, { threw: false, due: false });
    try {
      // A variable that a block has left behind may still hold the exact form of its double.
      const results = [action()];
      if (run.rounded || run.mayThrow) roundWithin([results]);
      run.result = results[0];
    } catch (error) {
      Object.assign(run, { threw: true, error, due: error instanceof Due });
      const exhausted = error instanceof RangeError && /^expcomp:|call stack|BigInt size/.test(error.message);
      if (error instanceof Undefined || exhausted) run.open ??= (error as Error).message;
    }
    if (run.tried && run.mayThrow) run.open ??= 'a RangeError that is allowed may be caught';
    state.start({});
    return run;
  }
}
