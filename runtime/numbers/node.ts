// The expression DAG behind a Real.
import type { Sign } from '../sign.js';
import type { Ball } from './ball.js';
import { decompose } from './doubles.js';
import { scaleRatio, type Ratio } from './input.js';
import { signOf } from './integers.js';
import type { IsolatedRoot } from './polynomial.js';
import { fraction, type Fraction } from './quotient.js';
import type { Residue } from './residue.js';
import { encloseRatio } from './round.js';

export const LEAF = 0;
export const PLUS = 1;
export const MINUS = 2;
export const TIMES = 3;
export const DIV = 4;
export const ROOT = 5;
export const ROOT_OF = 6;
/** Set on every node built with a root. It outlives evaluation, so what depends on it does not change with time. */
export const RADICAL = 8;

/** Marks the nodes of this copy of the runtime, which can be used without being rebuilt. */
export const ENGINE = {};

/** A node of radius 0 is a leaf, and nothing but its memo may be written. */
export interface Node {
  /** The value is within `radius` of `mid`. A finite radius also proves that it is defined. */
  mid: number;
  radius: number;
  /** The operation, the RADICAL flag, and above them the index of a root. */
  code: number;
  left: Node | undefined;
  right: Node | undefined;
  memo: Memo | undefined;
}

/** What evaluation has learnt about a node. Most nodes never need one. */
export interface Memo {
  /** The value of a leaf. Without it, a leaf is exactly `mid`. */
  value: Fraction | undefined;
  root: IsolatedRoot | undefined;
  /** Like a finite radius, a ball or a sign proves that the value is defined. */
  ball: Ball | undefined;
  sign: Sign | undefined;
  /** The precision at which the node was last seeded, and the longest path below it then. They only steer effort. */
  precision: number;
  depth: number;
  separation: { bound: number; collapses: number } | undefined;
  residue: Residue | undefined;
}

export const kindOf = (node: Node): number => node.code & 7;
export const rootIndex = (node: Node): number => node.code >> 4;
export const rootCode = (k: number): number => ROOT | RADICAL | (k << 4);
export const isRadical = (node: Node): boolean => (node.code & RADICAL) !== 0;

export function memoOf(node: Node): Memo {
  return (node.memo ??= {
    value: undefined,
    root: undefined,
    ball: undefined,
    sign: undefined,
    precision: 0,
    depth: 0,
    separation: undefined,
    residue: undefined,
  });
}

export function leafValue(leaf: Node): Fraction {
  if (leaf.memo?.value) return leaf.memo.value;
  const [mantissa, exponent] = decompose(leaf.mid);
  return fraction(mantissa, 1n, exponent);
}

export function leafRatio(leaf: Node): Ratio {
  const { top, bottom, exponent } = leafValue(leaf);
  return scaleRatio(top, bottom, exponent);
}

let collapses = 0;

/** Changes whenever a subgraph is replaced by its value, which may improve separation bounds. */
export function collapseCount(): number {
  return collapses;
}

/** Turns the node into a leaf with this value, which frees its operands, and tightens an interval that has grown. */
export function collapse(node: Node, value: Fraction): void {
  if (kindOf(node) === LEAF) return;
  collapses++;
  node.code &= RADICAL;
  node.left = node.right = undefined;
  const memo = memoOf(node);
  memo.value = value;
  memo.root = undefined;
  memo.depth = 0;
  if (node.radius < Math.abs(node.mid) * 1e-15) return;
  const { numerator, denominator } = leafRatio(node);
  [node.mid, node.radius] = encloseRatio(numerator, denominator);
}

/** The sign, if it can be had without evaluating anything. */
export function knownSign(node: Node): Sign | undefined {
  if (Math.abs(node.mid) > node.radius || node.radius === 0) return signOf(node.mid);
  return kindOf(node) === LEAF ? signOf(leafValue(node).top) : node.memo?.sign;
}

/** Visits the nodes that are not done, operands first and without recursion. A visit must leave its node done. */
export function walk(root: Node, isDone: (node: Node) => boolean, visit: (node: Node) => void): void {
  const path = isDone(root) ? [] : [root];
  while (path.length > 0) {
    const { left, right } = path[path.length - 1];
    if (left && !isDone(left)) path.push(left);
    else if (right && !isDone(right)) path.push(right);
    else visit(path.pop()!);
  }
}
