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

const OPERATORS = '+ - * / neg Math.abs Math.sqrt Math.min Math.max ? # unit';

export interface Instruction {
  operator: string;
  operands: number[];
}

export interface Code {
  instructions: Instruction[];
  results: number[];
  /** For each instruction: its operation, and three operands or a constant. */
  words: Int32Array;
  constants: number[];
}

export interface Tape {
  session: Session;
  goal: string;
  counts: boolean;
  leaves: string[];
  /** For each argument, the one that it has read again, or −1. */
  repeats: number[];
  code: Code;
  quick: Code | undefined;
}

function codeOf(text: string): Code {
  const instructions = text.split(',').map((instruction) => {
    const [operator, ...operands] = instruction.split(' ');
    return { operator, operands: operands.map(Number) };
  });
  const results = instructions.pop()!.operands;
  const words = new Int32Array(4 * instructions.length);
  const operators = OPERATORS.split(' ');
  instructions.forEach(({ operator, operands }, i) => {
    const operation = operators.includes(operator) ? operators.indexOf(operator) : /^~./.test(operator) ? SAME : OTHER;
    words.set([operation, ...(operation === CONSTANT ? [] : operands.slice(0, 3))], 4 * i);
  });
  return { instructions, results, words, constants: instructions.map(({ operands }) => operands[0]) };
}

const tapes = /* @__PURE__ */ new Map<string, Tape>();

export function tapeOf(text: string): Tape {
  let tape = tapes.get(text);
  if (!tape) {
    const [kind, goal, words, code, quick, ...name] = text.split('; ');
    const leaves = words ? words.split(' ') : [];
    tape = {
      session: new Session(name.join('; '), kind),
      goal: goal.split(' ')[0],
      counts: goal.endsWith(' counted'),
      leaves,
      repeats: leaves.map((leaf) => (/\d/.test(leaf) ? Number(leaf) : -1)),
      code: codeOf(code),
      quick: quick ? codeOf(quick) : undefined,
    };
    tapes.set(text, tape);
  }
  return tape;
}
