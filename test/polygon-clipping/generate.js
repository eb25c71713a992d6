// Seeded operands that are hard to round. Each family gives a function that draws multipolygons which fit together.

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const between = (random, low, high) => low + Math.floor(random() * (high - low + 1));
export const pick = (random, items) => items[between(random, 0, items.length - 1)];

/** Rings through random points, so they cross themselves, repeat points, overlap and leave their shells. */
function scribbles(random, point) {
  const ring = () => times(between(random, 3, 6), point);
  const oneOrTwo = (make) => times(random() < 0.2 ? 2 : 1, make);
  return () => oneOrTwo(() => oneOrTwo(ring));
}

export const FAMILIES = {
  /** Copies of a regular polygon, turned by 2^-20 to 2^-52. */
  coincident(random) {
    const [x, y] = pick(random, [
      [0, 0],
      [13.4, 52.5],
      [5e5, 5e6],
    ]);
    const corners = between(random, 3, 8);
    const [phase, power] = [pick(random, [0, random()]), between(random, 20, 52)];
    return () => {
      const angle = phase + (random() - 0.5) * 2 ** -pick(random, [power, power, between(random, 20, 52)]);
      const at = (k) => angle + (2 * Math.PI * k) / corners;
      return [[times(corners, (k) => [x + Math.cos(at(k)), y + Math.sin(at(k))])]];
    };
  },
  snapped(random) {
    const steps = pick(random, [4, 16]);
    return scribbles(random, () => times(2, () => between(random, 1, steps) / 10));
  },
  integers: (random) => scribbles(random, () => times(2, () => between(random, -3, 3))),
  'self-crossing': (random) => scribbles(random, () => [random(), random()]),
  /** Figures a few doubles wide, also where the spacing of doubles changes. */
  'few ulps'(random) {
    const reach = pick(random, [3, 8, 40]);
    const axes = times(2, () =>
      pick(random, [
        [1, 2 ** -53],
        [-2, 2 ** -52],
        [1.5, 2 ** -52],
        [0, Number.MIN_VALUE],
        [3e9, 2 ** -21],
      ]),
    );
    return scribbles(random, () => axes.map(([centre, step]) => centre + step * between(random, -reach, reach)));
  },
  /** Points that lie on a few lines but for rounding. */
  slivers(random) {
    const corners = times(3, () => [random() - 0.5, random() - 0.5]);
    return scribbles(random, () => {
      const [p, q, t] = [pick(random, corners), pick(random, corners), random()];
      return p.map((value, axis) => value + t * (q[axis] - value));
    });
  },
  /** Long edges pass the origin, where the doubles are dense, and there lie tiny figures. */
  'mixed sizes'(random) {
    const slope = pick(random, [1, 1 / 3, random()]);
    const tiny = () => (random() - 0.5) * 2 ** -between(random, 48, 60);
    const far = (x) => [x, pick(random, [slope * x, slope * x, random() - 0.5])];
    const [small, large] = [() => [tiny(), tiny()], () => far(random() - 0.5)].map((point) => scribbles(random, point));
    return () => [...large(), ...small()];
  },
  extreme(random) {
    const sizes = times(2, () => pick(random, [Number.MAX_VALUE, 1e300, 1e155, 1, 1e-160, 1e-308, 1e-320]));
    return scribbles(random, () => times(2, () => pick(random, sizes) * pick(random, [-1, 0, 1, random(), -random()])));
  },
};

/** A grid for `setPrecision`, from as coarse as the operand to finer than its doubles. */
export function gridFor(random, operand) {
  const xs = operand.flat(2).map(([x]) => x / 2);
  const size = (Math.max(...xs) - Math.min(...xs)) * 2 ** -pick(random, [0, 2, 3, 5, 20, 50, 52, 54]);
  return Math.min(pick(random, [size, Number(size.toPrecision(1)), 2 ** Math.round(Math.log2(size))]), 1e308);
}
