/** A tagged constructor of a derived class. TypeScript wants its call of `super` to stay a statement of the body. */
import { ts } from 'ts-morph';
import type { FunctionNode } from '../read/syntax.js';
import { superArguments } from './calls.js';
import { any, braced, call, withTemporaries, type Context } from './context.js';

function superCallOf(node: ts.Statement): ts.CallExpression | undefined {
  const inner = ts.isExpressionStatement(node) ? node.expression : undefined;
  return inner && ts.isCallExpression(inner) && inner.expression.kind === ts.SyntaxKind.SuperKeyword
    ? inner
    : undefined;
}

/**
 * The body as two closures, the second inside the first so that it sees its variables. `opening` goes before all, and
 * `onThis` just after the call. Undefined if no statement of the body is such a call.
 */
export function aroundSuper(
  context: Context,
  { body }: FunctionNode,
  rules: () => string[],
  opening: () => string[],
  onThis: () => string[],
): string | undefined {
  const statements = ts.isBlock(body) ? body.statements : [];
  const at = statements.findIndex(superCallOf);
  if (at < 0) return undefined;
  const { module } = context.library;
  const node = superCallOf(statements[at])!;
  const later = statements.slice(at + 1);
  const first = withTemporaries(context, () => {
    const before = [
      ...opening(),
      context.statements([...statements.slice(0, at), ...later.filter(ts.isFunctionDeclaration)]),
    ];
    const args = superArguments(context, node).join(', ');
    const after = [...onThis(), context.statements(later.filter((each) => !ts.isFunctionDeclaration(each)))];
    const rest = `()${any(context)} => ${braced(after.filter(Boolean).join('\n'))}`;
    return [...before, `return [[${args}], ${rest}];`].filter(Boolean).join('\n');
  });
  const [given, resume] = [module.freshName('$given'), module.freshName('$resume')];
  const isSpread = node.arguments.some(ts.isSpreadElement);
  return [
    `const [${given}, ${resume}] = ${call(context, '$untilSuper', ...rules(), `() => ${braced(first)}`)};`,
    ...(module.typed ? [isSpread ? '// @ts-ignore' : `void ${given};`] : []),
    `super(${isSpread ? `...${given}` : node.arguments.map((_, i) => `${given}[${i}]`).join(', ')});`,
    `return ${resume}();`,
  ].join('\n');
}
