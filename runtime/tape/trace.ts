/**
 * The history of the values that a fast form carries round its loops. Each assignment appends a record of doubles: the
 * number of its tape, then that tape's arguments. So a pass allocates nothing, and yet no input is read again.
 */
import { tooLong } from '../general/runaway.js';
import { inSession } from '../general/session.js';
import { $fault } from '../linked/faults.js';
import { load } from '../numbers/double-double.js';
import { MIN_NORMAL, ROUNDOFF } from '../numbers/doubles.js';
import { precisionLimit } from '../numbers/limit.js';
import { runGeneral } from './general.js';
import { cellsFor, loadNumber, loadValue, runPairs } from './pairs.js';
import { linked, tapeOf, type Tape } from './tape.js';

/** A record has room for one double-double number. */
const SHORTEST = 3;
const MOST_KEPT = 1 << 20;
/** For each bit of the precision limit: the doubles that a trace may hold, and the operations that it may make exact. */
const DOUBLES = 128;
const OPERATIONS = 8;

export class Trace {
  data = new Float64Array(256);
  isBusy = false;
  /** What runtime/general/runaway.ts has counted in this call. */
  growth: [largest: number, growths: number] | undefined;
  /** The tapes, one on each line. */
  text = '';
  /** What `note` found: an approximation, and its error in units of 2^-53. */
  readonly noted = new Float64Array(2);
  /** The double-double value of each record before `#refinedTo`, at the record's own place. */
  #refined = new Float64Array(0);
  #refinedTo = 0;
  #operations = 0;
  #tapes: Tape[] = [];
  #parsed = '';
  #values: Map<number, unknown> | undefined;

  /** Called when a record may not fit. */
  grow(): Float64Array {
    this.#check(2 * this.data.length, DOUBLES, 'numbers');
    const data = new Float64Array(2 * this.data.length);
    data.set(this.data);
    return (this.data = data);
  }

  #check(count: number, perBit: number, what: string): void {
    const limit = perBit * precisionLimit();
    if (count > limit) throw $fault(this.#tapeAt(0).session.name, tooLong(limit, what));
  }

  release(): void {
    this.isBusy = false;
    this.#refinedTo = this.#operations = 0;
    this.#values = this.growth = undefined;
    if (this.data.length > MOST_KEPT) [this.data, this.#refined] = [new Float64Array(256), new Float64Array(0)];
  }

  /** For an assignment whose approximation is not finite: evaluates it as the general form would. */
  note(at: number, id: number, ...args: unknown[]): void {
    this.data[at] = id;
    const tape = this.#tapeAt(at);
    const leaves = args.map((arg, i) => (tape.leaves[i] === 'c' ? this.valueAt(arg as number) : arg));
    const [value] = inSession(tape.session, () => runGeneral(tape.code, leaves));
    (this.#values ??= new Map()).set(at, value);
    const cells = cellsFor(1);
    loadValue(cells, 0, value, tape.session.decimal);
    const error = Math.abs(cells[1]) + cells[2];
    // Under BEGIN_EXACT an infinity is an exact value like any other.
    const isInfinite = !tape.session.strict && (value === Infinity || value === -Infinity);
    this.noted[0] = cells[0];
    this.noted[1] = error === 0 || isInfinite ? 0 : (error / ROUNDOFF) * 1.0000000000000036 + MIN_NORMAL;
  }

  #tapeAt(at: number): Tape {
    if (this.#parsed !== this.text) this.#tapes = (this.#parsed = this.text).split('\n').map(tapeOf);
    return this.#tapes[this.data[at]];
  }

  /**
   * Puts into the tape each record that builds on no other, such as that of a running minimum, and adds its inputs to
   * `args`. A tie with it is then one between two plain expressions.
   */
  link(outer: Tape, args: unknown[]): Tape {
    let tape = outer;
    for (let i = 0; i < outer.leaves.length; i++) {
      const at = outer.leaves[i] === 'c' ? (args[i] as number) : -1;
      const inner = at >= 0 && !this.#values?.has(at) && this.#tapeAt(at);
      if (!inner || inner.isTraced) continue;
      tape = linked(tape, i, inner);
      for (let k = 1; k <= inner.leaves.length; k++) args.push(this.data[at + k]);
    }
    return tape;
  }

  /** Evaluates the records up to this one in double-double arithmetic. */
  refine(last: number): void {
    const { data } = this;
    if (this.#refined.length < data.length) [this.#refined, this.#refinedTo] = [new Float64Array(data.length), 0];
    const refined = this.#refined;
    let at = this.#refinedTo;
    while (at <= last) {
      const { leaves, code, session } = this.#tapeAt(at);
      if (this.#values?.has(at)) loadValue(refined, at, this.#values.get(at), session.decimal);
      else {
        const cells = cellsFor(code.constants.length);
        for (let i = 0; i < leaves.length; i++) {
          const arg = data[at + 1 + i];
          if (leaves[i] === 'c') this.load(cells, 3 * i, arg);
          else loadNumber(cells, 3 * i, arg, session.decimal, false);
        }
        runPairs(code, cells, session.decimal, false);
        const result = 3 * code.results[0];
        load(refined, at, cells[result], cells[result + 1], cells[result + 2]);
      }
      at += Math.max(SHORTEST, 1 + leaves.length);
    }
    this.#refinedTo = at;
  }

  load(cells: Float64Array, to: number, at: number): void {
    load(cells, to, this.#refined[at], this.#refined[at + 1], this.#refined[at + 2]);
  }

  /** The value of a record as the general form has it. Earlier records go first, without recursion. */
  valueAt(last: number): unknown {
    const values = (this.#values ??= new Map());
    for (const path = values.has(last) || last < 0 ? [] : [last]; path.length > 0;) {
      const at = path[path.length - 1];
      const { leaves, code, session } = this.#tapeAt(at);
      const operands: unknown[] = [];
      for (let i = 0; i < leaves.length; i++) {
        const arg = this.data[at + 1 + i];
        const isRecord = leaves[i] === 'c';
        if (isRecord && arg >= 0 && arg < at && !values.has(arg)) {
          path.push(arg);
          break;
        }
        operands.push(isRecord ? values.get(arg) : arg);
      }
      if (operands.length < leaves.length) continue;
      this.#check((this.#operations += code.instructions.length), OPERATIONS, 'operations');
      values.set(path.pop()!, inSession(session, () => runGeneral(code, operands))[0]);
    }
    return values.get(last);
  }
}

let spare: Trace | undefined;

/** A trace for one call, which must release it. */
export function $trace(tapes: string): Trace {
  if (spare === undefined || spare.isBusy) spare = new Trace();
  spare.isBusy = true;
  spare.text = tapes;
  return spare;
}
