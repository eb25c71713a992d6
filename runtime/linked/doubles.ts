/** What the filters need. */

/** Emitted code passes doubles through here, since the engine boxes the arguments of a call that it does not inline. */
export const $scratch = /* @__PURE__ */ new Float64Array(4096);

/** Where the global `NaN` has never been read, the engine takes it for any value and boxes the doubles beside it. */
export const POISON = NaN;

/** NaN, which fails every filter, for what is no number. It is short enough that the engine always inlines it. */
export function $number(value: unknown): number {
  return typeof value === 'number' ? +value : POISON;
}

/** `size − error` if that is clearly positive and finite, or else NaN. */
export function $margin(size: number, error: number): number {
  const margin = size - error;
  return margin > 1e-270 && margin < Infinity ? margin : POISON;
}

/** A root of x with a relative error below 6 · order · 2^-53, or else NaN. `Math.pow` is only trusted for a guess. */
export function $root(x: number, order: number): number {
  const size = Math.abs(x);
  const raise = (base: number): number => {
    let power = base;
    for (let i = 1; i < order; i++) power *= base;
    return power;
  };
  const guess = Math.pow(size, 1 / order);
  const root = guess + (guess * (size / raise(guess) - 1)) / order;
  const power = raise(root);
  return size > 1e-270 && Math.abs(size / power - 1) < 2 * order * Number.EPSILON ? Math.sign(x) * root : POISON;
}

/** The sign of a finite value beyond the bound, or else NaN. */
export function $certainSign(value: number, bound: number): number {
  const size = Math.abs(value);
  return size > bound && size < Infinity ? Math.sign(value) : POISON;
}
