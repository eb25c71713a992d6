// Nodes for the general form, which needs the decisions behind Real but not the class, nor the weight of big.js.
import type { Sign } from '../sign.js';
import { areClones } from './clones.js';
import { decideSign, isClearAtOnce } from './decide.js';
import { definitionOf, rebuild, type Defined, type Definition } from './foreign.js';
import type { Ratio } from './input.js';
import {
  DIV,
  ENGINE,
  isRadical,
  kindOf,
  LEAF,
  memoOf,
  MINUS,
  PLUS,
  RADICAL,
  ROOT,
  rootCode,
  TIMES,
  type Memo,
  type Node,
} from './node.js';
import { fraction } from './quotient.js';
import { encloseRatio } from './round.js';

class Term implements Node {
  memo: Memo | undefined = undefined;

  constructor(
    public mid: number,
    public radius: number,
    public code: number,
    public left: Node | undefined = undefined,
    public right: Node | undefined = undefined,
  ) {}

  get $engine(): object {
    return ENGINE;
  }

  $definition(): Definition {
    return definitionOf(this);
  }
}

const copies = /* @__PURE__ */ new WeakMap<Defined, Node>();

/** A double, a fraction, or a Real of any copy of the runtime. */
export function leafTerm(value: number | Ratio | object, radical = 0): Node {
  if (typeof value === 'number') return new Term(value, 0, LEAF);
  if ('$definition' in value) {
    const real = value as Defined & Node & { $engine?: object };
    return real.$engine === ENGINE ? real : rebuild(real, copies, fromDefinition);
  }
  const { numerator, denominator } = value as Ratio;
  const term = new Term(...encloseRatio(numerator, denominator), LEAF | radical);
  if (term.radius !== 0) memoOf(term).value = fraction(numerator, denominator, 0);
  return term;
}

const KINDS = { plus: PLUS, minus: MINUS, times: TIMES, div: DIV };

function fromDefinition([operation, first, second]: Definition, source: Defined): Node {
  if (operation === 'ratio') return leafTerm(first, second ? RADICAL : 0);
  if (operation === 'root') return operationTerm(ROOT, 0, Infinity, copies.get(first)!, undefined, second);
  if (operation !== 'rootOf')
    return operationTerm(KINDS[operation], 0, Infinity, copies.get(first)!, copies.get(second));
  // Isolating a root is left to the copy that made it. Its node holds only the polynomial and an interval.
  const { mid, radius, code, memo } = source as unknown as Node;
  const term = new Term(mid, radius, code);
  memoOf(term).root = memo!.root;
  return term;
}

/** The result is within `radius` of `mid`, up to a rounding of the radius. */
export function operationTerm(kind: number, mid: number, radius: number, left: Node, right?: Node, order = 2): Node {
  const code = kind === ROOT ? rootCode(order) : kind | ((left.code | right!.code) & RADICAL);
  const isKnown = radius + Math.abs(mid) < Infinity;
  return new Term(
    isKnown ? mid : 0,
    isKnown ? radius * 1.0000000000000036 + Number.MIN_VALUE : Infinity,
    code,
    left,
    right,
  );
}

export function compareWith(node: Node, boundary: Ratio): Sign {
  return decideSign(operationTerm(MINUS, 0, Infinity, node, leafTerm(boundary)));
}

/** With fewer roots than this, exact evaluation is as quick. */
const FEWEST_ROOTS = 6;
const MOST_TERMS = 200_000;
/** A longer sum is approximated first, or a loop that adds to it would take it apart in each pass. */
const FEW_TERMS = 24;

/**
 * The same value without the terms that cancel in pairs, as when a path is measured from both ends. Exact evaluation of
 * a sum of many roots is exponential, while two of them are easily compared. Every term must be defined.
 */
export function cancelTerms(sum: Node): Node {
  const terms: [term: Node, side: number][] = [];
  const pending: typeof terms = [[sum, 1]];
  for (let visits = 0; pending.length > 0; visits++) {
    if (visits > MOST_TERMS || !isRadical(sum) || (visits === FEW_TERMS && isClearAtOnce(sum))) return sum;
    const [node, side] = pending.pop()!;
    const kind = kindOf(node);
    if (kind !== PLUS && kind !== MINUS) terms.push([node, side]);
    else pending.push([node.left!, side], [node.right!, kind === PLUS ? side : -side]);
  }
  if (terms.filter(([term]) => isRadical(term)).length < FEWEST_ROOTS) return sum;

  const kept: typeof terms = [];
  for (const [term, side] of terms.sort(([a], [b]) => a.mid - b.mid)) {
    let at = kept.length - 1;
    const isNear = (other: Node): boolean =>
      term.mid - other.mid <= term.radius + other.radius && other.radius < Infinity;
    while (at >= 0 && isNear(kept[at][0]) && !(kept[at][1] !== side && areEqual(kept[at][0], term))) at--;
    if (at >= 0 && isNear(kept[at][0])) kept.splice(at, 1);
    else kept.push([term, side]);
  }
  if (kept.length === terms.length) return sum;
  return kept.reduce(
    (total, [term, side]) => operationTerm(side > 0 ? PLUS : MINUS, 0, Infinity, total, term),
    leafTerm(0),
  );
}

function areEqual(a: Node, b: Node): boolean {
  if (areClones(a, b)) return true;
  const isSameRoot = kindOf(a) === ROOT && a.code === b.code;
  return decideSign(operationTerm(MINUS, 0, Infinity, isSameRoot ? a.left! : a, isSameRoot ? b.left! : b)) === 0;
}
