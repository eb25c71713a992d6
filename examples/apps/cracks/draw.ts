/** Draws maps of owners side by side. */
import { COLORS } from '../shared/svg.js';
import { type Owner, SIZE } from './map.js';

export interface Panel {
  title: string;
  owners: Owner[];
}

const [CELL, MARGIN, BAND] = [6, 16, 36];
const SIDE = CELL * SIZE;

const LEGEND: [Owner, label: string, color: string][] = [
  ['upper', 'upper triangle', COLORS.wash],
  ['lower', 'lower triangle', COLORS.faint],
  ['both', 'both', COLORS.ink],
  ['neither', 'neither: a crack', COLORS.red],
];

/** A rectangle for each run of cells in a row. */
function outline(owners: Owner[], owner: Owner): string {
  const rows = Array.from({ length: SIZE }, (_, row) => owners.slice(row * SIZE, (row + 1) * SIZE));
  const runs = rows.map((row) => [
    ...row
      .map((each) => Number(each === owner))
      .join('')
      .matchAll(/1+/g),
  ]);
  return runs.flatMap((row, y) => row.map((run) => `M${run.index} ${y}h${run[0].length}v1H${run.index}z`)).join('');
}

export function drawPanels(panels: Panel[]): string {
  const [width, height] = [MARGIN + panels.length * (SIDE + MARGIN), SIDE + 2 * BAND];
  const maps = panels.flatMap(({ title, owners }, index) => {
    const left = MARGIN + index * (SIDE + MARGIN);
    return [
      `<text x="${left + SIDE / 2}" y="${BAND - 12}" text-anchor="middle">${title}</text>`,
      `<g transform="translate(${left} ${BAND}) scale(${CELL})" shape-rendering="crispEdges">`,
      ...LEGEND.map(([owner, , color]) => `<path fill="${color}" d="${outline(owners, owner)}"/>`),
      '</g>',
    ];
  });
  const legend = LEGEND.flatMap(([, label, color], index) => {
    const left = width / 2 + 150 * (index - LEGEND.length / 2);
    return [
      `<rect x="${left}" y="${height - 25}" width="14" height="14" fill="${color}"/>`,
      `<text x="${left + 20}" y="${height - 13}">${label}</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ' font-family="sans-serif" font-size="14">',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...maps,
    ...legend,
    '</svg>\n',
  ].join('\n');
}
