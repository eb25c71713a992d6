/** The twin of a constructor: a function that sets up an object of the class as the constructor would. */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import type { Definitions } from '../read/definitions.js';
import { regionOf } from '../read/regions.js';
import { bindingOf, isInside, namesIn } from '../read/scopes.js';
import {
  descendants,
  faultAt,
  hasModifier,
  isFunction,
  isStatic,
  isThis,
  keyOfName,
  type FunctionNode,
} from '../read/syntax.js';
import { any, braced, call, listOf, withTemporaries, type Context } from './context.js';
import { callsSuper, parameterProperties, signatureAndBody } from './literals.js';
import { isOperation } from './sealed.js';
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

const isSuperCall = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) &&
  ts.isCallExpression(statement.expression) &&
  statement.expression.expression.kind === ts.SyntaxKind.SuperKeyword;

/** Whether what follows the call of `super` means the same in a function of its own. */
export function splitsAtSuper(node: ts.ClassLikeDeclaration): boolean {
  const constructor = constructorIn(node);
  if (!constructor) return true;
  const { statements } = constructor.body;
  const at = statements.findIndex(isSuperCall);
  const isBound = (each: ts.Node): boolean =>
    ts.isIdentifier(each)
      ? each.text === 'arguments' || (each.pos < statements[at].end && isDeclaredAfter(each, statements[at]))
      : isThis(each) && each.pos < statements[at].end;
  const isRedeclared = ({ name }: ts.ParameterDeclaration): boolean =>
    namesIn(name).some((each) => bindingOf(each)!.values.length > 1);
  return at >= 0 && ![...descendants(constructor)].some(isBound) && !constructor.parameters.some(isRedeclared);
}

function isDeclaredAfter(name: ts.Identifier, statement: ts.Statement): boolean {
  const values = bindingOf(name)?.values ?? [];
  return values.some((value) => isInside(value, statement.parent) && value.pos >= statement.end);
}

/** Whether making an instance does arithmetic in the class's own code. */
export function doesArithmetic(node: ts.ClassLikeDeclaration): boolean {
  const constructor = constructorIn(node);
  const parts = [...fieldsOf(node), ...(constructor && !regionOf(constructor) ? [constructor] : [])];
  return parts.flatMap((part) => [...descendants(part, (each) => !ts.isFunctionLike(each))]).some(isOperation);
}

export function mayRunTwice(definitions: Definitions, part: ts.Node): boolean {
  return isContained(definitions, part, 'this') && ![...descendants(part)].some(ts.isNewExpression);
}

function printFields(context: Context, node: ts.ClassLikeDeclaration, isRepeat: boolean): string[] {
  return [
    ...parameterProperties(context, constructorIn(node)).map((line) => line.slice(0, -1)),
    ...fieldsOf(node).flatMap(({ name, initializer }) => {
      const key = keyOfName(name);
      if (key === undefined || key.startsWith('Symbol.'))
        throw faultAt(name, 'unsupported', 'a field with a computed name', 'Give it a plain name.');
      if (!initializer)
        return isRepeat ? [] : [`${quote(key)} in this || ${call(context, '$set', 'this', quote(key), 'undefined')}`];
      if (isRepeat && !mayRunTwice(context.library.source.definitions, initializer)) return [];
      const value = context.value(initializer);
      return [
        ts.isPrivateIdentifier(name)
          ? `this.${key} = ${call(context, '$note', 'this', quote(key), value)}`
          : call(context, '$set', 'this', quote(key), value),
      ];
    }),
  ];
}

/**
 * For a base that has to make the object itself, such as Array. What follows `super` runs on that object, and the
 * twin gives it back. `base` is the base class and its pair.
 */
export function printOnBase(
  context: Context,
  node: ts.ClassLikeDeclaration,
  base: string[],
  prologue: () => string[],
): string {
  const constructor = constructorIn(node);
  const self = context.library.module.typed ? 'this: any' : '';
  const onBase = (args: string, statements: readonly ts.Statement[]): string => {
    const fields = printFields(context, node, false).map((field) => `${field};`);
    const rest = [...prologue(), ...fields, context.statements(statements)].filter(Boolean).join('\n');
    return `return ${call(context, '$onBase', 'this', args, `function (${self})${any(context)} ${braced(rest)}`, ...base)};`;
  };
  // This marks the code as a constructor's twin. Its one call of `super` is printed here.
  context.superCall = () => 'this';
  if (!constructor) {
    const text = withTemporaries(context, () => onBase('args', []));
    return `(${self && `${self}, `}...args${any(context, 'any[]')})${any(context)} ${braced(text)}`;
  }
  const { statements } = constructor.body;
  const at = statements.findIndex(isSuperCall);
  const { arguments: args } = (statements[at] as ts.ExpressionStatement).expression as ts.CallExpression;
  return signatureAndBody(context, constructor, 'function', undefined, () =>
    [
      context.statements(statements.slice(0, at)),
      onBase(`[${listOf(context, args).join(', ')}]`, statements.slice(at + 1)),
    ]
      .filter(Boolean)
      .join('\n'),
  );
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
  const fields = (): string[] => printFields(context, node, isRepeat);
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
