/** The facts about a file's text that rewriting it needs. */
import { ts } from 'ts-morph';
import { Fault } from '../diagnostics/catalogue.js';
import { LIMITS } from '../limits.js';
import { descendants } from './syntax.js';

export interface Edit extends ts.TextRange {
  text: string;
}

/** Refuses deep brackets before the parser, which recurses, meets them. */
export function checkSize(file: string, text: string): void {
  const refuse = (start: number, ...details: (string | number)[]): Fault =>
    new Fault({ file, text, start, end: start + 1 }, 'limit', details);
  if (text.length > LIMITS.fileSize)
    throw refuse(
      0,
      'the size of this file',
      `${LIMITS.fileSize} characters`,
      'Move the tagged functions into a smaller file.',
    );
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(
    /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\.|[()[\]{}]/g,
  )) {
    if (token.length === 1) depth = Math.max(0, depth + ('([{'.includes(token) ? 1 : -1));
    if (depth > LIMITS.nesting) throw tooDeep(file, text, index);
  }
}

export function tooDeep(file: string, text: string, start: number): Fault {
  return new Fault({ file, text, start, end: start + 1 }, 'limit', [
    'the nesting',
    `${LIMITS.nesting} levels`,
    'Give some of the parts names.',
  ]);
}

export function identifiersOf(file: ts.SourceFile): { identifiers: Set<string>; declared: Set<string> } {
  const nodes = [...descendants(file)].filter(ts.isIdentifier);
  const isMember = (node: ts.Node): boolean =>
    ts.isPropertyAccessExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isEnumMember(node);
  const declaring = nodes.filter(
    (node) => (node.parent as ts.NamedDeclaration).name === node && !isMember(node.parent),
  );
  return { identifiers: new Set(nodes.map(({ text }) => text)), declared: new Set(declaring.map(({ text }) => text)) };
}

export function isCommonJs(file: ts.SourceFile): boolean {
  if (!/\.c?jsx?$/.test(file.fileName) || ts.isExternalModule(file)) return false;
  return file.fileName.endsWith('.cjs') || /\brequire\s*\(|\bexports\b/.test(file.text);
}

/**
 * Where an import can go: after a shebang, `'use strict'`, and the comments that only count at the top of a file. Then
 * where a statement can go: after the imports that follow, since CommonJS does not hoist them.
 */
export function headerPosition(file: ts.SourceFile): [imports: number, statements: number] {
  const first = file.statements.find(
    (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
  )!;
  const next = file.statements.find((each) => each.pos >= first.pos && !ts.isImportDeclaration(each));
  const comments = ts.isImportDeclaration(first) ? [] : (ts.getLeadingCommentRanges(file.text, first.pos) ?? []);
  const isPragma = ({ pos, end }: ts.TextRange): boolean =>
    /^\/\/\/|@ts-(no)?check|@jsx|@flow/.test(file.text.slice(pos, end));
  const start = comments[comments.findLastIndex(isPragma) + 1]?.pos ?? first.getStart();
  if (!next || next === first) return [start, start];
  return [start, ts.getLeadingCommentRanges(file.text, next.pos)?.[0].pos ?? next.getStart()];
}

/** Strips the types. The module syntax stays as it is. */
export function transpile(code: string, fileName: string): { code: string; map: string } {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: fileName.endsWith('x') ? 'input.tsx' : 'input.ts',
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.Preserve,
      sourceMap: true,
      newLine: ts.NewLineKind.LineFeed,
      alwaysStrict: false,
      ignoreDeprecations: '6.0',
    },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''), map: sourceMapText! };
}
