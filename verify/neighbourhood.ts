/** Maps the answers of a predicate on the doubles around a degenerate input. */
import { scale, times, topExponent } from './inputs/samples.js';
import { signOf } from './outcome.js';
import type { SignPanel } from './sign-map.js';
import type { Input, Subject } from './subject.js';

const SIZE = 128;
/** The size of the previews by which the centre and its two coordinates are chosen. */
const PREVIEW = 8;

/** True counts as positive and false as negative; any other answer, and an error, as zero. */
function signAt(subject: Subject, input: Input): number {
  try {
    const answer = signOf(subject.call(subject.argumentsFor(input)));
    return typeof answer === 'boolean' ? (answer ? 1 : -1) : Number(answer) || 0;
  } catch {
    return 0;
  }
}

/** Coordinate `first` runs across and the next one up, a unit in the last place for each cell of a full map. */
function signsAround(subject: Subject, { template, values }: Input, first: number, size: number): Int8Array {
  const moved = (index: number, cell: number): number =>
    values[index] + scale((cell * SIZE) / size - SIZE / 2, topExponent([values[index]]) - 53);
  return Int8Array.from({ length: size * size }, (_, cell) => {
    const point = values
      .with(first, moved(first, cell % size))
      .with(first + 1, moved(first + 1, Math.floor(cell / size)));
    return signAt(subject, { template, values: point });
  });
}

const differences = (a: Int8Array, b: Int8Array): number => a.filter((sign, cell) => sign !== b[cell]).length;

/** Draws the neighbourhood in which the two versions differ most. Gives nothing if no candidate lies on a border. */
export function mapSigns(
  name: string,
  original: Subject,
  compiled: Subject,
  centres: Input[],
): SignPanel[] | undefined {
  const views = centres
    .flatMap((centre) => times(centre.values.length - 1, (first) => ({ centre, first })))
    .flatMap(({ centre, first }) => {
      const [before, after] = [original, compiled].map((subject) => signsAround(subject, centre, first, PREVIEW));
      const onBorder = after.includes(1) && after.includes(-1);
      return onBorder ? [{ centre, first, score: differences(before, after) }] : [];
    });
  if (views.length === 0) return undefined;
  const { centre, first } = views.reduce((best, view) => (view.score > best.score ? view : best));
  const [before, after] = [original, compiled].map((subject) => signsAround(subject, centre, first, SIZE));
  const [across, up] = centre.template.holes.slice(first).map((hole) => hole.name);
  return [
    { title: `${name}, original: ${differences(before, after)} of ${SIZE * SIZE} differ`, size: SIZE, signs: before },
    { title: `compiled (${across} across, ${up} up)`, size: SIZE, signs: after },
  ];
}
