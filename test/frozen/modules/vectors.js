/** Ordinary code that frozen samples import. Like them, it never changes. */

export class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  cross(other) {
    return this.x * other.y - this.y * other.x;
  }

  *[Symbol.iterator]() {
    yield this.x * this.y;
  }
}

export class Sealed {
  #scale = 2;

  scaled(x) {
    return this.#scale * x;
  }
}

const makeSquare = () => (x) => x * x;
export const square = makeSquare();
