/** Seeded makers of geometric input. A kind decides the coordinates; a `Draw` builds the parts of one call from them. */

const list = (length, make) => Array.from({ length }, make);
const SPECIAL = [Infinity, -Infinity, NaN];

const eachCoordinate = (number) => (draw, dimension) => list(dimension, () => number(draw));
const among = (...values) => eachCoordinate((draw) => draw.pick(...values));
const uniform = eachCoordinate((draw) => draw.random());
const tenths = (count) => eachCoordinate((draw) => (1 + draw.below(count)) / 10);

const sometimesSpecial = (make) => (draw, dimension) =>
  make(draw, dimension).map((x) => (draw.random() < 0.08 ? draw.pick(...SPECIAL) : x));

/** Mostly a point between two earlier ones, as doubles compute it: off their line by rounding only. */
function collinear(draw, dimension) {
  if (draw.earlier.length < 2 || draw.random() < 0.25) return uniform(draw, dimension);
  const [a, b, t] = [draw.pick(...draw.earlier), draw.pick(...draw.earlier), draw.random()];
  return a.map((x, axis) => x + t * (b[axis] - x));
}

function cocircular(draw, dimension) {
  const direction = list(dimension, () => draw.random() - 0.5);
  return direction.map((x) => 0.3 + (0.7 * x) / Math.hypot(...direction));
}

/** Few significant bits, so that most calls round nowhere. */
export const EASY = {
  whole: { point: among(-4, -2, -1, 0, 0.5, 1, 2, 3, 4) },
  degenerate: { point: among(-1, -0, 0, 0, 1, 1, 2) },
  infinite: { point: sometimesSpecial(among(-2, -1, -0, 0, 1, 2)) },
};

/** Ties and near ties, also where doubles overflow or underflow on the way. */
export const HARD = {
  decimal: { point: tenths(5), rounds: true },
  collinear: { point: collinear, rounds: true },
  cocircular: { point: cocircular, rounds: true },
  huge: { point: collinear, rounds: true, scale: 2 ** 600 },
  tiny: { point: collinear, rounds: true, scale: 2 ** -600 },
  'decimal and infinite': { point: sometimesSpecial(tenths(5)), rounds: true },
};

/** The workloads of the bench. */
export const TIMED = {
  random: { point: uniform, rounds: true },
  snapped: { point: tenths(16), rounds: true },
};

export class Draw {
  /** The points of this call so far, before scaling. */
  earlier = [];

  constructor(kind, random) {
    this.kind = kind;
    this.random = random;
  }

  below(limit) {
    return Math.floor(this.random() * limit);
  }

  pick(...options) {
    return options[this.below(options.length)];
  }

  point(dimension = 2) {
    const point = this.kind.point(this, dimension);
    this.earlier.push(point);
    return point.map((x) => x * (this.kind.scale ?? 1));
  }

  points(count, dimension = 2) {
    return list(count, () => this.point(dimension));
  }

  /** The least and the greatest corner. */
  box(dimension = 2) {
    const [a, b] = this.points(2, dimension);
    return [Math.min, Math.max].map((extreme) => a.map((x, axis) => extreme(x, b[axis])));
  }

  /** The vector from `origin` to a new point. */
  direction(origin) {
    return this.point(origin.length).map((x, axis) => x - origin[axis]);
  }

  /** The same at length 1, unless the kind is to round nowhere. */
  unit(origin) {
    const direction = this.direction(origin);
    const length = (this.kind.rounds && Math.hypot(...direction)) || 1;
    return direction.map((x) => x / length);
  }

  /** A length of about a third of the range of the coordinates. */
  length() {
    const [a, b] = this.kind.point(new Draw(this.kind, this.random), 2);
    return Math.min(Math.abs(a), Math.abs(b)) * (this.kind.scale ?? 1);
  }

  /** A radius. Where points are drawn from earlier ones, it reaches a new point, so that later ones graze the sphere. */
  radius(center) {
    return this.kind.point === collinear ? Math.hypot(...this.direction(center)) : this.length();
  }
}
