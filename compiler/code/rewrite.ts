/** Puts emitted code in the place of the tagged text, and leaves the rest of the file as it is. */
import MagicString from 'magic-string';
import type { Printed } from './print.js';

export interface Range {
  pos: number;
  end: number;
}

const LINE_BREAKS = /\r\n|[\r\n\u2028\u2029]/g;

export class Rewriter {
  readonly text: MagicString;
  readonly #newline: string;
  readonly #indent: string;
  /** The characters that an edit has taken. */
  readonly #taken: Uint8Array;

  /** With `preserveLines`, emitted code is squeezed on to the lines of the text that it replaces. */
  constructor(
    private readonly source: string,
    private readonly preserveLines: boolean,
  ) {
    this.text = new MagicString(source);
    this.#newline = /\r?\n/.exec(source)?.[0] ?? '\n';
    this.#indent = /^\t/m.test(source) ? '\t' : '  ';
    this.#taken = new Uint8Array(source.length);
  }

  /** An edit inside an earlier one is dropped. */
  replace({ pos, end }: Range, text: string): void {
    if (this.#taken[pos]) return;
    this.#taken.fill(1, pos, end);
    const breaks = this.preserveLines ? (this.source.slice(pos, end).match(LINE_BREAKS) ?? []).join('') : '';
    this.text.update(pos, end, text + breaks);
  }

  /** Takes a stretch out, and its lines too if nothing else stands on them. */
  remove({ pos, end }: Range): void {
    const lead = this.#leadOf(pos);
    const tail = /[ \t]*(\r?\n|$)/y;
    tail.lastIndex = end;
    const isAlone =
      /^[\s*]*$/.test(lead) && !lead.includes('**') && tail.test(this.source) && !this.#taken[pos - lead.length];
    this.replace(isAlone ? { pos: pos - lead.length, end: tail.lastIndex } : { pos, end }, '');
  }

  /** Each run of lines replaces the text from its anchor on, which is where the source map then points. */
  replaceWithBlock({ pos, end }: Range, before: readonly string[], inside: readonly Printed[]): void {
    const margin = /^\s*/.exec(this.#leadOf(pos))![0];
    const lines = [
      ...inside.map((line) => ({ ...line, depth: line.depth + 1 })),
      { depth: 0, text: '}', anchor: undefined },
    ];
    let [start, piece] = [pos, [...before, '{'].join(' ')];
    for (const line of lines) {
      if (this.preserveLines && line.text.startsWith('//')) continue;
      piece += this.preserveLines ? ' ' : this.#newline + margin + this.#indent.repeat(line.depth);
      if (line.anchor !== undefined && line.anchor > start && line.anchor < end) {
        this.replace({ pos: start, end: line.anchor }, piece);
        [start, piece] = [line.anchor, ''];
      }
      piece += line.text;
    }
    this.replace({ pos: start, end }, piece);
  }

  insertLines(position: number, lines: readonly Printed[]): void {
    if (lines.length > 0) this.text.appendLeft(position, this.#joined([...lines, { depth: 0, text: '' }], ''));
  }

  /** Adds to the user's own code, unless that is gone. */
  insertAround(opening: { at: number; text: string } | undefined, position: number, lines: readonly Printed[]): void {
    if (this.#taken[opening?.at ?? position] && this.#taken[position - 1] && this.#taken[position]) return;
    if (opening) this.text.prependRight(opening.at, opening.text);
    this.text.appendLeft(position, this.#joined(lines, /^\s*/.exec(this.#leadOf(opening?.at ?? position))![0]));
  }

  #joined(lines: readonly Printed[], margin: string): string {
    if (this.preserveLines) return lines.map(({ text }) => text.replace(/^\/\/ ?(.*)/, '/* $1 */')).join(' ');
    return lines.map(({ depth, text }) => this.#indent.repeat(depth) + text).join(this.#newline + margin);
  }

  appendFunction(lines: readonly Printed[]): void {
    const text = lines.map(({ depth, text }) => this.#indent.repeat(depth) + text).join(this.#newline);
    this.text.append(this.#newline + text + this.#newline);
  }

  #leadOf(position: number): string {
    return this.source.slice(this.source.lastIndexOf('\n', position - 1) + 1, position);
  }
}
