/** Small questions about TypeScript's syntax trees. */
import { ts } from 'ts-morph';
import { Fault, type Place, type Problem } from '../diagnostics/catalogue.js';

export type FunctionNode = ts.FunctionLikeDeclaration & { body: ts.ConciseBody };

export function placeIn(file: ts.SourceFile, start: number, end: number): Place {
  return { file: file.fileName, text: file.text, start, end };
}

export function faultAt(node: ts.Node, problem: Problem, ...details: (string | number)[]): Fault {
  return new Fault(placeIn(node.getSourceFile(), node.getStart(), node.end), problem, details);
}

/** The node and all inside it, in order. */
export function descendants(root: ts.Node, enter?: (node: ts.Node) => boolean): Iterable<ts.Node> {
  return ts.isSourceFile(root) && !enter ? nodesOfFile(root) : walk(root, enter);
}

const nodesOfFile = cached((file: ts.SourceFile) => [...walk(file)]);

/** It needs no stack, so a sum of many thousand terms is fine. */
function* walk(root: ts.Node, enter: (node: ts.Node) => boolean = () => true): Generator<ts.Node> {
  for (const pending = [root]; pending.length > 0;) {
    const node = pending.pop()!;
    yield node;
    if (node !== root && !enter(node)) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

/** The expression without brackets and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  let inner = node;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isNonNullExpression(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

/** The function that a declaration is, or that it starts out holding. */
export function functionOf(node: ts.Node): FunctionNode | undefined {
  if (isFunction(node)) return node;
  const holds = ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node);
  const value = holds ? node.initializer : ts.isExportAssignment(node) ? node.expression : undefined;
  const inner = value && unwrap(value);
  return inner && isFunction(inner) ? inner : undefined;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

export function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

/** The variables and fields that the code assigns to, those in patterns included. */
export function assignedIn(root: ts.Node): ts.Expression[] {
  const targetsOf = (node: ts.Node): ts.Expression[] => {
    if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsOf);
    if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(targetsOf);
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return targetsOf(node.expression);
    if (ts.isPropertyAssignment(node)) return targetsOf(node.initializer);
    if (ts.isShorthandPropertyAssignment(node)) return [node.name];
    return ts.isExpression(node) ? [unwrap(node)] : [];
  };
  return [...descendants(root)].flatMap((node) => {
    if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return targetsOf(node.initializer);
    return isAssignment(node) ? targetsOf(node.left) : isIncrement(node) ? targetsOf(node.operand) : [];
  });
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

export function isConstant(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** The source of a node on one short line. */
export function excerpt(node: ts.Node): string {
  const text = node.getSourceFile().text.slice(node.getStart(), Math.min(node.end, node.getStart() + 400));
  const line = text.replace(/\s+/g, ' ');
  return line.length > 80 ? `${line.slice(0, 79)}…` : line;
}

export function isThis({ kind }: ts.Node): boolean {
  return kind === ts.SyntaxKind.ThisKeyword;
}

/** Computes once for each key, and forgets the result with the key. */
export function cached<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The ranges are in order. */
export function firstEndingAfter<Range extends ts.ReadonlyTextRange>(
  ranges: readonly Range[],
  position: number,
): Range | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].end > position) high = middle;
    else low = middle + 1;
  }
  return ranges[low];
}

/** The key of `o.key`, `o['key']` or `o[0]`. */
export function keyOfAccess(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const index = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  return index && (ts.isStringLiteralLike(index) || ts.isNumericLiteral(index)) ? index.text : undefined;
}

/** The key that a member declares. A well-known symbol is spelt as in the source; other computed keys are unknown. */
export function keyOfName(name: ts.PropertyName | ts.BindingName): string | undefined {
  if ('text' in name) return name.text;
  if (!ts.isComputedPropertyName(name)) return undefined;
  return ts.isStringLiteralLike(name.expression)
    ? name.expression.text
    : /^Symbol\.\w+$/.exec(name.expression.getText())?.[0];
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword) || ts.isClassStaticBlockDeclaration(node);
}

/** Without TypeScript's `this` parameter. */
export function parametersOf(node: FunctionNode): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
}

/** The nodes that share a function's `this` and `arguments`. */
export function ownNodesOf(root: ts.Node): ts.Node[] {
  return [
    ...descendants(root, (node) => ts.isArrowFunction(node) || !(ts.isFunctionLike(node) || ts.isClassLike(node))),
  ];
}

/** Whether it matters to a function on which object it is called. */
export function usesThis(node: FunctionNode): boolean {
  return !ts.isArrowFunction(node) && ownNodesOf(node).some(isThis);
}

/** The operands and operators of a chain such as a + b − c, from the left. It needs no stack. */
export function chainOf(
  root: ts.BinaryExpression,
  continues: (node: ts.BinaryExpression) => boolean,
): { first: ts.Expression; links: ts.BinaryExpression[] } {
  const links = [root];
  for (let left; ts.isBinaryExpression((left = unwrap(links.at(-1)!.left))) && continues(left);) links.push(left);
  return { first: links.at(-1)!.left, links: links.reverse() };
}

export function hasDecorators(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}
