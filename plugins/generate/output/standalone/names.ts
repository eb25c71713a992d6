/** Gives the declarations of several modules names that can share one scope. */
import type MagicString from 'magic-string';
import { ts } from 'ts-morph';
import type { Binding, Use } from './uses.js';

/**
 * A binding keeps the name by which it is first used, unless another binding or a global has that, or a local
 * variable of that name could capture a use that was spelt otherwise. `uses` starts with those of the user's file.
 */
export function chooseNames(uses: Use[], isInlined: (binding: Binding) => boolean): Map<Binding, string> {
  const taken = new Set<string>();
  const locals = new Map<ts.SourceFile, Set<string>>();
  const groups = new Map<Binding, Use[]>();
  for (const use of uses) {
    const { node, spelling, meaning } = use;
    const file = node.getSourceFile();
    if (meaning === 'local') locals.set(file, (locals.get(file) ?? new Set<string>()).add(spelling));
    else if (typeof meaning === 'string' || !isInlined(meaning)) taken.add(spelling);
    else if (groups.has(meaning)) groups.get(meaning)!.push(use);
    else groups.set(meaning, [use]);
  }

  const names = new Map<Binding, string>();
  for (const [binding, group] of groups) {
    const isFree = (name: string): boolean =>
      !taken.has(name) &&
      group.every(({ node, spelling }) => spelling === name || !locals.get(node.getSourceFile())?.has(name));
    const wanted = group[0].spelling || binding.name;
    let name = wanted;
    for (let count = 1; !isFree(name); count++) name = `${wanted}$${count}`;
    taken.add(name);
    names.set(binding, name);
  }
  return names;
}

/** Renames a use. Where the old name was also that of a property or an export, it stays so. */
export function rename(text: MagicString, { node, spelling }: Use, name: string): void {
  if (name === spelling) return;
  const { parent } = node;
  const isShort = (parent as { name?: ts.Node }).name === node && !(parent as { propertyName?: ts.Node }).propertyName;
  let replacement = name;
  if (isShort && ts.isExportSpecifier(parent)) replacement = `${name} as ${spelling}`;
  else if (isShort && ts.isImportSpecifier(parent)) replacement = `${spelling} as ${name}`;
  else if (isShort && (ts.isShorthandPropertyAssignment(parent) || ts.isObjectBindingPattern(parent.parent))) {
    replacement = `${spelling}: ${name}`;
  }
  const start = ts.isImportTypeNode(parent) ? parent.getStart() : node.getStart();
  text.update(start, node.end, replacement);
}
