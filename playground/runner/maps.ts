/** Maps the answers of two versions of a function on neighbouring doubles. */
import { MAP_SIZE, NO_SIGN, type Run } from '../messages.js';

export type Probe = (x: number, y: number) => unknown;

type Point = [number, number];
type Signs = (x: number, y: number) => number;
type Versions<Each> = { plain: Each; compiled: Each };

/** How many segments are searched for a border, how many borders are compared, and in a preview of what size. */
const SEGMENTS = 400;
const BORDERS = 12;
const PREVIEW = 12;

/** True counts as positive and false as negative. */
function signsOf(probe: Probe, onFault: (fault: string) => void): Signs {
  return (x, y) => {
    try {
      const answer = probe(x, y);
      if (typeof answer === 'boolean') return answer ? 1 : -1;
      if (typeof answer === 'bigint' || (typeof answer === 'number' && !Number.isNaN(answer))) {
        return answer > 0 ? 1 : answer < 0 ? -1 : 0;
      }
      onFault(`gave ${typeof answer === 'object' && answer ? 'an object' : String(answer)}, which has no sign`);
    } catch (error) {
      onFault(`threw ${String(error)}`);
    }
    return NO_SIGN;
  };
}

/** The distance from |x| to the next double. */
function spacing(x: number): number {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  bits[0]++;
  return new Float64Array(bits.buffer)[0] - Math.abs(x);
}

/** The columns and the rows. Both step by the spacing of the larger coordinate, so that cells are square. */
function axes(center: Point, size: number): number[][] {
  const step = (Math.max(...center.map(spacing)) * MAP_SIZE) / size;
  return center.map((middle) => Array.from({ length: size }, (_, k) => middle + Math.round(k - size / 2) * step));
}

function map(signs: Signs, [xs, ys]: number[][]): Int8Array {
  return Int8Array.from(ys.flatMap((y) => xs.map((x) => signs(x, y))));
}

/** Where the answer changes between two points, if it differs at them. */
function border(signs: Signs, from: Point, to: Point): Point | undefined {
  const [first, last] = [signs(...from), signs(...to)];
  if (first === last || first === NO_SIGN || last === NO_SIGN) return undefined;
  for (let step = 0; step < 64; step++) {
    const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    if (signs(...middle) === first) from = middle;
    else to = middle;
  }
  return from;
}

/** Point k of a sequence that covers a square evenly, by steps of 1/g and 1/g² for the plastic number g. */
const scattered = (k: number, low: number, high: number): Point =>
  [0.7548776662466927, 0.5698402909980532].map((step) => low + (high - low) * ((k * step) % 1)) as Point;

/** The point on a border at which the versions differ most. The search starts in the unit square, and widens. */
function findCenter({ plain, compiled }: Versions<Signs>): Point | undefined {
  const found: { center: Point; differences: number }[] = [];
  for (let k = 1; k <= SEGMENTS && found.length < BORDERS; k++) {
    const reach = 10 ** Math.floor((4 * k) / (SEGMENTS + 1));
    const center = border(compiled, scattered(k, 1 - reach, reach), scattered(k * k + 1, 1 - reach, reach));
    if (center === undefined) continue;
    const [before, after] = [plain, compiled].map((signs) => map(signs, axes(center, PREVIEW)));
    found.push({ center, differences: before.filter((sign, cell) => sign !== after[cell]).length });
  }
  return found.sort((a, b) => b.differences - a.differences)[0]?.center;
}

export function drawMaps(probes: Versions<Probe>, chosen: Point | undefined): Omit<Run, 'printed'> {
  const faults = new Map<string, string>();
  const watched = (name: keyof Versions<Probe>): Signs => signsOf(probes[name], (fault) => faults.set(name, fault));
  const notes = (): string[] => [...faults].map(([name, fault]) => `The ${name} probe ${fault}`);
  const signs = { plain: watched('plain'), compiled: watched('compiled') };
  const center = chosen ?? findCenter(signs);
  if (center === undefined) {
    return { notes: [...notes(), 'No border between two answers was found. To pick a place, export center = [x, y].'] };
  }
  faults.clear();
  const [xs, ys] = axes(center, MAP_SIZE);
  return {
    maps: { xs, ys, plain: map(signs.plain, [xs, ys]), compiled: map(signs.compiled, [xs, ys]) },
    notes: notes(),
  };
}
