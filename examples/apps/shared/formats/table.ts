/** Tables of numbers: CSV, TSV and .xyz files. */
import { AmbiguityError, InputError } from '../errors.js';
import { splitCells } from './cells.js';
import { findColumns, type Columns, type Wanted } from './columns.js';
import { isNumeral, valueOf, type DecimalMark } from './numerals.js';
import type { Reading, Source } from './source.js';

/** A row has one number for each name of the layout that the table was found to have. */
export function parseTable(source: Source, wanted: Wanted): Reading<number[][]> {
  const { rows, separator } = splitCells(source);
  if (rows.length === 0) throw new InputError(`${source.path}: the file has only empty rows`);
  const columns = findColumns(source, rows, separator, wanted);
  const { names, places, width, data, warnings } = columns;
  const mark = source.decimal ?? decimalMark(source, columns, separator);
  const value = data.map(({ line, cells }) => {
    const fault = (cause: string) => new InputError(`${source.path}:${line}: ${cause}`);
    // Between spaces no cell can be empty, so one too few has moved the others.
    if (cells.slice(width).some(isNumeral) || (separator === ' ' && cells.length < width)) {
      throw fault(`expected ${width} columns, found ${cells.length}`);
    }
    return places.map((place, i) => {
      const cell = cells.at(place) ?? '';
      const number = valueOf(cell, mark);
      if (Number.isFinite(number)) return number;
      if (!Number.isNaN(number)) throw fault(`${names[i]} is too large for a double`);
      const kind = isNumeral(cell) && /\d/.test(cell) ? `a number with a decimal ${mark}` : 'a number';
      throw fault(`expected ${kind} for ${names[i]}, found ${cell === '' ? 'nothing' : `'${cell.slice(0, 40)}'`}`);
    });
  });
  return { value, warnings };
}

/** The first number that only one mark can explain decides. Failing that, 1,234 and 1.234 go by the separator. */
function decimalMark({ path }: Source, { places, data }: Columns, separator: string): DecimalMark {
  let doubtful: { line: number; cell: string } | undefined;
  for (const { line, cells } of data) {
    for (const cell of places.map((place) => cells.at(place) ?? '')) {
      const [point, comma] = [valueOf(cell, 'point'), valueOf(cell, 'comma')];
      if (Object.is(point, comma)) continue;
      if (Number.isNaN(comma)) return 'point';
      if (Number.isNaN(point)) return 'comma';
      if (!doubtful || (cell.includes(',') && !doubtful.cell.includes(','))) doubtful = { line, cell };
    }
  }
  if (!doubtful) return 'point';
  const { line, cell } = doubtful;
  // Spreadsheets separate by semicolons where the comma is the decimal mark.
  if (cell.includes(',') === (separator === ';')) return separator === ';' ? 'comma' : 'point';
  throw new AmbiguityError(
    `${path}:${line}: '${cell}' has two readings: ${valueOf(cell, 'point')} with --decimal point, ` +
      `and ${valueOf(cell, 'comma')} with --decimal comma`,
  );
}
