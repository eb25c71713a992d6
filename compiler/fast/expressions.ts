/** Expressions, and conditions as jumps. */
import { ts } from 'ts-morph';
import { selfComparison } from '../general/expressions.js';
import { isPattern } from '../general/places.js';
import { binary, call, choose, loose } from '../ir/program.js';
import { literalOf } from '../read/definitions.js';
import { bindingOf } from '../read/scopes.js';
import {
  chainOf,
  excerpt,
  isAccess,
  isAssignment,
  isFunction,
  isIncrement,
  isThis,
  unwrap,
  usesThis,
} from '../read/syntax.js';
import { areValues, callValue } from './calls.js';
import { classify, isNullish, truth, valueOfTest } from './decisions.js';
import { block, branch, jump, split } from './flow.js';
import { construct, isSurelyInstance } from './instances.js';
import type { Lowering } from './lowering.js';
import { keyOf } from './memory.js';
import { callMethod } from './methods.js';
import { holdNamed, readName, valueOf } from './names.js';
import { arrayOf, fieldsOf, inherits, itemsOf, objectOf, readField, siteOf } from './objects.js';
import { binaryOperation, generalOperation, stepped, unaryOperation } from './operators.js';
import { accessKey, assign, placeOf } from './patterns.js';
import { isUnboxed, literal, negated, plainOf, termOf, typeOf } from './terms.js';
import { constant, partOf, UNDEFINED, type Join, type Value } from './values.js';

const { SyntaxKind } = ts;

function logicalIn(node: ts.Node): '&&' | '||' | undefined {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return operator === SyntaxKind.AmpersandAmpersandToken
    ? '&&'
    : operator === SyntaxKind.BarBarToken
      ? '||'
      : undefined;
}

const isNegation = (node: ts.Node): node is ts.PrefixUnaryExpression =>
  ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;

/** Jumps if the truth of the condition is `sense`, and else goes on. */
export function jumpIf(lowering: Lowering, condition: ts.Expression, sense: boolean, join: Join): void {
  const node = unwrap(condition);
  const operator = logicalIn(node);
  if (isNegation(node)) return jumpIf(lowering, node.operand, !sense, join);
  if (!operator) {
    const test = truth(lowering, lowerValue(lowering, node));
    return void branch(lowering, sense ? test : negated(test), () => jump(lowering, join));
  }
  const { first, links } = chainOf(node as ts.BinaryExpression, (inner) => logicalIn(inner) === operator);
  const operands = [first, ...links.map(({ right }) => right)];
  if (sense === (operator === '||')) return operands.forEach((operand) => jumpIf(lowering, operand, sense, join));
  block(lowering, 'test', (skip) =>
    operands.forEach((operand, i) =>
      i < links.length ? jumpIf(lowering, operand, !sense, skip) : jumpIf(lowering, operand, sense, join),
    ),
  );
}

/** A jump, or the return of a literal. */
function onlyLeaves(node: ts.Statement): boolean {
  if (ts.isBlock(node)) return node.statements.length === 1 && onlyLeaves(node.statements[0]);
  if (ts.isReturnStatement(node))
    return !node.expression || /^(true|false|null|undefined|-?\d)$/.test(node.expression.getText());
  return ts.isBreakOrContinueStatement(node);
}

export function when(
  lowering: Lowering,
  condition: ts.Expression,
  yes: () => Value | void,
  no?: () => Value | void,
): Value {
  if (!logicalIn(unwrap(condition))) return branch(lowering, truth(lowering, lowerValue(lowering, condition)), yes, no);
  // Each operand then leaves for itself, and the code after it can use what all have computed.
  const isBrief = ts.isIfStatement(condition.parent) && onlyLeaves(condition.parent.thenStatement);
  if (!no && isBrief && logicalIn(unwrap(condition)) === '||') {
    const { first, links } = chainOf(unwrap(condition) as ts.BinaryExpression, (inner) => logicalIn(inner) === '||');
    for (const operand of [first, ...links.map(({ right }) => right)]) when(lowering, operand, yes);
    return UNDEFINED;
  }
  if (!no) return block(lowering, 'if', (end) => (jumpIf(lowering, condition, false, end), void yes()));
  return block(lowering, 'result', (end) => {
    block(
      lowering,
      'then',
      (otherwise) => (jumpIf(lowering, condition, false, otherwise), jump(lowering, end, yes() ?? UNDEFINED)),
    );
    return no();
  });
}

function logical(lowering: Lowering, left: Value, operator: string, right: () => Value): Value {
  const isBoolean = left.kind === 'held' && typeOf(left) === 'boolean' && operator !== '??';
  const goesOn =
    operator === '??'
      ? isNullish(lowering, left)
      : operator === '&&'
        ? truth(lowering, left)
        : negated(truth(lowering, left));
  return branch(lowering, goesOn, right, () => (isBoolean ? constant(operator === '||') : left));
}

function assignment(lowering: Lowering, { left, operatorToken, right }: ts.BinaryExpression): Value {
  const operator = operatorToken.getText().slice(0, -1);
  const place = isPattern(left) ? undefined : placeOf(lowering, left);
  const store = (value: Value): Value => (place ? place.write(value) : assign(lowering, left, value, right), value);
  if (operator === '') return store(lowerValue(lowering, right));
  const before = place!.read();
  if (/^(&&|\|\||\?\?)$/.test(operator))
    return logical(lowering, before, operator, () => store(lowerValue(lowering, right)));
  return store(binaryOperation(lowering, before, operator, lowerValue(lowering, right)));
}

function has(lowering: Lowering, name: Value, owner: Value): Value {
  const key = keyOf(lowering, name);
  return split(lowering, owner, (object) => {
    if (object.kind !== 'virtual')
      return lowering.define(
        'isPresent',
        binary(termOf(key), 'in', loose(termOf(plainOf(lowering, object)))),
        { type: 'boolean' },
        true,
      );
    const isOwn = key.kind === 'constant' && fieldsOf(lowering, object).has(String(key.value));
    return isOwn || (key.kind === 'constant' && !object.type && !inherits(lowering, object, String(key.value)))
      ? constant(isOwn)
      : lowering.escape(object);
  });
}

function instanceOf(lowering: Lowering, value: Value, type: Value): Value {
  if (isSurelyInstance(lowering, value, type)) return constant(true);
  const [object, real] = [
    plainOf(lowering, value),
    type.kind === 'named' ? holdNamed(lowering, type, true) : plainOf(lowering, type),
  ];
  const test = choose(
    isUnboxed(object),
    binary(loose(termOf(object)), 'instanceof', termOf(real)),
    call('$op', termOf(object), literal('instanceof'), termOf(real)),
  );
  return lowering.define('isInstance', test, { type: 'boolean' }, true);
}

function lowerBinary(lowering: Lowering, node: ts.BinaryExpression): Value {
  if (isAssignment(node as ts.Node)) return assignment(lowering, node);
  const tested = selfComparison(node);
  if (tested) {
    const isNaN = truth(lowering, classify(lowering, 'Number.isNaN', lowerValue(lowering, tested), false));
    return valueOfTest(lowering, node.operatorToken.getText()[0] === '=' ? negated(isNaN) : isNaN);
  }
  const { first, links } = chainOf(node, (inner) => /^([-+*/,]|&&|\|\|)$/.test(inner.operatorToken.getText()));
  return links.reduce(
    (left, link) => {
      const operator = link.operatorToken.getText();
      if (/^(&&|\|\||\?\?)$/.test(operator))
        return logical(lowering, left, operator, () => lowerValue(lowering, link.right));
      const right = lowerValue(lowering, link.right);
      lowering.look(link);
      if (operator === 'in' || operator === 'instanceof')
        return (operator === 'in' ? has : instanceOf)(lowering, left, right);
      return operator === ',' ? right : binaryOperation(lowering, left, operator, right);
    },
    lowerValue(lowering, first),
  );
}

function lowerUnary(lowering: Lowering, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const operator = ts.tokenToString(node.operator)!;
  if (operator === '!') return valueOfTest(lowering, negated(truth(lowering, lowerValue(lowering, node.operand))));
  if (!isIncrement(node as ts.Node)) return unaryOperation(lowering, operator, lowerValue(lowering, node.operand));
  const place = placeOf(lowering, node.operand);
  const [before, after] = stepped(lowering, operator, place.read());
  place.write(after);
  return ts.isPrefixUnaryExpression(node) ? after : before;
}

/** An access or a call. A `?.` that meets nothing jumps to `end`. */
function lowerLink(lowering: Lowering, node: ts.Expression, end: Join | undefined): Value {
  const operand = (user: ts.AccessExpression | ts.CallExpression): Value => {
    const { expression } = user;
    const value =
      ts.isOptionalChain(expression) && ts.isOptionalChain(user)
        ? lowerLink(lowering, expression, end)
        : lowerValue(lowering, expression);
    if (!user.questionDotToken) return value;
    branch(lowering, isNullish(lowering, value), () => jump(lowering, end!));
    return value;
  };
  const memberOf = (owner: Value, key: Value, access: ts.Expression): Value | undefined =>
    owner.kind === 'named' && key.kind === 'constant'
      ? valueOf(lowering.source.definitions.member(owner.definition, String(key.value)), access)
      : undefined;
  if (ts.isNonNullExpression(node)) return lowerLink(lowering, node.expression, end);
  if (isAccess(node)) {
    const owner = node.expression.kind === SyntaxKind.SuperKeyword ? lowering.unsupported('super') : operand(node);
    const key = accessKey(lowering, node);
    const value =
      memberOf(owner, key, node) ??
      readField(lowering, owner.kind === 'named' ? holdNamed(lowering, owner, true) : owner, key, node.expression);
    return value.kind === 'held' ? { ...value, source: value.source ?? node } : value;
  }
  if (!ts.isCallExpression(node)) return lowerValue(lowering, node);
  const callee = unwrap(node.expression);
  const given = (): ReturnType<typeof itemsOf> => {
    const args = itemsOf(lowering, node.arguments);
    lowering.look(node);
    return args;
  };
  if (callee.kind === SyntaxKind.SuperKeyword) {
    const [{ onSuper }, args] = [lowering.frame, given()];
    return onSuper && areValues(args) ? (onSuper([...args]), lowering.frame.self()) : lowering.unsupported('super');
  }
  if (!isAccess(callee)) return callValue(lowering, operand(node), UNDEFINED, given(), node);
  if (node.questionDotToken || callee.expression.kind === SyntaxKind.SuperKeyword)
    lowering.unsupported(excerpt(callee));
  const owner = operand(callee);
  const key = accessKey(lowering, callee);
  const member = memberOf(owner, key, callee);
  if (member?.kind === 'named' && member.definition.kind === 'function' && usesThis(member.definition.node))
    lowering.unsupported('a module as this');
  if (member && owner.kind === 'named')
    return callValue(
      lowering,
      member,
      UNDEFINED,
      given(),
      node,
      owner.definition.kind === 'builtin' ? owner : undefined,
    );
  const result = callMethod(lowering, owner, key, { node, source: callee.expression, args: given() });
  // What an accessor such as `P.X()` hands over is an input.
  const isInput =
    result.kind === 'held' && owner.kind === 'held' && key.kind === 'constant' && node.arguments.length === 0;
  if (!isInput || result.variable.type !== 'unknown' || result.variable === owner.variable) return result;
  const { label, declared = [] } = partOf(owner, String(key.value), `.${key.value}()`);
  return { ...result, label, declared: [...(result.declared ?? []), ...declared] };
}

function typeName(lowering: Lowering, operand: ts.Expression): Value {
  const node = unwrap(operand);
  if (ts.isIdentifier(node) && !bindingOf(node) && node.text !== 'undefined')
    lowering.unsupported('typeof of a global');
  return split(lowering, lowerValue(lowering, node), (value) => {
    if (value.kind === 'constant') return constant(typeof value.value);
    if (value.kind === 'virtual' || value.kind === 'closure')
      return constant(value.kind === 'virtual' ? 'object' : 'function');
    return classify(lowering, 'typeof', value.kind === 'named' ? holdNamed(lowering, value, true) : value, 'number');
  });
}

export function lowerValue(lowering: Lowering, expression: ts.Expression): Value {
  const node = ts.isOptionalChain(expression) ? expression : unwrap(expression);
  lowering.steps++;
  const fixed = valueOf(literalOf(node), node);
  if (fixed) return fixed;
  if (ts.isIdentifier(node)) return readName(lowering, node);
  if (isThis(node)) return lowering.frame.self();
  lowering.look(node);
  if (ts.isBinaryExpression(node)) return lowerBinary(lowering, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return lowerUnary(lowering, node);
  if (ts.isOptionalChain(node)) return block(lowering, 'chain', (end) => lowerLink(lowering, node, end));
  if (isAccess(node) || ts.isCallExpression(node)) return lowerLink(lowering, node, undefined);
  if (ts.isNewExpression(node)) return construct(lowering, node);
  if (ts.isConditionalExpression(node))
    return when(
      lowering,
      node.condition,
      () => lowerValue(lowering, node.whenTrue),
      () => lowerValue(lowering, node.whenFalse),
    );
  if (ts.isArrayLiteralExpression(node))
    return arrayOf(lowering, itemsOf(lowering, node.elements), siteOf(lowering, node));
  if (ts.isObjectLiteralExpression(node)) return objectOf(lowering, node);
  if (isFunction(node)) return { kind: 'closure', node, scope: lowering.scope, frame: lowering.frame };
  if (ts.isTypeOfExpression(node)) return typeName(lowering, node.expression);
  if (ts.isVoidExpression(node)) return (lowerValue(lowering, node.expression), UNDEFINED);
  if (!ts.isTemplateExpression(node))
    return lowering.unsupported(ts.isBigIntLiteral(node) ? 'a bigint' : excerpt(node));
  return node.templateSpans.reduce<Value>((start, span) => {
    const part = generalOperation(lowering, 'a template', '$unary', 'text', lowerValue(lowering, span.expression));
    return binaryOperation(lowering, binaryOperation(lowering, start, '+', part), '+', constant(span.literal.text));
  }, constant(node.head.text));
}
