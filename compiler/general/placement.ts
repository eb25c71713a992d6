/** Where in the user's file a twin can stand. */
import { ts } from 'ts-morph';
import { bindingAt, bindingOf, freeNamesIn } from '../read/scopes.js';
import { descendants, isThis, ownNodesOf } from '../read/syntax.js';

export function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(
    node,
    ({ parent }) =>
      ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent),
  )!;
}

/** Whether code means the same as a function declaration in the statement list that holds it. */
export function isMovable(node: ts.Node, scope: ts.Node = statementOf(node).parent): boolean {
  const isBound = (each: ts.Node): boolean =>
    isThis(each) || (ts.isIdentifier(each) && each.text === 'arguments') || ts.isMetaProperty(each);
  if (ts.isArrowFunction(node) && ownNodesOf(node).some(isBound)) return false;
  const owner = ts.findAncestor(node, ts.isClassLike);
  if (
    [...descendants(node)].some(
      (each) => ts.isPrivateIdentifier(each) && ts.findAncestor(each, ts.isClassLike) === owner,
    )
  )
    return false;
  if (
    ownNodesOf(node).some(({ kind }) => kind === ts.SyntaxKind.SuperKeyword) &&
    !(owner?.name && ts.isClassDeclaration(owner))
  )
    return false;
  return freeNamesIn(node).every((name) => bindingOf(name) === bindingAt(scope, name.text));
}
