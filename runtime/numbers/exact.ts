import { Budget } from './budget.js';
import { divisionByZero, negativeRoot } from './errors.js';
import {
  collapse,
  DIV,
  kindOf,
  knownSign,
  LEAF,
  leafValue,
  memoOf,
  MINUS,
  PLUS,
  ROOT,
  rootIndex,
  TIMES,
  walk,
  type Node,
} from './node.js';
import {
  addQuotients,
  contain,
  fraction,
  invertQuotient,
  isFraction,
  multiplyQuotients,
  negateQuotient,
  type Quotient,
} from './quotient.js';
import { surdSign } from './surd.js';
import { Tower } from './tower.js';

/** What it costs to reach a node that brings no allowance, in the units of a budget. */
const VISIT = 8;
/** Each root may double the length of a value. */
const MOST_CHEAP_ROOTS = 6;

/**
 * Evaluates the DAG exactly, as far as square roots, the precision limit and the budget reach: `base` units of work and
 * `perNode` more for each node evaluated. Every node that proves rational becomes a leaf. On success the root has a known sign.
 * With `longest` it gives up at an operand of more bits, after a few roots, and at an operation that has been left to
 * approximation before, so that decisions along a growing chain do not each walk all of it.
 */
export function evaluateExactly(root: Node, base: number, perNode: number, longest = Infinity): void {
  const budget = new Budget(base);
  const tower = new Tower(budget);
  // Rational values live in their nodes, so that they are freed as the walk leaves them behind.
  const others = new Map<Node, Quotient | undefined>();
  let roots = 0;
  const valueOf = (node: Node): Quotient | undefined => (kindOf(node) === LEAF ? leafValue(node) : others.get(node));

  function signOf(node: Node, value: Quotient): number {
    const sign = knownSign(node) ?? surdSign(value.top, budget);
    if (sign === 0) collapse(node, fraction(0n, 1n, 0));
    else memoOf(node).sign = sign;
    return sign;
  }

  function evaluate(node: Node): Quotient | undefined {
    const x = node.left && valueOf(node.left);
    const y = node.right ? valueOf(node.right) : x;
    if (!x || !y) return undefined;
    if (Math.max(x.size, y.size) > longest) throw budget;
    switch (kindOf(node)) {
      case PLUS:
        return addQuotients(x, y, budget);
      case MINUS:
        return addQuotients(x, negateQuotient(y), budget);
      case TIMES:
        return multiplyQuotients(x, y, budget);
      case DIV: {
        const sign = signOf(node.right!, y);
        if (sign === 0) throw divisionByZero();
        return multiplyQuotients(x, invertQuotient(y, sign, budget), budget);
      }
      case ROOT: {
        const sign = signOf(node.left!, x);
        if (sign < 0 && rootIndex(node) % 2 === 0) throw negativeRoot(rootIndex(node));
        return sign === 0 ? fraction(0n, 1n, 0) : tower.root(x, rootIndex(node));
      }
    }
    return undefined;
  }

  function isDone(node: Node): boolean {
    if (kindOf(node) === LEAF || others.has(node)) return true;
    if (longest < Infinity && node.memo?.depth) throw budget;
    if (perNode === 0) budget.spend(VISIT);
    return false;
  }

  try {
    walk(root, isDone, (node) => {
      budget.grant(perNode);
      const raw = evaluate(node);
      const value = raw && contain(raw, budget);
      if (value && isFraction(value)) collapse(node, value);
      else others.set(node, value);
      if (longest < Infinity && kindOf(node) === ROOT && ++roots > MOST_CHEAP_ROOTS) throw budget;
    });
    const value = others.get(root);
    if (value) signOf(root, value);
  } catch (thrown) {
    if (thrown !== budget) throw thrown;
  }
}
