/** Numbers as people and spreadsheets write them. */

export type DecimalMark = 'point' | 'comma';

/** A number as programs write it. */
export const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Thousands may be set off by the other mark, a space or an apostrophe. */
const WRITTEN = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([,\s'’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};

/** The value of a cell under this decimal mark, or NaN. A typographic minus and a closing degree sign are accepted. */
export function valueOf(cell: string, mark: DecimalMark): number {
  const text = cell.replace(/^[−–]/, '-').replace(/°$/, '');
  if (!WRITTEN[mark].test(text)) return NaN;
  return Number(mark === 'point' ? text.replace(/[,\s'’]/g, '') : text.replace(/[.\s'’]/g, '').replace(',', '.'));
}

/** Whether a cell is meant as a number. `NaN` is, so that its row is refused and not taken for a header. */
export function isNumeral(cell: string): boolean {
  return (
    !Number.isNaN(valueOf(cell, 'point')) ||
    !Number.isNaN(valueOf(cell, 'comma')) ||
    /^[+-]?(nan|inf(inity)?)$/i.test(cell)
  );
}
