/** The input files of the examples. The format is recognised from the content: docs/examples.md lists them. */
import { isDeepStrictEqual } from 'node:util';
import { AmbiguityError, InputError } from './errors.js';
import { readText } from './files.js';
import { parseArrays, parseRow } from './formats/arrays.js';
import { parseBoost } from './formats/boost.js';
import type { Wanted } from './formats/columns.js';
import { Contents } from './formats/contents.js';
import { parseGeoJson } from './formats/geojson.js';
import { parseObj, parsePly } from './formats/meshes.js';
import type { Format, Reading, ReadOptions, Source } from './formats/source.js';
import { parseTable } from './formats/table.js';
import { Json } from './json.js';
import { ringEdges, type Point, type Polygon, type Segment } from './shapes.js';

export type { ReadOptions };

const XY = ['x', 'y'];
const XYZ = ['x', 'y', 'z'];
const ENDS = ['x1', 'y1', 'x2', 'y2'];

/** Four unnamed columns may be a segment, or a point in space with an intensity. */
const POINTS: Wanted = { layouts: [ENDS, XY], unnamed: (count) => (count === 4 ? undefined : XY) };
const SHAPES: Wanted = { layouts: [ENDS, XY], unnamed: (count) => (count === 4 ? ENDS : XY) };

/** Every point that the file gives, in its order, repeats included. */
export function readPoints(path: string, options: ReadOptions = {}): Point[] {
  return readContents(path, options, POINTS).vertices;
}

/** The lone points, and the segments together with the edges of lines and rings. */
export function readSites(path: string, options: ReadOptions = {}): { points: Point[]; segments: Segment[] } {
  const { points, segments, polygons } = readContents(path, options, SHAPES);
  return { points, segments: segments.concat(polygons.flat().flatMap(ringEdges)) };
}

/** The segments of `readSites`, then each lone point as one of length zero. */
export function readSegments(path: string, options: ReadOptions = {}): Segment[] {
  const { points, segments } = readSites(path, options);
  return segments.concat(points.map((point) => ({ from: point, to: point })));
}

/** The polygons, with their rings as given. A bare list of points is one ring. */
export function readPolygons(path: string, options: ReadOptions = {}): Polygon[] {
  const { points, segments, polygons } = readContents(path, options, SHAPES);
  if (segments.length > 0) throw new InputError(`${path}: expected closed rings, found lines or segments`);
  if (points.length === 0) return polygons;
  if (polygons.length > 0) throw new InputError(`${path}: expected only polygons, found lone points too`);
  return [[points]];
}

/** Rows of numbers, one for each of `names`: a table, or JSON such as `[[1, 2], …]` or `[{ "x": 1, "y": 2 }, …]`. */
export function readRows(path: string, names: readonly string[], options: ReadOptions = {}): number[][] {
  const unnamed = (count: number) => (count === names.length ? names : undefined);
  return rowsOf(open(path, options), names, { layouts: [names], unnamed });
}

/** `[x, y, z]` for each point. Further columns of a table, such as normals and colours, are ignored. */
export function readPoints3d(path: string, options: ReadOptions = {}): number[][] {
  return rowsOf(open(path, options), XYZ, { layouts: [XYZ], unnamed: (count) => (count >= 3 ? XYZ : undefined) });
}

function open(path: string, { format, columns, decimal }: ReadOptions): Source {
  // Pasted text may still be in its Markdown fence.
  const text = readText(path).replace(/^```\w*$/gm, '');
  return {
    path,
    text,
    columns,
    decimal,
    format: format ?? formatOf(text) ?? (columns || decimal ? 'table' : undefined),
  };
}

/** Nothing in the text of a table or of Boost's format says which it is. */
function formatOf(text: string): Format | undefined {
  // A title may stand in brackets too, and a header may start with two slashes.
  if (/^\s*(\/\/.*\n\s*)*(\/\*|\{|\[(?![\p{L} ]+\].*\n.))/u.test(text)) return 'json';
  if (/^\s*ply\s+(format|comment) /i.test(text)) return 'ply';
  // In a table, v may label one row among others.
  return /^[ \t]*v[ \t]+[-+.\d]/m.test(text) && !/^[ \t]*[-+.\duw]\s/m.test(text) ? 'obj' : undefined;
}

function rowsOf(source: Source, names: readonly string[], wanted: Wanted): number[][] {
  switch (source.format) {
    case 'json':
      return Json.parse(source.path, source.text)
        .items(`an array of [${names.join(', ')}]`)
        .map((row) => parseRow(row, names));
    case 'ply':
      return parsePly(source, names);
    case 'obj':
      return parseObj(source, names);
    case 'boost':
      throw new InputError(`${source.path}: Boost.Polygon's format cannot hold ${names.join(', ')}`);
    default:
      return accept(parseTable(source, wanted));
  }
}

function readContents(path: string, options: ReadOptions, wanted: Wanted): Contents {
  const source = open(path, options);
  if (source.format === undefined) return accept(tableOrBoost(source, wanted));
  if (source.format === 'boost') return accept(parseBoost(source));
  if (source.format !== 'json') return contentsOf(rowsOf(source, XY, wanted));
  const json = Json.parse(path, source.text);
  return json.isObject ? parseGeoJson(json) : parseArrays(json);
}

function contentsOf(rows: number[][]): Contents {
  const contents = new Contents();
  for (const row of rows) {
    const [x, y, x2, y2] = row;
    if (row.length === 2) contents.addPoint({ x, y });
    else
      contents.addLine([
        { x, y },
        { x: x2, y: y2 },
      ]);
  }
  return contents;
}

/** Reads the text both ways, and refuses to choose between two complete readings. */
function tableOrBoost(source: Source, wanted: Wanted): Reading<Contents> {
  const boost = attempt(() => parseBoost(source));
  const table = attempt(() => {
    const { value, warnings } = parseTable(source, wanted);
    return { value: contentsOf(value), warnings };
  });
  const startsWithCount = /^\s*(#.*\n\s*)*\d+[ \t]*(#.*)?(\n|$)/.test(source.text);
  if (boost instanceof InputError || boost.warnings.length > 0) {
    const chosen = startsWithCount && table instanceof InputError ? boost : table;
    if (chosen instanceof InputError) throw chosen;
    return chosen;
  }
  if (table instanceof InputError ? !(table instanceof AmbiguityError) : isDeepStrictEqual(table.value, boost.value)) {
    return boost;
  }
  const describe = ({ points, segments }: Contents) => `${points.length} points and ${segments.length} segments`;
  throw new AmbiguityError(
    `${source.path}: the file has two readings: ${table instanceof InputError ? 'rows' : describe(table.value)} ` +
      `with --format table, and ${describe(boost.value)} with --format boost`,
  );
}

function attempt<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function accept<Value>({ value, warnings }: Reading<Value>): Value {
  for (const warning of warnings) console.error(`warning: ${warning}`);
  return value;
}
