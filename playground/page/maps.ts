/** Paints the two sign maps, and tells what lies under the pointer. */
import { MAP_SIZE, NO_SIGN, type SignMaps } from '../messages.js';
import { element } from './dom.js';

/** By sign, from -1 to NO_SIGN. The colours are in page.css. */
const NAMES = ['negative', 'zero', 'positive', 'none'];
const VERSIONS = ['plain', 'compiled'] as const;

const nameOf = (sign: number): string => NAMES[sign + 1] ?? NAMES[NO_SIGN + 1];

function paint(canvas: HTMLCanvasElement, signs: Int8Array): void {
  const style = getComputedStyle(canvas);
  const colors = new Map(NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)]));
  canvas.width = canvas.height = MAP_SIZE;
  const context = canvas.getContext('2d')!;
  for (const [cell, sign] of signs.entries()) {
    context.fillStyle = colors.get(nameOf(sign))!;
    context.fillRect(cell % MAP_SIZE, MAP_SIZE - 1 - Math.floor(cell / MAP_SIZE), 1, 1);
  }
}

function describe({ xs, ys, plain, compiled }: SignMaps, column: number, row: number): void {
  const cell = row * MAP_SIZE + column;
  const lines = [`x = ${xs[column]}`, `y = ${ys[row]}`, `plain: ${nameOf(plain[cell])}`];
  element('cell').textContent = [...lines, `compiled: ${nameOf(compiled[cell])}`].join('\n');
}

export function showMaps(maps: SignMaps | undefined): void {
  element('maps').hidden = maps === undefined;
  if (maps === undefined) return;
  const differing = maps.plain.filter((sign, cell) => sign !== maps.compiled[cell]).length;
  element('differences').textContent =
    `${differing.toLocaleString('en')} ${differing === 1 ? 'cell differs' : 'cells differ'}`;
  describe(maps, MAP_SIZE / 2, MAP_SIZE / 2);
  for (const version of VERSIONS) {
    const canvas = element<HTMLCanvasElement>(version);
    paint(canvas, maps[version]);
    canvas.onpointermove = ({ offsetX, offsetY }) => {
      const index = (share: number): number => Math.max(0, Math.min(MAP_SIZE - 1, Math.floor(share * MAP_SIZE)));
      describe(maps, index(offsetX / canvas.clientWidth), index(1 - offsetY / canvas.clientHeight));
    };
  }
}
