/** A function that can have no twin runs as it stands. The paper's tags allow that only if it rounds nothing. */
import { ts } from 'ts-morph';
import type { Fault } from '../diagnostics/catalogue.js';
import { diagnosticOf } from '../diagnostics/format.js';
import { quote } from '../marker.js';
import type { Definitions } from '../read/definitions.js';
import { nameOf, regionOf } from '../read/regions.js';
import { isBuiltInMethod } from '../read/source.js';
import { descendants, isThis, keyOfAccess, type FunctionNode } from '../read/syntax.js';
import { Unit } from './context.js';
import { isReadBy } from './state.js';

/** Whether a node is an arithmetic operation that is not plainly one on strings. */
export function isOperation(node: ts.Node): boolean {
  const isText = (each: ts.Node): boolean => ts.isStringLiteralLike(each) || ts.isTemplateExpression(each);
  return (
    ts.isBinaryExpression(node) &&
    /^([-+*/]|\*\*)=?$/.test(node.operatorToken.getText()) &&
    ![node.left, node.right].some(isText)
  );
}

/** Whether a function does more than count, compare and hand numbers over. */
export function mayRound(node: FunctionNode): boolean {
  return [...descendants(node)].some((each) =>
    ts.isBinaryExpression(each)
      ? /^([-+*/]|\*\*)=?$/.test(each.operatorToken.getText())
      : ts.isCallExpression(each) && !isBuiltInMethod(keyOfAccess(each.expression) ?? ''),
  );
}

function usesPublicThis(node: FunctionNode): boolean {
  const isPrivate = (each: ts.Node): boolean =>
    ts.isPropertyAccessExpression(each) && ts.isPrivateIdentifier(each.name);
  return [...descendants(node)].some((each) => isThis(each) && !isPrivate(each.parent));
}

/**
 * `failure` says why it has no twin. `terms` are the last arguments of the runtime's `$sealed`, which a function with a
 * tag of its own does not need.
 */
export function sealed(definitions: Definitions, node: FunctionNode, failure: Fault): { unit: Unit; terms?: string[] } {
  const unit = new Unit();
  unit.node = node;
  unit.isSealed = true;
  unit.looks.push({ use: node, sees: (binding) => isReadBy(definitions, node, binding) });
  const isTagged = regionOf(node) !== undefined;
  const rounds = !isTagged && mayRound(node);
  (rounds ? unit.faults : unit.notes).push(failure);
  const cause = rounds ? `${nameOf(node)} cannot be made exact: ${diagnosticOf(failure).message}` : '';
  return { unit, terms: isTagged ? undefined : [quote(cause), String(usesPublicThis(node))] };
}
