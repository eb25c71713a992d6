/** Draws square maps of signs side by side, as one SVG. Loads no parser. */

export interface SignPanel {
  title: string;
  /** Cells along a side. */
  size: number;
  /** -1, 0 or 1 for each cell, row after row; row 0 is drawn at the bottom. */
  signs: Int8Array;
}

const SIDE = 384;
const MARGIN = 16;
const BAND = 36;

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. Negative cells are the background. */
const NEGATIVE = { sign: -1, label: 'negative', color: '#0072b2' };
const OTHERS = [
  { sign: 0, label: 'zero', color: '#f0e442' },
  { sign: 1, label: 'positive', color: '#d55e00' },
];

function text(x: number, y: number, anchor: string, content: string): string {
  const escaped = content.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

/** One stroke for each horizontal run of `sign`, in relative moves, which are the shortest to write. */
function runs({ size, signs }: SignPanel, sign: number): string {
  let path = 'M0 .5';
  let penX = 0;
  let penY = 0;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const start = x;
      while (x < size && signs[y * size + x] === sign) x++;
      if (x === start) continue;
      path += `m${start - penX} ${y - penY}h${x - start}`;
      penX = x;
      penY = y;
    }
  }
  return path;
}

function drawPanel(panel: SignPanel, index: number): string[] {
  const { title, size, signs } = panel;
  if (size < 1 || signs.length !== size * size) {
    throw new RangeError(`The map "${title}" of size ${size} has ${signs.length} signs, not ${size * size}.`);
  }
  const left = MARGIN + index * (SIDE + MARGIN);
  const scale = SIDE / size;
  return [
    text(left + SIDE / 2, BAND - 12, 'middle', title),
    `<g transform="matrix(${scale} 0 0 ${-scale} ${left} ${BAND + SIDE})" shape-rendering="crispEdges">`,
    `<rect width="${size}" height="${size}" fill="${NEGATIVE.color}"/>`,
    ...OTHERS.map(({ sign, color }) => `<path fill="none" stroke="${color}" d="${runs(panel, sign)}"/>`),
    '</g>',
  ];
}

export function signMapSvg(panels: SignPanel[]): string {
  const width = MARGIN + panels.length * (SIDE + MARGIN);
  const height = SIDE + 2 * BAND;
  const legend = [NEGATIVE, ...OTHERS].flatMap(({ label, color }, index) => {
    const left = width / 2 - 145 + 105 * index;
    return [
      `<rect x="${left}" y="${height - 25}" width="14" height="14" fill="${color}"/>`,
      text(left + 20, height - 13, 'start', label),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="14">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...panels.flatMap(drawPanel),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
