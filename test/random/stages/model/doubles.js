/** The operations of exact.js in plain doubles. They judge nothing: they lead the search to degenerate inputs. */

/** A hash of the signs of all decisions, divisors and radicands so far: where it changes, one of them is near zero. */
export const path = { hash: 0 };

function noted(value) {
  path.hash = (Math.imul(path.hash, 31) + Math.sign(value) + 2) | 0;
  return value;
}

export const binary = Number;
export const decimal = Number;
export const add = (a, b) => a + b;
export const sub = (a, b) => a - b;
export const mul = (a, b) => a * b;
export const div = (a, b) => a / noted(b);
export const neg = (a) => -a;
export const sqrt = (a) => Math.sqrt(noted(a));
export const sign = (a) => Math.sign(noted(a));
export const { abs, cbrt, hypot, max, min, pow } = Math;
