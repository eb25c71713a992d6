/** The general form: twins of every kind of function, and exact values in objects. */

/** 2^30 + 1, whose square is no double. */
const N = 1073741825;
/** That square, rounded down by 1. */
const M = N * N;

class Shape {
  constructor(public size: number) {}
  get area(): number {
    return this.size * this.size;
  }
}

class Square extends Shape {
  #hidden = N;
  constructor(size: number) {
    super(size * size - M + size - 1);
  }
  get excess(): number {
    return super.area - M;
  }
  #squared(): number {
    return this.#hidden * this.#hidden;
  }
  secret(): number {
    return this.#squared() - M;
  }
}

class Fault extends Error {
  excess: number;
  constructor(size: number) {
    super('too large');
    this.excess = size * size - M;
  }
}

class Tagged extends Shape {
  excess: number;
  // BEGIN_EXACT
  constructor(size: number) {
    super(size);
    this.excess = size * size - M;
  }
}

class Range {
  constructor(readonly end: number) {}
  *[Symbol.iterator](): Generator<number> {
    yield this.end * this.end;
  }
}

// BEGIN_EXACT
function members(size: number): number[] {
  const square = new Square(size);
  return [square.excess, square.secret(), new Fault(size).excess];
}

// BEGIN_EXACT
function first(list: Iterable<number>): number {
  for (const item of list) return item - M;
  return NaN;
}

// BEGIN_EXACT
function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : base * power(base, exponent - 1);
}

let last = 0;
const square = (x: number): number => x * x;
const scaler = (factor: number) => (x: number) => factor * x;
const scale = scaler(N);
const squareOfN = square.bind(null, N);

// BEGIN_EXACT
function collections(size: number): unknown[] {
  const tools = {
    twice(x: number) {
      return 2 * x;
    },
  };
  class Local {
    value = size * size;
  }
  const box = { ...{ value: size * size }, [size % 2]: -size };
  const sorted = [box.value, M, power(size, 2) + 1].sort((a, b) => b - a);
  const table = new Map([['square', square]]);
  last = table.get('square')!(size);
  try {
    return [
      sorted.map((x) => x - M),
      tools.twice(last - M),
      new Local().value - M,
      scale(size) - M,
      squareOfN() - M,
      Math.floor(last) % 2,
    ];
  } finally {
    for (const key in box) if (!(last - M)) delete box[key as never];
  }
}

// BEGIN_PREDICATE
function addsUp(a: number, b: number, sum: number): boolean {
  // DECLARE_ATTRIBUTES decimal_type FOR a b sum
  return a + b === sum && a < Infinity;
}

// BEGIN_PREDICATE
function mixed(size: number): number {
  return power(size, 2) > M ? 1 : 0;
}

class Midpoint {
  x = 0;
  // BEGIN_COMPUTATION
  set(a: number): void {
    this.x = a / 3;
  }
}

// BEGIN_COMPUTATION
function parts(whole: number, count: number): { x: number }[] {
  const all = [];
  while (all.length < count) all.push({ x: whole / count });
  return all;
}

// BEGIN_PREDICATE
function isThird(p: { x: number }, whole: number): boolean {
  return 3 * p.x === whole;
}

// BEGIN_EXACT
function isTenth(x: number): boolean {
  return x === 0.1;
}

// BEGIN_EXACT
function isDecimalTenth(x: number): boolean[] {
  // DECLARE_ATTRIBUTES decimal_type
  return [x === 0.1, isTenth(x)];
}

function assigned(): boolean {
  const point = new Midpoint();
  point.set(1);
  return isThird(point, 1);
}

export const cases = {
  classes: [() => [...members(N), new Tagged(N).excess], [1, 1, 1, 1]],
  iterators: [() => [first(new Range(N)), first([M])], [1, 0]],
  collections: [() => collections(N), [[2, 1, 0], 2, 1, 1, 1, 1]],
  'other rules': [() => [addsUp(0.1, 0.2, 0.3), mixed(N)], [true, 1]],
  'own literals': [() => isDecimalTenth(0.1), [true, false]],
  'lazy results': [() => [isThird(parts(1, 3)[2], 1), assigned()], [true, true]],
};
