/** Statements. */
import { ts } from 'ts-morph';
import { call, text } from '../ir/program.js';
import { quote } from '../marker.js';
import { bindingOf, isHoisted, writesOf } from '../read/scopes.js';
import { excerpt, isFunction, unwrap } from '../read/syntax.js';
import { captured } from './capture.js';
import { equality } from './decisions.js';
import { block, branch, jump } from './flow.js';
import { returnFrom } from './inline.js';
import { lowerLoop } from './loops.js';
import { DEAD_END, type Lowering } from './lowering.js';
import { assignName, scopeIn } from './names.js';
import { assign } from './patterns.js';
import { plainOf, termOf } from './terms.js';
import { UNDEFINED, type Join, type Jump } from './values.js';

function declare(lowering: Lowering, list: ts.ForInitializer): void {
  if (!ts.isVariableDeclarationList(list)) return void lowering.visit.value(list);
  for (const declaration of list.declarations) {
    const { name, initializer } = declaration;
    lowering.startStatement(declaration);
    if (initializer || !isHoisted(list))
      assign(lowering, name, initializer ? lowering.visit.value(initializer) : UNDEFINED, initializer);
  }
}

function withJump(lowering: Lowering, target: Jump, run: () => void): void {
  lowering.with({ frame: { ...lowering.frame, jumps: [...lowering.frame.jumps, target] } }, run);
}

function lowerSwitch(
  lowering: Lowering,
  { expression, caseBlock }: ts.SwitchStatement,
  labels: readonly string[],
): void {
  const subject = lowering.visit.value(expression);
  const { clauses } = caseBlock;
  const starts: Join[] = [];
  block(lowering, 'switch', (end) => {
    const dispatch = (): void => {
      clauses.forEach(
        (clause, i) =>
          ts.isCaseClause(clause) &&
          branch(lowering, equality(lowering, subject, '===', lowering.visit.value(clause.expression)), () =>
            jump(lowering, starts[i]),
          ),
      );
      jump(lowering, starts[clauses.findIndex(ts.isDefaultClause)] ?? end);
    };
    // Each clause follows the block that holds all before it.
    const upTo = (i: number): void => {
      if (i < 0) return dispatch();
      block(lowering, 'case', (start) => ((starts[i] = start), upTo(i - 1)));
      lowerStatements(lowering, clauses[i].statements);
    };
    lowering.with({ scope: scopeIn(lowering, caseBlock) }, () =>
      withJump(lowering, { labels, isImplicit: true, onBreak: () => jump(lowering, end) }, () =>
        upTo(clauses.length - 1),
      ),
    );
  });
}

/** A message may show rounded numbers, and call what it likes, so any but a constant one is left to the general form. */
function lowerThrow(lowering: Lowering, { expression }: ts.ThrowStatement): never {
  const node = unwrap(expression);
  const isPlain =
    ts.isNewExpression(node) &&
    /^(Type|Range)?Error$/.test(node.expression.getText()) &&
    (node.arguments ?? []).every(ts.isStringLiteralLike) &&
    !bindingOf(node.expression as ts.Identifier);
  if (!isPlain && (lowering.state.writes.length > 0 || lowering.decimal)) lowering.needSession();
  const general = (): ReturnType<typeof call> => {
    const [run, ...args] = captured(lowering, node, true);
    if (!lowering.facts.hasSession)
      return call('$run', text(quote(lowering.region.name)), text('"exact"'), run, ...args);
    return call(
      '$result',
      call({ kind: 'template', parts: [call('$within', text('"exact"'), run), '.call'] }, ...args),
    );
  };
  lowering.emit({
    kind: 'effect',
    parts: ['throw ', isPlain ? termOf(plainOf(lowering, lowering.visit.value(node))) : general()],
    leaves: true,
    anchor: lowering.anchor.getStart(),
  });
  throw DEAD_END;
}

function lowerJump(lowering: Lowering, node: ts.BreakOrContinueStatement): never {
  const isBreak = ts.isBreakStatement(node);
  const label = node.label?.text;
  const target = lowering.frame.jumps.findLast(({ labels, isImplicit, onContinue }) =>
    label ? labels.includes(label) : isImplicit && (isBreak || onContinue),
  )!;
  return isBreak ? target.onBreak() : target.onContinue!();
}

function lowerStatement(lowering: Lowering, node: ts.Statement, labels: readonly string[] = []): void {
  lowering.startStatement(node);
  if (ts.isExpressionStatement(node)) lowering.visit.value(node.expression);
  else if (ts.isVariableStatement(node)) declare(lowering, node.declarationList);
  else if (ts.isReturnStatement(node)) returnFrom(lowering, node.expression);
  else if (ts.isIfStatement(node)) {
    const { expression, thenStatement, elseStatement } = node;
    lowering.visit.when(
      expression,
      () => lowerStatement(lowering, thenStatement),
      elseStatement && (() => lowerStatement(lowering, elseStatement)),
    );
  } else if (ts.isBlock(node))
    lowering.with({ scope: scopeIn(lowering, node) }, () => lowerStatements(lowering, node.statements));
  else if (ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node))
    lowerLoop(lowering, node, labels, (list) => declare(lowering, list));
  else if (ts.isSwitchStatement(node)) lowerSwitch(lowering, node, labels);
  else if (ts.isBreakOrContinueStatement(node)) lowerJump(lowering, node);
  else if (ts.isThrowStatement(node)) lowerThrow(lowering, node);
  else if (ts.isLabeledStatement(node)) {
    const names = [...labels, node.label.text];
    block(lowering, node.label.text, (end) =>
      withJump(lowering, { labels: names, isImplicit: false, onBreak: () => jump(lowering, end) }, () =>
        lowerStatement(lowering, node.statement, names),
      ),
    );
  } else if (
    !ts.isEmptyStatement(node) &&
    !ts.isFunctionDeclaration(node) &&
    !ts.isInterfaceDeclaration(node) &&
    !ts.isTypeAliasDeclaration(node)
  ) {
    lowering.unsupported(ts.isTryStatement(node) ? 'try' : ts.isForInStatement(node) ? 'for…in' : excerpt(node));
  }
}

export function lowerStatements(lowering: Lowering, nodes: readonly ts.Statement[]): void {
  const { scope, frame } = lowering;
  for (const node of nodes) {
    if (!ts.isFunctionDeclaration(node) || !isFunction(node)) continue;
    if (writesOf(bindingOf(node.name!)!).length > 0) lowering.unsupported('a function that is replaced');
    assignName(lowering, node.name!, { kind: 'closure', node, scope, frame });
  }
  for (const node of nodes) lowerStatement(lowering, node);
}
