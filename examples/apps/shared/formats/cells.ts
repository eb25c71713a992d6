/** Splits the text of a table into cells, at the separator that makes the most rows of numbers. */
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../errors.js';
import { isNumeral } from './numerals.js';
import type { Source } from './source.js';

export interface Row {
  line: number;
  /** Trimmed, and without empty ones at the end. */
  cells: string[];
  /** A comment is no data, but may be the header. */
  isComment: boolean;
}

/** Of those that do equally well, the first wins. A space stands for any run of spaces and tabs. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SAMPLE = 200;
/** A spreadsheet's errors, such as #DIV/0! and #N/A, start no comment. */
const COMMENT = /^\s*(#(?![A-Z/0]+[!?]|N\/A)#*|\/\/|%)/;

/** The rows that are not empty. */
export function splitCells({ path, text }: Source): { rows: Row[]; separator: string } {
  const lines = text.split('\n');
  const sample = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)).slice(0, SAMPLE);
  const scores = SEPARATORS.map((separator) => sample.filter((line) => makesNumbers(line, separator)).length);
  const best = Math.max(...scores);
  // Where none makes numbers, the error is clearest with one that the file has.
  const separator = SEPARATORS.find((each, i) => (best > 0 ? scores[i] === best : text.includes(each))) ?? ' ';
  try {
    return { rows: split(lines, separator), separator };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${path}: not a valid table: ${error.message}`);
  }
}

function split(lines: string[], separator: string): Row[] {
  const bare = lines.map((line) => {
    const text = COMMENT.test(line)
      ? line.replace(COMMENT, '').replaceAll('"', '')
      : line.replace(/(?<=\d)\s+#[^"]*$/, '');
    return separator === ' ' ? text.trim().replace(/[ \t]+/g, ' ') : text;
  });
  const rows: Row[] = [];
  parse(bare.join('\n'), {
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    on_record(record: string[], { lines: line }) {
      const cells = record.map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .trim(),
      );
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) rows.push({ line, cells, isComment: COMMENT.test(lines[line - 1]) });
      return null;
    },
  });
  return rows;
}

/** Whether the line has two numbers, and no cell such as `5 2` that another separator would have split into numbers. */
function makesNumbers(line: string, separator: string): boolean {
  let cells: string[];
  try {
    cells = split([line], separator)[0]?.cells ?? [];
  } catch (error) {
    if (error instanceof CsvError) return false;
    throw error;
  }
  const isNumber = (cell: string) => isNumeral(cell) && !(separator === ',' && /[ \t]/.test(cell));
  const isRunOfNumbers = (cell: string) => /^[\d.e+-]+([\s,;]+[\d.e+-]*)+$/i.test(cell);
  return cells.filter(isNumber).length >= 2 && cells.every((cell) => isNumber(cell) || !isRunOfNumbers(cell));
}
