// One round of accuracy-driven evaluation. The accuracies flow down the DAG and only steer the effort. The error
// bounds flow up with the balls, and only they are trusted.
import {
  addBalls,
  divideBalls,
  isClear,
  logSum,
  lowerLog,
  makeBall,
  multiplyBalls,
  ratioBall,
  rootBall,
  upperLog,
  type Accuracy,
  type Ball,
} from './ball.js';
import { divisionByZero, negativeRoot } from './errors.js';
import { precisionLimit } from './limit.js';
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
  ROOT_OF,
  rootIndex,
  TIMES,
  walk,
  type Node,
} from './node.js';
import { refineRoot } from './polynomial.js';
import { fraction } from './quotient.js';

/** A precision is handed on until the balls along one path hold this many times the precision limit. */
const MOST_LIMITS = 1024;

/** Tries to prove that a divisor or radicand whose ball is not clear is zero. */
export type ZeroTest = (node: Node) => void;

/**
 * Approximates each node once, at this precision or at the highest that an operation below the root has had. So the
 * next step of a recurrence costs only its own nodes, and keeps the bits of the steps before it.
 */
export function seed(root: Node, least: number): void {
  const accuracy = { target: -Infinity, precision: least };
  walk(
    root,
    ({ memo, left }) => {
      if (!memo) return false;
      if (!left || memo.precision <= accuracy.precision)
        return memo.precision >= accuracy.precision || memo.ball?.error === -Infinity;
      // After a visit to this node, the walk looks again at the operand beside it.
      accuracy.precision = memo.precision;
      return false;
    },
    (node) => {
      const memo = memoOf(node);
      memo.precision = accuracy.precision;
      memo.depth = node.left ? 1 + Math.max(node.left.memo!.depth, node.right?.memo!.depth ?? 0) : 0;
      const isTooLong = memo.depth * accuracy.precision > MOST_LIMITS * precisionLimit();
      improve(node, isTooLong ? { target: -Infinity, precision: least } : accuracy);
    },
  );
}

/** Gives a ball to the nodes that wait for a divisor or radicand, if that one can be proved zero. */
export function unblock(root: Node, precision: number, testZero: ZeroTest): void {
  const accuracy = { target: -Infinity, precision };
  const seen = new Set<Node>();
  walk(
    root,
    (node) => node.memo?.ball !== undefined || seen.has(node),
    (node) => {
      seen.add(node);
      improve(node, accuracy, testZero);
    },
  );
}

/** The nodes of the DAG, each after its operands. */
export function topologicalOrder(root: Node): Node[] {
  const seen = new Set<Node>();
  walk(
    root,
    (node) => seen.has(node),
    (node) => seen.add(node),
  );
  return [...seen];
}

/** Brings the error of the last node in `order` down towards 2^target, with at most `precision` bits in any node. */
export function refine(order: Node[], target: number, precision: number, testZero: ZeroTest): void {
  // Each node gets an equal share of the error. Its weight is log2 of how much the DAG magnifies that share.
  // The margin grows with each round, so that a target is reached even where the weights fall short.
  const share = target - Math.log2(order.length) - precision / 8;
  const weights = new Map([[order[order.length - 1], 0]]);
  const stale: [Node, number][] = [];
  for (let i = order.length - 1; i >= 0; i--) {
    const node = order[i];
    const weight = weights.get(node);
    if (weight === undefined || (node.memo?.ball?.error ?? Infinity) <= share - weight) continue;
    stale.push([node, share - weight]);
    if (!node.left) continue;
    const slopes = slopesOf(node);
    for (const [side, operand] of [node.left, node.right].entries()) {
      // A slope of -Infinity comes from an exact zero factor. The floor keeps Infinity − Infinity out.
      const added = weight + Math.max(slopes[side], -Number.MAX_SAFE_INTEGER);
      if (operand) weights.set(operand, logSum(weights.get(operand) ?? -Infinity, added));
    }
  }
  for (const [node, target] of stale.reverse()) improve(node, { target, precision }, testZero);
}

/** log2 of the node's slope in each operand, over their present balls. */
function slopesOf(node: Node): [number, number] {
  const x = node.left!.memo?.ball;
  const y = node.right ? node.right.memo?.ball : x;
  const kind = kindOf(node);
  if (kind === PLUS || kind === MINUS) return [0, 0];
  if (x && y && kind === TIMES) return [upperLog(y), upperLog(x)];
  if (x && y && isClear(y)) {
    const least = lowerLog(y);
    return kind === DIV ? [-least, upperLog(x) - 2 * least] : [least * (1 / rootIndex(node) - 1), 0];
  }
  return [Infinity, Infinity];
}

function improve(node: Node, accuracy: Accuracy, testZero?: ZeroTest): void {
  const memo = memoOf(node);
  const ball = evaluate(node, accuracy, testZero);
  if (!ball || (memo.ball && memo.ball.error < ball.error)) return;
  memo.ball = ball;
  if (ball.error === -Infinity && kindOf(node) !== LEAF && Math.abs(ball.exponent) <= precisionLimit()) {
    collapse(node, fraction(ball.mantissa, 1n, ball.exponent));
  }
}

/** Gives nothing while a divisor or radicand below the node cannot be told from zero. */
function evaluate(node: Node, accuracy: Accuracy, testZero?: ZeroTest): Ball | undefined {
  const kind = kindOf(node);
  if (kind === LEAF) {
    const { top, bottom, exponent } = leafValue(node);
    return ratioBall(top, bottom, exponent, accuracy);
  }
  if (kind === ROOT_OF) {
    const root = node.memo!.root!;
    return refineRoot(root, affordable(accuracy, root.coefficients.length));
  }
  const x = node.left!.memo?.ball;
  if (kind === ROOT) {
    const k = rootIndex(node);
    const radicand = clearBall(node.left!, accuracy, testZero);
    if (!radicand) return knownSign(node.left!) === 0 ? makeBall(0n, 0, -Infinity) : undefined;
    if (radicand.mantissa < 0n && k % 2 === 0) throw negativeRoot(k);
    return rootBall(radicand, k, affordable(accuracy, k));
  }
  if (kind === DIV) {
    const divisor = clearBall(node.right!, accuracy, testZero);
    if (knownSign(node.right!) === 0) throw divisionByZero();
    return x && divisor && divideBalls(x, divisor, accuracy);
  }
  const y = node.right!.memo?.ball;
  if (!x || !y) return undefined;
  return kind === TIMES ? multiplyBalls(x, y, accuracy) : addBalls(x, y, kind === MINUS, accuracy);
}

/** A root of some degree works on integers that many times as long as its result. */
function affordable({ target, precision }: Accuracy, degree: number): Accuracy {
  return { target, precision: Math.min(precision, Math.max(Math.floor((4 * precisionLimit()) / degree), 128)) };
}

function clearBall(node: Node, accuracy: Accuracy, testZero?: ZeroTest): Ball | undefined {
  const memo = memoOf(node);
  if (memo.ball && !isClear(memo.ball)) {
    testZero?.(node);
    if (kindOf(node) === LEAF) improve(node, { target: -Infinity, precision: accuracy.precision }, testZero);
  }
  return memo.ball && isClear(memo.ball) ? memo.ball : undefined;
}
