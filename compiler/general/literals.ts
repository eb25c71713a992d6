/** The functions, objects and classes that printed code makes. Ordinary code may get hold of them too. */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import { bindingOf, redeclaredIn, usesOf } from '../read/scopes.js';
import {
  faultAt,
  hasModifier,
  isAssignment,
  isFunction,
  isStatic,
  keyOfName,
  ownNodesOf,
  parametersOf,
  type FunctionNode,
} from '../read/syntax.js';
import { any, braced, call, temporary, withTemporaries, type Context } from './context.js';
import { accessorPairs, declarators, stepsOf, withDefault } from './places.js';
import { asDeclared, ownName } from './references.js';

/** The name that JavaScript gives a function from where it stands. */
export function inferredName({ parent }: ts.Node): string | undefined {
  const name = isAssignment(parent) ? parent.left : (parent as ts.NamedDeclaration).name;
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** Parameters as plain names, and the statements that give them their defaults and take them apart. */
export function printParameters(
  context: Context,
  node: FunctionNode,
  given?: readonly string[],
): { names: string[]; prologue: string[] } {
  const prologue: string[] = [];
  const names = parametersOf(node).map(({ name, initializer, dotDotDotToken }, i) => {
    // The body of a generator starts later than its call, so a default stays in the list, unless it needs the prologue.
    const early = node.asteriskToken && prologue.length === 0 && ts.isIdentifier(name) ? initializer : undefined;
    const isPlain = ts.isIdentifier(name);
    const binding = isPlain ? bindingOf(name) : undefined;
    const own = given?.[i] ?? (isPlain ? ownName(context, name) : context.library.module.freshName('$input'));
    const value = withDefault(
      context,
      dotDotDotToken ? call(context, '$keep', own) : own,
      early ? undefined : initializer,
    );
    const declared = isPlain ? asDeclared(context, [name.text], value) : value;
    if (!isPlain) prologue.push(`var ${declarators(context, stepsOf(context, name, value)).join(', ')};`);
    else if (declared !== own) prologue.push(`${own} = ${declared};`);
    if (early)
      return `${own}${any(context)} = (() => ${braced(withTemporaries(context, () => `return ${context.value(early)};`))})()`;
    const isIdle =
      binding &&
      declared === own &&
      usesOf(binding).length === 0 &&
      !ts.isConstructorDeclaration(node) &&
      context.library.module.typed;
    const spelled = isIdle ? `_${own}` : own;
    return dotDotDotToken
      ? `...${spelled}${any(context, 'any[]')}`
      : context.library.module.typed && !ts.isSetAccessor(node)
        ? `${spelled}?: any`
        : spelled + any(context);
  });
  // A `var` starts with the value of the parameter that has its name.
  for (const { values } of new Set(redeclaredIn(node))) {
    const [outer, inner] = [values[0], values.at(-1)!].map(
      (each) => (each as ts.NamedDeclaration).name as ts.Identifier,
    );
    if (outer.pos < node.body.pos && !values.some(ts.isFunctionDeclaration))
      prologue.push(`var ${ownName(context, inner)}${any(context)} = ${ownName(context, outer)};`);
  }
  return { names, prologue };
}

export function printBody(context: Context, node: FunctionNode): string {
  const { body } = node;
  return ts.isBlock(body) ? context.statements(body.statements) : `return ${context.value(body)};`;
}

/** `before` comes between the parameters and the body. */
export function signatureAndBody(
  context: Context,
  node: FunctionNode,
  style: 'arrow' | 'function' | 'member',
  before: () => string[] = () => [],
  body = (): string => printBody(context, node),
): string {
  if (hasModifier(node, ts.SyntaxKind.AsyncKeyword))
    throw faultAt(node, 'unsupported', 'an async function', 'Tag a block inside it that holds no await.');
  let names: string[] = [];
  const text = withTemporaries(context, () => {
    const parameters = printParameters(context, node);
    names = parameters.names;
    return [...parameters.prologue, ...before(), body()].filter(Boolean).join('\n');
  });
  const isBound = style === 'function' && context.library.module.typed && /\bthis\b/.test(text);
  const type = style === 'member' && (ts.isSetAccessor(node) || ts.isConstructorDeclaration(node)) ? '' : any(context);
  return `(${[...(isBound ? ['this: any'] : []), ...names].join(', ')})${type} ${style === 'arrow' ? '=> ' : ''}${braced(text)}`;
}

export function printFunction(context: Context, node: FunctionNode): string {
  if (ts.isArrowFunction(node)) return signatureAndBody(context, node, 'arrow');
  const name =
    node.name && ts.isIdentifier(node.name) && !ts.isMethodDeclaration(node) ? ownName(context, node.name) : '';
  return `function${node.asteriskToken ? '*' : ''} ${name}${signatureAndBody(context, node, 'function')}`;
}

export function printClosure(context: Context, node: FunctionNode): string {
  const name = node.name ? undefined : inferredName(node);
  return call(context, '$closure', printFunction(context, node), ...(name ? [quote(name)] : []));
}

export function memberHead(node: FunctionNode, name: string): string {
  return `${ts.isGetAccessor(node) ? 'get ' : ts.isSetAccessor(node) ? 'set ' : node.asteriskToken ? '*' : ''}${name}`;
}

function nameText(context: Context, name: ts.PropertyName, keep?: string): string {
  if (ts.isStringLiteralLike(name)) return quote(name.text);
  return ts.isComputedPropertyName(name)
    ? `[${keep ? `${keep} = ` : ''}${call(context, '$key', context.value(name.expression))}]`
    : name.text;
}

export function printObject(context: Context, node: ts.ObjectLiteralExpression): string {
  const methods: string[] = [];
  const parts = node.properties.map((property) => {
    if (ts.isSpreadAssignment(property)) {
      const pairs = accessorPairs(context, property.expression, undefined, 'get', property);
      return `...${call(context, '$spread', context.value(property.expression), ...(pairs.length > 0 ? ['[]', ...pairs] : []))}`;
    }
    if (!isFunction(property))
      return `${nameText(context, property.name)}: ${context.value(ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier))}`;
    const key = ts.isComputedPropertyName(property.name) ? temporary(context) : quote(keyOfName(property.name)!);
    if (!methods.includes(key)) methods.push(key);
    return memberHead(property, nameText(context, property.name, key)) + signatureAndBody(context, property, 'member');
  });
  const literal =
    parts.length === 0 ? '{}' : methods.length > 0 ? braced(parts.join(',\n')) : `{ ${parts.join(', ')} }`;
  return call(
    context,
    '$keep',
    methods.length > 0 ? call(context, '$closures', literal, `[${methods.join(', ')}]`) : literal,
  );
}

/** The assignments that TypeScript's parameter properties stand for. */
export function parameterProperties(
  context: Context,
  node: ts.ConstructorDeclaration | undefined,
  isWanted: (parameter: ts.ParameterDeclaration) => boolean = () => true,
): string[] {
  const names =
    node?.parameters
      .filter((each) => ts.isParameterPropertyDeclaration(each, node) && isWanted(each))
      .map(({ name }) => name as ts.Identifier) ?? [];
  return names.map((name) => `${call(context, '$set', 'this', quote(name.text), ownName(context, name))};`);
}

export function callsSuper(statement: ts.Node): boolean {
  return ownNodesOf(statement).some(
    (node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
}

function printMember(context: Context, member: ts.ClassElement): string[] {
  const prefix = isStatic(member) ? 'static ' : '';
  if (ts.isClassStaticBlockDeclaration(member))
    return [`static ${braced(withTemporaries(context, () => context.statements(member.body.statements)))}`];
  if (ts.isPropertyDeclaration(member)) {
    const isAbsent =
      hasModifier(member, ts.SyntaxKind.DeclareKeyword) || hasModifier(member, ts.SyntaxKind.AbstractKeyword);
    const { name, initializer } = member;
    const value =
      initializer &&
      ('text' in name
        ? call(context, '$note', 'this', quote(name.text), context.value(initializer))
        : context.value(initializer));
    return isAbsent ? [] : [`${prefix}${nameText(context, name)}${any(context)}${value ? ` = ${value}` : ''};`];
  }
  if (!isFunction(member)) return [];
  if (!ts.isConstructorDeclaration(member))
    return [prefix + memberHead(member, nameText(context, member.name!)) + signatureAndBody(context, member, 'member')];
  const { statements } = member.body;
  const start = statements.findIndex(callsSuper) + 1;
  const before = (): string[] => [
    context.statements(statements.slice(0, start)),
    ...parameterProperties(context, member),
  ];
  return [
    `constructor${signatureAndBody(context, member, 'member', before, () => context.statements(statements.slice(start)))}`,
  ];
}

export function printClass(context: Context, node: ts.ClassLikeDeclaration): string {
  if ([node, ...node.members].some((each) => ts.canHaveDecorators(each) && ts.getDecorators(each))) {
    throw faultAt(node, 'unsupported', 'a class with decorators', 'Declare it outside the tagged region.');
  }
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression;
  const head = [
    'class',
    ...(node.name ? [ownName(context, node.name)] : []),
    ...(base ? [`extends (${context.value(base)})`] : []),
  ];
  const members = [
    `static { ${call(context, '$class', 'this')}; }`,
    ...node.members.flatMap((member) => printMember(context, member)),
  ];
  return `${head.join(' ')} ${braced(members.join('\n'))}`;
}
