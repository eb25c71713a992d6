/** Expressions. Operators become calls that look at their operands; all else keeps its shape. */
import { ts } from 'ts-morph';
import { quote } from '../marker.js';
import { bindingOf, writesOf } from '../read/scopes.js';
import { isSloppy } from '../read/sloppy.js';
import {
  chainOf,
  excerpt,
  faultAt,
  isAccess,
  isAssignment,
  isFunction,
  isIncrement,
  isThis,
  unwrap,
} from '../read/syntax.js';
import { checkExponent, isArithmetic, printCall, printNew } from './calls.js';
import { call, listOf, temporary, tight, type Context } from './context.js';
import { printClass, printClosure, printObject } from './literals.js';
import { assignments, isPattern, keyText, placeFor, sequence, stepsOf } from './places.js';
import { isDecimal } from '../read/regions.js';
import { isAmbiguous, taggedAround } from './rules.js';
import { asDeclared, fixedValue, isForeign, pathOf, printName } from './references.js';

const { SyntaxKind } = ts;
const COMPARISONS = /^([<>]=?|[=!]==?|in|instanceof)$/;
const LOGICAL = /^(&&|\|\||\?\?|,)$/;
/** A longer chain goes through a temporary, since engines limit the nesting of calls. */
const LONGEST_NESTED = 24;

export function isBoolean(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(node))
    return node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword;
  const operator = node.operatorToken.getText();
  return COMPARISONS.test(operator) || (/^(&&|\|\|)$/.test(operator) && isBoolean(node.right) && isBoolean(node.left));
}

/** The operand of `x !== x` or `x === x`, which ask for NaN under every tag. */
export function selfComparison({ left, operatorToken, right }: ts.BinaryExpression): ts.Expression | undefined {
  const [a, b] = [unwrap(left), unwrap(right)];
  return ts.isIdentifier(a) && ts.isIdentifier(b) && a.text === b.text && /^[=!]==?$/.test(operatorToken.getText())
    ? a
    : undefined;
}

/** Whether nothing uses the value of an expression. */
export function isDiscarded(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isDiscarded(parent);
  if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.CommaToken)
    return parent.left === node || isDiscarded(parent);
  return ts.isExpressionStatement(parent) || (ts.isForStatement(parent) && parent.condition !== node);
}

export function printTest(context: Context, expression: ts.Expression): string {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node) && /^(&&|\|\|)$/.test(node.operatorToken.getText())) {
    return `${tight(printTest(context, node.left))} ${node.operatorToken.getText()} ${tight(printTest(context, node.right))}`;
  }
  return isBoolean(node) ? context.value(node) : call(context, '$truth', context.value(node));
}

function logical(context: Context, operator: string, left: string, right: string, isPlain: boolean): string {
  if (operator === '??' || isPlain) return `${tight(left)} ${operator} ${tight(right)}`;
  const kept = temporary(context);
  return `${call(context, '$truth', `${kept} = ${left}`)} ? ${operator === '&&' ? `${right} : ${kept}` : `${kept} : ${right}`}`;
}

function printAssignment(context: Context, node: ts.BinaryExpression): string {
  const operator = node.operatorToken.getText().slice(0, -1);
  const isUsed = !isDiscarded(node);
  if (isPattern(node.left)) {
    const kept = isUsed ? temporary(context) : undefined;
    const value = context.value(node.right);
    const steps = assignments(context, stepsOf(context, node.left, kept ? `(${kept} = ${value})` : value, node.right));
    return `(${[...steps, ...(kept ? [kept] : [])].join(', ')})`;
  }
  if (operator === '**') checkExponent(context, node, node.right);
  const place = placeFor(context, node.left, operator !== '', isUsed);
  const right = context.value(node.right);
  const text =
    operator === ''
      ? place.write(right)
      : LOGICAL.test(operator)
        ? logical(context, operator, place.read(), place.write(right), false)
        : place.write(call(context, '$op', place.read(), quote(operator), right));
  return sequence([...place.setup, text]);
}

function printBinary(context: Context, node: ts.BinaryExpression): string {
  const operator = node.operatorToken.getText();
  if (isAssignment(node as ts.Node)) return printAssignment(context, node);
  if (operator === ',') return `(${context.value(node.left)}, ${context.value(node.right)})`;
  if (LOGICAL.test(operator))
    return logical(context, operator, context.value(node.left), context.value(node.right), isBoolean(node.left));
  if (ts.isPrivateIdentifier(node.left)) return `${node.left.text} in ${tight(context.value(node.right))}`;
  const tested = selfComparison(node);
  if (tested)
    return (operator[0] === '=' ? '!' : '') + call(context, '$builtin', '"Number.isNaN"', context.value(tested));

  const { first, links } = chainOf(node, (inner) => /^[-+*/]$/.test(inner.operatorToken.getText()));
  const total = links.length > LONGEST_NESTED ? temporary(context) : undefined;
  const steps: string[] = [];
  let text = context.value(first);
  for (const link of links) {
    const symbol = link.operatorToken.getText();
    if (symbol === '**') checkExponent(context, link, link.right);
    if (symbol === '+')
      checkText(
        context,
        [link.left, link.right].some((side) => ts.isStringLiteral(side)) ? [link.left, link.right] : [],
      );
    text = call(context, '$op', text, quote(symbol), context.value(link.right));
    if (total) [text] = [total, steps.push(`${total} = ${text}`)];
  }
  return total ? sequence(steps) : text;
}

function checkText({ unit }: Context, parts: readonly ts.Expression[]): void {
  for (const part of parts.filter((each) => isArithmetic(each) && excerpt(each).includes('/')))
    unit.faults.push(faultAt(part, 'roundedResult', 'into a string'));
}

function printUnary(context: Context, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): string {
  const operator = ts.tokenToString(node.operator)!;
  if (operator === '!') return `!${tight(context.test(node.operand))}`;
  if (operator === '-' && ts.isLiteralExpression(node.operand) && /^[1-9]|^0?\.\d*[1-9]/.test(node.operand.text))
    return `-${context.value(node.operand)}`;
  if (!isIncrement(node as ts.Node)) return call(context, '$unary', quote(operator), context.value(node.operand));
  const isUsed = !isDiscarded(node);
  const place = placeFor(context, node.operand, true, isUsed && ts.isPrefixUnaryExpression(node));
  const step = (value: string): string => place.write(call(context, '$unary', quote(operator), value));
  if (!isUsed || ts.isPrefixUnaryExpression(node)) return sequence([...place.setup, step(place.read())]);
  const old = temporary(context);
  return sequence([...place.setup, step(`${old} = ${call(context, '$unary', '"numeric"', place.read())}`), old]);
}

function printThis(context: Context, node: ts.Node): string {
  const owner = ts.findAncestor(node, (each) => isFunction(each) && !ts.isArrowFunction(each));
  return owner && isForeign(context, node) && isSloppy(owner) ? '(this ?? globalThis)' : 'this';
}

/** An access or a call. Each `?.` adds a test to `guards`, and the end of the chain applies them. */
function printLink(context: Context, node: ts.Expression, guards: string[]): string {
  const guarded = (user: ts.Node, text: string): string => {
    if (!(user as ts.CallExpression).questionDotToken) return text;
    const kept = temporary(context);
    guards.push(`(${kept} = ${text}) == null`);
    return kept;
  };
  const inner = (part: ts.Expression): string =>
    ts.isOptionalChain(part)
      ? printLink(context, part, guards)
      : isAccess(part) && !ts.isCallExpression(node)
        ? printChain(context, part)
        : context.value(part);
  if (ts.isNonNullExpression(node)) return inner(node.expression);
  if (ts.isCallExpression(node))
    return printCall(
      context,
      node,
      (part, user) => (user === node ? inner(part) : guarded(user, inner(part))),
      (text) => guarded(node, text),
    );
  const access = node as ts.AccessExpression;
  const fixed = fixedValue(context, access);
  if (fixed !== undefined) return fixed;
  const isSuper = access.expression.kind === SyntaxKind.SuperKeyword;
  const base = unwrap(access.expression);
  const object = isSuper
    ? undefined
    : guarded(
        node,
        ts.isIdentifier(base)
          ? printName(context, base)
          : isThis(base)
            ? printThis(context, base)
            : inner(access.expression),
      );
  const place = placeFor(context, access, false, true, object);
  return sequence([...place.setup, place.read()]);
}

function printChain(context: Context, node: ts.Expression): string {
  const guards: string[] = [];
  const text = printLink(context, node, guards);
  return guards.length > 0 ? `(${guards.join(' || ')} ? undefined : ${text})` : text;
}

function printDelete(context: Context, { expression }: ts.DeleteExpression): string {
  const node = unwrap(expression);
  if (!isAccess(node)) return 'false';
  return `delete ${tight(context.value(node.expression))}${node.questionDotToken ? '?.' : ''}[${call(context, '$key', keyText(context, node))}]`;
}

function printTemplate(context: Context, { head, templateSpans }: ts.TemplateExpression): string {
  checkText(
    context,
    templateSpans.map(({ expression }) => expression),
  );
  const parts = templateSpans.flatMap(({ expression, literal }) => [
    call(context, '$unary', '"text"', context.value(expression)),
    ...(literal.text ? [quote(literal.text)] : []),
  ]);
  return [quote(head.text), ...parts].join(' + ');
}

export function printValue(context: Context, expression: ts.Expression): string {
  const node = ts.isOptionalChain(expression) ? expression : unwrap(expression);
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    // A variable of the region's own got its decimal value where it was declared.
    const isSettled = binding && context.isOwn(binding) && writesOf(binding).length > 0;
    return asDeclared(context, isSettled ? undefined : [node.text], printName(context, node));
  }
  if (isThis(node)) return asDeclared(context, ['this'], printThis(context, node));
  if (ts.isStringLiteralLike(node)) return quote(node.text);
  if (ts.isNumericLiteral(node)) {
    if (!Number.isFinite(Number(node.text))) return call(context, '$bound', 'Infinity');
    if (!isAmbiguous(node)) return node.text;
    const region = taggedAround(node);
    if (region && isDecimal(region)) return node.text;
    return call(context, '$double', node.text, ...(region ? ['true'] : []));
  }
  if (ts.isLiteralExpression(node) || ts.isToken(node)) return node.getText();
  if (ts.isBinaryExpression(node)) return printBinary(context, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return printUnary(context, node);
  if (isAccess(node) || ts.isCallExpression(node) || ts.isNonNullExpression(node))
    return asDeclared(context, context.unit.region && pathOf(node), printChain(context, node));
  if (ts.isNewExpression(node)) return printNew(context, node);
  if (ts.isConditionalExpression(node))
    return `${tight(context.test(node.condition))} ? ${context.value(node.whenTrue)} : ${context.value(node.whenFalse)}`;
  if (ts.isArrayLiteralExpression(node)) {
    const items = listOf(context, node.elements);
    return call(context, '$keep', `[${items.join(', ')}${items.at(-1) === '' ? ',' : ''}]`);
  }
  if (ts.isObjectLiteralExpression(node)) return printObject(context, node);
  if (isFunction(node)) return printClosure(context, node);
  if (ts.isClassExpression(node)) return printClass(context, node);
  if (ts.isTemplateExpression(node)) return printTemplate(context, node);
  if (ts.isDeleteExpression(node)) return printDelete(context, node);
  if (ts.isVoidExpression(node)) return `void ${tight(context.value(node.expression))}`;
  if (ts.isExpressionWithTypeArguments(node)) return context.value(node.expression);
  if (ts.isTypeOfExpression(node)) {
    const operand = unwrap(node.expression);
    return ts.isIdentifier(operand) && !bindingOf(operand)
      ? `typeof ${operand.text}`
      : call(context, '$unary', '"typeof"', context.value(operand));
  }
  if (ts.isMetaProperty(node) && node.name.text === 'target')
    return context.superCall ? 'this.constructor' : node.getText();
  if (ts.isYieldExpression(node) && ts.findAncestor(node, ts.isFunctionLike) !== context.leaves) {
    const operand = node.expression ? context.value(node.expression) : 'undefined';
    return node.asteriskToken ? `(yield* ${call(context, '$each', operand)})` : `(yield ${operand})`;
  }
  const what = ts.isAwaitExpression(node) ? 'await' : ts.isYieldExpression(node) ? 'yield' : excerpt(node);
  throw faultAt(node, 'unsupported', what, 'Move it out of the tagged region, or tag a smaller block.');
}
