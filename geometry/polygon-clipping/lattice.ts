/** The values that a coordinate may be rounded to. The cell of each reaches halfway to its neighbours. */
import { isNearerToLow, scaled } from './arithmetic.js';

export interface Lattice {
  /** The nearest value to a double, the higher one in a tie. */
  nearest(x: number): number;
  /** The next value upwards (1) or downwards (-1). The last one is its own neighbour. */
  neighbour(value: number, direction: number): number;
}

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

const finite = (x: number): number => Math.max(-Number.MAX_VALUE, Math.min(x, Number.MAX_VALUE));

export const DOUBLES: Lattice = {
  nearest: (x) => x,
  neighbour(value, direction) {
    if (value === 0) return direction > 0 ? Number.MIN_VALUE : -Number.MIN_VALUE;
    double[0] = value;
    bits[0] += value > 0 === direction > 0 ? 1n : -1n;
    return finite(double[0]);
  },
};

/** A short decimal as a fraction, so that three steps of 0.1 make 0.3. Any other size means the double that it is. */
function toFraction(size: number): [number, number] {
  const [digits, exponent] = size.toExponential().replace('.', '').split('e');
  const places = digits.length - 1 - Number(exponent);
  // The powers of ten up to 1e22 are doubles.
  return digits.length <= 15 && places > 0 && places <= 22 ? [Number(digits), Number(`1e${places}`)] : [size, 1];
}

/** The multiples of `size`, each rounded to a double. From the 2^52nd on, they are as dense as doubles: all of those. */
export function grid(size: number): Lattice {
  const [numerator, denominator] = toFraction(size);
  const multiple = (count: number): number => finite(scaled(count, numerator, denominator));
  const reach = multiple(2 ** 52);
  const floor = (x: number): number => {
    if (Math.abs(x) >= reach) return x;
    // The next multiple may be rounded down to x. The one after it is too far away.
    for (let count = Math.floor(scaled(x, denominator, numerator)) + 1; ; count--) {
      const value = multiple(count);
      if (value <= x) return value;
    }
  };
  const ceiling = (x: number): number => -floor(-x);
  return {
    nearest(x) {
      const low = floor(x);
      const high = low === x ? x : ceiling(x);
      return (isNearerToLow(x, low, high) ? low : high) || 0;
    },
    neighbour: (value, direction) => (direction > 0 ? ceiling : floor)(DOUBLES.neighbour(value, direction)),
  };
}
