/** JavaScript's own arithmetic, which also notes whether any operation rounded. watched.js sends a package's here. */
import { fraction, OPERATIONS, signOf } from '../support/exact.js';

const MOST_OPERATIONS = 20_000;

export const watch = { rounded: false, operations: 0 };

const PLAIN = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b, '/': (a, b) => a / b };
const equal = (a, b) => signOf(OPERATIONS['-'](a, b)) === 0;

export function operate(operator, a, b) {
  if (++watch.operations > MOST_OPERATIONS) {
    watch.rounded = true;
    throw new Error('This call may never end.');
  }
  const result = PLAIN[operator](a, b);
  if (!watch.rounded && Number.isFinite(a) && Number.isFinite(b) && !(operator === '/' && b === 0)) {
    watch.rounded =
      !Number.isFinite(result) || !equal(OPERATIONS[operator](fraction(a), fraction(b)), fraction(result));
  }
  return result;
}

export const math = Object.assign(Object.create(Math), {
  sqrt(x) {
    const root = Math.sqrt(x);
    if (x > 0 && operate('*', root, root) !== x) watch.rounded = true;
    return root;
  },
  pow(x, exponent) {
    if (exponent === 2) return operate('*', x, x);
    watch.rounded = true;
    return x ** exponent;
  },
});
