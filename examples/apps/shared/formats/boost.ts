/** Boost.Polygon's text: a count and that many `x y`, then optionally a count and that many `x1 y1 x2 y2`. */
import { errorAt } from '../files.js';
import type { Point } from '../shapes.js';
import { Contents } from './contents.js';
import { NUMBER } from './numerals.js';
import type { Reading, Source } from './source.js';

export function parseBoost({ path, text }: Source): Reading<Contents> {
  const tokens = [...text.replace(/#.*/g, (comment) => ' '.repeat(comment.length)).matchAll(/\S+/g)];
  let next = 0;

  function expected(what: string): Error {
    const token = tokens.at(next);
    const found = token ? `'${token[0].slice(0, 40)}'` : 'the end of the file';
    return errorAt(path, text, token?.index ?? text.trimEnd().length, `expected ${what}, found ${found}`);
  }

  function take(pattern: RegExp, what: string): number {
    const token = tokens.at(next)?.[0] ?? '';
    if (!pattern.test(token)) throw expected(what);
    if (!Number.isFinite(Number(token))) throw expected('a number in the range of doubles');
    next++;
    return Number(token);
  }

  const point = (owner: string): Point => ({
    x: take(NUMBER, `an x coordinate of ${owner}`),
    y: take(NUMBER, `a y coordinate of ${owner}`),
  });

  const contents = new Contents();
  const points = take(/^\d+$/, "the count of points that starts Boost.Polygon's format");
  for (let i = 1; i <= points; i++) contents.addPoint(point(`point ${i} of ${points}`));
  const hasSegments = next < tokens.length && /^[+-]?\.?\d/.test(tokens[next][0]);
  const segments = hasSegments ? take(/^\d+$/, `the count of segments after ${points} points`) : 0;
  for (let i = 1; i <= segments; i++) {
    const owner = `segment ${i} of ${segments}`;
    contents.addLine([point(owner), point(owner)]);
  }
  if (next === tokens.length) return { value: contents, warnings: [] };
  const { message } = expected(`the end of the file after ${points} points and ${segments} segments`);
  return { value: contents, warnings: [`${message}; the rest is ignored`] };
}
