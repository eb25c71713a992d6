/** The operands: from files, or generated. */
import type { MultiPolygon, Pair } from 'expcomp/polygon-clipping';
import { InputError } from '../shared/errors.js';
import { readText } from '../shared/files.js';
import { parseGeoJson } from '../shared/formats/geojson.js';
import { Json } from '../shared/json.js';
import { createRandom } from '../shared/random.js';
import { readPolygons, type ReadOptions } from '../shared/read.js';
import { toPairs } from './pairs.js';
import { isWkt, parseWkt } from './wkt.js';

/** The features of a GeoJSON file or the geometries of a WKT file. A file of any other format is one shape. */
function readShapes(path: string, options: ReadOptions): MultiPolygon[] {
  const text = readText(path);
  if (options.format === undefined && isWkt(text)) return parseWkt(path, text);
  if ((options.format ?? 'json') !== 'json' || !/^\s*\{/.test(text)) return [toPairs(readPolygons(path, options))];
  const json = Json.parse(path, text);
  const features = json.field('type').value === 'FeatureCollection' ? json.field('features').items() : [json];
  return features.map((feature) => {
    const { points, segments, polygons } = parseGeoJson(feature);
    if (points.length + segments.length > 0) throw feature.error('expected only polygons, found points or lines');
    return toPairs(polygons);
  });
}

/** Each of several files is an operand. In a single file, each shape is. */
export function readOperands(paths: string[], options: ReadOptions): MultiPolygon[] {
  if (paths.length > 1) return paths.map((path) => readShapes(path, options).flat());
  const shapes = readShapes(paths[0], options);
  if (shapes.length === 0) throw new InputError(`${paths[0]}: the file has no features`);
  return shapes;
}

/** Regular 64-gons of radius 0.5, with centres in a square of side 0.7, so that all share a part. */
export function generateDisks(count: number, seed: number): MultiPolygon[] {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => {
    const [x, y] = [0.7 * random(), 0.7 * random()];
    const corner = (angle: number): Pair => [x + Math.cos(angle) / 2, y + Math.sin(angle) / 2];
    return [[Array.from({ length: 64 }, (_, k) => corner((k * Math.PI) / 32))]];
  });
}
