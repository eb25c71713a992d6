/** Random formulas over the points and locals of a scope. */
import { times } from '../../tools.js';
import { add, constant, determinant, div, dot, minus, mul, node, roots, sub, sum } from './expression.js';

export const SMALL_CONSTANTS = [1, 2, 3, 4, 5, 7, 10, -1, -2, -3];
export const CONSTANTS = {
  number: [...SMALL_CONSTANTS, 0, 0.5, 0.25, 1.5, 0.1, -0.3, 1e-9, 65537, 2 ** 32, 2 ** 53 - 1, Math.PI],
  bigint: [...SMALL_CONSTANTS, 0, 65537, 2n ** 53n + 1n, 10n ** 30n],
  extreme: [...SMALL_CONSTANTS, 1e-300, 1e300, 5e-324, 2 ** -600, 2 ** 600, 1e-160, 1e22, Number.MAX_VALUE],
};

const anyConstant = (scope) => constant(scope.random.pick(scope.constants));
const can = (scope, op) => scope.operators.includes(op);

/** Constants that fold to a number that is seldom a double. */
function folded(scope) {
  const [a, b] = times(2, () => constant(scope.random.pick(scope.constants.filter(Boolean))));
  const op = scope.random.pick(['add', 'mul', 'mul', can(scope, 'div') ? 'div' : 'sub']);
  return op === 'mul' || op === 'div' || Math.abs(Number(a.value)) !== Math.abs(Number(b.value)) ? node(op, [a, b]) : a;
}

export function operand({ random, points, locals }) {
  return locals.length > 0 && random.chance(0.4) ? random.pick(locals) : random.pick(random.pick(points));
}

/** Mostly one that cannot be negative, so that most runs reach a decision. */
function radicand(scope, depth) {
  const [a, b] = times(2, () => tree(scope, depth));
  return scope.random.pick([a, node('abs', [a]), mul(a, a), add(mul(a, a), mul(b, b)), constant(2), constant(3)]);
}

export function tree(scope, depth) {
  const { random } = scope;
  if (depth <= 0) return operand(scope);
  const child = () => tree(scope, depth - random.pick([1, 1, 2]));
  const special = scope.operators.length > 0 && random.chance(0.35);
  const op = random.pick(special ? scope.operators : ['add', 'add', 'sub', 'sub', 'sub', 'mul', 'mul', 'mul', 'unary']);
  switch (op) {
    case 'unary':
      if (random.chance(0.4)) return node('neg', [child()]);
      return node('pow', [child()], random.pick([2, 2, 2, 3, 3, 4, 5, 1, 0, ...(can(scope, 'div') ? [-1, -2] : [])]));
    case 'abs':
    case 'cbrt':
      return node(op, [child()]);
    case 'sqrt':
      return node(op, [radicand(scope, depth - 2)]);
    case 'min':
    case 'max':
    case 'hypot':
      return node(op, times(random.int(2, 3), child));
    case 'select':
      return node(op, [child(), child(), child(), child()], random.pick(['<', '<=', '>', '>=']));
    default: {
      const args = [random.chance(0.25) ? random.pick([anyConstant, anyConstant, folded])(scope) : child(), child()];
      // A literal zero stays out of divisors.
      return node(op, args[0].value === 0 ? args : random.shuffled(args));
    }
  }
}

function homogeneous(scope, degree, translated = scope.random.chance(0.5), spare = 3) {
  const { random, points } = scope;
  const part = (partDegree, partSpare) => homogeneous(scope, partDegree, translated, partSpare);
  if (degree > 1 && spare > 0 && random.chance(spare / 3)) {
    return random.pick([add, sub, sub])(part(degree, spare - 1), part(degree, spare - 1));
  }
  if (degree > 1) {
    const split = random.int(1, degree - 1);
    return mul(part(split, spare - 1), part(degree - split, spare - 1));
  }
  const [p, q = p] = random.shuffled(points);
  const linear = random.pick(translated ? minus(p, q) : p);
  return random.chance(0.1) ? mul(anyConstant(scope), linear) : linear;
}

/** Determinants and distances, which the degenerate samples make vanish. */
export function geometric(scope) {
  const { random } = scope;
  const points = random.shuffled(scope.points);
  const dim = points[0].length;
  const vectors = points.slice(1).map((point) => minus(point, points[0]));
  const [u, v] = [vectors[0] ?? points[0], vectors[1] ?? points[0]];
  const length = (w) => (can(scope, 'hypot') && random.chance(0.5) ? node('hypot', w) : node('sqrt', [dot(w, w)]));
  const forms = [() => dot(u, v), () => sub(dot(u, u), dot(v, v))];
  const often = (form) => forms.push(form, form, form);
  if (points.length >= dim) forms.push(() => determinant(points.slice(0, dim)));
  if (points.length === dim) often(forms.at(-1));
  if (points.length > dim) often(() => determinant(vectors.slice(0, dim)));
  if (points.length > dim + 1) often(() => determinant(vectors.slice(0, dim + 1).map((w) => [...w, dot(w, w)])));
  if (can(scope, 'div') && dim > 1) often(() => sub(div(u[0], u[1]), div(v[0], v[1])));
  if (can(scope, 'sqrt')) {
    often(() => sub(add(length(u), length(minus(v, u))), length(v)));
    often(() => sub(mul(length(u), length(v)), dot(u, v)));
    forms.push(() => sub(length(u), length(v)));
  }
  return random.pick(forms)();
}

/** An expression of the same value, wherever both are defined, that rounds differently. */
function rewrite(expression, scope) {
  if (expression.args.length === 0) return expression;
  const { op, detail } = expression;
  const { random } = scope;
  // A root that is left alone stays one root.
  if (roots(expression).has(expression) && random.chance(0.5)) return expression;
  const args = expression.args.map((arg) => rewrite(arg, scope));
  const [a, b] = args;
  const isSum = (term) => term?.op === 'add' || term?.op === 'sub';
  const other = operand(scope);
  const forms = [node(op, args, detail)];
  const when = (condition, form) => condition && forms.push(form());
  when(op === 'add' || op === 'mul', () => node(op, [b, a]));
  when(op === 'add' && isSum(a), () => node(a.op, [add(b, a.args[0]), a.args[1]]));
  when(op === 'sub', () => sub(sub(a, other), sub(b, other)));
  when((op === 'mul' || op === 'div') && isSum(a), () =>
    node(
      a.op,
      a.args.map((term) => node(op, [term, b])),
    ),
  );
  when(op === 'mul' && isSum(b), () =>
    node(
      b.op,
      b.args.map((term) => mul(a, term)),
    ),
  );
  when(op === 'mul' && a.op === 'mul', () => mul(a.args[0], mul(a.args[1], b)));
  when(op === 'mul' && a.op === 'sqrt' && b.op === 'sqrt', () => node('sqrt', [mul(a.args[0], b.args[0])]));
  when(op === 'div', () => div(mul(a, other), mul(b, other)));
  when(op === 'pow' && detail > 1, () => mul(a, node(op, [a], detail - 1)));
  when(op === 'abs' && can(scope, 'max'), () => node('max', [a, node('neg', [a])]));
  when(op === 'abs' && can(scope, 'sqrt'), () => node('sqrt', [mul(a, a)]));
  when(op === 'min' && args.length === 2, () => sub(add(a, b), node('max', args)));
  when(op === 'hypot', () => node('sqrt', [sum(args.map((arg) => mul(arg, arg)))]));
  when(op === 'sqrt', () => div(node(op, [mul(constant(9), a)]), constant(3)));
  when(op === 'cbrt', () => div(node(op, [mul(constant(-27), a)]), constant(-3)));
  when(op === 'add' && a.op === 'sqrt' && b.op === 'sqrt', () =>
    node('sqrt', [add(add(a.args[0], b.args[0]), mul(constant(2), mul(a, b)))]),
  );
  return forms.length > 1 && random.chance(0.8) ? random.pick(forms.slice(1)) : forms[0];
}

/** Zero whatever the inputs; or that plus a term which a tiny input makes far smaller than the rounding errors. */
function vanishing(scope) {
  const { random } = scope;
  const root = () => node('sqrt', [radicand(scope, 0)]);
  const forms = [() => tree(scope, 3), () => homogeneous(scope, random.int(2, 3)), () => geometric(scope)];
  if (can(scope, 'sqrt')) forms.push(() => random.pick([add, mul])(root(), root()));
  const original = random.pick(forms)();
  const zero = sub(original, rewrite(original, scope));
  return random.chance(0.4) ? zero : add(zero, homogeneous(scope, random.int(1, 2), false, 0));
}

function affordable(scope, make, degree, size) {
  for (let attempt = 0; attempt < 20; attempt++) {
    const expression = make();
    const rootCount = roots(expression).size;
    if (
      expression.degree > 0 &&
      expression.degree <= degree &&
      expression.size <= size &&
      rootCount <= scope.budget.roots
    ) {
      scope.budget.roots -= rootCount;
      return expression;
    }
  }
  return sub(operand(scope), operand(scope));
}

/** Something to take the sign of. */
export function formula(scope) {
  const { random } = scope;
  const forms = [
    () => tree(scope, random.int(2, 5)),
    () => sub(tree(scope, 3), tree(scope, 2)),
    () => (scope.operators.length > 0 ? tree(scope, 3) : homogeneous(scope, random.int(2, 6))),
    () => geometric(scope),
    () => (random.chance(0.7) ? geometric(scope) : sub(geometric(scope), tree(scope, 1))),
    () => vanishing(scope),
  ];
  return affordable(scope, () => random.pick(forms)(), 12, scope.size);
}

/** Something to compute further with. */
export function term(scope, degree = 3) {
  const { random } = scope;
  return affordable(scope, () => (random.chance(0.3) ? geometric(scope) : tree(scope, random.int(1, 3))), degree, 25);
}
