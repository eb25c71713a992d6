/** The calls of `assertCompiled`, which compiling takes out. */
import { ts } from 'ts-morph';
import type { Source } from './source.js';
import { descendants } from './syntax.js';

export function assertionsIn({ file, definitions }: Source): ts.TextRange[] {
  if (!file.text.includes('assertCompiled')) return [];
  return [...descendants(file)].filter(ts.isCallExpression).flatMap((node) => {
    const callee = node.arguments.length === 0 ? definitions.quietly(() => definitions.of(node.expression)) : undefined;
    return callee?.kind === 'builtin' && callee.name === 'expcomp/runtime.assertCompiled'
      ? [{ pos: node.getStart(), end: node.end }]
      : [];
  });
}
