// Real roots of integer polynomials: isolated by Sturm's theorem, refined by secant steps that are checked exactly.
import { lastBit, makeBall, type Accuracy, type Ball } from './ball.js';
import { abs, bigPower, bitLength, gcd, shift, signOf } from './integers.js';

/** Coefficients from the constant term up, the last one not zero. */
type Polynomial = readonly bigint[];

/** The only root of a square-free polynomial in (low, low + 1] · 2^exponent. */
export interface IsolatedRoot {
  readonly coefficients: Polynomial;
  readonly index: number;
  /** The sign of the polynomial just below the root. */
  readonly signBelow: number;
  low: bigint;
  exponent: number;
}

export function isSameRoot(a: IsolatedRoot, b: IsolatedRoot): boolean {
  const [p, q] = [a.coefficients, b.coefficients];
  return a.index === b.index && p.length === q.length && p.every((c, i) => c === q[i]);
}

/** Isolates the distinct real root with this index, counting from 0 in ascending order. */
export function isolateRoot(given: Polynomial, index: number): IsolatedRoot {
  const polynomial = primitive(given);
  if (polynomial.length === 0) throw new RangeError('expcomp: rootOf needs a polynomial that is not zero');
  let chain = sturmChain(polynomial);
  const repeated = chain[chain.length - 1];
  if (repeated.length > 1) chain = sturmChain(divide(polynomial, repeated).quotient);
  const leadingSign = signOf(chain[0][chain[0].length - 1]);
  const coefficients = chain[0].map((c) => (leadingSign < 0 ? -c : c));
  // Cauchy's bound puts every root strictly between ±2^exponent.
  let exponent = coefficients.reduce((most, c) => Math.max(most, bitLength(c)), 0) + 1;
  const changesAtStart = signChanges(chain, -1n, exponent);
  const rootsUpTo = (point: bigint): number => changesAtStart - signChanges(chain, point, exponent);
  const count = rootsUpTo(1n);
  if (index >= count) {
    throw new RangeError(
      `expcomp: rootOf has no root with index ${index}: the number of distinct real roots is ${count}`,
    );
  }
  let low = rootsUpTo(0n) > index ? -1n : 0n;
  let [before, through] = [rootsUpTo(low), rootsUpTo(low + 1n)];
  while (through - before > 1) {
    exponent--;
    low *= 2n;
    const middle = rootsUpTo(low + 1n);
    if (middle > index) through = middle;
    else [low, before] = [low + 1n, middle];
  }
  return { coefficients, index, signBelow: (count - index) % 2 === 0 ? 1 : -1, low, exponent };
}

/** Narrows the root's interval to the accuracy. Each secant guess that holds doubles the bits that the next one tries. */
export function refineRoot(root: IsolatedRoot, accuracy: Accuracy): Ball | undefined {
  const { coefficients, signBelow } = root;
  const unit = lastBit(Math.min(bitLength(root.low) + root.exponent, 0), -Infinity, accuracy);
  for (let bits = 1; root.exponent > unit;) {
    bits = Math.min(bits, root.exponent - unit);
    const cells = shift(1n, bits);
    const start = root.low * cells;
    const exponent = root.exponent - bits;
    const isBelow = (cell: bigint): boolean =>
      cell === 0n || (cell < cells && signOf(evaluate(coefficients, start + cell, exponent)) === signBelow);
    let cell = 1n;
    if (bits > 1) {
      const first = abs(evaluate(coefficients, root.low, root.exponent));
      cell = (first * cells) / (first + abs(evaluate(coefficients, root.low + 1n, root.exponent)) + 1n);
    }
    const guessIsBelow = isBelow(cell);
    if (guessIsBelow === isBelow(guessIsBelow ? cell + 1n : cell - 1n)) {
      bits >>= 1;
    } else {
      root.low = start + (guessIsBelow ? cell : cell - 1n);
      root.exponent = exponent;
      bits *= 2;
    }
  }
  return makeBall(root.low + 1n, root.exponent, root.exponent);
}

/** The value at point · 2^exponent, times a power of two that depends only on the exponent and the degree. */
function evaluate(polynomial: Polynomial, point: bigint, exponent: number): bigint {
  const x = shift(point, Math.max(exponent, 0));
  const scale = Math.max(-exponent, 0);
  return polynomial.reduceRight((sum, c, i) => sum * x + shift(c, scale * (polynomial.length - 1 - i)), 0n);
}

function signChanges(chain: Polynomial[], point: bigint, exponent: number): number {
  const signs = chain.map((member) => signOf(evaluate(member, point, exponent))).filter((sign) => sign !== 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** Ends with the gcd of the polynomial and its derivative. */
function sturmChain(polynomial: Polynomial): Polynomial[] {
  const chain = [polynomial];
  let next = primitive(polynomial.slice(1).map((c, i) => c * BigInt(i + 1)));
  while (next.length > 0) {
    chain.push(next);
    next = divide(chain[chain.length - 2], next).remainder.map((c) => -c);
  }
  return chain;
}

/** The quotient and the remainder, each up to a positive factor. */
function divide(dividend: Polynomial, divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
  const degree = divisor.length - 1;
  const scale = bigPower(abs(divisor[degree]), dividend.length - degree);
  const remainder = dividend.map((c) => c * scale);
  const quotient: bigint[] = [];
  for (let i = dividend.length - 1 - degree; i >= 0; i--) {
    const factor = remainder[i + degree] / divisor[degree];
    divisor.forEach((c, j) => (remainder[i + j] -= factor * c));
    quotient.unshift(factor);
  }
  return { quotient: primitive(quotient), remainder: primitive(remainder) };
}

/** Without leading zeros and common factors. */
function primitive(polynomial: Polynomial): Polynomial {
  let length = polynomial.length;
  while (length > 0 && polynomial[length - 1] === 0n) length--;
  const content = polynomial.reduce(gcd, 0n);
  return polynomial.slice(0, length).map((c) => c / content);
}
