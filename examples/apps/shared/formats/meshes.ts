/** The vertices of ASCII PLY and Wavefront OBJ files. Every digit counts, whatever type the file declares. */
import { InputError } from '../errors.js';
import { NUMBER } from './numerals.js';
import type { Source } from './source.js';

interface Line {
  place: string;
  words: string[];
}

interface Element {
  name: string;
  count: number;
  properties: { name: string; isList: boolean }[];
}

export function parseObj(source: Source, names: readonly string[]): number[][] {
  const vertices = linesOf(source).filter(({ words }) => words[0] === 'v');
  const missing = names.find((name) => !['x', 'y', 'z'].includes(name));
  if (missing) throw new InputError(`${source.path}: the vertices of an OBJ file have no ${missing}`);
  if (vertices.length === 0) throw new InputError(`${source.path}: expected lines 'v x y z', found none`);
  return vertices.map((line) => names.map((name) => numberAt(line, 1 + 'xyz'.indexOf(name), name)));
}

export function parsePly(source: Source, names: readonly string[]): number[][] {
  const { path } = source;
  const lines = linesOf(source);
  const end = lines.findIndex(({ words }) => words[0] === 'end_header');
  if (end < 0) throw new InputError(`${path}: expected a PLY header that closes with end_header`);
  let start = end + 1;
  for (const { name, count, properties } of elementsOf(lines.slice(0, end))) {
    if (name === 'vertex') {
      const missing = names.find((wanted) => !properties.some((property) => property.name === wanted));
      if (missing) throw new InputError(`${path}: the vertices have no property ${missing}`);
      const found = Math.max(lines.length - start, 0);
      if (found < count) throw new InputError(`${path}: the file ends after ${found} of its ${count} vertices`);
      return lines.slice(start, start + count).map((line) => vertexOf(line, properties, names));
    }
    start += count;
  }
  throw new InputError(`${path}: the PLY header has no element vertex`);
}

function elementsOf(header: Line[]): Element[] {
  const elements: Element[] = [];
  for (const { place, words } of header) {
    if (words[0] === 'element') {
      if (!/^\d+$/.test(words[2])) throw new InputError(`${place}: expected the name of an element and its count`);
      elements.push({ name: words[1], count: Number(words[2]), properties: [] });
    } else if (words[0] === 'property') {
      elements.at(-1)?.properties.push({ name: words.at(-1)!, isList: words[1] === 'list' });
    }
  }
  return elements;
}

function vertexOf(line: Line, properties: Element['properties'], names: readonly string[]): number[] {
  const vertex: number[] = [];
  let next = 0;
  for (const { name, isList } of properties) {
    if (names.includes(name)) vertex[names.indexOf(name)] = numberAt(line, next, name);
    next += isList ? 1 + numberAt(line, next, `the length of ${name}`) : 1;
  }
  if (next === line.words.length) return vertex;
  throw new InputError(`${line.place}: expected the ${next} values of a vertex, found ${line.words.length}`);
}

/** The lines that are not empty. */
function linesOf({ path, text }: Source): Line[] {
  return text.split('\n').flatMap((line, i) => {
    const words = line.replace(/#.*/, '').match(/\S+/g);
    return words ? [{ place: `${path}:${i + 1}`, words }] : [];
  });
}

function numberAt({ place, words }: Line, index: number, name: string): number {
  const word = words.at(index) ?? '';
  if (NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  throw new InputError(
    `${place}: expected a finite number for ${name}, found ${word ? `'${word.slice(0, 40)}'` : 'nothing'}`,
  );
}
