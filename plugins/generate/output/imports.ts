/** Finds the paths that a file imports, and rewrites them. */
import { ts } from 'ts-morph';
import { isDeclaration } from '../../files/paths.js';
import { displayPath, note } from '../terminal.js';
import type { Draft } from './draft.js';
import type { Relocate } from './relocate.js';
import { descendants, isSpecifier } from './syntax.js';

/** The first argument of `new URL('./x', import.meta.url)`, as bundlers read it. */
function isAssetPath(node: ts.Node): node is ts.StringLiteralLike {
  if (!ts.isStringLiteralLike(node) || !ts.isNewExpression(node.parent)) return false;
  const { expression, arguments: [path, base] = [] } = node.parent;
  return path === node && expression.getText() === 'URL' && base?.getText() === 'import.meta.url';
}

function pathsIn(root: ts.Node): ts.StringLiteralLike[] {
  return [...descendants(root)].flatMap((node) => {
    // The doc comments of a node, which hold the types of a JavaScript file, are not among its children.
    const comments = (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
    return isSpecifier(node) || isAssetPath(node) ? [node] : comments.flatMap(pathsIn);
  });
}

function escape(text: string, quote: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll('*/', '*\\/');
  return quote === '"' ? escaped : escaped.replaceAll(quote, `\\${quote}`).replaceAll('${', '\\${');
}

/** `path` is where the draft will be written. */
export function rewriteImports(draft: Draft, path: string, relocate: Relocate): void {
  const file = ts.createSourceFile(path, draft.code, ts.ScriptTarget.Latest, true);
  draft.edit((text) => {
    for (const literal of pathsIn(file)) {
      const { specifier, uncompiled } = relocate(literal.text);
      const start = literal.getStart();
      if (specifier !== literal.text) text.update(start + 1, literal.end - 1, escape(specifier, draft.code[start]));
      if (uncompiled !== undefined && !isDeclaration(path)) {
        const missing = displayPath(uncompiled);
        note(`warning: ${displayPath(path)} needs the JavaScript of ${missing}; compile both with --out-dir and --js`);
      }
    }
    for (const { fileName, pos, end } of file.referencedFiles) {
      const written = fileName.startsWith('.') ? fileName : `./${fileName}`;
      const { specifier } = relocate(written);
      if (specifier !== written) text.update(pos, end, specifier);
    }
  });
}
