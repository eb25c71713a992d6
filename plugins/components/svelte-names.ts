/** Svelte keeps the names that start with `$` for stores and runes, and compiled code imports such names. */
import type MagicString from 'magic-string';
import { ts } from 'ts-morph';
import { declaredNames, identifiersIn } from './names.js';

/** Renames those that the compiler has declared. */
export function renameDollars(text: MagicString, file: ts.SourceFile, source: string): void {
  const users = new Set(source.match(/\$[\p{ID_Continue}$]*/gu));
  const ours = new Set(file.statements.flatMap(declaredNames).filter((name) => name[0] === '$' && !users.has(name)));
  for (const node of identifiersIn(file).filter(({ text }) => ours.has(text))) {
    const parent = node.parent as ts.Node & { name?: ts.Node; propertyName?: ts.Node };
    const name = `expcomp${node.text}`;
    const isMember =
      ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || ts.isClassElement(parent);
    if (parent.propertyName === node || (isMember && parent.name === node)) continue;
    const isShort =
      ts.isShorthandPropertyAssignment(parent) ||
      (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.propertyName);
    let spelling = isShort && parent.name === node ? `${node.text}: ${name}` : name;
    if (ts.isImportSpecifier(parent) && !parent.propertyName) spelling = `${node.text} as ${name}`;
    text.update(node.getStart(), node.end, spelling);
  }
}
