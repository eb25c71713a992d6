/**
 * The arguments of a call as JavaScript text with a hole for each coordinate. The one text both builds the arguments and
 * shows a counterexample.
 */
import type { Random } from './random.js';
import { times } from './samples.js';
import type { Field, NumberType, Shape } from './shapes.js';

export interface Hole {
  /** As a declaration would name it, such as `p.x`. */
  name: string;
  type: NumberType;
}

export interface Template {
  /** The object of a method, or `undefined`. */
  receiver: string;
  args: string;
  holes: Hole[];
  /** The likely number of coordinates in a point. */
  dim: number;
  /** The file of each class that the text names. */
  classes: Map<string, string>;
}

/** No other text of a template holds this character, as strings are escaped. */
const HOLE = '\0';

const CONVERSIONS: Record<NumberType, string> = {
  number: HOLE,
  bigint: `BigInt(${HOLE})`,
  Big: `new Big(${HOLE})`,
  Rational: `Rational.from(${HOLE})`,
  Real: `Real.from(${HOLE})`,
};

/** Indices lie below this, and where there are any, arrays are long enough for as many points in space. */
const INDICES = 5;

const key = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));

function guessDim(holes: Hole[]): number {
  const ends = (pattern: RegExp): boolean => holes.some(({ name }) => pattern.test(name));
  if (ends(/(?:z\d*|\[2\])(?:\(\))?$|^z/i)) return 3;
  const side = Math.sqrt(holes.length);
  return !ends(/y\d*(?:\(\))?$|^y|\]$/i) && Number.isInteger(side) && side > 0 ? side : 2;
}

export function makeTemplate(random: Random, receiver: Shape | undefined, parameters: Field[]): Template {
  const holes: Hole[] = [];
  const classes = new Map<string, string>();
  const indexed = JSON.stringify(parameters).includes('"kind":"index"');
  // Arrays that are walked side by side must be equally long.
  const length = indexed ? 3 * INDICES : random.int(3, 8);

  const list = (fields: Field[], prefix = ''): string =>
    fields.map(([name, shape]) => `${name.startsWith('...') ? '...' : ''}${write(shape, prefix + name)}`).join(', ');
  const object = (fields: Field[], path: string): string =>
    `{ ${fields.map(([name, shape]) => `${key(name)}: ${write(shape, `${path}.${name}`)}`).join(', ')} }`;

  function write(shape: Shape, path: string): string {
    switch (shape.kind) {
      case 'coordinate':
        holes.push({ name: path, type: shape.type });
        return CONVERSIONS[shape.type];
      case 'literal':
        return shape.text;
      case 'index':
        return String(random.int(0, INDICES - 1));
      case 'choice':
        return write(random.pick(shape.options), path);
      case 'accessor':
        return `() => (${write(shape.result, `${path}()`)})`;
      case 'object':
        return object(shape.fields, path);
      case 'tuple':
      case 'array': {
        const items = shape.kind === 'tuple' ? shape.items : times(length, () => shape.element);
        const text = `[${items.map((item, index) => write(item, `${path}[${index}]`)).join(', ')}]`;
        return shape.typedArray ? `new ${shape.typedArray}(${text})` : text;
      }
      case 'instance': {
        classes.set(shape.name, shape.file);
        const made = `new ${shape.name}(${list(shape.parameters, `${path}.`)})`;
        return shape.fields.length > 0 ? `Object.assign(${made}, ${object(shape.fields, path)})` : made;
      }
    }
  }

  const texts = { receiver: receiver ? write(receiver, 'this') : 'undefined', args: list(parameters) };
  return { ...texts, holes, dim: guessDim(holes), classes };
}

export function fill(text: string, hole: (index: number) => string): string {
  let index = 0;
  return text.replaceAll(HOLE, () => hole(index++));
}
