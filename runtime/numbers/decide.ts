// Decisions on a DAG whose interval is not enough. Exact evaluation is quick for zeros and approximation for
// everything else, so the two take turns, with about equal and growing effort.
import type { Sign } from '../sign.js';
import { isClear, upperLog, type Ball } from './ball.js';
import { productCost } from './budget.js';
import { areClones } from './clones.js';
import { powerOfTwo } from './doubles.js';
import { evaluateExactly } from './exact.js';
import { signOf } from './integers.js';
import { roundedError } from './interval.js';
import { beyondLimit, precisionLimit } from './limit.js';
import { collapse, isRadical, kindOf, knownSign, LEAF, memoOf, MINUS, type Node } from './node.js';
import { fraction } from './quotient.js';
import { refine, seed, topologicalOrder, unblock } from './refine.js';
import { dyadicToNumber } from './round.js';
import { separation } from './separation.js';

const FIRST_PRECISION = 128;
/** An approximation that can only end in a nonzero sign stops at this share of the precision limit. */
const HOPELESS_SHARE = 0.125;
/** All the balls of a DAG together may hold this many times the precision limit. */
const TOTAL_LIMITS = 1024;
/** Beyond this many bits, exact values cost more than a first approximation. */
const LONGEST_CHEAP = 2048;
/** A ball with fewer correct bits than this has used up its precision. */
const FEWEST_BITS = 32;
/** A precision is handed on only along a chain of operations that has one for this many bits. */
const BITS_PER_LEVEL = 32;

export function decideSign(node: Node): Sign {
  if (knownSign(node) === undefined) {
    // Wide intervals would not tell one step of a recurrence from the next until the walk had reached the first.
    if (node.radius < Math.abs(node.left?.mid ?? 0) / 1024 && isCloneDifference(node))
      collapse(node, fraction(0n, 1n, 0));
    else if (!node.memo?.ball) evaluateCheaply(node);
  }
  if (knownSign(node) !== undefined || isClearAtOnce(node)) return knownSign(node)!;
  const decided = escalate(node, (precision) => {
    const ball = node.memo!.ball;
    if (ball && isClear(ball)) {
      memoOf(node).sign = signOf(ball.mantissa);
      // An iteration that converges needs as many bits for its next step.
      for (const { memo } of [node.left, node.right].flatMap((operand) => operand ?? []))
        if (memo && precision <= BITS_PER_LEVEL * memo.depth) memo.precision = Math.max(memo.precision, precision);
    } else testZero(node, precision);
    if (knownSign(node) !== undefined) return undefined;
    return ball ? separation(node) - 2 : -Infinity;
  });
  if (!decided && !isRadical(node)) evaluateRational(node);
  else if (!decided) evaluateExactly(node, 500 * productCost(precisionLimit(), precisionLimit()), 0);
  const sign = knownSign(node);
  if (sign === undefined) throw beyondLimit('deciding this sign');
  return sign;
}

/** Whether approximation alone gives the sign, which is then known. */
export function isClearAtOnce(node: Node): boolean {
  seedDeeply(node);
  const memo = node.memo!;
  if (!memo.ball || !isClear(memo.ball)) return false;
  memo.sign = signOf(memo.ball.mantissa);
  tighten(node);
  return true;
}

/**
 * A long recurrence loses a few bits in each step, until its values have none left. That is no sign of a tie, so it gets
 * more bits before anything exact is tried: as many as its depth explains, and as long as they take little memory.
 */
function seedDeeply(node: Node): void {
  for (let least = FIRST_PRECISION; ;) {
    seed(node, least);
    const { ball, precision, depth } = node.memo!;
    if (ball && (isClear(ball) || !(isDrained(node.left) || isDrained(node.right)))) return;
    least = 4 * precision;
    if (
      depth === 0 ||
      least > Math.min(BITS_PER_LEVEL * depth, precisionLimit() / 128, (64 * precisionLimit()) / depth)
    )
      return;
  }
}

function isDrained(node: Node | undefined): boolean {
  const ball = node?.memo?.ball;
  return ball !== undefined && ball.size - ball.error < FEWEST_BITS;
}

/** A ball around the node whose error is at most what `goal` asks of it. */
export function approximate(node: Node, goal: (ball: Ball) => number): Ball {
  const reached = escalate(node, () => {
    const ball = node.memo!.ball;
    if (!ball) return -Infinity;
    return ball.error <= goal(ball) ? undefined : goal(ball);
  });
  if (reached) return node.memo!.ball!;
  if (isRadical(node) || kindOf(node) === LEAF) throw beyondLimit('approximating this value');
  evaluateRational(node);
  return approximate(node, goal);
}

/** Turns a DAG without roots into a leaf, however long it takes within the precision limit. */
export function evaluateRational(node: Node): void {
  if (kindOf(node) !== LEAF) evaluateExactly(node, Infinity, 0);
  if (kindOf(node) !== LEAF) throw beyondLimit('the exact value of this number');
}

/** Turns a DAG without roots into a leaf if that is cheap. Says whether the node is now a leaf. */
export function becomesLeaf(node: Node): boolean {
  if (kindOf(node) !== LEAF && !isRadical(node) && !node.memo?.ball) evaluateCheaply(node);
  return kindOf(node) === LEAF;
}

/**
 * Refines the node at growing precision. After each round `nextTarget` names log2 of the error to aim for, or nothing
 * when it is content. Returns false at the precision limit.
 */
function escalate(node: Node, nextTarget: (precision: number) => number | undefined): boolean {
  let precision = FIRST_PRECISION;
  let blockedByProvable = false;
  const testOperand = (operand: Node): void => {
    testZero(operand, precision);
    blockedByProvable ||= knownSign(operand) !== undefined || isWithinLimit(operand.memo!.ball, separation(operand));
  };
  seedDeeply(node);
  unblock(node, precision, testOperand);
  for (let target; (target = nextTarget(precision)) !== undefined;) {
    const order = topologicalOrder(node);
    const ball = node.memo!.ball;
    const hopeless = knownSign(node) === undefined && !blockedByProvable && !isWithinLimit(ball, target);
    const limit = Math.floor(precisionLimit() * Math.min(hopeless ? HOPELESS_SHARE : 1, TOTAL_LIMITS / order.length));
    if (precision >= limit) return false;
    // A clear ball shows how many bits the target takes, so the rounds below that can be skipped.
    const needed = ball && isClear(ball) ? Math.ceil(ball.size - target) : 0;
    if (needed > limit) return false;
    precision = Math.min(Math.max(4 * precision, 2 * needed), limit);
    blockedByProvable = false;
    refine(order, target, precision, testOperand);
  }
  tighten(node);
  return true;
}

function isWithinLimit(ball: Ball | undefined, target: number): boolean {
  return ball !== undefined && upperLog(ball) - target <= precisionLimit();
}

/** Turns the node into a leaf if it can be proved zero with an effort that befits this precision. */
function testZero(node: Node, precision: number): void {
  if (knownSign(node) !== undefined) return;
  const ball = node.memo?.ball;
  if (ball && isCloneDifference(node)) return collapse(node, fraction(0n, 1n, 0));
  const perNode = effortAt(precision);
  evaluateExactly(node, 200 * perNode, perNode);
  if (ball && knownSign(node) === undefined && upperLog(ball) < separation(node)) collapse(node, fraction(0n, 1n, 0));
}

/** The work that exact evaluation may spend on a node: a few times what approximating it costs. */
function effortAt(precision: number): number {
  return 60 + 4 * productCost(precision, precision);
}

function evaluateCheaply(root: Node): void {
  const perNode = effortAt(FIRST_PRECISION);
  evaluateExactly(root, 100 * perNode, perNode, LONGEST_CHEAP);
}

function isCloneDifference(node: Node): boolean {
  return kindOf(node) === MINUS && areClones(node.left!, node.right!);
}

/** Lets later operations start from an interval as narrow as the node's ball. */
function tighten(node: Node): void {
  const ball = node.memo!.ball;
  if (!ball || ball.error > 1000) return;
  const mid = dyadicToNumber(ball.mantissa, ball.exponent);
  const radius = roundedError(mid, powerOfTwo(Math.max(Math.ceil(ball.error), -1022)));
  if (node.radius <= radius) return;
  node.mid = mid;
  node.radius = radius;
}
