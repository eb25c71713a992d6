/** Whether a value gets called, where it stands or by what it is handed to. */
import { ts } from 'ts-morph';
import { bindingOf, usesOf } from '../read/scopes.js';
import { isAssignment, keyOfAccess, parametersOf, unwrap, type FunctionNode } from '../read/syntax.js';
import type { Context } from './context.js';

export const TAKES_CALLBACK = /^(map|flatMap|forEach|filter|find\w*|some|every|reduce\w*|sort|toSorted)$/;

export function isCalled(use: ts.Node): boolean {
  const called = /^(call|apply|bind)$/.test(keyOfAccess(use.parent) ?? '') ? use.parent : use;
  const { parent } = called;
  return (
    ts.isCallExpression(parent) &&
    (parent.expression === called ||
      (parent.arguments[0] === called && /^(map|sort|forEach|reduce)$/.test(keyOfAccess(parent.expression) ?? '')))
  );
}

export function usesOfParameter(node: FunctionNode, index: number): readonly ts.Identifier[] {
  const name = parametersOf(node)[index]?.name;
  return name && ts.isIdentifier(name) ? usesOf(bindingOf(name)!) : [];
}

/** Whether a value is an argument that a method of lists may call, or a function that does call one of its parameters. */
function mayBeCallback({ library }: Context, node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isCallExpression(parent) || parent.expression === node) return false;
  const [callee, key] = [library.source.definitions.of(parent.expression), keyOfAccess(parent.expression)];
  if (callee?.kind !== 'function' && (key === 'from' || TAKES_CALLBACK.test(key ?? ''))) return true;
  const methods =
    callee || key === undefined
      ? []
      : library.source.candidates((parent.expression as ts.AccessExpression).expression, key, 'value');
  return (callee?.kind === 'function' ? [callee] : methods).some(({ node: each }) =>
    usesOfParameter(each, parent.arguments.indexOf(node as ts.Expression)).some(isCalled),
  );
}

/** Whether a value is called or handed to what calls it, perhaps as one of several or by way of a variable. */
export function mayBeCalled(context: Context, node: ts.Node, depth = 0): boolean {
  if (isCalled(node) || mayBeCallback(context, node)) return true;
  const { parent } = node;
  const isPassedOn =
    (ts.isExpression(parent) && unwrap(parent) !== parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    (ts.isBinaryExpression(parent) && /^(,|&&|\|\||\?\?)$/.test(parent.operatorToken.getText()));
  if (isPassedOn) return mayBeCalled(context, parent, depth);
  if (isAssignment(parent)) return parent.right === node && holdsCallee(context, parent.left, depth);
  const isDeclared = ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
  return isDeclared && parent.initializer === node && holdsCallee(context, parent.name, depth);
}

/** The same for what is assigned to a target. */
export function holdsCallee(context: Context, target: ts.Node, depth = 0): boolean {
  const binding = ts.isIdentifier(target) && depth < 2 ? bindingOf(target) : undefined;
  return binding !== undefined && usesOf(binding).some((use) => mayBeCalled(context, use, depth + 1));
}
