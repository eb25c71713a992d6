/** The ways in which a function takes its points, and its declarations about them. */
import { times } from '../../tools.js';
import { braces, code, join, mentions, PRESENT, sourceOnly } from './code.js';

const AXES = ['x', 'y', 'z', 'w', 'v'];
export const axes = (dim) => AXES.slice(0, dim);
const object = (values) => `{ ${values.map((value, axis) => `${AXES[axis]}: ${value}`).join(', ')} }`;
const objectType = (dim, type) =>
  `{ ${axes(dim)
    .map((axis) => `${axis}: ${type}`)
    .join('; ')} }`;

/**
 * For the point in row `row`: `parameters` as [pattern, type], `read` for a coordinate, `whole` to name all of it in a
 * declaration, and `write` for the text of its arguments.
 */
const SHAPES = {
  flat: (row, dim, type) => ({
    parameters: axes(dim).map((axis) => [`${axis}${row}`, type]),
    read: (axis) => `${AXES[axis]}${row}`,
    write: (values) => values.join(', '),
  }),
  object: (row, dim, type) => ({
    parameters: [[`p${row}`, objectType(dim, type)]],
    read: (axis) => `p${row}.${AXES[axis]}`,
    whole: `p${row}`,
    write: object,
  }),
  tuple: (row, dim, type) => ({
    parameters: [[`p${row}`, `readonly [${times(dim, () => type).join(', ')}]`]],
    read: (axis) => `p${row}[${axis}]`,
    whole: `p${row}`,
    write: (values) => `[${values.join(', ')}]`,
  }),
  nested: (row, dim, type) => ({
    ...SHAPES.object(row, dim, type),
    parameters: [[`p${row}`, `{ at: ${objectType(dim, type)} }`]],
    read: (axis) => `p${row}.at.${AXES[axis]}`,
    write: (values) => `{ at: ${object(values)} }`,
  }),
  destructured: (row, dim, type) => ({
    ...SHAPES.object(row, dim, type),
    parameters: [
      [
        `{ ${axes(dim)
          .map((axis) => `${axis}: ${axis}${row}`)
          .join(', ')} }`,
        objectType(dim, type),
      ],
    ],
    read: (axis) => `${AXES[axis]}${row}`,
    whole: undefined,
  }),
  accessors: (row, dim, type) => ({
    parameters: [
      [
        `p${row}`,
        `{ ${axes(dim)
          .map((axis) => `${axis.toUpperCase()}(): ${type}`)
          .join('; ')} }`,
      ],
    ],
    read: (axis) => `p${row}.${AXES[axis].toUpperCase()}()`,
    whole: `p${row}`,
    write: (values) => `{ ${values.map((value, axis) => `${AXES[axis].toUpperCase()}: () => ${value}`).join(', ')} }`,
  }),
  indexed: (row, dim, type) => ({
    parameters: [
      [`c${row}`, `readonly ${type}[]`],
      [`i${row}`, 'number'],
    ],
    read: (axis) => code`c${row}[${dim} * i${row} + ${axis}]${PRESENT}`,
    whole: `c${row}`,
    write: (values) => `[${values.toReversed().concat(values).join(', ')}], 1`,
  }),
};

export const anyShape = (random) => random.pick(['flat', 'flat', 'flat', 'object', 'object', ...Object.keys(SHAPES)]);

export function makeInputs(shape, rows, dim, type) {
  const points = times(rows, (row) => SHAPES[shape](row, dim, type));
  const parameters = points.flatMap((point) => point.parameters);
  return {
    type,
    pointType: points[0].parameters[0][1],
    parameters: parameters.map(([pattern, annotation]) => code`${pattern}${sourceOnly(`: ${annotation}`)}`),
    reads: points.map((point) => times(dim, (axis) => code`${point.read(axis)}`)),
    /** What a declaration can name, with the coordinates that each name covers. */
    targets: points.flatMap((point, row) => [
      ...(point.whole ? [{ name: point.whole, covers: times(dim, (axis) => row * dim + axis) }] : []),
      ...(shape === 'indexed' ? [] : times(dim, (axis) => ({ name: point.read(axis), covers: [row * dim + axis] }))),
    ]),
    write: (values) => points.map((point, row) => point.write(values.slice(row * dim, (row + 1) * dim))).join(', '),
  };
}

export const list = (parts) => join(parts, ', ');

/** Around the widths at which doubles, 32-bit products, limbs and residues give out. */
const BIT_LENGTHS = [1, 4, 8, 10, 12, 15, 16, 17, 20, 23, 24, 25, 26, 27, 30, 31, 32, 33, 40, 48, 52, 53, 54, 64, 100];

/** Picks what to declare. `hints` and `decimals` have an entry for each coordinate. */
export function declare(random, { targets, count, body, hinted, decimal }) {
  const hints = times(count, () => ({}));
  const decimals = times(count, () => false);
  const directives = [];
  const { source } = braces(body);
  const used = targets.filter(({ name }) => mentions(source, name));
  const state = (directive, everything, apply) => {
    const chosen = everything ? [] : used.filter(() => random.chance(0.5));
    if (!everything && chosen.length === 0) return;
    const names = everything ? '' : ` FOR ${chosen.map(({ name }) => name).join(' ')}`;
    directives.push(`${directive}${names}${random.chance(0.2) ? ';' : ''}`);
    for (const index of everything ? hints.keys() : chosen.flatMap(({ covers }) => covers)) apply(index);
  };
  if (decimal) state('DECLARE_ATTRIBUTES decimal_type', decimal === 'all', (index) => (decimals[index] = true));
  if (hinted) {
    const bits = random.chance(0.7) ? random.pick(BIT_LENGTHS) : random.int(1, 56);
    const mostly = () => random.chance(0.75);
    if (mostly()) state('DECLARE_ATTRIBUTES integer_type', mostly(), (index) => (hints[index].integer = true));
    if (!mostly()) state('DECLARE_ATTRIBUTES pos_val', mostly(), (index) => (hints[index].positive = true));
    if (mostly()) state(`DECLARE_BITLENGTH ${bits}`, mostly(), (index) => (hints[index].bits = bits));
  }
  return { directives, hints, decimals };
}
