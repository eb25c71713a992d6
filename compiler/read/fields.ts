/** What a chain of fields such as `Shapes.flat.Point` holds once its module has run, if each is given one value. */
import { ts } from 'ts-morph';
import { soleValueOf, type Definition, type Definitions } from './definitions.js';
import { assignmentsTo } from './members.js';
import { isStatic, keyOfAccess, keyOfName, unwrap } from './syntax.js';

export interface Path {
  root: Definition;
  keys: string[];
  end: Definition;
}

/** The object and the key of a variable that holds a member, as in `const { dot } = vec` or `const dot = vec.dot`. */
export function memberHeldBy(definitions: Definitions, name: ts.Expression): [ts.Expression, string] | undefined {
  const found = definitions.of(name);
  const node = found?.kind === 'value' ? found.node : undefined;
  if (node && ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const [object, key] = [node.parent.parent.initializer, keyOfName(node.propertyName ?? node.name)];
    return object && key !== undefined && ts.isVariableDeclaration(node.parent.parent) ? [object, key] : undefined;
  }
  const value = node && ts.isVariableDeclaration(node) && node.initializer ? unwrap(node.initializer) : undefined;
  return value && ts.isPropertyAccessExpression(value) ? [value.expression, value.name.text] : undefined;
}

/** What a literal or a class gives a field. Undefined stands for a spread or a method. */
function declaredValues(owner: ts.Node, key: string): (ts.Expression | undefined)[] {
  const members: readonly ts.NamedDeclaration[] = ts.isObjectLiteralExpression(owner)
    ? owner.properties
    : ts.isClassLike(owner)
      ? owner.members.filter((each) => each.name && isStatic(each))
      : [];
  return members
    .filter(({ name }) => !name || keyOfName(name as ts.PropertyName) === key)
    .map((each) => (ts.isShorthandPropertyAssignment(each) ? each.name : (each as ts.PropertyAssignment).initializer));
}

const LONGEST = 8;

export function pathAt(definitions: Definitions, expression: ts.Expression, depth = 0): Path | undefined {
  const node = unwrap(expression);
  const found = definitions.of(node);
  const isSettled = found?.kind === 'value' && found.binding && soleValueOf(found.binding);
  const step = found
    ? isSettled && memberHeldBy(definitions, node)
    : ts.isPropertyAccessExpression(node) && ([node.expression, keyOfAccess(node)!] as const);
  if (!step || depth > LONGEST) return found && { root: found, keys: [], end: found };
  const [before, key] = [pathAt(definitions, step[0], depth + 1), step[1]];
  const owner = before && /object|class|function/.test(before.end.kind) ? before.end.node : undefined;
  if (!owner) return undefined;
  const files = [owner.getSourceFile(), node.getSourceFile()];
  // An inner object has no name, so any assignment to an object that is not known may be one to it.
  if (before!.keys.length > 0 && assignmentsTo(definitions, files, undefined, key, false).length > 0) return undefined;
  const values = [
    ...declaredValues(owner, key),
    ...assignmentsTo(definitions, files, owner, key, false).map(({ right }) => right),
  ]
    .map((each) => each && definitions.of(each))
    .filter((each) => each?.kind !== 'constant');
  return values.length === 1 && values[0] ? { ...before!, keys: [...before!.keys, key], end: values[0] } : undefined;
}
