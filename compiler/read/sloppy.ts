/** What code means outside strict mode. Its twin may stand in a strict file, and must spell that out. */
import { ts } from 'ts-morph';
import { usesOf, writesOf, type Binding } from './scopes.js';
import { assignedIn, cached, isAccess, isFunction, ownNodesOf } from './syntax.js';

export const isSloppy = cached((node: ts.Node): boolean => {
  const file = node.getSourceFile();
  const isStrict = (each: ts.Node): boolean => {
    const body = isFunction(each) ? each.body : each;
    const [first] = body === file || (body !== each && ts.isBlock(body)) ? (body as ts.Block).statements : [];
    return ts.isClassLike(each) || /^['"]use strict['"]/.test(first?.getText() ?? '');
  };
  return /\.c?js$/.test(file.fileName) && !ts.isExternalModule(file) && !ts.findAncestor(node, isStrict);
});

const isArguments = (node: ts.Node): boolean => ts.isIdentifier(node) && node.text === 'arguments';

const indexOf = cached((binding: Binding): number | undefined => {
  const { scope, values } = binding;
  if (!isFunction(scope) || ts.isArrowFunction(scope) || !ts.isParameter(values[0]) || !isSloppy(scope))
    return undefined;
  const own = new Set(ownNodesOf(scope));
  const isSimple = scope.parameters.every(
    (each) => ts.isIdentifier(each.name) && !each.initializer && !each.dotDotDotToken,
  );
  const isAssigned =
    writesOf(binding).length > 0 ||
    assignedIn(scope).some((target) => isAccess(target) && isArguments(target.expression));
  const isShared =
    isSimple && values.length === 1 && [...own].some(isArguments) && usesOf(binding).every((use) => own.has(use));
  return isShared && isAssigned ? scope.parameters.indexOf(values[0]) : undefined;
});

/** The element of `arguments` that is the same variable as a parameter, where an assignment may show that. */
export function argumentIndexOf(binding: Binding | undefined): number | undefined {
  return binding && indexOf(binding);
}
