// Exact arithmetic on doubles for tests. It shares no code with the compiler or the runtime.

/** Mulberry32. */
export function seeded(seed) {
  let state = seed;
  const word = () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return (t ^ (t >>> 14)) >>> 0;
  };
  return () => ((word() >>> 6) * 2 ** 27 + (word() >>> 5)) / 2 ** 53;
}

/** A double as a fraction [n, d], by doubling until it is whole. */
export function fraction(x) {
  let [scaled, shift] = [x, 0n];
  for (; !Number.isInteger(scaled); shift++) scaled *= 2;
  return [BigInt(scaled), 1n << shift];
}

export const signOf = ([n, d]) => (n === 0n ? 0 : n > 0n === d > 0n ? 1 : -1);

export const OPERATIONS = {
  '+': ([a, b], [c, d]) => (b === d ? [a + c, b] : [a * d + c * b, b * d]),
  '-': ([a, b], [c, d]) => (b === d ? [a - c, b] : [a * d - c * b, b * d]),
  '*': ([a, b], [c, d]) => [a * c, b * d],
  '/': ([a, b], [c, d]) => [a * d, b * c],
};

/** Parses a formula in + - * / and brackets, and returns its exact value as a function of the named doubles. */
export function exactly(formula, names) {
  const tokens = formula.match(/[\w.]+|\S/g);
  let at = 0;
  const level = (operators, next) => () => {
    let left = next();
    while (operators.includes(tokens[at])) {
      const [operate, first, second] = [OPERATIONS[tokens[at++]], left, next()];
      left = (values) => operate(first(values), second(values));
    }
    return left;
  };
  const atom = () => {
    const token = tokens[at++];
    if (token !== '(') return (values) => values[names.indexOf(token)] ?? fraction(Number(token));
    const inner = sum();
    at++;
    return inner;
  };
  const sum = level(['+', '-'], level(['*', '/'], atom));
  const root = sum();
  return (...inputs) => root(inputs.map(fraction));
}

/** The double that is `steps` places away, among those of its sign. */
export function nudged(x, steps) {
  const bits = new BigInt64Array(new Float64Array([x]).buffer);
  bits[0] += BigInt(steps);
  const [result] = new Float64Array(bits.buffer);
  return Number.isFinite(result) ? result : x;
}

/** The double nearest to a fraction, with a tie going to the even one. */
export function nearestTo([n, d]) {
  if (n === 0n) return 0;
  const [top, bottom] = [n, d].map((part) => (part < 0n ? -part : part));
  const scaled = (e) => (e < 0 ? [top << BigInt(-e), bottom] : [top, bottom << BigInt(e)]);
  let e = top.toString(2).length - bottom.toString(2).length - 53;
  if (scaled(e)[0] / scaled(e)[1] >= 1n << 53n) e++;
  e = Math.max(e, -1074);
  const [a, b] = scaled(e);
  const up = 2n * (a % b) + ((a / b) & 1n) > b;
  return signOf([n, d]) * Number(a / b + (up ? 1n : 0n)) * 2 ** e;
}
