/** A program as it is being written, and the numbers, points and conditions that can be made at this place in it. */

const CONSTANTS = ['0', '1', '1', '2', '2', '3', '4', '0.5', '0.25', '-1', '0.1', '1e-9', 'EPSILON', 'THIRD'];
const RELATIONS = ['<', '<', '>', '>', '<=', '>=', '===', '!=='];

/** Each way for inputs to come, as the numbers and the points that it offers. */
const SOURCES = [
  [['a', 'b', 'c'], []],
  [['a', 'b'], ['p']],
  [[], ['p', 'q']],
  [['a'], ['p', 'q', 'r']],
  [['a'], ['u', 'v']],
  [['c'], ['u', 'p']],
  [['cx', 'cy', 'slack'], ['p']],
  [['pair[0]', 'pair[1]', 'a'], []],
  [['coords[2 * k]', 'coords[2 * k + 1]', 'coords[0]', 'coords[3]'], []],
];

/** Puts an operand in parentheses unless it is a name, a member or a call. */
function operand(text) {
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (depth === 0 && character === ' ') return `(${text})`;
  }
  return /^[-~]/.test(text) ? `(${text})` : text;
}

export class Scope {
  /** Whole statements, so that any of them can be left out: those at the top of the file, and those of the function. */
  prelude = [];
  body = [];
  /** Variables that hold numbers, and those that hold anything that is not computed. */
  numbers = [];
  facts = [];
  /** Variables at the top of the file, whose final values count among the effects. */
  kept = [];
  /** Exact zeros among many roots are dear to decide. */
  roots = 2;
  #names = 0;

  /** `exit` makes a value that the function may return early. */
  constructor(random, seed, tag, exit) {
    Object.assign(this, { random, seed, tag, exit });
    const [inputs, points] = random.pick(SOURCES);
    this.inputs = [...inputs];
    this.points = [...points];
  }

  one(...choices) {
    const choice = this.random.pick(choices);
    return typeof choice === 'function' ? choice() : choice;
  }

  name(stem) {
    return `${stem}${++this.#names}`;
  }

  /** A name for the top of the file, which other programs share. */
  global(stem) {
    return `${this.name(stem)}_${this.seed}`;
  }

  add(...statements) {
    this.body.push(...statements);
  }

  /** Declares a number. */
  declare(text, keyword = 'const') {
    const name = this.name('t');
    this.add(`${keyword} ${name} = ${text};`);
    this.numbers.push(name);
    return name;
  }

  fact(text, keyword = 'const') {
    const name = this.name('is');
    this.add(`${keyword} ${name} = ${text};`);
    this.facts.push(name);
    return name;
  }

  declarePoint(text) {
    const name = this.name('w');
    this.add(`const ${name} = ${text};`);
    this.points.push(name);
    return name;
  }

  /** What `make` gives when it can use further inputs, such as the variable of a loop. A loop takes no roots unasked. */
  including(inputs, make) {
    const { inputs: before, roots } = this;
    Object.assign(this, { inputs: [...before, ...inputs, ...inputs, ...inputs], roots: 0 });
    const text = make();
    Object.assign(this, { inputs: before, roots });
    return text;
  }

  leaf() {
    const { random, numbers, inputs, points } = this;
    if (random.chance(0.12)) return random.pick(CONSTANTS);
    if (numbers.length > 0 && random.chance(0.35)) return random.pick(numbers.slice(-3));
    if (random.int(1, inputs.length + 2 * points.length) <= inputs.length) return random.pick(inputs);
    return `${random.pick(points)}.${random.pick('xy')}`;
  }

  point(depth = 1) {
    const { random, points } = this;
    if (points.length === 0) return `{ x: ${this.leaf()}, y: ${this.leaf()} }`;
    if (depth === 0 || random.chance(0.5)) return random.pick(points);
    const inner = () => this.point(depth - 1);
    return this.one(
      () => `sub(${inner()}, ${inner()})`,
      () => `sub(${inner()}, ${inner()})`,
      () => `lerp(${inner()}, ${inner()}, ${this.leaf()})`,
      () => `scale(${inner()}, ${this.number(1)})`,
      () => `{ x: ${this.number(1)}, y: ${this.number(1)} }`,
    );
  }

  vector() {
    const own = this.points.filter((name) => name === 'u' || name === 'v');
    if (own.length === 0) return `Vec.between(${this.point(0)}, ${this.point(0)})`;
    const name = this.random.pick(own);
    return this.one(name, name, `${name}.minus(${this.point(0)})`, `${name}.times(${this.leaf()})`);
  }

  /** A number that can stand beside any operator. */
  term(depth = 1) {
    return operand(this.number(depth));
  }

  number(depth = 2) {
    const { random } = this;
    if (depth <= 0 || random.chance(0.1)) return this.leaf();
    const any = () => this.number(depth - 1);
    const term = () => this.term(depth - 1);
    const roll = random.unit();
    if (roll < 0.5) return `${term()} ${random.pick('+--**')} ${term()}`;
    if (roll < 0.62) return `${term()} / ${random.chance(0.3) ? random.pick(['2', '3', '4', '10']) : term()}`;
    if (roll < 0.69 && this.roots-- > 0) {
      return this.one(
        () => `Math.sqrt(${any()})`,
        () => `Math.sqrt(Math.abs(${any()}))`,
        () => `Math.sqrt(${term()} ** 2 + ${term()} ** 2)`,
        () => `Math.hypot(${any()}, ${any()})`,
        () => `length(${this.point()})`,
        () => this.one(`Math.cbrt(${this.leaf()})`, `Math.sqrt(${this.leaf()})`),
      );
    }
    if (roll < 0.84 && this.points.length > 0) {
      return this.one(
        () => `${random.pick(['dot', 'cross', 'cross', 'distance2'])}(${this.point()}, ${this.point()})`,
        () => `${random.pick(['dot', 'cross'])}(${this.point()}, ${this.point()})`,
        () =>
          `${this.vector()}.${this.one('norm2()', 'area', 'X()', `dot(${this.point(0)})`, `cross(${this.point(0)})`)}`,
      );
    }
    return this.one(
      () => `Math.abs(${any()})`,
      () => `Math.${random.pick(['min', 'max'])}(${any()}, ${any()})`,
      () => `Math.max(0, Math.min(1, ${any()}))`,
      () => `clamp(${any()}${this.one('', `, ${this.leaf()}, ${this.leaf()}`)})`,
      () => `${this.condition(depth - 1)} ? ${any()} : ${any()}`,
      () => `-${term()}`,
      () => `${term()} ** 2`,
      () => this.one(`Math.pow(${any()}, 2)`, `${this.term(0)} ** 3`, `${this.term(0)} ** -1`),
      () => `Math.sign(${any()}) * ${term()}`,
    );
  }

  /** Two numbers that are equal, or all but equal, though doubles would not say so. */
  tie() {
    const [x, y, z] = [this.term(1), this.term(0), this.term(0)];
    return this.one(
      [`(${x} / ${y}) * ${y}`, x],
      [`${x} + ${y} - ${y}`, x],
      [`${x} * (${y} + ${z})`, `${x} * ${y} + ${z} * ${x}`],
      [`${x} / ${y} / ${z}`, `${x} / (${z} * ${y})`],
      [`${x} - 1e-40 * ${y}`, x],
    );
  }

  /** A number that is often a whole one, or just beside one. */
  nearWhole() {
    const [x, whole] = [this.term(0), this.one('1', '2', '3', '0.5', '-2')];
    return this.one(
      this.term(),
      this.term(),
      `(${x} / 49 * 49)`,
      `(${whole} - 1e-30 * ${x})`,
      `(${x} * 10)`,
      `(${x} / 0.1)`,
    );
  }

  condition(depth = 2) {
    const { random } = this;
    const roll = random.unit();
    if (depth > 1 && roll < 0.15) return `${this.condition(1)} ${random.pick(['&&', '||'])} ${this.condition(1)}`;
    if (depth > 1 && roll < 0.18) return `!(${this.condition(1)})`;
    const sides = depth > 0 && roll > 0.88 ? this.tie() : [this.term(depth), roll > 0.6 ? '0' : this.term(depth - 1)];
    return sides.join(` ${random.pick(RELATIONS)} `);
  }

  /** A statement that leaves the function early. */
  early() {
    return this.random.chance(0.1) ? "throw new Error('own');" : `return ${this.exit(this)};`;
  }
}
