// Reals cross between copies of the runtime by their definitions. The shape of a Definition is frozen.
import type { Ratio } from './input.js';
import { DIV, isRadical, kindOf, LEAF, leafRatio, MINUS, PLUS, ROOT, rootIndex, TIMES, type Node } from './node.js';

export interface Defined {
  $definition(): Definition;
}

/** How a Real follows from others. A leaf also says whether it was built with roots. */
export type Definition =
  | readonly ['ratio', Ratio, boolean]
  | readonly ['plus' | 'minus' | 'times' | 'div', Defined, Defined]
  | readonly ['root', Defined, number]
  | readonly ['rootOf', readonly bigint[], number];

export function definitionOf(node: Node): Definition {
  const left = node.left as unknown as Defined;
  const right = node.right as unknown as Defined;
  switch (kindOf(node)) {
    case LEAF:
      return ['ratio', leafRatio(node), isRadical(node)];
    case PLUS:
      return ['plus', left, right];
    case MINUS:
      return ['minus', left, right];
    case TIMES:
      return ['times', left, right];
    case DIV:
      return ['div', left, right];
    case ROOT:
      return ['root', left, rootIndex(node)];
    default:
      return ['rootOf', node.memo!.root!.coefficients, node.memo!.root!.index];
  }
}

/** Rebuilds a foreign DAG, operands first and without recursion. `copies` keeps shared nodes shared. */
export function rebuild<T>(
  root: Defined,
  copies: WeakMap<Defined, T>,
  build: (definition: Definition, source: Defined) => T,
): T {
  const path = copies.has(root) ? [] : [root];
  while (path.length > 0) {
    const definition = path[path.length - 1].$definition();
    const missing = operandsOf(definition).find((operand) => !copies.has(operand));
    if (missing) path.push(missing);
    else copies.set(path[path.length - 1], build(definition, path.pop()!));
  }
  return copies.get(root)!;
}

function operandsOf(definition: Definition): Defined[] {
  if (definition[0] === 'ratio' || definition[0] === 'rootOf') return [];
  return definition[0] === 'root' ? [definition[1]] : [definition[1], definition[2]];
}
