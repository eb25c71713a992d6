/** Which functions an expression may give. It may list too many, which only costs a twin that is never used. */
import { ts } from 'ts-morph';
import type { Definitions } from '../read/definitions.js';
import { bindingOf, writesOf } from '../read/scopes.js';
import { isAssignment, isFunction, ownNodesOf, unwrap, type FunctionNode } from '../read/syntax.js';

export function resultsOf({ body }: FunctionNode): ts.Expression[] {
  const isOwn = (node: ts.Node): boolean => ts.findAncestor(node, ts.isFunctionLike) === body.parent;
  return ts.isBlock(body)
    ? ownNodesOf(body)
        .filter(ts.isReturnStatement)
        .filter(isOwn)
        .flatMap(({ expression }) => expression ?? [])
    : [body];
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
    } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const definition = definitions.of(node);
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
