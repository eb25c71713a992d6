/** Draws a detail of each map in characters, side by side. */
import { styleText } from 'node:util';
import type { SignPanel } from '../../../verify/sign-map.js';

/** The detail starts at this cell of the diagonal. A cell is two characters wide, which makes it about square. */
const START = 40;
const CELLS = 18;
const GAP = '    ';

const MARKS = [
  { mark: '- ', color: 'blue' },
  { mark: '0 ', color: 'yellow' },
  { mark: '+ ', color: 'red' },
] as const;

export function drawDetail(panels: SignPanel[], colored: boolean): string {
  const marks = MARKS.map(({ mark, color }) => (colored ? styleText(color, mark) : mark));
  const steps = Array.from({ length: CELLS }, (_, step) => START + step);
  const row = (j: number) => panels.map(({ size, signs }) => steps.map((i) => marks[signs[j * size + i] + 1]).join(''));
  const rows = [panels.map(({ title }) => title.padEnd(2 * CELLS)), ...steps.toReversed().map(row)];
  return [`Detail for ${START} ≤ i, j < ${START + CELLS}:`, '', ...rows.map((cells) => cells.join(GAP).trimEnd())].join(
    '\n',
  );
}
