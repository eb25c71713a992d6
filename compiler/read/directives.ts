/** Finds the directives in the comments of a file. */
import { ts } from 'ts-morph';
import { Fault, type Place } from '../diagnostics/catalogue.js';
import { descendants, placeIn } from './syntax.js';

const WORDS = [
  'BEGIN_PREDICATE',
  'END_PREDICATE',
  'BEGIN_COMPUTATION',
  'END_COMPUTATION',
  'BEGIN_EXACT',
  'END_EXACT',
  'DEFINE_FUNCTION',
  'END_FUNCTION',
  'DECLARE_ATTRIBUTES',
  'DECLARE_BITLENGTH',
] as const;

export interface Directive {
  word: (typeof WORDS)[number];
  /** What follows the word, without a closing semicolon. */
  rest: string;
  place: Place;
  /** The comment that holds it. */
  comment: ts.TextRange;
}

interface CommentLine {
  text: string;
  start: number;
  comment: ts.TextRange;
  isDoc: boolean;
}

export function directivesOf(file: ts.SourceFile): Directive[] {
  const lines = commentLines(file);
  const directives: Directive[] = [];
  let proseEnd = -1;
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const continuesProse = proseEnd >= 0 && /^[ \t]*\r?\n[\s*/]*$/.test(file.text.slice(proseEnd, line.start));
    const found = directivesIn(file, line, continuesProse);
    proseEnd = found.length === 0 && line.text !== '' ? line.start + line.text.length : -1;
    directives.push(...found);
    // As in the paper, the inputs may stand on the line after FOR.
    const last = found.at(-1);
    const next = lines[i + 1];
    if (last && /\bFOR$/.test(last.rest) && next && /^[\s*/]*$/.test(file.text.slice(last.place.end, next.start))) {
      const place = placeIn(file, next.start, next.start + next.text.length);
      directives[directives.length - 1] = { ...last, rest: `${last.rest} ${next.text.replace(/;$/, '')}` };
      directives.push({ word: 'END_FUNCTION', rest: '', place, comment: next.comment });
      i++;
    }
  }
  return directives;
}

function directivesIn(file: ts.SourceFile, line: CommentLine, continuesProse: boolean): Directive[] {
  // In a doc comment several tags may share a line, also after a sentence.
  const pieces = line.isDoc ? line.text.split(/(?<=\s)(?=@)/) : [line.text];
  const directives: Directive[] = [];
  let start = line.start;
  for (const [i, piece] of pieces.entries()) {
    const place = placeIn(file, start, start + piece.trimEnd().length);
    start += piece.length;
    const [, at, spelled, tail] = /^(@?)([\w-]*)(.*)$/s.exec(piece.trimEnd())!;
    const rest = tail.replace(/\s*;$/, '').trim();
    const word = WORDS.find((each) => each === spelled);
    const isBare = /^[{}]?$/.test(rest);
    const inSentence = i > 0 ? !/^@|[.!?:]\s*$/.test(pieces[i - 1]) : continuesProse && !at;
    const declares = word?.startsWith('DECLARE') && /^(\d|\w+_(type|val)\b|\w+$)|\bFOR\b/.test(rest);
    if (inSentence && !declares && !(isBare && (i === 0 || word))) continue;
    if (!word) {
      checkSpelling(spelled, rest, place);
      continue;
    }
    if (!isBare && !/^DE/.test(word)) {
      throw new Fault(place, 'badDeclaration', [
        `${word} takes nothing after it`,
        'Put a remark in a comment of its own, and start prose with another word.',
      ]);
    }
    directives.push({ word, rest, place, comment: line.comment });
  }
  return directives;
}

function checkSpelling(spelled: string, rest: string, place: Place): void {
  const joined =
    /^[A-Z]+$/.test(spelled) && /^[A-Z]+\b/.test(rest) ? `${spelled} ${/^[A-Z]+/.exec(rest)![0]}` : spelled;
  const isShouted = joined === joined.toUpperCase();
  if (joined.length > 24 || !(isShouted || joined.includes('_'))) return;
  const meant = WORDS.find((word) => distance(word, joined.toUpperCase()) <= (isShouted && word.length > 14 ? 3 : 1));
  if (meant) throw new Fault({ ...place, end: place.start + joined.length }, 'misspelt', [joined, meant]);
}

/** Levenshtein's. */
export function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

function commentLines(file: ts.SourceFile): CommentLine[] {
  const lines: CommentLine[] = [];
  const scan = (from: number, to: number): void => {
    for (const match of file.text.slice(from, to).matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      const comment = { pos: from + match.index, end: from + match.index + match[0].length };
      const isBlock = match[0][1] === '*';
      const inner = match[0].slice(2, isBlock ? -2 : undefined);
      for (const line of inner.matchAll(/^([^\S\r\n]*[*/]*[^\S\r\n]*)(.*)$/gm)) {
        const start = comment.pos + 2 + line.index + line[1].length;
        lines.push({ text: line[2].trimEnd(), start, comment, isDoc: match[0].startsWith('/**') });
      }
    }
  };
  // Outside the literals, only a comment holds these marks.
  let position = ts.getShebang(file.text)?.length ?? 0;
  for (const node of descendants(file)) {
    const isLiteral = node.kind >= ts.SyntaxKind.StringLiteral && node.kind <= ts.SyntaxKind.TemplateTail;
    if (!isLiteral) continue;
    scan(position, ts.isJsxText(node) ? node.pos : node.getStart());
    position = node.end;
  }
  scan(position, file.text.length);
  return lines;
}
