/** Sends the conditions of statements to the machine, and tells it of `throw` and `try`. */
import { ts } from 'ts-morph';
import { tested } from './expressions.js';
import { argument, call, type Printer, quoted } from './printer.js';

function conditionOf(node: ts.Node): ts.Node | undefined {
  if (ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) return node.expression;
  return ts.isForStatement(node) || ts.isConditionalExpression(node) ? node.condition : undefined;
}

function iteratedBy(node: ts.Node): ts.Node | undefined {
  if (ts.isForOfStatement(node)) return node.expression;
  return ts.isVariableDeclaration(node) && ts.isArrayBindingPattern(node.name) ? node.initializer : undefined;
}

/** A `switch` becomes one on `true`, in which each case compares for itself. */
export const caseTest = (printer: Printer, clause: ts.CaseClause): string =>
  ` ${call('binary', quoted('==='), `$subject${clause.parent.parent.pos}`, argument(printer, clause.expression))}`;

/** The rewritten node, or nothing if only its parts change. */
export function statement(printer: Printer, node: ts.Node): string | undefined {
  const { print, around } = printer;
  const changing = (part: ts.Node, text: string): string =>
    around(node, (child) => (child === part ? text : print(child)));
  const condition = conditionOf(node);
  if (condition) return changing(condition, tested(printer, condition));
  const iterated = iteratedBy(node);
  if (iterated) return changing(iterated, call('items', print(iterated)));
  if (ts.isThrowStatement(node)) return `throw ${call('thrown', argument(printer, node.expression))};`;
  if (ts.isSwitchStatement(node)) {
    return `{ const $subject${node.pos} = (${print(node.expression)}); switch (true) ${print(node.caseBlock)} }`;
  }
  if (ts.isCaseClause(node)) return changing(node.expression, caseTest(printer, node));
  if (!ts.isTryStatement(node) || !node.catchClause) return undefined;
  const watched = `try ${print(node.tryBlock)} catch ($error) { ${call('caught', '$error')}; }`;
  return changing(node.tryBlock, `{ ${call('tried')}; ${watched} }`);
}
