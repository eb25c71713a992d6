/** Sends operators, calls and writes to the machine. No rewritten expression starts with a bracket. */
import { ts } from 'ts-morph';
import { isWrapper } from '../../regions.js';
import { isOperator } from '../operators.js';
import { argument, call, type Printer, quoted } from './printer.js';

const { SyntaxKind } = ts;

type Member = ts.PropertyAccessExpression | ts.ElementAccessExpression;

const isMember = (node: ts.Node): node is Member =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
const isSuper = (node: ts.Node): boolean => node.kind === SyntaxKind.SuperKeyword;
const isPrivate = (node: Member): node is ts.PropertyAccessExpression =>
  ts.isPropertyAccessExpression(node) && ts.isPrivateIdentifier(node.name);
const bare = (node: ts.Node): ts.Node => (isWrapper(node) ? bare(node.expression) : node);

const keyOf = (printer: Printer, node: Member): string =>
  ts.isPropertyAccessExpression(node) ? quoted(node.name.text) : argument(printer, node.argumentExpression);

/** Whether the node is assigned to, alone or in a pattern. */
export function isTarget(node: ts.Node): boolean {
  const { parent } = node;
  if (isWrapper(parent) || ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralExpression(parent)) {
    return isTarget(parent);
  }
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) return isTarget(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isTarget(parent);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

function place(printer: Printer, target: ts.Node): string {
  const node = bare(target);
  const own = (holder: string, text: string): string =>
    call('place', holder, `($holder) => ${text}`, `($holder, $value) => { ${text} = $value; }`);
  if (!isMember(node) || isSuper(node.expression)) return own('0', node.getText());
  const holder = printer.print(node.expression);
  return isPrivate(node) ? own(holder, `$holder.${node.name.text}`) : call('member', holder, keyOf(printer, node));
}

/** A call that only the engine can make. */
const isSpecialCall = ({ expression }: ts.CallExpression): boolean =>
  isSuper(expression) ||
  expression.kind === SyntaxKind.ImportKeyword ||
  (ts.isIdentifier(expression) && ['require', 'eval'].includes(expression.text));

/** A `Link` that holds the node's value. Only an optional chain goes on in one piece, so that it ends as a whole. */
function link(printer: Printer, node: Member | ts.CallExpression, called = false): string {
  if (isMember(node) && isSuper(node.expression)) return call('link', printer.around(node), 'this');
  const calls = ts.isCallExpression(node);
  let inner: ts.Node = node.expression;
  while (ts.isNonNullExpression(inner)) inner = inner.expression;
  if (calls && isMember(bare(inner)) && !ts.isOptionalChain(bare(inner))) inner = bare(inner);
  const continues = ts.isOptionalChain(inner) || (calls && isMember(inner));
  const start = continues ? link(printer, inner as Member, calls) : call('link', printer.print(node.expression));
  const head = node.questionDotToken ? `${start}.present()?` : start;
  if (calls) return `${head}.call(${node.arguments.map(printer.print).join(', ')})`;
  if (isPrivate(node)) return `${head}.pick(($holder) => $holder.${node.name.text})`;
  return `${head}.${called ? 'method' : 'get'}(${keyOf(printer, node)})`;
}

function member(printer: Printer, node: Member): string | undefined {
  if (isSuper(node.expression) || ts.isDeleteExpression(node.parent) || ts.isTaggedTemplateExpression(node.parent)) {
    return undefined;
  }
  if (isTarget(node)) return isPrivate(node) ? undefined : `${place(printer, node)}.value`;
  return ts.isElementAccessExpression(node) || ts.isOptionalChain(node) ? `${link(printer, node)}.value` : undefined;
}

/** An expression whose truth is tested. */
export function tested(printer: Printer, node: ts.Node): string {
  const inner = bare(node);
  const compares = ts.isBinaryExpression(inner) && /^(?:[<>]=?|[=!]==?)$/.test(inner.operatorToken.getText());
  return compares ? printer.print(node) : call('tested', argument(printer, node));
}

function binary(printer: Printer, node: ts.BinaryExpression): string | undefined {
  const { left, right } = node;
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  const [a, b] = [bare(left), bare(right)];
  // This is the old way to ask for NaN, and gets the answer that `Number.isNaN` does.
  if (/^[=!]==?$/.test(operator) && ts.isIdentifier(a) && ts.isIdentifier(b) && a.text === b.text)
    return `${operator[0] === '=' ? '!' : ''}${call('link', 'globalThis.Number.isNaN')}.call(${printer.print(left)}).value`;
  if (isOperator(operator)) return call('binary', quoted(operator), printer.print(left), printer.print(right));
  if (operator === '&&' || operator === '||') return `${tested(printer, left)} ${operator} ${printer.print(right)}`;
  if (operator === '=' && ts.isArrayLiteralExpression(left)) {
    return `${printer.print(left)} = ${call('items', printer.print(right))}`;
  }
  const applied = operator.slice(0, -1);
  if (!operator.endsWith('=') || !isOperator(applied)) return undefined;
  if (!ts.isIdentifier(left))
    return call('update', quoted(applied), `${place(printer, left)}.load()`, printer.print(right));
  return `${left.text} = ${call('binary', quoted(applied), left.text, printer.print(right))}`;
}

function unary(printer: Printer, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): string | undefined {
  const operator = ts.tokenToString(node.operator)!;
  const { operand } = node;
  if (operator === '!') return `!${tested(printer, operand)}`;
  if (operator.length === 2) {
    return call('step', quoted(operator[0]), place(printer, operand), String(ts.isPostfixUnaryExpression(node)));
  }
  return ts.isLiteralExpression(operand) ? undefined : call('unary', quoted(operator), printer.print(operand));
}

/** The rewritten expression, or nothing if only its parts change. */
export function expression(printer: Printer, node: ts.Node): string | undefined {
  const { print } = printer;
  if (isMember(node)) return member(printer, node);
  if (ts.isBinaryExpression(node)) return binary(printer, node);
  if (ts.isCallExpression(node)) return isSpecialCall(node) ? undefined : `${link(printer, node)}.value`;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unary(printer, node);
  if (ts.isNewExpression(node)) return call('construct', print(node.expression), ...(node.arguments ?? []).map(print));
  if (ts.isSpreadElement(node) && !isTarget(node)) return `...${call('items', print(node.expression))}`;
  if (ts.isTemplateSpan(node) && !ts.isTaggedTemplateExpression(node.parent.parent)) {
    return call('text', argument(printer, node.expression)) + node.literal.getText();
  }
  if (!ts.isTypeOfExpression(node)) return undefined;
  const operand = print(node.expression);
  // A name that is not declared has a type, but no value.
  const guarded = ts.isIdentifier(bare(node.expression)) ? `typeof ${operand} === 'undefined' ? void 0 : ` : '';
  return call('typeOf', guarded + operand);
}
