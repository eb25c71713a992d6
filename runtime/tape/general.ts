/** Runs a tape as the general form would run its source, on values of any type. */
import { $builtin } from '../general/math.js';
import { $bound, $op, $unary } from '../general/operators.js';
import type { Code, Instruction } from './tape.js';

type Step = (nodes: unknown[]) => unknown;

const isAlias = (operator: string): boolean => operator.length > 1 && operator[0] === '~';

function stepOf({ operator, operands }: Instruction): Step {
  const name = isAlias(operator) ? operator.slice(1) : operator;
  const args = operands.slice(isAlias(operator) ? 1 : 0);
  const [a, b, c] = args;
  if (name === '#') return () => (Number.isFinite(a) ? a : $bound(a));
  if (name === '?') return (nodes) => nodes[nodes[a] ? b : c];
  if (/^[A-Z]|^is/.test(name)) return (nodes) => $builtin(name, ...args.map((arg) => nodes[arg]));
  if (args.length === 1) return (nodes) => $unary(name === 'neg' ? '-' : name, nodes[a]);
  return (nodes) => $op(nodes[a], name, nodes[b]);
}

const programs = /* @__PURE__ */ new WeakMap<Code, Step[]>();

/** Evaluates only what the results need, so that a branch that did not run causes nothing. */
export function runGeneral(code: Code, leaves: readonly unknown[]): unknown[] {
  const { instructions, results } = code;
  let steps = programs.get(code);
  if (!steps) programs.set(code, (steps = instructions.map(stepOf)));
  const first = leaves.length;
  // Until its turn comes, the place of a node says whether it is needed.
  const nodes = new Array<unknown>(first + steps.length);
  for (const result of results) nodes[result] = true;
  for (let i = steps.length - 1; i >= 0; i--) {
    const { operator, operands } = instructions[i];
    if (!nodes[first + i] || operator === '#') continue;
    if (operator === '?') nodes[operands[leaves[operands[0]] ? 1 : 2]] = true;
    else for (let k = isAlias(operator) ? 1 : 0; k < operands.length; k++) nodes[operands[k]] = true;
  }
  for (let i = 0; i < nodes.length; i++) nodes[i] = i < first ? leaves[i] : nodes[i] && steps[i - first](nodes);
  return results.map((result) => nodes[result]);
}
