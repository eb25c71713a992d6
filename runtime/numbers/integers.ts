import { EXACT_INTEGERS, exponentOf, powerOfTwo } from './doubles.js';

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function signOf(n: bigint | number): -1 | 0 | 1 {
  return n > 0 ? 1 : n < 0 ? -1 : 0;
}

/** floor(n · 2^bits). */
export function shift(n: bigint, bits: number): bigint {
  return bits === 0 ? n : n << BigInt(bits);
}

/** floor(n / d) for d > 0. */
export function floorDivide(n: bigint, d: bigint): bigint {
  return (n < 0n ? n - d + 1n : n) / d;
}

/** The number of bits in |n|: 0 for 0. */
export function bitLength(n: bigint): number {
  const rounded = Math.abs(Number(n));
  if (rounded === Infinity) return longBitLength(abs(n));
  if (rounded === 0) return 0;
  const exponent = exponentOf(rounded);
  // Rounding changes the length only by carrying up to a power of two.
  const carried = rounded > EXACT_INTEGERS && rounded === powerOfTwo(exponent) && abs(n) < rounded;
  return carried ? exponent : exponent + 1;
}

/** Bisects with right shifts, which cost only as much as their result. */
function longBitLength(n: bigint): number {
  let step = 2048n;
  while (n >> step !== 0n) step *= 8n;
  let dropped = 0n;
  while ((step >>= 1n) >= 512n) {
    const high = n >> step;
    if (high === 0n) continue;
    n = high;
    dropped += step;
  }
  return Number(dropped) + bitLength(n);
}

/** The exponent of 2 in n ≠ 0. */
export function trailingZeros(n: bigint): number {
  const low = Number(BigInt.asIntN(32, n));
  return low === 0 ? bitLength(n & -n) - 1 : 31 - Math.clz32(low & -low);
}

/** floor(√n) for n ≥ 0. */
export function isqrt(n: bigint): bigint {
  if (n < 0n) throw new RangeError('expcomp: square root of a negative number');
  let root = nearSqrt(n);
  while (root * root > n) root--;
  return root;
}

/** floor(√n) or slightly more, never less. */
function nearSqrt(n: bigint): bigint {
  const rounded = Number(n);
  // Below 2^100 the double root is within 1/4 of the true one.
  if (rounded < 1e30) return BigInt(Math.floor(Math.sqrt(rounded) + 0.25));
  // From any positive guess a Newton step lands at or above floor(√n), and it doubles the correct bits.
  let guess: bigint;
  if (rounded < 1e60) {
    guess = BigInt(Math.floor(Math.sqrt(rounded)));
  } else {
    const quarter = BigInt((bitLength(n) >> 2) - 2);
    guess = nearSqrt(n >> (2n * quarter)) << quarter;
  }
  return (guess + n / guess) >> 1n;
}

/** The floor of the k-th root of n ≥ 0, for k ≥ 2. */
export function iroot(n: bigint, k: number): bigint {
  if (k === 2) return isqrt(n);
  if (n === 0n) return n;
  const degree = BigInt(k);
  const rootBits = Math.ceil(bitLength(n) / k);
  const newton = (x: bigint): bigint => ((degree - 1n) * x + n / bigPower(x, k - 1)) / degree;
  const half = (rootBits >> 1) - 8;
  const guess =
    rootBits <= 40 ? BigInt(Math.ceil(2 ** (log2(n) / k))) : shift(iroot(shift(n, -half * k), k) + 1n, half);
  // By the inequality of the means no step lands below the floor of the root, and each step from above it descends.
  let root = newton(guess);
  while (bigPower(root, k) > n) root = newton(root);
  return root;
}

/** The integer whose k-th power is n, if there is one. n ≥ 0 unless k is odd. */
export function exactRoot(n: bigint, k: number): bigint | undefined {
  const root = n < 0n ? -iroot(-n, k) : iroot(n, k);
  return bigPower(root, k) === n ? root : undefined;
}

/** The shift that last left a long number's leading bits. The next number is often about as long. */
let lastShift = 0n;

/** log2 |n|, as accurate as Math.log2. */
export function log2(n: bigint): number {
  const rounded = Math.abs(Number(n));
  if (rounded < Infinity) return Math.log2(rounded);
  // With more than 64 bits left, those dropped change the logarithm by less than 2^-63.
  const leading = Math.abs(Number(n >> lastShift));
  if (leading > 1e20 && leading < Infinity) return Number(lastShift) + Math.log2(leading);
  lastShift = BigInt(bitLength(n) - 512);
  return log2(n);
}

/** [p, q, r, s] takes (a, b) to (pa + qb, ra + sb). Its determinant is ±1, so it keeps the gcd whatever it holds. */
type Matrix = [bigint, bigint, bigint, bigint];

/** The greatest common divisor, never negative: Lehmer's method, applied recursively to long operands. */
export function gcd(a: bigint, b: bigint): bigint {
  a = abs(a);
  b = abs(b);
  if (a < b) [a, b] = [b, a];
  while (b > EXACT_INTEGERS) {
    const length = bitLength(a);
    [a, b] = reduce(a, b, length, length > 4096 ? length >> 1 : 52);
  }
  if (b <= 1n) return b === 0n ? a : b;
  let x = Number(b);
  let y = Number(a % b);
  while (y !== 0) [x, y] = [y, x % y];
  return BigInt(x);
}

/** Takes a ≥ b > 0 to a smaller such pair (b may become 0), judging by the leading bits of both. */
function reduce(a: bigint, b: bigint, length: number, leading: number): [bigint, bigint, Matrix] {
  const dropped = Math.max(length - (leading > 256 ? leading : Math.min(leading, 52)), 0);
  const highA = shift(a, -dropped);
  const highB = shift(b, -dropped);
  let [p, q, r, s] = leading > 256 ? halve(highA, highB) : halveDoubles(Number(highA), Number(highB));
  let x = p * a + q * b;
  let y = r * a + s * b;
  if (x < 0n) [x, p, q] = [-x, -p, -q];
  if (y < 0n) [y, r, s] = [-y, -r, -s];
  if (x < a && y < a) return x < y ? [y, x, [r, s, p, q]] : [x, y, [p, q, r, s]];
  const quotient = a / b;
  return [b, a - quotient * b, [0n, 1n, 1n, -quotient]];
}

/** The steps of Euclid's algorithm that take a ≥ b to about half of their length. */
function halve(a: bigint, b: bigint): Matrix {
  const goal = (bitLength(a) >> 1) + 2;
  let [p, q, r, s] = [1n, 0n, 0n, 1n];
  while (bitLength(b) > goal + 8) {
    const length = bitLength(a);
    let m: Matrix;
    [a, b, m] = reduce(a, b, length, Math.min(2 * (length - goal), goal));
    [p, q, r, s] = [m[0] * p + m[1] * r, m[0] * q + m[1] * s, m[2] * p + m[3] * r, m[2] * q + m[3] * s];
  }
  return [p, q, r, s];
}

/** The same below 2^52, where quotients, remainders and cofactors are all exact in doubles. */
function halveDoubles(a: number, b: number): Matrix {
  const goal = 2 * Math.sqrt(a);
  let [p, q, r, s] = [1, 0, 0, 1];
  while (b > goal) {
    const quotient = Math.floor(a / b);
    [a, b] = [b, a - quotient * b];
    [p, r] = [r, p - quotient * r];
    [q, s] = [s, q - quotient * s];
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** By squaring: a target below ES2016 turns `**` into `Math.pow`, which refuses bigints. */
export function bigPower(base: bigint, exponent: number): bigint {
  if (exponent < 2) return exponent === 0 ? 1n : base;
  const half = bigPower(base, Math.floor(exponent / 2));
  return exponent % 2 === 1 ? half * half * base : half * half;
}
