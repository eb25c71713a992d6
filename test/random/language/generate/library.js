/** The other files that programs import. Text between « and » is there only in TypeScript. */

// No accessor here is named x or y: every read or write of a point would then go through the general form.
const HELPERS = `«export interface Point { x: number; y: number }
export interface Options { limit?: number; strict?: boolean; origin?: Point }
export interface Hidden { x: number; y: number; z: number; size(): number }
»export const log«: unknown[]» = [];
export const EPSILON = 1e-9;
export const THIRD = 1 / 3;

export const sub = (a«: Point», b«: Point»)«: Point» => ({ x: a.x - b.x, y: a.y - b.y });
export const add = (a«: Point», b«: Point»)«: Point» => ({ x: a.x + b.x, y: a.y + b.y });
export const scale = ({ x, y }«: Point», k«: number»)«: Point» => ({ x: x * k, y: y * k });
export const dot = (a«: Point», b«: Point»)«: number» => a.x * b.x + a.y * b.y;
export const cross = (a«: Point», b«: Point»)«: number» => a.x * b.y - a.y * b.x;
export const lerp = (a«: Point», b«: Point», t«: number»)«: Point» => add(a, scale(sub(b, a), t));
export const length = (a«: Point»)«: number» => Math.sqrt(dot(a, a));
export function distance2(a«: Point», b«: Point»)«: number» {
  const dx = a.x - b.x, dy = a.y - b.y;
  return dx * dx + dy * dy;
}
export function clamp(value«: number», low = 0, high = 1)«: number» {
  if (value < low) return low;
  return value > high ? high : value;
}
export function noted«<T>»(label«: string», value«: T»)«: T» {
  log.push(label);
  return value;
}
export function subInto(out«: Point», a«: Point», b«: Point»)«: Point» {
  out.x = a.x - b.x;
  out.y = a.y - b.y;
  return out;
}
export function total(...terms«: number[]»)«: number» {
  return terms.length === 0 ? 0 : terms[0] + total(...terms.slice(1));
}

export class Vec {
  «x: number;
  y: number;
  »constructor(x = 0, y = 0) { this.x = x; this.y = y; }
  static between(a«: Point», b«: Point»)«: Vec» { return new Vec(b.x - a.x, b.y - a.y); }
  get area()«: number» { return this.x * this.y; }
  X()«: number» { return this.x; }
  minus(o«: Point»)«: Vec» { return new Vec(this.x - o.x, this.y - o.y); }
  times(k«: number»)«: Vec» { return new Vec(this.x * k, this.y * k); }
  dot(o«: Point»)«: number» { return this.x * o.x + this.y * o.y; }
  cross(o«: Point»)«: number» { return this.x * o.y - this.y * o.x; }
  norm2()«: number» { return this.dot(this); }
  copy(o«: Point»)«: this» { this.x = o.x; this.y = o.y; return this; }
  addScaled(o«: Point», k«: number»)«: this» { this.x += o.x * k; this.y += o.y * k; return this; }
}

export class Stretched extends Vec {
  «override »dot(o«: Point»)«: number» { return super.dot(o) + 3 * this.x * o.x; }
  «override »get area()«: number» { return (this.x * this.y) / 2; }
}

export class Logged {
  «held: number[];
  »#reads = 0;
  #first«: number[]»;
  constructor(x«: number», y«: number») { this.held = [x, y]; this.#first = [x, y]; }
  get limit()«: number» { log.push('get limit'); return this.held[0]; }
  set limit(value«: number») { log.push('set limit'); this.held[0] = value; }
  get level()«: number» { log.push('get level'); return this.held[1]; }
  next()«: number» { log.push('next'); return this.#first[this.#reads++ % 2]; }
}

const scratch = new Vec();
export function reach2(a«: Point», b«: Point», k«: number»)«: number» {
  return scratch.copy(a).addScaled(b, k).norm2();
}

let ticks = 0;
export const tick = ()«: number» => ++ticks;
export function takeTicks()«: number» {
  const count = ticks;
  ticks = 0;
  return count;
}
`;

const LEGACY = `function Span(low, high) { this.low = low; this.high = high; }
Span.prototype.width = function () { return this.high - this.low; };
Span.prototype.holds = function (x) { return this.low <= x && x <= this.high; };
exports.Span = Span;

var mean;
(function () {
  mean = function (a, b) { return (a + b) / 2; };
})();
exports.mean = mean;

function weigher(weight) { return function (a, b) { return a + weight * b; }; }
exports.plusTriple = weigher(3);
`;

export const inLanguage = (text, language) =>
  language === 'ts' ? text.replace(/[«»]/g, '') : text.replace(/«[^»]*»/g, '');

export const HELPER_FILES = { ts: 'typed.ts', js: 'untyped.js' };

export const FILES = {
  [HELPER_FILES.ts]: inLanguage(HELPERS, 'ts'),
  [HELPER_FILES.js]: inLanguage(HELPERS, 'js'),
  'legacy.cjs': LEGACY,
};

const namesAfter = (pattern, text) => [...text.matchAll(pattern)].map(([, name]) => name);
const HELPER_NAMES = namesAfter(/^»?export (?:const|function|class) (\w+)/gm, HELPERS);
const LEGACY_NAMES = namesAfter(/^exports\.(\w+)/gm, LEGACY);

/** The imports for a file with these words. A class whose instances it is handed must be among them, to be seen. */
export function importsFor(words, language) {
  const helpers = `./${HELPER_FILES[language].replace('.ts', '.js')}`;
  const types = language === 'ts' ? ['Point', 'Options', 'Hidden'] : [];
  const line = (kind, names, from) => {
    const used = names.filter((name) => words.has(name));
    return used.length > 0 ? `import ${kind}{ ${used.join(', ')} } from '${from}';\n` : '';
  };
  return [
    line('', ['sign'], 'expcomp/runtime'),
    line('', ['orient2d'], 'robust-predicates'),
    line('type ', types, helpers),
    line('', HELPER_NAMES, helpers),
    line('', LEGACY_NAMES, './legacy.cjs'),
  ].join('');
}
