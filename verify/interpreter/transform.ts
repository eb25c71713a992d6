/** Rewrites a file so that its operators call a `Machine`, which tagged regions switch to exact arithmetic. */
import { ts } from 'ts-morph';
import { findRegions, type Region } from '../regions.js';
import { isOperator, type Machine, type Mode } from './machine.js';

/** The name under which rewritten code finds its machine. */
export const MACHINE = '$expcompMachine';

const { factory, SyntaxKind } = ts;

function call(method: keyof Machine, ...args: (ts.Expression | string)[]): ts.Expression {
  return factory.createCallExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier(MACHINE), method),
    undefined,
    args.map((arg) => (typeof arg === 'string' ? factory.createStringLiteral(arg) : arg)),
  );
}

const modeOf = (region: Region): Mode => (region.decimals === 'all' ? 'decimal' : 'exact');

/** A rewritten update evaluates its target twice, so one that holds a call or an update is beyond the interpreter. */
function update(node: ts.Expression, target: ts.Expression, rewrite: () => ts.Expression): ts.Expression {
  const hasEffect = (part: ts.Node): boolean =>
    ts.isCallExpression(part) || /\+\+|--|[^=!<>]=(?!=)/.test(part.getText()) || !!ts.forEachChild(part, hasEffect);
  return hasEffect(target) ? call('ordinaryOnly', node) : rewrite();
}

function rewriteBinary(node: ts.BinaryExpression, original: ts.BinaryExpression): ts.Node {
  const { left, right } = node;
  const operator = original.operatorToken.getText();
  if (isOperator(operator)) return call('binary', operator, left, right);
  if (!operator.endsWith('=') || !isOperator(operator.slice(0, -1))) return node;
  return update(node, original.left, () =>
    factory.createAssignment(left, call('binary', operator.slice(0, -1), left, right)),
  );
}

type Unary = ts.PrefixUnaryExpression | ts.PostfixUnaryExpression;

function rewriteUnary(node: Unary, original: Unary): ts.Node {
  const { operator, operand } = node;
  if (operator === SyntaxKind.MinusToken && !ts.isLiteralExpression(operand)) return call('negate', operand);
  if (operator === SyntaxKind.PlusToken) return call('number', operand);
  if (operator !== SyntaxKind.PlusPlusToken && operator !== SyntaxKind.MinusMinusToken) return node;
  return update(node, original.operand, () => {
    const step = factory.createAssignment(
      operand,
      call('step', operator === SyntaxKind.PlusPlusToken ? '+' : '-', operand),
    );
    if (ts.isPrefixUnaryExpression(node)) return step;
    return factory.createElementAccessExpression(factory.createArrayLiteralExpression([operand, step]), 0);
  });
}

function rewriteCall(node: ts.CallExpression): ts.Node {
  const callee = node.expression;
  if (ts.isIdentifier(callee) && callee.text === 'Number' && node.arguments.length === 1) {
    return call('number', node.arguments[0]);
  }
  const isMethod = ts.isPropertyAccessExpression(callee) && callee.expression.kind !== SyntaxKind.SuperKeyword;
  if (!isMethod || ts.isOptionalChain(node)) return node;
  const receiver = call('receiver', callee.expression, callee.name.text);
  const method = factory.updatePropertyAccessExpression(callee, receiver, callee.name);
  return factory.updateCallExpression(node, method, node.typeArguments, node.arguments);
}

function isRead(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const names = ['name', 'propertyName', 'label'].some((key) => Reflect.get(parent, key) === node);
  const assigned = ts.isBinaryExpression(parent) && parent.left === node && parent.operatorToken.getText() === '=';
  return ts.isExpression(node) && !names && !assigned;
}

/** Runs a function's body through the machine, which sets the mode for as long as it takes. */
function runBody(mode: ts.Expression | string, body: ts.ConciseBody): ts.ConciseBody {
  const run = call('within', mode, factory.createArrowFunction(undefined, undefined, [], undefined, undefined, body));
  return ts.isBlock(body) ? factory.createBlock([factory.createReturnStatement(run)]) : run;
}

/** `node` is `original` with its children rewritten. */
function rewrite(node: ts.Node, original: ts.Node): ts.Node {
  if (ts.isBinaryExpression(node)) return rewriteBinary(node, original as ts.BinaryExpression);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return rewriteUnary(node, original as Unary);
  if (ts.isCallExpression(node)) return rewriteCall(node);
  if (ts.isThrowStatement(node)) return factory.updateThrowStatement(node, call('thrown', node.expression));
  return node;
}

export const interpretExactly: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const regions = findRegions(file);

  const isDecimalInput = (node: ts.Node): boolean =>
    regions.some(
      ({ start, end, decimals }) =>
        decimals !== 'all' && node.end > start && node.end <= end && decimals.includes(node.getText()) && isRead(node),
    );

  const visit = (original: ts.Node): ts.VisitResult<ts.Node> => {
    // Enum members are constants that TypeScript itself must be able to fold.
    if (ts.isTypeNode(original) || ts.isEnumDeclaration(original)) return original;
    let node = rewrite(ts.visitEachChild(original, visit, context), original);
    if (isDecimalInput(original)) node = call('decimal', node as ts.Expression);
    const whole = regions.find(({ owner, block }) => owner.body === original && !block);
    if (whole) return runBody(modeOf(whole), node as ts.ConciseBody);

    const opened = regions.find(({ block }) => block?.[0] === original);
    const closed = regions.some(({ block }) => block?.at(-1) === original);
    if (!opened && !closed) return node;
    return [
      ...(opened ? [factory.createExpressionStatement(call('begin', modeOf(opened)))] : []),
      node,
      ...(closed ? [factory.createExpressionStatement(call('end'))] : []),
    ];
  };
  return ts.visitEachChild(file, visit, context);
};
