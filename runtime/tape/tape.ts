/**
 * A tape is an expression as text, which shared routines evaluate where a filter has failed. Generated files hold tapes,
 * so the format is frozen: `kind; goal; leaves; code; quick; name`.
 *
 * - `leaves` has a word for each argument: `n` for any value, `b` for a Big, `c` for a place in a trace, or the number of
 *   an earlier argument that this one has read again. They are the first nodes.
 * - `code` is the source's expression. Each instruction, between commas, is an operator and the numbers of its operands,
 *   and gives the next node. `# x` is a constant, `? f a b` a choice, and the last, `= …`, lists the results. An
 *   operator that starts with `~` has first an operand that equals it on finite numbers.
 * - `quick` is empty, or cheaper code for finite numbers: it has the same sign, and a value only where `code` has one.
 */
import { Session } from '../general/session.js';

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const NEGATE = 4;
export const ABSOLUTE = 5;
export const ROOT = 6;
export const MINIMUM = 7;
export const MAXIMUM = 8;
export const CHOOSE = 9;
export const CONSTANT = 10;
/** ±1 for a divisor; no value for zero. */
export const UNIT = 11;
export const SAME = 12;
export const OTHER = 13;
export const INPUT = 14;

const OPERATORS = '+ - * / neg Math.abs Math.sqrt Math.min Math.max ? # unit';

export interface Instruction {
  operator: string;
  operands: number[];
}

export interface Code {
  instructions: Instruction[];
  results: number[];
  leaves: number;
  /** For each node: its operation and three operands. */
  words: Int32Array;
  /** For each node: its value, if it is a constant. */
  constants: Float64Array;
}

export interface Tape {
  session: Session;
  goal: string;
  counts: boolean;
  leaves: string[];
  /** Pairs of an argument and the earlier one that it has read again. */
  repeats: number[];
  hasBig: boolean;
  isTraced: boolean;
  /** Under BEGIN_EXACT a result of zero has a sign. */
  needsZeroSign: boolean;
  /** For an argument that is a place in a trace, and the tape of its record: the two tapes as one. */
  links: Map<Tape, Tape>[];
  code: Code;
  quick: Code | undefined;
}

function assemble(instructions: Instruction[], results: number[], leaves: number): Code {
  const words = new Int32Array(4 * (leaves + instructions.length)).fill(INPUT, 0, 4 * leaves);
  const constants = new Float64Array(leaves + instructions.length);
  const operators = OPERATORS.split(' ');
  instructions.forEach(({ operator, operands }, i) => {
    const operation = operators.includes(operator) ? operators.indexOf(operator) : /^~./.test(operator) ? SAME : OTHER;
    words.set([operation, ...(operation === CONSTANT ? [] : operands.slice(0, 3))], 4 * (leaves + i));
    constants[leaves + i] = operands[0];
  });
  return { instructions, results, leaves, words, constants };
}

function codeOf(text: string, leaves: number): Code {
  const instructions = text.split(',').map((instruction) => {
    const [operator, ...operands] = instruction.split(' ');
    return { operator, operands: operands.map(Number) };
  });
  const { operands } = instructions.pop()!;
  return assemble(instructions, operands, leaves);
}

const tapes = /* @__PURE__ */ new Map<string, Tape>();

export function tapeOf(text: string): Tape {
  let tape = tapes.get(text);
  if (!tape) {
    const [kind, goal, words, code, quick, ...name] = text.split('; ');
    const leaves = words ? words.split(' ') : [];
    tape = {
      session: new Session(name.join('; '), kind),
      // As a key it is the engine's own copy of that string, which it compares at once.
      goal: Object.keys({ [goal.split(' ')[0]]: 0 })[0],
      counts: goal.endsWith(' counted'),
      leaves,
      repeats: leaves.flatMap((leaf, i) => (/\d/.test(leaf) ? [i, Number(leaf)] : [])),
      hasBig: leaves.includes('b'),
      isTraced: leaves.includes('c'),
      needsZeroSign: kind[0] === 'e' && /^(Math|r|value)/.test(goal),
      links: [],
      code: codeOf(code, leaves.length),
      quick: quick ? codeOf(quick, leaves.length) : undefined,
    };
    tapes.set(text, tape);
  }
  return tape;
}

/** The tape with the code of `inner` in the place of one argument. The arguments of `inner` follow its own. */
export function linked(tape: Tape, argument: number, inner: Tape): Tape {
  const known = (tape.links[argument] ??= new Map());
  if (known.has(inner)) return known.get(inner)!;
  const count = tape.leaves.length;
  const moved = ({ instructions }: Code, move: (node: number) => number): Instruction[] =>
    instructions.map(({ operator, operands }) => ({
      operator,
      operands: operator === '#' ? operands : operands.map(move),
    }));
  const ofInner = (node: number): number => node + count;
  const ofOuter = (node: number): number =>
    node === argument ? ofInner(inner.code.results[0]) : node < count ? node : node + inner.code.constants.length;
  const leaves = [...tape.leaves.map((leaf, i) => (i === argument ? 'n' : leaf)), ...inner.leaves];
  const join = (code: Code): Code =>
    assemble([...moved(inner.code, ofInner), ...moved(code, ofOuter)], code.results.map(ofOuter), leaves.length);
  const isTraced = leaves.includes('c');
  known.set(inner, {
    ...tape,
    leaves,
    isTraced,
    links: [],
    code: join(tape.code),
    quick: tape.quick && join(tape.quick),
  });
  return known.get(inner)!;
}
