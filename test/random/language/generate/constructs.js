/** Steps that use the rest of the language. Each adds statements to a scope. */

/** A number made from `inputs` and whatever else is in scope. */
export const over = (s, ...inputs) =>
  s.including(inputs, () => `${s.random.pick(inputs)} ${s.one('*', '+', '-', '/')} ${s.term(1)}`);
export const update = (s) => s.one('=', '=', '+=', '-=', '*=', '/=');

const ABSENCE = {
  nullableBest(s) {
    s.add(`if (${s.condition(1)}) best = ${s.number(1)};`);
    s.fact(`best ${s.one('=== null', '== null', '!== undefined', '!= null')}`);
    s.declare(`best ${s.one('??', '||')} ${s.term()}`);
  },
  optionalMinimum(s) {
    s.add(`for (const x of xs) { const d = ${over(s, 'x')}; if (best == null || d < best) best = d; }`);
    s.declare('best ?? -1');
  },
  logicalAssignment(s) {
    s.add(`best ${s.one('??=', '||=', '&&=')} ${s.number(1)};`);
    s.fact('typeof best');
    s.declare('best ?? 0');
  },
  optionalPoint(s) {
    if (s.random.chance(0.5)) s.add(`if (${s.condition(1)}) maybe = ${s.one('null', s.point())};`);
    s.declare(s.one(`(maybe?.x ?? ${s.leaf()}) * ${s.term()}`, `maybe ? cross(maybe, ${s.point()}) : 0`));
  },
  optionalCall: (s) =>
    s.one(
      () =>
        s.declare(
          `perhaps?.${s.one('norm2()', 'area', `minus(${s.point(0)}).x`, `dot(noted('at', ${s.point(0)}))`)} ?? 1`,
        ),
      () => s.fact(`holes?.some((x) => ${over(s, 'x')} > 0)`),
      () => s.fact(`holes?.length ? holes[0] * 3 > ${s.term()} : 'none'`),
      () => s.fact(`ring[${s.one('1', '3')}]?.x === ${s.term(0)}`),
      () => s.declare(`holes?.[k] ?? options.origin?.y ?? ${s.term()}`),
    ),
  missing: (s) => s.declare(`${s.one('xs[2]', 'options.limit«!»', 'maybe«!».x')} * ${s.term()}`),
  spreadOptions(s) {
    const all = s.name('settings');
    s.add(
      `const ${all} = ${s.one(`{ limit: ${s.number(1)}, strict: true, ...options }`, `Object.assign({ limit: ${s.number(1)}, strict: true }, options)`)};`,
    );
    s.fact(`${all}.strict ? ${s.term()} < ${all}.limit«!» : Object.keys(${all}).join()`);
  },
  spreadPoint: (s) => s.declarePoint(`{ ...${s.point()}, ${s.one('x', 'y')}: ${s.number(1)} }`),
  defaults(s) {
    const [first, second] = [s.name('t'), s.name('t')];
    const [one, other] = [s.number(1), s.number(1)];
    s.add(
      s.one(
        `const { limit: ${first} = ${one}, origin: { x: ${second} } = { x: ${other} } } = options;`,
        `const [${first} = ${one}, , ${second} = ${other}] = xs;`,
        `let ${first} = 0, ${second} = 0; ({ limit: ${first} = ${one} } = options); [${second} = ${other}] = holes ?? [];`,
        `const [${first}, ...${first}Rest] = [${one}, ${other}, ...xs], ${second} = ${first}Rest[k] ?? 0;`,
      ),
    );
    s.numbers.push(first, second);
  },
};

const OBJECTS = {
  prototypeMethod: (s) =>
    s.one(
      () => s.declare(`span.width() * ${s.term()}`),
      () => s.fact(`span.holds(${s.number(1)})`),
      () => s.declare(`new Span(${s.number(1)}, ${s.number(1)}).width()`),
    ),
  override(s) {
    const made = `new (${s.condition(1)} ? Stretched : Vec)(${s.number(1)}, ${s.leaf()})`;
    s.declare(`${s.one('u', 'v', made)}.${s.one('norm2()', 'area', `dot(${s.point()})`)}`);
  },
  localClass(s) {
    const [base, derived] = [s.global('Shape'), s.global('Shape')];
    s.prelude.push(
      `class ${base} { #size«: number»; constructor(size«: number») { this.#size = size; } static unit(x«: number») { return x / 4; } get size() { return this.#size; } set size(x«: number») { this.#size = x; } weight(x«: number») { return x * this.size; } heavy(x«: number») { return this.weight(x) - 1; } }`,
      `class ${derived} extends ${base} { «override »weight(x«: number») { return super.weight(x) / 3 + ${base}.unit(x); } }`,
    );
    const shape = s.name('shape');
    s.add(`const ${shape} = flag ? new ${base}(${s.number(1)}) : new ${derived}(${s.number(1)});`);
    s.add(`${shape}.size ${update(s)} ${s.number(1)};`);
    s.declare(`${shape}.heavy(${s.leaf()})`);
  },
  literalMethods(s) {
    const box = s.name('box');
    s.add(
      `const ${box} = { side: ${s.number(1)}, get half() { return this.side / 2; }, grow(by«: number») { this.side += by; return this; } };`,
    );
    s.declare(`${box}.half + ${box}.grow(${s.number(1)}).half`);
  },
  localAlias(s) {
    const first = s.declarePoint(`{ x: ${s.number(1)}, y: ${s.leaf()} }`);
    const second = s.declarePoint(`${s.condition(1)} ? ${first} : { ...${first} }`);
    s.add(`${second}.x ${update(s)} ${s.number(1)};`);
    s.declare(`${first}.x`);
    s.fact(`${first} === ${second}`);
  },
  forIn(s) {
    const [fields, term] = [s.name('fields'), s.number(1)];
    s.add(`const ${fields}«: Record<string, number>» = { first: ${term}, second: ${s.number(1)} };`);
    if (s.random.chance(0.4))
      s.add(`if (${s.condition(1)}) ${s.one(`delete ${fields}.first`, `${fields}[kind] = ${s.number(1)}`)};`);
    const keys = s.fact("''", 'let');
    s.add(`for (const key in ${fields}) { ${s.declare('0', 'let')} += ${fields}[key]; ${keys} += key; }`);
  },
  otherModules: (s) =>
    s.one(
      () => s.declare(`${s.one('mean', 'plusTriple')}(${s.number(1)}, ${s.leaf()})`),
      () =>
        s.fact(
          `orient2d(${[0, 1, 2, 3, 4, 5].map((at) => s.number(at === 4 ? 1 : 0)).join(', ')}) ${s.one('<', '>', '===')} 0`,
        ),
    ),
};

const EFFECTS = {
  writeField(s) {
    s.add(`out.x ${update(s)} ${s.number(1)};`, `out.y ${update(s)} ${s.one('p.x', 'q.x', 'out.x')} * ${s.term()};`);
    s.inputs.push('out.y', 'p.x');
  },
  writeByHelper(s) {
    s.declarePoint(s.one(`subInto(out, ${s.point()}, p)`, `u.addScaled(${s.one('v', s.point(0))}, ${s.number(1)})`));
  },
  writeElement(s) {
    const [array, alias] = s.one(['list', 'pair'], ['buffer', 'coords']);
    s.add(`${array}[${s.one('0', '1', 'k')}] ${update(s)} ${s.number(1)};`);
    if (s.random.chance(0.3)) s.add(`[${array}[0], ${array}[1]] = [${array}[1], ${array}[0]];`);
    s.inputs.push(`${array}[0]`, `${alias}[1]`);
    s.declare(`${alias}[k] - ${array}[1]`);
  },
  push(s) {
    s.add(`if (${s.condition(1)}) list.${s.one('push', 'push', 'unshift')}(${s.number(1)}, ${s.leaf()});`);
    s.declare(s.one('list.pop()«!» * 3', 'total(...list)', 'list[list.length - 1] * 3', 'list.reverse()[0] * 3'));
  },
  targetWithEffects(s) {
    const at = s.fact('0', 'let');
    const target = () =>
      s.one(`list[${at}++ % 2]`, `noted('target', out).x`, `buffer[noted('index', k)]`, 'logged.limit');
    s.add(`${target()} ${update(s)} noted('value', ${s.number(1)});`);
    s.declare(s.one(`${target()}++`, `--${target()}`));
  },
  accessors(s) {
    s.inputs.push('logged.limit', 'logged.level', 'logged.next()');
    s.fact(s.condition());
    if (s.random.chance(0.5)) s.add(`logged.limit = ${s.number(1)};`);
    s.declare(over(s, 'logged.limit', 'logged.next()'));
  },
  unseenAccessors(s) {
    s.fact(s.including(['hidden.x', 'hidden.y', 'hidden.size()'], () => s.condition()));
    if (s.random.chance(0.3)) s.add(`hidden.z = ${s.number(1)};`);
  },
  order(s) {
    const noted = (label) => `noted('${label}', ${s.number(1)})`;
    s.fact(`${noted('left')} ${s.one('<', '>=')} ${noted('right')} ${s.one('&&', '||')} ${noted('last')} > 0`);
    s.add(`log.push(${s.one(s.number(1), s.condition(1), 'tick()')});`);
  },
  sequence(s) {
    const t = s.declare(s.number(1), 'let');
    s.declare(
      s.one(`${t} + (${t} = ${s.number(1)}) * ${t}`, `${t}++ * ${t}`, `(${t} /= 3, ${t} * 3)`, `(${t} -= ${t}-- * 2)`),
    );
  },
  moduleState(s) {
    const last = s.global('last');
    s.prelude.push(`let ${last} = 0;`);
    s.kept.push(last);
    s.add(`${last} ${s.one('=', '+=')} ${s.number(1)};`);
    s.inputs.push(last);
  },
  scratch(s) {
    if (s.random.chance(0.5)) return s.declare(`reach2(${s.point(0)}, ${s.point(0)}, ${s.leaf()})`);
    const scratch = s.global('scratch');
    s.prelude.push(`const ${scratch} = new Vec();`);
    s.declare(`subInto(${scratch}, ${s.point()}, ${s.point(0)}).x * ${scratch}.norm2()`);
  },
};

const COLLECTIONS = {
  growing(s) {
    const kept = s.name('kept');
    s.add(`const ${kept}«: number[]» = [${s.number(1)}];`);
    s.add(
      `for (const x of xs) { const d = ${over(s, 'x')}; while (${kept}.length > 1 && ${kept}[${kept}.length - 1] >= d) ${kept}.pop(); ${kept}.push(d); }`,
    );
    s.fact(`${kept}.length`);
    s.declare(s.one(`${kept}.at(-1)«!»`, `Math.max(...${kept})`, `total(...${kept}.slice(1).concat(${s.leaf()}))`));
  },
  sorting(s) {
    const key = s.name('key');
    s.add(`const ${key} = (e«: Point») => ${over(s, 'e.x', 'e.y')};`);
    const compare = s.one(
      `${key}(e) - ${key}(f)`,
      `${key}(e) - ${key}(f) || e.y - f.y`,
      `(${key}(e) < ${key}(f) ? -1 : ${key}(e) > ${key}(f) ? 1 : 0)`,
    );
    s.fact(
      `${s.one('ring.slice()', '[...ring]', 'ring')}.sort((e, f) => ${compare}).map((e) => ring.indexOf(e)).join()`,
    );
  },
  pipeline(s) {
    const mapped = `${s.one('xs', 'Array.from(coords)', '[...pair]')}.map((x, i) => ${over(s, 'x', 'x', 'i')})`;
    s.one(
      () => s.declare(`${mapped}.filter((x) => x > ${s.leaf()}).reduce((sum, x) => sum + x, 0)`),
      () => s.declare(`${mapped}.sort((x, y) => x - y)[0] ?? 0`),
      () => s.declare(`${mapped}.map(Math.abs).find((x) => x) ?? 0`),
    );
  },
  membership(s) {
    const [left, right] = s.tie();
    s.fact(
      s.one(
        `[${s.leaf()}, ${left}].${s.one('includes', 'indexOf')}(${right})`,
        `new Set([${left}, ${right}, ${s.leaf()}]).size`,
      ),
    );
  },
  map(s) {
    const cells = s.name('cells');
    s.add(`const ${cells} = new Map«<unknown, number>»();`);
    s.add(
      `for (const x of xs) { const key = ${s.one('x > 0', 'Math.floor(x / 0.1)', 'x')}; ${cells}.set(key, (${cells}.get(key) ?? 0) + (${over(s, 'x')})); }`,
    );
    s.fact(`${cells}.size`);
    s.add(`for (const [, sum] of ${cells}) ${s.declare('0', 'let')} += sum;`);
  },
  typedArray(s) {
    const store = s.name('store');
    s.add(
      `const ${store} = ${s.one('new Float64Array(2)', `new Float64Array([${s.number(1)}, 1])`, 'coords.slice(2)')};`,
    );
    s.add(`${store}[1] ${update(s)} ${s.number(1)};`);
    s.declare(s.one(`${store}[0] - ${store}[1]`, `total(...${store})`));
  },
};

const CONTROL = {
  closure(s) {
    const [sum, gain] = [s.declare(s.leaf(), 'let'), s.name('gain')];
    s.add(`const ${gain} = (x«: number», by = ${s.number(1)}) => (${sum} += x * by);`);
    s.add(
      s.one(
        `${gain}(${s.leaf()}); ${gain}(${s.leaf()}, 2);`,
        `xs.forEach((x) => ${gain}(x));`,
        `${gain}.call(null, ${s.leaf()});`,
      ),
    );
  },
  closuresOfALoop(s) {
    const makers = s.name('makers');
    s.add(
      `const ${makers}«: (() => number)[]» = [];`,
      `for (${s.one('let', 'var')} z = 1; z < 3; z++) ${makers}.push(() => ${over(s, 'z')});`,
    );
    s.declare(`${makers}[0]() - ${makers}[1]()`);
  },
  hoisting(s) {
    const [t, half] = [s.name('t'), s.name('half')];
    s.add(`var ${t} = ${half}(${s.number(1)}); function ${half}(x«: number») { return x / 2; }`);
    s.add(`if (${s.condition(1)}) { ${s.one('var', 'const')} ${t} = ${s.number(1)}; log.push(${t} > 0); }`);
    s.numbers.push(t);
  },
  recursion(s) {
    const walk = s.global('walk');
    s.prelude.push(
      `function ${walk}(x«: number», y«: number», depth«: number»)«: number» { return depth === 0 || x === y ? x : x < y ? ${walk}((x + y) / 2, y / 3, depth - 1) : ${walk}(y, x - y, depth - 1) + 1; }`,
    );
    s.declare(`${walk}(${s.number(1)}, ${s.leaf()}, 3)`);
  },
  attempt(s) {
    const t = s.declare('0', 'let');
    const risky = s.one(
      `if (${s.condition(1)}) throw new Error('own');`,
      `${t} += maybe«!».x;`,
      `if (${s.condition(1)}) ${s.early()}`,
    );
    const handler = s.one(
      `catch { ${t} -= ${s.term()}; }`,
      "finally { log.push('finally'); }",
      `catch (error) { log.push(error instanceof TypeError); } finally { ${t} *= 3; }`,
    );
    s.add(`try { ${t} = ${s.number(1)}; ${risky} ${t} /= 3; } ${handler}`);
  },
  cases(s) {
    const subject = s.one(`Math.sign(${s.number()})`, s.nearWhole(), `Math.floor(${s.nearWhole()})`);
    const [first, last] = [s.number(1), s.number(1)];
    const t = s.declare('1', 'let');
    s.add(
      `switch (${subject}) { case 0: ${t} = ${first}; case 1: ${t} *= 2; break; case -1: ${s.early()} default: ${t} = ${last}; }`,
    );
  },
  labels(s) {
    const [label, test] = [s.name('search'), s.including(['x', 'e.x'], () => s.condition(1))];
    s.add(
      `${label}: for (const e of ring) { for (const x of xs) { if (${test}) ${s.one('continue', 'break')} ${label}; ${s.fact('0', 'let')}++; } }`,
    );
  },
  halving(s) {
    const [t, passes] = [s.declare(s.number(1), 'let'), s.fact('0', 'let')];
    const [step, test] = [`${t} = ${t} / 2 - ${s.term(0)};`, `++${passes} < 5 && ${t} > ${s.leaf()}`];
    s.add(s.one(`while (${test}) ${step}`, `do { ${step} } while (${test});`));
  },
};

const VALUES = {
  rounding: (s) => s.declare(`Math.${s.one('floor', 'floor', 'ceil', 'round', 'trunc', 'fround')}(${s.nearWhole()})`),
  remainder: (s) => s.declare(`${s.nearWhole()} % ${s.one('1', '2', '0.5', s.term(0))}`),
  bits: (s) =>
    s.fact(s.one(`${s.nearWhole()} ${s.one('| 0', '>> 1', '& 3', '>>> 0', '<< 2', '^ k')}`, `~~${s.nearWhole()}`)),
  index: (s) =>
    s.one(
      () => s.fact(`['a', 'b', 'c', 'd'][Math.${s.one('floor', 'round')}(${s.nearWhole()})]`),
      () => s.declare(`coords[${s.nearWhole()} & 3] * 3`),
      () => s.declare('pair[(k / 49) * 49] * 3'),
    ),
  tests(s) {
    const test = s.one('isNaN', 'isFinite', 'Number.isNaN', 'Number.isFinite', 'Number.isInteger', 'Number.isInteger');
    s.fact(`${test}(${s.one(s.nearWhole(), `${s.term()} / ${s.term()}`, `${s.term()} * 1e300 * 1e300`)})`);
  },
  truth(s) {
    const [left, right] = s.tie();
    const x = s.one(`(${left} - ${right})`, `(${s.term(0)} * 1e-200 * 1e-200)`, s.term());
    s.one(
      () => s.fact(s.one(`!${x}`, `Boolean${x[0] === '(' ? x : `(${x})`}`, `${x} ? 'some' : 'none'`, `typeof ${x}`)),
      () => s.declare(`${x} ${s.one('||', '&&')} ${s.term()}`),
    );
  },
  strings: (s) =>
    s.fact(
      s.one(
        `kind.includes('Polygon') && ${s.term()} > 0`,
        `kind + k + (${s.condition(1)})`,
        "kind < 'Point' || kind + kind === '1010'",
        `kind.length * ${s.term(0)} > 1`,
        // The paper's tags refuse a bare quotient here. Behind a sign, it is left to run time.
        `\`\${kind}:\${+(${s.number(1)})}\``,
        `${s.term()} + kind`,
        `(${s.number(1)}).toFixed(2)`,
      ),
    ),
  coercion: (s) =>
    s.one(
      () => s.fact(`${s.term()} ${s.one('==', '===', '!=', '<')} loose`),
      () => s.fact(`typeof (loose + ${s.term()})`),
      () => s.declare(`${s.one('loose', '+loose', 'Number(loose)', 'Number(flag)', '-loose')} * ${s.term()}`),
    ),
  bigints: (s) =>
    s.one(
      () =>
        s.fact(
          s.one(
            'm * m - 4n * n',
            'm / (n * n + 2n)',
            '-m % 5n',
            '~m < n',
            '(m << 3n) >> 1n',
            'typeof (m + n)',
            'm / n > 0n',
          ),
        ),
      () => s.fact(`m ${s.one('<', '>=', '==')} ${s.nearWhole()}`),
      () => s.declare(`Number(m % 100n) / ${s.term()}`),
    ),
};

/** The paper's tags refuse these. */
export const INEXACT_CALLS = {
  transcendental: (s) => s.declare(`Math.${s.one('sin', 'atan', 'tanh')}(${s.number(1)}) * ${s.term(0)}`),
  angle: (s) => s.declare(`Math.atan2(${s.number(1)}, ${s.number(1)})`),
  callback: (s) => s.declare(`callback(${s.number(1)}${s.one('', `, ${s.point()}`)}) * ${s.term(0)}`),
};

export const CONSTRUCTS = { ...ABSENCE, ...OBJECTS, ...EFFECTS, ...COLLECTIONS, ...CONTROL, ...VALUES };
