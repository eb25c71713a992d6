/**
 * Only its own module can assign a variable, so a helper that does also runs as it stands, in doubles and on correctly
 * rounded arguments. This finds the stores in which that run may leave something else than exact arithmetic would.
 */
import { ts } from 'ts-morph';
import { literalOf, runsAtLoad, type Definitions } from '../read/definitions.js';
import { bindingOf, isInside, isReference, writesOf, type Binding } from '../read/scopes.js';
import {
  descendants,
  isAccess,
  isAssignment,
  isIncrement,
  keyOfAccess,
  parametersOf,
  unwrap,
  type FunctionNode,
} from '../read/syntax.js';
import { isExported, isStore, isWrittenBy, needOf, topOf } from './state.js';

const DEEPEST = 8;

/** `n++`, `n += 2` or `n += list.length`. */
function isCounting(node: ts.Node): boolean {
  if (!isAssignment(node)) return isIncrement(node);
  const step = unwrap(node.right);
  return (
    /^[-+]=$/.test(node.operatorToken.getText()) && (/^\d+$/.test(step.getText()) || keyOfAccess(step) === 'length')
  );
}

/** The expressions that decide whether a parent runs one of its children. */
function testsOf(parent: ts.Node, child: ts.Node): (ts.Node | undefined)[] {
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent))
    return child === parent.expression ? [] : [parent.expression];
  if (ts.isConditionalExpression(parent)) return child === parent.condition ? [] : [parent.condition];
  if (ts.isIterationStatement(parent, false))
    return [ts.isForStatement(parent) ? parent.condition : (parent as ts.WhileStatement).expression];
  if (ts.isBinaryExpression(parent) && /^(&&|\|\||\?\?)=?$/.test(parent.operatorToken.getText()))
    return child === parent.right ? [parent.left] : [];
  // Nothing shows how often a callback runs.
  return ts.isFunctionLike(parent) || ts.isCatchClause(parent) ? [parent] : [];
}

export function roundedStores(definitions: Definitions, entry: FunctionNode): ts.Identifier[] {
  /** For each function that is being followed, the call that has led there. */
  const calls = new Map<ts.Node, ts.CallExpression>();
  const isSeen = (binding: Binding): boolean =>
    needOf(definitions, binding, entry, isExported(definitions, binding)) !== 'copy';

  /** Whether both runs give an expression one value. With `mayRound`, the correctly rounded value counts too. */
  const isSame = (expression: ts.Node, mayRound: boolean, depth = 0): boolean => {
    if (!ts.isExpression(expression) || depth > DEEPEST) return false;
    const node = unwrap(expression);
    const all = (parts: readonly ts.Node[], may = mayRound): boolean =>
      parts.every((part) => isSame(part, may, depth + 1));
    const isConstant = (each: ts.Expression): boolean =>
      literalOf(unwrap(each)) !== undefined || /^(null|undefined)$/.test(each.getText());
    if (isConstant(node) || keyOfAccess(node) === 'length' || ts.isTypeOfExpression(node)) return true;
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
      return all([node.operand], mayRound && node.operator !== ts.SyntaxKind.TildeToken && !isIncrement(node));
    if (ts.isPropertyAccessExpression(node)) return all([node.expression]);
    if (ts.isElementAccessExpression(node)) return all([node.expression]) && all([node.argumentExpression], false);
    if (ts.isArrayLiteralExpression(node)) return all(node.elements);
    if (ts.isObjectLiteralExpression(node))
      return all(
        node.properties.map((part) =>
          ts.isPropertyAssignment(part) ? part.initializer : ts.isShorthandPropertyAssignment(part) ? part.name : part,
        ),
      );
    if (ts.isBinaryExpression(node)) {
      const [operator, sides] = [node.operatorToken.getText(), [node.left, node.right]];
      const isKindTest = sides.some((side) => isConstant(side) && !/^[-.\d]/.test(side.getText()));
      if (/^(&&|\|\||\?\?)$/.test(operator)) return all(sides);
      return /^([<>]=?|[=!]==?)$/.test(operator) && all(sides, isKindTest);
    }
    const binding = ts.isIdentifier(node) ? bindingOf(node) : undefined;
    if (!binding) return ts.isIdentifier(node);
    if (runsAtLoad(binding.scope)) return isSeen(binding) || !isWrittenBy(definitions, entry, binding);
    const [first] = binding.values;
    const declaration = ts.isBindingElement(first) ? ts.walkUpBindingElementsAndPatterns(first) : first;
    const writes = writesOf(binding);
    if (ts.isParameter(declaration)) {
      if (writes.length > 0 || (declaration.initializer && !all([declaration.initializer]))) return false;
      if (declaration.parent === entry) return mayRound;
      const args = calls.get(declaration.parent)?.arguments;
      if (!args || args.some(ts.isSpreadElement)) return false;
      const at = parametersOf(declaration.parent as FunctionNode).indexOf(declaration);
      return all(args.slice(at, declaration.dotDotDotToken ? undefined : at + 1));
    }
    const start = binding.values.length === 1 && ts.isVariableDeclaration(declaration) && declaration.initializer;
    return !!start && writes.every(({ parent }) => isCounting(parent)) && all([start], mayRound && writes.length === 0);
  };

  const isGuardedAlike = (node: ts.Node, within: FunctionNode): boolean =>
    node.parent === within ||
    (testsOf(node.parent, node).every((test) => !test || isSame(test, !ts.isSwitchStatement(node.parent))) &&
      isGuardedAlike(node.parent, within));

  const isReachedAlike = (node: ts.Node, within: FunctionNode): boolean => {
    const mayComeFirst = (exit: ts.Node): boolean =>
      exit.end <= node.getStart() ||
      !!ts.findAncestor(node, (each) => ts.isIterationStatement(each, false) && isInside(exit, each));
    const exits = [...descendants(within)].filter(
      (each) =>
        (ts.isReturnStatement(each) || ts.isThrowStatement(each) || ts.isBreakOrContinueStatement(each)) &&
        ts.findAncestor(each, ts.isFunctionLike) === within &&
        mayComeFirst(each),
    );
    return [node, ...exits].every((each) => isGuardedAlike(each, within));
  };

  const storesAlike = (name: ts.Identifier): boolean => {
    const top = topOf(name);
    const { parent } = top;
    for (let part = top; isAccess(part); part = unwrap(part.expression))
      if (ts.isElementAccessExpression(part) && !isSame(part.argumentExpression, false)) return false;
    if (isCounting(parent) || ts.isDeleteExpression(parent)) return true;
    if (isAssignment(parent)) return parent.operatorToken.getText() === '=' && isSame(parent.right, true);
    const isKeeping = /^(push|pop|shift|unshift|set|add|delete|clear|fill|copy)$/.test(keyOfAccess(top) ?? '');
    return isKeeping && ts.isCallExpression(parent) && parent.arguments.every((each) => isSame(each, true));
  };

  const visit = (node: FunctionNode, isSure: boolean, open: readonly ts.Node[]): ts.Identifier[] =>
    [...descendants(node)].flatMap((each) => {
      if (ts.isCallExpression(each)) {
        const callee = definitions.quietly(() => definitions.of(each.expression));
        // A recursive call is followed once, for the tests that lead to it.
        if (callee?.kind !== 'function' || open.filter((other) => other === callee.node).length > 1) return [];
        const [isStillSure, before] = [
          isSure && callee.node !== entry && isReachedAlike(each, node),
          calls.get(callee.node),
        ];
        calls.set(callee.node, each);
        const found = visit(callee.node, isStillSure, [...open, callee.node]);
        if (before) calls.set(callee.node, before);
        return found;
      }
      if (!ts.isIdentifier(each) || !isReference(each)) return [];
      const binding = bindingOf(each);
      if (!binding || !runsAtLoad(binding.scope) || !isStore(definitions, each) || !isSeen(binding)) return [];
      return isSure && storesAlike(each) && isReachedAlike(each, node) ? [] : [each];
    });
  return visit(entry, true, [entry]);
}
