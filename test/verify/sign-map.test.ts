import { expect, test } from 'vitest';
import { signMapSvg } from '../../verify/sign-map.js';

/** Paints the strokes of a one-panel map back into cells. */
function readBack(svg, size) {
  const cells = new Int8Array(size * size).fill(-1);
  [...svg.matchAll(/ d="M0 \.5([^"]*)"/g)].forEach(([, path], sign) => {
    let at = 0;
    for (const [, dx, dy, length] of path.matchAll(/m(-?\d+) (\d+)h(\d+)/g)) {
      at += Number(dx) + Number(dy) * size;
      cells.fill(sign, at, (at += Number(length)));
    }
  });
  return cells;
}

test('the drawing holds every cell', () => {
  const signs = Int8Array.from({ length: 31 * 31 }, (_, i) => (Math.floor((i * i) / 97) % 3) - 1);
  expect(readBack(signMapSvg([{ title: 'map', size: 31, signs }]), 31)).toEqual(signs);
});

test('titles are escaped', () => {
  expect(signMapSvg([{ title: 'a<b', size: 1, signs: Int8Array.of(0) }])).toContain('>a&#60;b<');
});

test('a panel of the wrong size is refused', () => {
  expect(() => signMapSvg([{ title: 'map', size: 2, signs: Int8Array.of(0) }])).toThrow('has 1 signs, not 4');
});
