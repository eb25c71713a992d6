/** Which functions an expression may give. It may list too many, which only costs a twin that is never used. */
import { ts } from 'ts-morph';
import { runsAtLoad, type Definitions } from '../read/definitions.js';
import { memberHeldBy } from '../read/fields.js';
import type { Member } from '../read/members.js';
import type { Source } from '../read/source.js';
import { bindingOf, usesOf, writesOf, type Binding } from '../read/scopes.js';
import {
  cached,
  descendants,
  functionOf,
  groupedBy,
  isAccess,
  isAssignment,
  isFunction,
  keyOfAccess,
  keyOfName,
  ownNodesOf,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';

export function resultsOf({ body }: FunctionNode): ts.Expression[] {
  const isOwn = (node: ts.Node): boolean => ts.findAncestor(node, ts.isFunctionLike) === body.parent;
  return ts.isBlock(body)
    ? ownNodesOf(body)
        .filter(ts.isReturnStatement)
        .filter(isOwn)
        .flatMap(({ expression }) => expression ?? [])
    : [body];
}

/** Whether a node is handed to a method that puts it into a list, a Map or a Set. */
export function isStored({ parent }: ts.Node): boolean {
  return ts.isCallExpression(parent) && /^(push|unshift|set|add)$/.test(keyOfAccess(parent.expression) ?? '');
}

/** Whether a function is an element of a list, a Map or a Set, as it stands or by its name. */
export function isListed(node: FunctionNode): boolean {
  const { name } = ts.isVariableDeclaration(node.parent) ? node.parent : node;
  const isNamed = name && ts.isIdentifier(name) && (ts.isFunctionDeclaration(node) || name.parent !== node);
  const binding = isNamed ? bindingOf(name) : undefined;
  return [node, ...(binding ? usesOf(binding) : [])].some(
    (each) => ts.isArrayLiteralExpression(each.parent) || isStored(each),
  );
}

/** What the calls of a function of this file give for one of its parameters. */
function argumentsFor(name: ts.Expression): ts.Expression[] {
  const [parameter] = (ts.isIdentifier(name) && bindingOf(name)?.values) || [];
  if (!parameter || !ts.isParameter(parameter)) return [];
  const { parent: owner } = parameter;
  const holder = ts.isVariableDeclaration(owner.parent) && functionOf(owner.parent) ? owner.parent : owner;
  const isNamed = ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder);
  const binding = isNamed && holder.name && ts.isIdentifier(holder.name) ? bindingOf(holder.name) : undefined;
  return (binding ? usesOf(binding) : []).flatMap(({ parent }) =>
    ts.isCallExpression(parent) ? (parent.arguments[owner.parameters.indexOf(parameter)] ?? []) : [],
  );
}

/** The functions that statements put into a variable's list or table, also by way of a function that registers them. */
function functionsPutInto(definitions: Definitions, binding: Binding): ts.Expression[] {
  return usesOf(binding)
    .flatMap((name): readonly ts.Expression[] => {
      const { parent: access } = name;
      if (!isAccess(access) || access.expression !== name) return [];
      const { parent: user } = access;
      if (isAssignment(user)) return user.left === access && ts.isElementAccessExpression(access) ? [user.right] : [];
      return ts.isCallExpression(user) && user.expression === access && isStored(access) ? user.arguments : [];
    })
    .flatMap((value) => [value, ...argumentsFor(value)])
    .filter((value) => definitions.quietly(() => definitions.of(value))?.kind === 'function');
}

/** The methods that `receiver[key](…)` may run without owning them, as in `Base.prototype.area.call(this)`. */
export function borrowedBy(source: Source, receiver: ts.Expression, key: string | undefined): Member[] {
  if (key === undefined) return [];
  if (!/^(call|apply|bind)$/.test(key)) return renamedFor(source, receiver, key);
  const node = unwrap(receiver);
  const held = isAccess(node)
    ? ([node.expression, keyOfAccess(node)] as const)
    : memberHeldBy(source.definitions, node);
  return held && source.definitions.of(node)?.kind !== 'builtin' ? source.candidates(held[0], held[1], 'value') : [];
}

/** What a file puts into fields, by their names. The elements of lists are under "0". */
const storedIn = cached((file: ts.SourceFile) => {
  const stores = [...descendants(file)].flatMap((node): [string | undefined, ts.Expression][] => {
    if (ts.isPropertyAssignment(node)) return [[keyOfName(node.name), node.initializer]];
    if (ts.isShorthandPropertyAssignment(node)) return [[node.name.text, node.name]];
    if (ts.isArrayLiteralExpression(node)) return node.elements.map((each) => ['0', each]);
    return isAssignment(node) ? [[keyOfAccess(node.left), node.right]] : [];
  });
  return groupedBy(stores, ([key]) => key);
});

/** The methods that a call may find under another name, as after `{ area: Circle.area }`. */
function renamedFor(source: Source, receiver: ts.Expression, key: string): Member[] {
  const methodsOf = (expression: ts.Expression, depth = 0): Member[] => {
    const node = unwrap(expression);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((each) => methodsOf(each, depth));
    const [declaration] = (ts.isIdentifier(node) && depth < 2 && bindingOf(node)?.values) || [];
    if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer)
      return methodsOf(declaration.initializer, depth + 1);
    if (!ts.isPropertyAccessExpression(node)) return [];
    const hint = source.hints.of(node.expression);
    return hint ? source.hints.members(hint, node.name.text, 'value') : [];
  };
  return [...new Set([receiver.getSourceFile(), source.file])]
    .flatMap((file) => storedIn(file).get(/^\d+$/.test(key) ? '0' : key) ?? [])
    .flatMap(([, value]) => methodsOf(value));
}

export function functionsIn(definitions: Definitions, start: ts.Node): FunctionNode[] {
  const found: FunctionNode[] = [];
  const seen = new Set([start]);
  const follow = (...nodes: (ts.Node | undefined)[]): void => nodes.forEach((node) => node && seen.add(node));
  for (const each of seen) {
    const node = ts.isExpression(each) ? unwrap(each) : each;
    if (isFunction(node)) found.push(node);
    else if (ts.isVariableDeclaration(node) || ts.isParameter(node)) follow(node.initializer);
    else if (ts.isBindingElement(node)) follow(node.initializer, node.parent.parent);
    else if (ts.isArrayLiteralExpression(node)) follow(...node.elements);
    else if (ts.isObjectLiteralExpression(node))
      follow(
        ...node.properties.map((part) =>
          ts.isPropertyAssignment(part)
            ? part.initializer
            : ts.isShorthandPropertyAssignment(part)
              ? part.name
              : undefined,
        ),
      );
    else if (ts.isConditionalExpression(node)) follow(node.whenTrue, node.whenFalse);
    else if (ts.isBinaryExpression(node) && /^(=|,|\|\||&&|\?\?)$/.test(node.operatorToken.getText()))
      follow(node.left, node.right);
    else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const callee = definitions.of(node.expression);
      const bound = ts.isPropertyAccessExpression(node.expression) ? node.expression.expression : undefined;
      follow(...(callee?.kind === 'function' ? resultsOf(callee.node) : [bound]), ...(node.arguments ?? []));
      if (/^(map|flatMap|from|reduce)$/.test(keyOfAccess(node.expression) ?? ''))
        for (const arg of node.arguments ?? []) {
          const maker = definitions.quietly(() => definitions.of(arg));
          if (maker?.kind === 'function' && maker.node.getSourceFile() === start.getSourceFile())
            follow(...resultsOf(maker.node));
        }
    } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const definition = definitions.of(node);
      const binding =
        (definition?.kind === 'value' && definition.binding) || (ts.isIdentifier(node) && bindingOf(node));
      if (binding && runsAtLoad(binding.scope)) follow(...functionsPutInto(definitions, binding));
      if (definition?.kind === 'function' || definition?.kind === 'object') follow(definition.node);
      else if (definition?.kind === 'value') {
        const writes = definition.binding ? writesOf(definition.binding).map(({ parent }) => parent) : [];
        follow(
          definition.node,
          ...(definition.binding?.values ?? []),
          ...writes.filter(isAssignment).map(({ right }) => right),
        );
      } else if (!ts.isIdentifier(node) || bindingOf(node))
        follow((node as Partial<ts.PropertyAccessExpression>).expression);
    }
  }
  return [...new Set(found)];
}
