/**
 * Equal expressions of equal values are equal, which settles most ties with no more precision. A node with no error
 * counts by its value, and any other by how it was made. docs/error-analysis.md has the argument.
 */
import { addPairs, load } from '../numbers/double-double.js';
import { ABSOLUTE, ADD, CHOOSE, DIVIDE, MULTIPLY, NEGATE, ROOT, SAME, SUBTRACT } from './tape.js';

const MOST_STEPS = 200;

let words: Int32Array;
let cells: Float64Array;
/** Where exact terms are added up. */
let spare: number;
let steps: number;
/** A stack of terms: a node, or ~node for its negation. */
const terms = /* @__PURE__ */ new Int32Array(MOST_STEPS);
let top: number;

function pushTerms(node: number, isNegated: boolean): void {
  if (++steps > MOST_STEPS) return;
  const operation = cells[3 * node + 2] === 0 ? -1 : words[4 * node];
  const a = words[4 * node + 1];
  if (operation === ADD || operation === SUBTRACT) {
    pushTerms(a, isNegated);
    pushTerms(words[4 * node + 2], isNegated !== (operation === SUBTRACT));
  } else if (operation === CHOOSE) pushTerms(words[4 * node + (cells[3 * a] !== 0 ? 2 : 3)], isNegated);
  else if (operation === SAME || operation === NEGATE) pushTerms(a, isNegated !== (operation === NEGATE));
  else terms[top++] = isNegated ? ~node : node;
}

/** Whether |a| = |b|, for two values whose signs are certain. */
function areAlike(a: number, b: number): boolean {
  const x = cells[3 * a];
  const y = cells[3 * b];
  const error = cells[3 * a + 2] + cells[3 * b + 2];
  if (Math.abs(x) !== Math.abs(y) || !(Math.abs(x) > 2 * error) || ++steps > MOST_STEPS) return false;
  if (a === b) return true;
  if (error === 0) return cells[3 * a + 1] === (x === y ? 1 : -1) * cells[3 * b + 1];
  const operation = words[4 * a];
  const isAtomic = operation === MULTIPLY || operation === DIVIDE || operation === ROOT || operation === ABSOLUTE;
  if (!isAtomic || operation !== words[4 * b]) return isZero(a, b, x === y);
  const p = words[4 * a + 1];
  const q = words[4 * a + 2];
  const r = words[4 * b + 1];
  const s = words[4 * b + 2];
  if (operation === ROOT || operation === ABSOLUTE) return areAlike(p, r);
  return (areAlike(p, r) && areAlike(q, s)) || (operation === MULTIPLY && areAlike(p, s) && areAlike(q, r));
}

/** Whether the terms of a ± b pair off, but for exact ones that add up to zero. */
function isZero(a: number, b: number, subtracts: boolean, isOutermost = false): boolean {
  const start = top;
  pushTerms(a, false);
  pushTerms(b, subtracts);
  // With nothing taken apart, the same question would only come again.
  let holds = steps <= MOST_STEPS && (isOutermost || terms[start] !== a || terms[start + 1] !== (subtracts ? ~b : b));
  const valueOf = (term: number): number => (term < 0 ? -cells[3 * ~term] : cells[3 * term]);
  for (let i = start; holds && i < top; i++) {
    const node = terms[i] < 0 ? ~terms[i] : terms[i];
    if (cells[3 * node + 2] === 0) continue;
    let k = start;
    while (
      k < top &&
      !(valueOf(terms[k]) === -valueOf(terms[i]) && areAlike(node, terms[k] < 0 ? ~terms[k] : terms[k]))
    )
      k++;
    holds = k < top && k !== i;
    if (!holds) break;
    terms[Math.max(i, k)] = terms[--top];
    terms[Math.min(i, k)] = terms[--top];
    i = start - 1;
  }
  load(cells, spare, 0, 0, 0);
  for (let i = start; holds && i < top; i++)
    addPairs(cells, spare, spare, 3 * (terms[i] < 0 ? ~terms[i] : terms[i]), terms[i] < 0 ? -1 : 1);
  top = start;
  return holds && cells[spare] === 0 && cells[spare + 2] === 0;
}

/** True only if the nodes a and b, of finite values, have a sum or difference of exactly zero. It may write from `at`. */
export function cancels(
  code: Int32Array,
  pairs: Float64Array,
  at: number,
  a: number,
  b: number,
  side: number,
): boolean {
  words = code;
  cells = pairs;
  spare = at;
  steps = top = 0;
  return isZero(a, b, side < 0, true);
}
