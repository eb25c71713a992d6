// Double-double arithmetic with a running error; docs/error-analysis.md proves the rules. A number is three cells of an
// array: high, low and error. The truth is within `error` of high + low, and high is that sum rounded. The error is 0
// only where nothing was lost, and is not finite where nothing is known.

const INFLATE = 1.0000000000000036;
/** 2^-106. */
const UNIT = 1.232595164407831e-32;
/** Above this, Dekker's product is exact. */
const SAFE = 1e-270;
/** Outweighs every underflow of one operation. */
const UNDERFLOW = 1e-300;
const UNKNOWN = NaN;

export function load(cells: Float64Array, at: number, high: number, low: number, error: number): void {
  cells[at] = high;
  cells[at + 1] = low;
  cells[at + 2] = error;
}

/** Knuth's: what the rounded `sum` of a and b has lost. */
function sumLoss(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** Dekker's: what the rounded `product` of a and b has lost. */
function productLoss(a: number, b: number, product: number): number {
  const s = a * 134217729;
  const t = b * 134217729;
  const a1 = s - (s - a);
  const b1 = t - (t - b);
  return (a - a1) * (b - b1) - (product - a1 * b1 - (a - a1) * b1 - a1 * (b - b1));
}

/** Adding a low part of zero would spoil the sign of a zero. */
function store(cells: Float64Array, at: number, high: number, low: number, error: number): void {
  const sum = low === 0 ? high : high + low;
  const rest = sumLoss(high, low, sum);
  cells[at] = sum;
  cells[at + 1] = rest;
  cells[at + 2] = error * INFLATE + (rest - rest);
}

/** `side` is 1 for a sum and −1 for a difference. */
export function addPairs(cells: Float64Array, at: number, a: number, b: number, side: number): void {
  const x = cells[a];
  const y = side * cells[b];
  const xLow = cells[a + 1];
  const yLow = side * cells[b + 1];
  const high = x + y;
  const loss = sumLoss(x, y, high);
  // With no low parts, the pair is already as `store` would leave it.
  if (xLow === 0 && yLow === 0)
    return load(cells, at, high, loss, (cells[a + 2] + cells[b + 2]) * INFLATE + (loss - loss));
  const lows = xLow + yLow;
  const low = loss + lows;
  const lost = sumLoss(xLow, yLow, lows) + sumLoss(loss, lows, low);
  store(cells, at, high, low, cells[a + 2] + cells[b + 2] + Math.abs(lost));
}

export function multiplyPairs(cells: Float64Array, at: number, a: number, b: number): void {
  const x = cells[a];
  const y = cells[b];
  const xLow = cells[a + 1];
  const yLow = cells[b + 1];
  const xError = cells[a + 2];
  const yError = cells[b + 2];
  const high = x * y;
  const size = Math.abs(high);
  let error = 0 * (xError + yError);
  const isZero = (x === 0 && xError === 0) || (y === 0 && yError === 0);
  if (!isZero && (xLow !== 0 || yLow !== 0 || xError + yError !== 0 || size < SAFE)) {
    error = Math.abs(x) * yError + (Math.abs(y) + yError) * xError + size * (10 * UNIT) + UNDERFLOW;
  }
  store(cells, at, high, productLoss(x, y, high) + (x * yLow + y * xLow), error);
}

export function dividePairs(cells: Float64Array, at: number, a: number, b: number): void {
  const x = cells[a];
  const y = cells[b];
  const xError = cells[a + 2];
  const yError = cells[b + 2];
  const high = x / y;
  const size = Math.abs(high);
  const margin = Math.abs(y) - 2 * yError;
  const inRange = x === 0 || (size > SAFE && Math.abs(x) > SAFE);
  const product = high * y;
  const remainder = x - product - productLoss(high, y, product);
  const isExact =
    remainder === 0 && cells[a + 1] === 0 && xError === 0 && (x === 0 || (cells[b + 1] === 0 && yError === 0));
  const error = isExact ? 0 : xError / margin + size * (yError / margin + 16 * UNIT) + UNDERFLOW;
  store(
    cells,
    at,
    high,
    (remainder + cells[a + 1] - high * cells[b + 1]) / y,
    inRange && margin > SAFE ? error : UNKNOWN,
  );
}

export function rootOfPair(cells: Float64Array, at: number, a: number): void {
  const x = cells[a];
  const xError = cells[a + 2];
  if (x === 0 && xError === 0) return load(cells, at, x, 0, 0);
  const high = Math.sqrt(x);
  const square = high * high;
  const remainder = x - square - productLoss(high, high, square);
  const error = remainder === 0 && cells[a + 1] === 0 && xError === 0 ? 0 : xError / high + high * (8 * UNIT);
  store(cells, at, high, (remainder + cells[a + 1]) / (2 * high), x > SAFE && x > 2 * xError ? error : UNKNOWN);
}

/** The true sign, or NaN. */
export function signOfPair(high: number, error: number): number {
  return high > 2 * error ? 1 : high < -2 * error ? -1 : high === 0 && error === 0 ? 0 : UNKNOWN;
}

/** Whether the truth rounds to `high`: both ends of its interval do, and rounding is monotonic. */
export function isRounded(high: number, low: number, error: number): boolean {
  const reach = error * INFLATE + Math.abs(low) * 1e-15;
  return error === 0 || (high + (low + reach) === high && high + (low - reach) === high && high - high === 0);
}
