/** Statements. They keep their shape; only the expressions in them change. */
import { ts } from 'ts-morph';
import { bindingOf, isHoisted, isInside, namesIn } from '../read/scopes.js';
import { excerpt, faultAt, isFunction, unwrap } from '../read/syntax.js';
import { any, braced, call, temporary, type Context } from './context.js';
import { printClass, printFunction } from './literals.js';
import { assignments, declarators, stepsOf } from './places.js';
import { ownName } from './references.js';

function keywordOf(list: ts.VariableDeclarationList): string {
  if (list.flags & ts.NodeFlags.Using) throw faultAt(list, 'unsupported', 'using', 'Move it out of the tagged region.');
  return isHoisted(list) ? 'var' : list.flags & ts.NodeFlags.Const ? 'const' : 'let';
}

function printDeclarations(context: Context, list: ts.VariableDeclarationList): string {
  const parts = list.declarations.flatMap(({ name, initializer }) =>
    initializer
      ? declarators(context, stepsOf(context, name, context.value(initializer), initializer))
      : [ownName(context, name as ts.Identifier) + (isOwn(context, name) ? any(context) : '')],
  );
  return `${keywordOf(list)} ${parts.join(', ')}`;
}

function isOwn(context: Context, name: ts.BindingName): boolean {
  return namesIn(name).every((each) => context.isOwn(bindingOf(each)!));
}

/** A block's variable that later code uses is declared before the block, and only assigned in it. */
function printVariables(context: Context, list: ts.VariableDeclarationList): string {
  if (isHoisted(list) || list.declarations.every(({ name }) => isOwn(context, name)))
    return `${printDeclarations(context, list)};`;
  const own = list.declarations.flatMap(({ name }) => namesIn(name)).filter((name) => isOwn(context, name));
  const steps = list.declarations.flatMap(({ name, initializer }) =>
    initializer ? assignments(context, stepsOf(context, name, context.value(initializer), initializer)) : [],
  );
  return [...own.map((name) => `let ${name.text}${any(context)};`), ...steps.map((step) => `${step};`)].join('\n');
}

function body(context: Context, node: ts.Statement, first: string[] = []): string {
  const inner = first.length > 0 || !ts.isBlock(node) ? [node] : node.statements;
  return braced([...first, context.statements(inner)].filter(Boolean).join('\n'));
}

/** A computed number is an object here, whose fields a loop must not see. */
function withKeys(context: Context, value: string): string {
  const kept = temporary(context);
  return `(${call(context, '$unary', '"typeof"', `${kept} = ${value}`)} === "number" ? {} : ${kept})`;
}

function printEach(context: Context, node: ts.ForInOrOfStatement): string {
  if (ts.isForOfStatement(node) && node.awaitModifier)
    throw faultAt(node, 'unsupported', 'for await', 'Tag a block inside the loop.');
  const { initializer } = node;
  const source = context.value(node.expression);
  const head = ts.isForOfStatement(node) ? `of ${call(context, '$each', source)}` : `in ${withKeys(context, source)}`;
  const list = ts.isVariableDeclarationList(initializer) ? initializer : undefined;
  const target = list ? list.declarations[0].name : (initializer as ts.Expression);
  if (
    list &&
    ts.isIdentifier(target) &&
    isOwn(context, target) &&
    !isHoisted(list) &&
    !context.unit.region?.declarations.length
  ) {
    return `for (${keywordOf(list)} ${ownName(context, target)} ${head}) ${body(context, node.statement)}`;
  }
  const item = context.library.module.freshName('$item');
  const steps = stepsOf(context, target, item);
  const first = list
    ? `${keywordOf(list)} ${declarators(context, steps).join(', ')};`
    : `${assignments(context, steps).join(', ')};`;
  return `for (const ${item} ${head}) ${body(context, node.statement, [first])}`;
}

function printSwitch(context: Context, { expression, caseBlock }: ts.SwitchStatement): string {
  const subject = temporary(context);
  const clauses = caseBlock.clauses.map((clause) => {
    const head = ts.isCaseClause(clause)
      ? `case ${call(context, '$op', subject, '"==="', context.value(clause.expression))}:`
      : 'default:';
    return [
      head,
      ...(clause.statements.length > 0 ? [context.statements(clause.statements).replace(/^/gm, '  ')] : []),
    ].join('\n');
  });
  return `switch (${subject} = ${context.value(expression)}, true) ${braced(clauses.join('\n'))}`;
}

function printTry(context: Context, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): string {
  const parts = [`try ${body(context, tryBlock)}`];
  if (catchClause) {
    const name = catchClause.variableDeclaration?.name;
    const caught =
      name && (ts.isIdentifier(name) ? ownName(context, name) : context.library.module.freshName('$error'));
    const first =
      name && !ts.isIdentifier(name)
        ? [`let ${declarators(context, stepsOf(context, name, caught!)).join(', ')};`]
        : [];
    parts.push(`catch ${caught ? `(${caught}${any(context)}) ` : ''}${body(context, catchClause.block, first)}`);
  }
  return [...parts, ...(finallyBlock ? [`finally ${body(context, finallyBlock)}`] : [])].join(' ');
}

/** A message may show rounded numbers, and call what it likes. */
function printThrow(context: Context, { expression }: ts.ThrowStatement): string {
  const { faults, notes, calls } = context.unit;
  const lengths = [faults, notes, calls].map(({ length }) => length);
  const value = context.value(expression);
  [faults.length, notes.length, calls.length] = lengths;
  const node = unwrap(expression);
  const isCaught = ts.findAncestor(expression, (each) =>
    ts.isFunctionLike(each) || !isInside(each.parent, context.root)
      ? 'quit'
      : ts.isTryStatement(each.parent) && each.parent.tryBlock === each && each.parent.catchClause !== undefined,
  );
  if (isCaught && !ts.isNewExpression(node)) return `throw ${value};`;
  const isPlain = ts.isNewExpression(node) && (node.arguments ?? []).every(ts.isStringLiteralLike);
  return `throw ${isPlain ? value : call(context, '$result', `${call(context, '$within', '"exact"', `() => (${value})`)}()`)};`;
}

/** What ordinary code gets for a value that the region returns. */
export function outgoing(context: Context, value: string): string {
  return call(context, context.unit.region!.kind === 'computation' ? '$lazy' : '$result', value);
}

function printStatement(context: Context, node: ts.Statement): string {
  if (ts.isExpressionStatement(node))
    return `${context.value(node.expression).replace(/^(\{|function\b|class\b)[^]*/, '($&)')};`;
  if (ts.isVariableStatement(node)) return printVariables(context, node.declarationList);
  if (ts.isReturnStatement(node)) {
    const value = node.expression && context.value(node.expression);
    const leaves = value && ts.findAncestor(node, ts.isFunctionLike) === context.leaves;
    return value ? `return ${leaves ? outgoing(context, value) : value};` : 'return;';
  }
  if (ts.isIfStatement(node)) {
    const { expression, thenStatement, elseStatement: other } = node;
    const start = `if (${context.test(expression)}) ${body(context, thenStatement)}`;
    return other
      ? `${start} else ${ts.isIfStatement(other) ? printStatement(context, other) : body(context, other)}`
      : start;
  }
  if (ts.isBlock(node)) return body(context, node);
  if (ts.isForStatement(node)) {
    const { initializer: first, condition, incrementor } = node;
    const start = !first
      ? ''
      : ts.isVariableDeclarationList(first)
        ? printDeclarations(context, first)
        : context.value(first);
    return `for (${start}; ${condition ? context.test(condition) : ''}; ${incrementor ? context.value(incrementor) : ''}) ${body(context, node.statement)}`;
  }
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return printEach(context, node);
  if (ts.isWhileStatement(node)) return `while (${context.test(node.expression)}) ${body(context, node.statement)}`;
  if (ts.isDoStatement(node)) return `do ${body(context, node.statement)} while (${context.test(node.expression)});`;
  if (ts.isBreakOrContinueStatement(node))
    return `${ts.isBreakStatement(node) ? 'break' : 'continue'}${node.label ? ` ${node.label.text}` : ''};`;
  if (ts.isLabeledStatement(node)) return `${node.label.text}: ${printStatement(context, node.statement)}`;
  if (ts.isSwitchStatement(node)) return printSwitch(context, node);
  if (ts.isTryStatement(node)) return printTry(context, node);
  if (ts.isThrowStatement(node)) return printThrow(context, node);
  if (ts.isClassDeclaration(node)) return printClass(context, node);
  if (ts.isFunctionDeclaration(node)) return isFunction(node) ? printFunction(context, node) : '';
  if (
    ts.isEmptyStatement(node) ||
    ts.isDebuggerStatement(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node)
  )
    return '';
  throw faultAt(node, 'unsupported', excerpt(node), 'Move it out of the tagged region.');
}

export function printStatements(context: Context, nodes: readonly ts.Statement[]): string {
  return nodes
    .map((node) => printStatement(context, node))
    .filter(Boolean)
    .join('\n');
}
