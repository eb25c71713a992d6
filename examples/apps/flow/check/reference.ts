/** The flow by its definition, in exact fractions: every step looks at every site, and none at a triangulation. */
import { abs } from '../../shared/exact.js';
import {
  centerOf,
  cross,
  dimensionOf,
  dot,
  isZero,
  minus,
  plus,
  times,
  towards,
  type Rational3,
  type Vector,
} from './vectors.js';

/** The sites are distinct. */
export class Reference {
  constructor(
    private readonly points: readonly Vector[],
    private readonly sites: readonly number[],
  ) {}

  /** The nearest sites, in rising order. */
  nearest(x: Rational3): number[] {
    // The squared distance, less what all sites have in common.
    const keys = this.sites.map((i) => x.w * dot(this.points[i], this.points[i]) - 2n * dot(x.at, this.points[i]));
    const least = keys.reduce((a, b) => (a < b ? a : b));
    return this.sites.filter((_, k) => keys[k] === least);
  }

  /** The index of x, if it is strictly inside the convex hull of its nearest sites. */
  indexOf(x: Rational3, nearest = this.nearest(x)): number | undefined {
    const arms = nearest.map((i) => towards(x, this.points[i]));
    const dimension = dimensionOf(arms);
    if (dimensionOf([...arms, [0n, 0n, 0n]]) !== dimension) return undefined;
    if (dimension < 2) return dimension;
    // Otherwise some line or plane through x and a site, or two, would have no site on one side.
    const normal = cross(minus(arms[1], arms[0]), minus(arms[2], arms[0]));
    const splits = (n: Vector) =>
      isZero(n) || (arms.some((arm) => dot(n, arm) > 0n) && arms.some((arm) => dot(n, arm) < 0n));
    return arms.every((a) => (dimension === 2 ? [normal] : arms).every((b) => splits(cross(a, b))))
      ? dimension
      : undefined;
  }

  /** The stops of the orbit that leaves a saddle in this direction, and whether it rests at the last one. */
  ascend(saddle: Rational3, direction: Vector): { stops: Rational3[]; rests: boolean } {
    const stops: Rational3[] = [];
    for (let x = this.shoot(saddle, direction); x; x = this.shoot(x, direction)) {
      stops.push(x);
      direction = this.velocity(x);
      if (isZero(direction)) return { stops, rests: true };
    }
    return { stops, rests: false };
  }

  /** Each orbit that comes to x from a saddle of index 1 across Voronoi faces: that saddle, then its stops. */
  descend(x: Rational3): Rational3[][] {
    const nearest = this.nearest(x).map((i) => this.points[i]);
    return subsets(nearest, 2).flatMap(([u, v]) => {
      const middle = centerOf([u, v])!;
      const direction = between(x, middle);
      if (!nearest.every((w) => w === u || w === v || dot(direction, minus(w, u)) < 0n)) return [];
      const stop = this.shoot(x, direction);
      if (stop && dot(direction, between(stop, middle)) > 0n) return this.descend(stop).map((path) => [...path, stop]);
      return this.indexOf(middle) === 1 ? [[middle]] : [];
    });
  }

  /** Away from the nearest point of the hull of the nearest sites: a point of the hull with no site on the side of x. */
  private velocity(x: Rational3): Vector {
    const nearest = this.nearest(x).map((i) => this.points[i]);
    for (const face of [2, 3].flatMap((size) => subsets(nearest, size))) {
      const isObtuse =
        face.length === 3 && face.some((p, i) => dot(minus(face[(i + 1) % 3], p), minus(face[(i + 2) % 3], p)) < 0n);
      const driver = centerOf(face)!;
      const away = between(driver, x);
      if (!isObtuse && nearest.every((p) => dot(away, towards(driver, p)) <= 0n)) return away;
    }
    return [0n, 0n, 0n];
  }

  /** The first point after x along the direction at which another site becomes as near as those that stay nearest. */
  private shoot(x: Rational3, direction: Vector): Rational3 | undefined {
    const u = this.nearest(x)
      .map((i) => this.points[i])
      .reduce((a, b) => (dot(direction, minus(b, a)) > 0n ? b : a));
    let first: [bigint, bigint] | undefined;
    for (const w of this.sites.map((i) => this.points[i])) {
      const rate = 2n * dot(direction, minus(w, u));
      const lead = x.w * (dot(w, w) - dot(u, u)) - 2n * dot(x.at, minus(w, u));
      if (rate > 0n && (!first || lead * first[1] < first[0] * rate)) first = [lead, rate];
    }
    return first && reduced(plus(times(x.at, first[1]), times(direction, first[0])), x.w * first[1]);
  }
}

/** A positive multiple of b − a. */
function between(a: Rational3, b: Rational3): Vector {
  return minus(times(b.at, a.w), times(a.at, b.w));
}

function reduced(at: Vector, w: bigint): Rational3 {
  let divisor = w;
  for (let rest of at.map(abs)) while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return { at: [at[0] / divisor, at[1] / divisor, at[2] / divisor], w: w / divisor };
}

export function subsets<Item>(items: readonly Item[], size: number): Item[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}
