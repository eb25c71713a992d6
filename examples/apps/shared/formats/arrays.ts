/** Nested JSON arrays. The depth of the first point tells a list of points from rings and from polygons. */
import type { Json } from '../json.js';
import type { Point, Polygon } from '../shapes.js';
import { Contents } from './contents.js';
import { placesOf } from './names.js';

export function parseArrays(json: Json): Contents {
  const contents = new Contents();
  const items = json.items('an array or a GeoJSON object');
  const depth = depthOf(json.value, 0);
  if (depth === 3) {
    contents.addPolygon(polygon(json));
  } else if (depth !== undefined && depth > 3) {
    for (const item of items) contents.addPolygon(polygon(item));
  } else if (Array.isArray(items[0]?.value) && items[0].value.length === 4) {
    for (const item of items) {
      const [x1, y1, x2, y2] = item.numbers(['x1', 'y1', 'x2', 'y2']);
      contents.addLine([
        { x: x1, y: y1 },
        { x: x2, y: y2 },
      ]);
    }
  } else if (depth !== undefined) {
    for (const item of items) contents.addPoint(point(item));
  }
  return contents;
}

/** How deep the first coordinate lies. Undefined if there is none. */
function depthOf(value: unknown, level: number): number | undefined {
  if (!Array.isArray(value)) return typeof value === 'object' && value !== null ? level + 1 : level;
  for (const item of value) {
    const depth = depthOf(item, level + 1);
    if (depth !== undefined) return depth;
  }
  return undefined;
}

function point(json: Json): Point {
  const hasHeight = Array.isArray(json.value) && json.value.length === 3;
  const [x, y] = parseRow(json, hasHeight ? ['x', 'y', 'z'] : ['x', 'y']);
  return { x, y };
}

/** One number for each name, from an array in that order or from an object. */
export function parseRow(json: Json, names: readonly string[]): number[] {
  if (!json.isObject) return json.numbers(names);
  const keys = Object.keys(json.value as object);
  return names.map((name) => {
    const found = keys.includes(name) ? [name] : placesOf(name, keys).map((place) => keys[place]);
    if (found.length > 1) throw json.error(`${name} may be "${found.join('" or "')}"; name one of them "${name}"`);
    return json.field(found[0] ?? name).number();
  });
}

function polygon(json: Json): Polygon {
  return json.items('an array of rings').map((ring) => ring.items('a ring of points').map(point));
}
