/**
 * Evaluates an expression in doubles together with a bound on its error. docs/error-analysis.md proves each rule;
 * the names of the functions here are the names of the rules there.
 */
import { powerOfTwo, roundedUp, U, up } from '../analyze/rounding.js';
import { isNonnegative } from '../analyze/signs.js';
import { hinted, named, type Arithmetic } from '../code/arithmetic.js';
import type { Body } from '../code/body.js';
import { isLiteral, type Js } from '../code/js.js';
import { exactDouble, nodesOf, type Expr } from '../ir/expr.js';

/**
 * |value − truth| ≤ index · U · sup + floor · 2^-1075, or else value or sup is not finite. A value with index 0 is
 * exact. In the semi-static form sup ≥ |value|. In the running form sup is the error itself in units of U, index only
 * makes up for the roundings in sup, and floor is 0.
 */
export interface Estimate {
  value: Js;
  sup: Js;
  index: number;
  floor: number;
  running?: boolean;
}

/** Far above the subnormal numbers, which are slow, and far below the values of real data. */
export const TINY = 1e-270;
/** What a padded supremum adds to the index: at least floor · 2^-1075 / (U · padding). */
const PADDING_INDEX = 1e-6;

const HINTS: Partial<Record<Expr['op'], string>> = { add: 'sum', sub: 'diff', mul: 'term', div: 'ratio', sqrt: 'root' };

export function padding(floor: number): number {
  return Math.max(TINY, roundedUp(floor * powerOfTwo(-1000)));
}

export function exactEstimate(math: Arithmetic, value: Js): Estimate {
  return { value, sup: math.abs(value), index: 0, floor: 0 };
}

/** The nearest double to the truth. */
export function roundedEstimate(math: Arithmetic, value: Js, floor: number): Estimate {
  return { value, sup: math.abs(value), index: 1, floor };
}

export function runningEstimate(value: Js, error: Js): Estimate {
  return { value, sup: error, index: 1, floor: 0, running: true };
}

/** `ofInput` also gives the estimates of the inner nodes that `isGiven` names, which stand in for all that is under them. */
export function estimator(
  body: Body,
  ofInput: (input: Expr) => Estimate,
  isGiven: (node: Expr) => boolean = () => false,
): (root: Expr) => Estimate {
  const rules = new Rules(body);
  const known = new Map<Expr, Estimate>();
  return (root) => {
    if (known.has(root)) return known.get(root)!;
    for (const node of nodesOf([root], (inner) => !known.has(inner) && !isGiven(inner))) {
      if (known.has(node)) continue;
      const args = node.args.map((arg) => known.get(arg)!);
      const estimate = node.input || isGiven(node) ? ofInput(node) : rules.apply(node, args);
      hinted(named(estimate.value, node.name), node === root ? 'value' : (HINTS[node.op] ?? 't'));
      hinted(estimate.sup, estimate.running ? 'err' : 'sup');
      known.set(node, estimate);
    }
    return known.get(root)!;
  };
}

/** The error in units of U, as one double that needs no further allowance. */
export function errorOf(body: Body, estimate: Estimate): Js {
  const { math } = body;
  if (estimate.index === 0)
    return isLiteral(estimate.value) ? math.literal(0) : math.sub(estimate.value, estimate.value);
  const { sup, index } = new Rules(body).running(estimate);
  return index === 1 ? sup : math.mul(sup, math.literal(up(index)));
}

class Rules {
  private readonly math: Arithmetic;
  private readonly tiny: Js;

  constructor(private readonly body: Body) {
    this.math = body.math;
    this.tiny = this.math.literal(TINY);
  }

  apply(node: Expr, [a, b, c]: Estimate[]): Estimate {
    const { math } = this;
    switch (node.op) {
      case 'constant': {
        const value = node.constant!.toNumber();
        if (exactDouble(node.constant!) !== undefined) return exactEstimate(math, math.literal(value));
        return roundedEstimate(math, math.literal(value), Math.abs(value) < 1e-300 ? 1 : 0);
      }
      case 'neg':
        return { ...a, value: math.neg(a.value) };
      case 'abs':
        return { ...a, value: math.abs(a.value) };
      case 'add':
        return this.sum(math.add(a.value, b.value), a, b);
      case 'sub':
        return this.sum(math.sub(a.value, b.value), a, b);
      case 'mul':
        return this.product(a, b);
      case 'div':
        return this.quotient(a, b);
      case 'sqrt':
      case 'root':
        return this.root(a, node.order ?? 2, node.args[0]);
      case 'min':
      case 'max':
        return this.extreme(node.op, a, b);
      default:
        return this.select(a.value, b, c);
    }
  }

  /** The running form. An exact value keeps index 0, and then has no error to add. */
  running(a: Estimate): Estimate {
    if (a.running || a.index === 0) return a;
    const { math } = this;
    if (a.index === 1 && a.floor === 0) return runningEstimate(a.value, a.sup);
    const error = math.add(math.mul(a.sup, math.literal(roundedUp(a.index))), math.literal(padding(a.floor)));
    return runningEstimate(a.value, error);
  }

  /** Moves the absolute part of the error into the supremum, where a later factor can magnify it. */
  private padded(a: Estimate): Estimate {
    if (a.floor === 0) return a;
    const sup = this.math.add(a.sup, this.math.literal(padding(a.floor)));
    return { value: a.value, sup, index: up(a.index + PADDING_INDEX), floor: 0 };
  }

  /** Adds up the terms of a running error. Those of an exact operand are left out. */
  private total(value: Js, index: number, ...terms: (Js | false)[]): Estimate {
    const [first, ...rest] = terms.filter((term) => term !== false);
    return { value, sup: this.math.add(first, ...rest), index: up(index), floor: 0, running: true };
  }

  private sum(value: Js, a: Estimate, b: Estimate): Estimate {
    const { math } = this;
    if (a.running || b.running) {
      // The older operand comes last: in a loop it is the accumulator, whose chain of additions should be short.
      const [x, y] = [this.running(a), this.running(b)];
      return this.total(value, Math.max(x.index, y.index), math.abs(value), y.index > 0 && y.sup, x.index > 0 && x.sup);
    }
    // Both operands are exact, so the only error is this rounding: the result is its own supremum.
    if (a.index === 0 && b.index === 0) return roundedEstimate(math, value, 0);
    const index = up(Math.max(a.index, b.index) + 1);
    return { value, sup: math.add(a.sup, b.sup), index, floor: up(a.floor + b.floor) };
  }

  private product(a: Estimate, b: Estimate): Estimate {
    const { math } = this;
    const value = math.mul(a.value, b.value);
    if (a.running || b.running) {
      const [x, y] = [this.running(a), this.running(b)];
      return this.total(
        value,
        Math.max(x.index, 1) * Math.max(y.index, 1),
        y.index > 0 && math.mul(math.abs(x.value), y.sup),
        x.index > 0 && math.mul(math.abs(y.value), x.sup),
        x.index > 0 && y.index > 0 && math.mul(math.mul(x.sup, y.sup), math.literal(U)),
        math.abs(value),
        this.tiny,
      );
    }
    const [x, y] = [this.padded(a), this.padded(b)];
    const sup = this.isOwnSup(x) && this.isOwnSup(y) ? math.abs(value) : math.mul(x.sup, y.sup);
    const index = up(x.index + y.index + x.index * y.index * U + 1);
    return { value, sup, index, floor: up(2 + index * U) };
  }

  private isOwnSup(a: Estimate): boolean {
    return !a.running && a.sup === this.math.abs(a.value);
  }

  /** A lower bound on `size` less the error of `a`; NaN, which poisons all that follows, unless clearly positive. */
  private margin(size: Js, a: Estimate): Js {
    const { math } = this;
    const error = a.index === 0 ? math.literal(0) : math.mul(a.sup, math.literal(roundedUp(a.index * U)));
    return named(math.call(this.body.dialect.runtime('$margin'), size, error), 'margin');
  }

  private quotient(a: Estimate, b: Estimate): Estimate {
    const { math } = this;
    const value = math.div(a.value, b.value);
    const running = a.running || b.running;
    if (!running && this.isOwnSup(b) && b.index < 1e6) {
      // Above its padding, the divisor has a small relative error, which adds to that of the dividend.
      const margin = named(
        math.call(this.body.dialect.runtime('$margin'), b.sup, math.literal(padding(b.floor))),
        'margin',
      );
      const x = this.padded(a);
      const index = (x.index + b.index + 1 + PADDING_INDEX) * (1 + PADDING_INDEX);
      return { value, sup: math.div(x.sup, margin), index, floor: up(2 + 2 * index * U) };
    }
    const [x, y] = [a, b].map((operand) => (running ? this.running(operand) : this.padded(operand)));
    const terms = [(!running || x.index > 0) && x.sup, y.index > 0 && math.mul(math.abs(value), y.sup), this.tiny];
    const sup = math.div(this.total(value, 1, ...terms).sup, this.margin(math.abs(y.value), y));
    const index = Math.max(x.index, y.index);
    if (running) return this.total(value, index, sup, math.abs(value), this.tiny);
    return { value, sup, index: up(index + 1), floor: up(powerOfTwo(56) + index) };
  }

  private root(a: Estimate, order: number, radicand: Expr): Estimate {
    const { math } = this;
    const value =
      order === 2 ? math.sqrt(a.value) : math.call(this.body.dialect.runtime('$root'), a.value, math.literal(order));
    const rounding = order === 2 ? 1 : 6 * order;
    // With no absolute error, the sign of a value that is its own supremum is the true one.
    const signIsKnown = a.floor === 0 || (a.floor < 1e30 && isNonnegative(radicand));
    if (order === 2 && this.isOwnSup(a) && a.index < 1e6 && signIsKnown) {
      return { value, sup: value, index: up(a.index + 1), floor: up(Math.sqrt(a.floor) * powerOfTwo(538)) };
    }
    const x = this.padded(a);
    const growth = math.div(x.sup, this.margin(order % 2 === 0 ? x.value : math.abs(x.value), x));
    if (!x.running) return { value, sup: math.mul(growth, math.abs(value)), index: up(x.index + rounding), floor: 0 };
    return this.total(value, x.index, math.mul(math.add(growth, math.literal(rounding)), math.abs(value)));
  }

  private extreme(op: 'min' | 'max', a: Estimate, b: Estimate): Estimate {
    const { math } = this;
    const value = math.call(op, a.value, b.value);
    // The choice might drop an infinite operand. Its bound keeps it, or if both are exact, x − x does.
    if (a.running || b.running) return this.total(value, 1, errorOf(this.body, a), errorOf(this.body, b));
    if (a.index === 0 && b.index === 0) {
      return exactEstimate(math, math.add(value, math.add(errorOf(this.body, a), errorOf(this.body, b))));
    }
    return { value, sup: math.add(a.sup, b.sup), index: Math.max(a.index, b.index), floor: Math.max(a.floor, b.floor) };
  }

  private select(flag: Js, a: Estimate, b: Estimate): Estimate {
    const { math } = this;
    const value = math.choose(flag, a.value, b.value);
    if (a.running || b.running) {
      return runningEstimate(value, math.choose(flag, errorOf(this.body, a), errorOf(this.body, b)));
    }
    const sup = this.isOwnSup(a) && this.isOwnSup(b) ? math.abs(value) : math.choose(flag, a.sup, b.sup);
    return { value, sup, index: Math.max(a.index, b.index), floor: Math.max(a.floor, b.floor) };
  }
}
