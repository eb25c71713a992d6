/** Runs a tape as the general form would run its source, on values of any type. */
import { $builtin } from '../general/math.js';
import { $bound, $op, $unary } from '../general/operators.js';
import type { Code, Instruction } from './tape.js';

function apply({ operator, operands }: Instruction, nodes: unknown[]): unknown {
  if (operator === '#') return Number.isFinite(operands[0]) ? operands[0] : $bound(operands[0]);
  const isAlias = /^~./.test(operator);
  const name = isAlias ? operator.slice(1) : operator;
  const args = operands.slice(isAlias ? 1 : 0).map((operand) => nodes[operand]);
  if (name === 'neg') return $unary('-', args[0]);
  if (/^[A-Z]|^is/.test(name)) return $builtin(name, ...args);
  return args.length === 1 ? $unary(name, args[0]) : $op(args[0], name, args[1]);
}

/** Evaluates only what the results need, so that a branch that did not run causes nothing. */
export function runGeneral({ instructions, results }: Code, leaves: readonly unknown[]): unknown[] {
  const nodes = [...leaves];
  const chosen = ({ operands }: Instruction): number => operands[leaves[operands[0]] ? 1 : 2];
  const needed = new Set(results);
  for (let i = instructions.length - 1; i >= 0; i--) {
    const { operator, operands } = instructions[i];
    if (!needed.has(leaves.length + i) || operator === '#') continue;
    for (const operand of operator === '?' ? [chosen(instructions[i])] : operands.slice(/^~./.test(operator) ? 1 : 0))
      needed.add(operand);
  }
  instructions.forEach((instruction, i) => {
    const isNeeded = needed.has(leaves.length + i);
    nodes.push(
      !isNeeded ? undefined : instruction.operator === '?' ? nodes[chosen(instruction)] : apply(instruction, nodes),
    );
  });
  return results.map((result) => nodes[result]);
}
