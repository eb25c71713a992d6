/** Helpers in a module that is not compiled. */
import { Sealed, square, Vector } from '../modules/vectors.js';

// BEGIN_EXACT
function cross(a: Vector, b: Vector): number {
  return a.cross(b);
}

// BEGIN_EXACT
function excess(x: number, rounded: number): number {
  return square(x) - rounded;
}

// BEGIN_EXACT
function doubled(owner: Sealed, x: number): number {
  return owner.scaled(x) + 1;
}

// BEGIN_EXACT
function lastExcess(list: number[], vector: Vector, rounded: number): number {
  for (const product of vector) list.push(product - rounded);
  return list[list.length - 1];
}

class Other extends Vector {
  cross(): number {
    return this.x * this.x - 2 ** 60;
  }
}

const N = 2 ** 30;

export const cases = {
  'a method': [() => cross(new Vector(N + 1, N), new Vector(N, N - 1)), -1],
  'an override': [() => cross(new Other(N + 1, 0), new Vector(0, 0)), 2 * N + 1],
  'a function from a factory': [() => excess(N + 1, (N + 1) * (N + 1)), 1],
  'an iterator': [() => lastExcess([], new Vector(N + 1, N + 1), (N + 1) * (N + 1)), 1],
  'a method with a private field': [() => doubled(new Sealed(), 3), 7],
};
