/** The twin of a constructor: a function that sets up an object of the class as the constructor would. */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import type { Definitions } from '../read/definitions.js';
import {
  descendants,
  faultAt,
  hasModifier,
  isFunction,
  isStatic,
  keyOfName,
  type FunctionNode,
} from '../read/syntax.js';
import { any, braced, call, withTemporaries, type Context } from './context.js';
import { callsSuper, parameterProperties, signatureAndBody } from './literals.js';
import { isContained } from './state.js';

export function constructorIn(node: ts.ClassLikeDeclaration): (ts.ConstructorDeclaration & FunctionNode) | undefined {
  return node.members.find(
    (member): member is ts.ConstructorDeclaration & FunctionNode =>
      ts.isConstructorDeclaration(member) && isFunction(member),
  );
}

export function fieldsOf(node: ts.ClassLikeDeclaration): ts.PropertyDeclaration[] {
  const isReal = (field: ts.Node): boolean =>
    !isStatic(field) &&
    !hasModifier(field, ts.SyntaxKind.DeclareKeyword) &&
    !hasModifier(field, ts.SyntaxKind.AbstractKeyword);
  return node.members.filter(ts.isPropertyDeclaration).filter(isReal);
}

export function hasPrivates(node: ts.Node): boolean {
  return (
    ts.isClassLike(node) &&
    node.members.some((member) => member.name && ts.isPrivateIdentifier(member.name) && !isStatic(member))
  );
}

export function isDecorated(node: ts.ClassLikeDeclaration): boolean {
  return [node, ...node.members].some(
    (each) =>
      (ts.canHaveDecorators(each) && ts.getDecorators(each)) || hasModifier(each, ts.SyntaxKind.AccessorKeyword),
  );
}

export function mayRunTwice(definitions: Definitions, part: ts.Node): boolean {
  return isContained(definitions, part, 'this') && ![...descendants(part)].some(ts.isNewExpression);
}

/**
 * With `base`, the text of a call of the base's twin. A class that has or inherits private fields has been through its
 * real constructor already, so its twin repeats only what assigns fields and has no other effect.
 */
export function printConstructor(
  context: Context,
  node: ts.ClassLikeDeclaration,
  base: string | undefined,
  isRepeat: boolean,
  prologue: () => string[],
): string {
  const { definitions } = context.library.source;
  const constructor = constructorIn(node);
  const isKept = (part: ts.Node): boolean => !isRepeat || mayRunTwice(definitions, part);
  const fields = (): string[] => [
    ...parameterProperties(context, constructor).map((line) => line.slice(0, -1)),
    ...fieldsOf(node).flatMap(({ name, initializer }) => {
      const key = keyOfName(name);
      if (key === undefined || key.startsWith('Symbol.'))
        throw faultAt(name, 'unsupported', 'a field with a computed name', 'Give it a plain name.');
      if (!initializer)
        return isRepeat ? [] : [`${quote(key)} in this || ${call(context, '$set', 'this', quote(key), 'undefined')}`];
      if (!isKept(initializer)) return [];
      const value = context.value(initializer);
      return [
        ts.isPrivateIdentifier(name)
          ? `this.${key} = ${call(context, '$note', 'this', quote(key), value)}`
          : call(context, '$set', 'this', quote(key), value),
      ];
    }),
  ];
  context.superCall = (args) => `(${[`${base}(${args})`, ...fields()].join(', ')})`;
  const before = (): string[] => [...prologue(), ...(base ? [] : fields().map((field) => `${field};`))];
  if (constructor) {
    const statements = constructor.body.statements.filter(
      (statement) => ts.isVariableStatement(statement) || callsSuper(statement) || isKept(statement),
    );
    if (!statements.every(isKept)) throw faultAt(constructor, 'outOfReach', 'a private field of this constructor');
    return signatureAndBody(context, constructor, 'function', before, () => context.statements(statements));
  }
  const text = withTemporaries(context, () =>
    [...before(), ...(base ? [`${context.superCall!('...args')};`] : [])].join('\n'),
  );
  const parameters = [
    ...(context.library.module.typed && text ? ['this: any'] : []),
    ...(base ? [`...args${any(context, 'any[]')}`] : []),
  ];
  return `(${parameters.join(', ')})${any(context)} ${braced(text)}`;
}
