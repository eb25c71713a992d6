/** Puts the compiled regions of a file in their places, and makes the edits around them. */
import type MagicString from 'magic-string';
import { identifiersIn, linesOf, type Module } from './code/module.js';
import { Rewriter, type Range } from './code/rewrite.js';
import type { Directive } from './read/directives.js';
import { leftoversOf } from './read/leftovers.js';
import { headerPosition } from './read/outline.js';
import type { Source } from './read/source.js';
import { groupedBy } from './read/syntax.js';
import type { Compiled } from './region.js';

interface Outline {
  directives: readonly Directive[];
  /** The calls of `assertCompiled`. */
  assertions: readonly Range[];
  preserveLines: boolean;
}

export function assemble(
  source: Source,
  module: Module,
  parts: readonly Compiled[],
  { directives, assertions, preserveLines }: Outline,
): MagicString {
  const { file } = source;
  const rewriter = new Rewriter(file.text, preserveLines);
  const additions = [...new Set(parts.flatMap((part) => part.additions))];
  const emitted = [...parts, ...additions].flatMap(({ lines }) => lines);
  const openings = additions.flatMap(({ opening }) => (opening ? linesOf(opening.text) : []));
  const spelled = parts.flatMap(({ signature, before }) => [...signature.edits.map(({ text }) => text), ...before]);
  const mayName = [...parts, ...additions.filter(({ isOwn }) => !isOwn)].flatMap(({ lines }) => lines);
  const named = new Set([...identifiersIn(mayName), ...(spelled.join(' ').match(/[\p{ID_Continue}$]+/gu) ?? [])]);
  const replaced = parts.flatMap(({ signature, range }) => [...signature.removed, range]);
  const leftovers = leftoversOf(source, replaced, named);
  const keptIn = groupedBy(leftovers.kept, ({ range }) => range);

  for (const { signature, lines, used, range, before } of parts) {
    const idle = signature.names.filter((name) => !used.has(name));
    const orphans = [...signature.removed, range]
      .flatMap((each) => keptIn.get(each) ?? [])
      .map(({ expression }) => expression);
    const kept = module.typed ? [...idle, ...orphans] : [];
    rewriter.replaceWithBlock(range, before, [...kept.map((name) => ({ depth: 0, text: `void ${name};` })), ...lines]);
    for (const edit of signature.edits) rewriter.replace(edit, edit.text);
  }
  for (const edit of leftovers.edits) {
    if (edit.text) rewriter.replace(edit, edit.text);
    else rewriter.remove(edit);
  }
  removeDirectives(rewriter, file.text, directives);
  for (const range of assertions)
    rewriter.replace(range, `void ${file.text.slice(range.pos, range.end).replace(/\s*(\?\.)?\([^()]*\)$/, '')}`);

  // Wrappers may end at one place, as around `(k) => (x) => x + k`, so the inner ones go in first.
  const widthOf = ({ place, opening }: (typeof additions)[number]): number =>
    opening ? (place as number) - opening.at : file.text.length;
  for (const { place, opening, lines } of [...additions].sort((a, b) => widthOf(a) - widthOf(b))) {
    // A keyword may touch what it applies to, as in `return(x) => x`.
    const gap = opening && /\w/.test(file.text[opening.at - 1] ?? '') ? ' ' : '';
    if (typeof place === 'number')
      rewriter.insertAround(opening && { ...opening, text: gap + opening.text }, place, lines);
  }
  const imports = importLines(module.importsOf([...emitted, ...openings]), module.commonJs);
  const at = (place: string): typeof emitted =>
    additions
      .filter((each) => each.place === place)
      // A registration may use a pair, which has no value until its line has run.
      .sort((a, b) => Number(a.name.startsWith('$registration')) - Number(b.name.startsWith('$registration')))
      .flatMap(({ lines }) => lines);
  const [first, last] = headerPosition(file);
  rewriter.insertLines(first, [...imports.map((text) => ({ depth: 0, text })), ...at('import')]);
  rewriter.insertLines(last, at('top'));
  if (!file.text.endsWith('\n') && parts.length > 0) rewriter.appendFunction([]);
  for (const { place, lines } of additions) if (place === 'end') rewriter.appendFunction(lines);
  return rewriter.text;
}

function importLines(imports: readonly [string, string][], commonJs: boolean): string[] {
  const names = imports.map(([exported, local]) =>
    exported === local ? local : `${exported}${commonJs ? ':' : ' as'} ${local}`,
  );
  if (names.length === 0) return [];
  return [
    commonJs
      ? `const { ${names.join(', ')} } = require('expcomp/runtime');`
      : `import { ${names.join(', ')} } from 'expcomp/runtime';`,
  ];
}

/** Output holds no directive, so compiling it again changes nothing. A comment that held nothing else goes too. */
function removeDirectives(rewriter: Rewriter, text: string, directives: readonly Directive[]): void {
  for (const inComment of groupedBy(directives, ({ comment }) => comment.pos).values()) {
    const [{ comment }] = inComment;
    const gaps = inComment.map(({ place }, i) => text.slice(i ? inComment[i - 1].place.end : comment.pos, place.start));
    const isBare = /^[\s*/]*$/.test(gaps.join('') + text.slice(inComment.at(-1)!.place.end, comment.end));
    for (const range of isBare ? [comment] : inComment.map(({ place }) => ({ pos: place.start, end: place.end })))
      rewriter.remove(range);
  }
}
