/**
 * Exact sums, products and signs of numbers built from doubles, decimals, square roots and cube roots.
 * Shares nothing with the compiler or the runtime, and uses no floating-point arithmetic.
 *
 * An element is a Scaled integer, or a Tower: a polynomial in the newest of its roots, with older elements for coefficients.
 */

/** Estimates the effort spent, in small bigint operations, so that a run can bound its cost and stay repeatable. */
export const meter = { work: 0, limit: Infinity };
export const TOO_COSTLY = Symbol('too costly');

/** digits × 2^twos × 5^fives. `size` estimates the bits of `digits`. */
export class Scaled {
  constructor(digits, twos, fives, size) {
    this.root = null;
    this.digits = digits;
    this.twos = twos;
    this.fives = fives;
    this.size = size;
  }
}

class Tower {
  constructor(root, coefficients) {
    this.root = root;
    this.coefficients = coefficients;
  }
}

export const ZERO = new Scaled(0n, 0, 0, 0);
export const ONE = new Scaled(1n, 0, 0, 1);
const THREE = new Scaled(3n, 0, 0, 2);

function aligned(a, twos, fives) {
  const digits = a.twos === twos ? a.digits : a.digits << BigInt(a.twos - twos);
  return a.fives === fives ? digits : digits * 5n ** BigInt(a.fives - fives);
}

function addScaled(a, b, subtracts) {
  const twos = Math.min(a.twos, b.twos);
  const fives = Math.min(a.fives, b.fives);
  const size = Math.max(a.size + a.twos + 2 * a.fives, b.size + b.twos + 2 * b.fives) - twos - 2 * fives;
  meter.work += 1 + size / 1000 + Math.abs(a.fives - b.fives) / 20;
  const left = aligned(a, twos, fives);
  const right = aligned(b, twos, fives);
  const digits = subtracts ? left - right : left + right;
  return digits === 0n ? ZERO : new Scaled(digits, twos, fives, size);
}

const age = (a) => (a.root === null ? 0 : a.root.age);

export function add(a, b) {
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (a.root === null && b.root === null) return addScaled(a, b, false);
  if (age(a) < age(b)) return add(b, a);
  const others = a.root === b.root ? b.coefficients : [b];
  return new Tower(
    a.root,
    a.coefficients.map((coefficient, power) => add(coefficient, others[power] ?? ZERO)),
  );
}

export function negate(a) {
  if (a === ZERO) return a;
  return a.root === null
    ? new Scaled(-a.digits, a.twos, a.fives, a.size)
    : new Tower(a.root, a.coefficients.map(negate));
}

export function subtract(a, b) {
  return a.root === null && b.root === null && a !== ZERO && b !== ZERO ? addScaled(a, b, true) : add(a, negate(b));
}

export function multiply(a, b) {
  if (a === ZERO || b === ONE) return a;
  if (b === ZERO || a === ONE) return b;
  if (a.root === null && b.root === null) {
    meter.work += 1 + (a.size * b.size) / 200_000;
    if (meter.work > meter.limit) throw TOO_COSTLY;
    return new Scaled(a.digits * b.digits, a.twos + b.twos, a.fives + b.fives, a.size + b.size);
  }
  if (age(a) < age(b)) return multiply(b, a);
  const { degree, radicand } = a.root;
  const others = a.root === b.root ? b.coefficients : [b];
  const product = a.coefficients.map(() => ZERO);
  a.coefficients.forEach((left, i) =>
    others.forEach((right, j) => {
      const term = multiply(left, right);
      product[(i + j) % degree] = add(product[(i + j) % degree], i + j < degree ? term : multiply(term, radicand));
    }),
  );
  return new Tower(a.root, product);
}

const product = (...factors) => factors.reduce(multiply);

/** Where a and b√r pull in opposite directions, the one with the larger square wins. */
function signWithSquareRoot([a, b], r) {
  const first = sign(a);
  const second = sign(b);
  if (first * second >= 0) return first || second;
  return first * sign(subtract(product(a, a), product(b, b, r))) || 0;
}

/**
 * With x = a, y = b∛r and z = c∛r², x³ + y³ + z³ − 3xyz is free of the root, and is x + y + z times
 * ((x − y)² + (y − z)² + (z − x)²) / 2. That factor is positive unless x = y = z.
 */
function signWithCubeRoot([a, b, c], r) {
  const [x, y, z] = [product(a, a, a), product(b, b, b, r), product(c, c, c, r, r)];
  if (sign(subtract(x, y)) === 0 && sign(subtract(y, z)) === 0) return sign(a);
  return sign(subtract(add(add(x, y), z), product(THREE, a, b, c, r)));
}

export function sign(a) {
  if (a.root === null) return a.digits > 0n ? 1 : a.digits < 0n ? -1 : 0;
  return (a.root.degree === 2 ? signWithSquareRoot : signWithCubeRoot)(a.coefficients, a.root.radicand);
}

/** True only of equal elements, though not of all of them. */
export function identical(a, b) {
  if (a === b) return true;
  if (a.root !== b.root) return false;
  if (a.root === null) return a.twos === b.twos && a.fives === b.fives && a.digits === b.digits;
  return a.coefficients.every((coefficient, power) => identical(coefficient, b.coefficients[power]));
}

let rootsMade = 0;
const recentRoots = [];

/** A square root needs a positive radicand. Each new root multiplies the cost of a sign, so recent ones are reused. */
export function root(radicand, degree) {
  const known = recentRoots.find(({ root }) => root.degree === degree && identical(root.radicand, radicand));
  if (known) return known;
  const made = new Tower({ radicand, degree, age: ++rootsMade }, [ZERO, ONE, ZERO].slice(0, degree));
  recentRoots.push(made);
  return made;
}

export function forgetRoots() {
  if (recentRoots.length > 0) recentRoots.length = 0;
}
