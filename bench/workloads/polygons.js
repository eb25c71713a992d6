/** Work for polygon booleans: an operation, and the operands of each call, which are multipolygons. */
import { createRequire } from 'node:module';
import { seeded } from '../harness/index.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const closed = (ring) => [[[...ring, ring[0]]]];

function regular(corners, radius, x, y) {
  const angles = times(corners, (k) => (2 * Math.PI * k) / corners);
  return closed(angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
}

/** The features of an atlas that jsts finds valid. */
async function validFeatures(file, name) {
  const { feature } = await import('topojson-client');
  const { jstsFault } = await import('../../test/polygon-clipping/jsts.js');
  const atlas = createRequire(import.meta.url)(file);
  return feature(atlas, atlas.objects[name])
    .features.map(({ geometry }) => (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates))
    .filter((polygons) => polygons.length > 0 && !jstsFault(polygons));
}

/** The square grows with the count, so that each circle crosses as many others. */
export function circles(count = 1000) {
  const [random, side] = [seeded(), Math.sqrt(count / 1000)];
  return {
    operation: 'union',
    calls: [times(count, () => regular(64, 0.02, 10 + side * random(), 50 + side * random()))],
  };
}

export async function counties() {
  return { operation: 'union', calls: [await validFeatures('us-atlas/counties-10m.json', 'counties')] };
}

export async function countries() {
  const [cos, sin] = [Math.cos(0.01), Math.sin(0.01)];
  const calls = (await validFeatures('world-atlas/countries-50m.json', 'countries')).map((country) => {
    const [u, v] = country[0][0][0];
    const turn = ([x, y]) => [u + (x - u) * cos - (y - v) * sin, v + (x - u) * sin + (y - v) * cos];
    return [country, country.map((polygon) => polygon.map((ring) => ring.map(turn)))];
  });
  return { operation: 'intersection', calls };
}

export function small() {
  const random = seeded();
  return { operation: 'intersection', calls: times(5000, () => [4, 6].map((n) => regular(n, 1, random(), random()))) };
}

/** Long spikes, whose bounding boxes all overlap, less a small square. */
export function star(spikes) {
  const [[outer], [inner]] = [1, 0.01].map((radius) => regular(2 * spikes, radius, 0, 0)[0]);
  const ring = times(2 * spikes, (k) => (k % 2 ? inner : outer)[k]);
  return { operation: 'difference', calls: [[closed(ring), regular(4, 0.001, 0, 0)]] };
}

/** Each operand lies inside all later ones. */
export function nested(count) {
  return { operation: 'xor', calls: [times(count, (k) => regular(16, k + 1, 0, 0))] };
}
