/** Finds where the data of a table starts, and which of its columns hold what is wanted. */
import { AmbiguityError, InputError } from '../errors.js';
import type { Row } from './cells.js';
import { placesOf } from './names.js';
import { isNumeral } from './numerals.js';
import type { Source } from './source.js';

/** What a caller can use. */
export interface Wanted {
  /** Lists of column names. A header takes the first that it has in full. */
  layouts: (readonly string[])[];
  /** The layout of a table with so many unnamed columns of numbers, if there is only one that it can mean. */
  unnamed(count: number): readonly string[] | undefined;
}

export interface Columns {
  names: readonly string[];
  /** The column of each name. */
  places: number[];
  /** The number of columns that the table has. */
  width: number;
  data: Row[];
  warnings: string[];
}

/** So many rows at the top are searched for a header, and show what a row of data looks like. */
const TOP = 200;
const TOTAL = /^((grand )?totals?|sum|mean|average):?$/i;
const MISSING = /^(#?n\/?a|nan|null|#[A-Z/0]+[!?])$/i;

export function findColumns(source: Source, rows: Row[], separator: string, wanted: Wanted): Columns {
  const { path } = source;
  const shape = usualShape(rows.filter((row) => !row.isComment).slice(0, TOP));
  const first = rows.findIndex((row) => !row.isComment && shapeOf(row) === shape);
  const top = rows.slice(0, first < 0 ? TOP : first);
  const width = rows[first]?.cells.length ?? 0;
  const labelsOf = ({ cells }: Row) =>
    separator === ' ' ? cells.filter((cell) => !/^[([].*[)\]]$/.test(cell)) : cells;
  // Split at spaces, a title may have any words. It is a header only if it has one for each column.
  const headers = top.filter(
    (row) =>
      !row.cells.some((cell) => isNumeral(cell) || MISSING.test(cell)) &&
      (separator !== ' ' || labelsOf(row).length === width || first < 0),
  );
  const fitting = (labels: readonly string[]) =>
    wanted.layouts.find((names) => names.every((name) => placesOf(name, labels).length > 0));
  const header =
    headers.findLast((row) => fitting(labelsOf(row))) ??
    headers.findLast((row) => !row.isComment && labelsOf(row).length === width);

  // A faulty first row must not pass for a title or for units.
  const isData = ({ line, cells }: Row) =>
    header
      ? line > header.line && cells.some((cell) => /^\W?\d/.test(cell) || MISSING.test(cell))
      : cells.some((cell) => /\d/.test(cell)) &&
        cells.every((cell) => isNumeral(cell) || MISSING.test(cell) || !/\p{L}{2}/u.test(cell));
  const early = top.findIndex(
    (row) => !row.isComment && isData(row) && (header || !isCount(row, rows.slice(top.length))),
  );
  const start = early < 0 ? top.length : early;
  const data = rows.slice(start).filter((row) => !row.isComment && String(row.cells) !== String(header?.cells));
  const warnings = rows
    .slice(0, start)
    .filter((row) => !row.isComment && !header && row.cells.length === width && row.cells.some(isNumeral))
    .map(({ line }) => `${path}:${line}: taken for a title, as it does not look like the rows below`);
  if (data.at(-1)?.cells.some((cell) => TOTAL.test(cell))) {
    warnings.push(`${path}:${data.pop()!.line}: taken for a row of totals, and ignored`);
  }

  const labels = source.columns ?? (header && labelsOf(header));
  const names = labels && fitting(labels);
  const place = source.columns ? '--columns' : `${path}:${(header ?? data[0] ?? rows[0]).line}`;
  const cure = `name them all with --columns, such as --columns ${['id', ...wanted.layouts.at(-1)!]}`;
  if (names) {
    const places = names.map((name) => {
      const found = placesOf(name, labels);
      if (found.length === 1) return found[0];
      throw new AmbiguityError(`${place}: ${name} may be ${found.map((i) => `'${labels[i]}'`).join(' or ')}; ${cure}`);
    });
    return { names, places, width: labels.length, data, warnings };
  }

  const expected = `columns ${wanted.layouts.map((layout) => layout.join(', ')).join(' or ')}`;
  const numeric = [...shape].flatMap((kind, i) => (kind === 'n' ? [i] : []));
  const guess = wanted.unnamed(numeric.length);
  if (labels) {
    // Names that say nothing, such as V1 and V2, leave the order of the columns.
    const isSilent = wanted.layouts
      .flat()
      .every((name) => placesOf(name, labels).every((i) => guess?.[numeric.indexOf(i)] === name));
    const isTitle = !source.columns && separator === ' ' && isSilent;
    if (!isTitle && (source.columns || !isSilent || guess?.length !== numeric.length)) {
      throw new InputError(`${place}: expected ${expected}, found ${labels.join(', ')}; ${cure}`);
    }
  }
  if (first < 0) throw new InputError(`${place}: expected JSON, or rows of numbers in ${expected}`);
  if (!guess)
    throw new InputError(`${place}: expected ${expected}, found ${numeric.length} columns of numbers; ${cure}`);
  if (guess.length < numeric.length && countsRows(data, numeric[0])) {
    throw new AmbiguityError(`${place}: the first column may be ${guess[0]} or may number the rows; ${cure}`);
  }
  if (guess.length < numeric.length && numeric.length > 3) {
    warnings.push(`${place}: the first ${guess.length} of ${numeric.length} columns are taken for ${guess.join(', ')}`);
  }
  return { names: guess, places: numeric.slice(0, guess.length), width, data, warnings };
}

/** A letter for each cell up to the last number: `n` for a number and `t` for text. */
function shapeOf({ cells }: Row): string {
  return cells
    .map((cell) => (isNumeral(cell) ? 'n' : 't'))
    .join('')
    .replace(/t+$/, '');
}

/** The commonest shape with two numbers or more. A tie goes to the first, unless that has text, as a title may. */
function usualShape(rows: Row[]): string {
  const counts = new Map<string, number>();
  let usual = 'none';
  for (const shape of rows.map(shapeOf).filter((each) => /n.*n/.test(each))) {
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
    if (
      counts.get(shape)! > (counts.get(usual) ?? 0) ||
      (counts.get(shape) === counts.get(usual) && usual.includes('t'))
    )
      usual = shape;
  }
  return usual;
}

/** Scanners start a file with its number of points. */
function isCount({ cells }: Row, below: Row[]): boolean {
  return cells.length === 1 && cells[0] === String(below.filter((row) => !row.isComment).length);
}

/** Whether the column runs 0, 1, 2, … or 1, 2, 3, … */
function countsRows(data: Row[], column: number): boolean {
  return data.length > 2 && [0, 1].some((from) => data.every(({ cells }, i) => cells[column] === String(from + i)));
}
