import { productCost, type Budget } from './budget.js';
import { bigPower, exactRoot, shift } from './integers.js';
import { fraction, isFraction, quotient, type Quotient } from './quotient.js';
import { charactersOf, squareCandidates, type Characters } from './squares.js';
import { isSame, multiply, sizeOf, type Radical, type Surd } from './surd.js';

/** Surds recurse once for each level. */
const MAX_LEVELS = 200;
/** A new integer radicand is tried against every product of this many earlier ones. */
const MAX_FACTORS = 10;

/**
 * The square roots met in one exact evaluation. It reuses them where it can, which keeps surds short and makes most
 * zeros plain to see. A dependence that it misses costs time, never correctness.
 */
export class Tower {
  private readonly budget: Budget;
  private readonly radicals: Radical[] = [];
  private readonly integers: { radical: Radical; characters: Characters }[] = [];

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** The k-th root of x ≠ 0 (positive if k is even), or nothing if square roots cannot express it. */
  root(x: Quotient | undefined, k: number): Quotient | undefined {
    for (; x && k % 2 === 0; k /= 2) x = this.sqrt(x);
    if (k === 1 || !x) return x;
    if (!isFraction(x)) return undefined;
    // top / bottom = top · bottom^(k−1) / bottom^k.
    this.budget.spend(16 * productCost(k * x.size, k * x.size));
    const exponent = Math.floor(x.exponent / k);
    const root = exactRoot(shift(x.top * bigPower(x.bottom, k - 1), x.exponent - k * exponent), k);
    return root === undefined ? undefined : fraction(root, x.bottom, exponent);
  }

  private sqrt(x: Quotient): Quotient | undefined {
    // √(top / bottom) = √(top · bottom) / bottom, as the bottom is positive.
    const cost = productCost(x.size, x.size);
    const top = multiply(x.top, x.exponent % 2 === 0 ? 1n : 2n, this.budget, cost);
    const root = this.surdRoot(multiply(top, x.bottom, this.budget, cost));
    if (!root) return undefined;
    const bottom = multiply(x.bottom, root.divisor, this.budget, cost);
    return quotient(root.top, bottom, Math.floor(x.exponent / 2), x.reduceAt);
  }

  private surdRoot(square: Surd): { top: Surd; divisor: bigint } | undefined {
    let radical = this.radicals.find((known) => isSame(known.square, square));
    if (!radical) {
      if (this.radicals.length === MAX_LEVELS) return undefined;
      radical = { level: this.radicals.length, square, size: sizeOf(square) / 2, ball: undefined };
      if (typeof square === 'bigint') {
        const characters = charactersOf(square);
        const known = this.fromKnownRoots(square, characters, radical.size);
        if (known) return known;
        this.integers.push({ radical, characters });
      }
      this.radicals.push(radical);
    }
    return { top: { a: 0n, b: 1n, radical }, divisor: 1n };
  }

  /** If n · p = t² for a product p of known radicands (1 included), then √n = t · √p / p. */
  private fromKnownRoots(n: bigint, characters: Characters, size: number): { top: Surd; divisor: bigint } | undefined {
    const recent = this.integers.slice(-MAX_FACTORS);
    for (const subset of squareCandidates(
      characters,
      recent.map((known) => known.characters),
    )) {
      const factors = recent.filter((_, i) => (subset >> i) & 1).map((known) => known.radical);
      const bits = factors.reduce((sum, factor) => sum + factor.size, size);
      this.budget.spend(16 * productCost(bits, bits));
      const divisor = factors.reduce((product, factor) => product * (factor.square as bigint), 1n);
      const root = exactRoot(n * divisor, 2);
      if (root !== undefined)
        return { top: factors.reduce<Surd>((b, radical) => ({ a: 0n, b, radical }), root), divisor };
    }
    return undefined;
  }
}
