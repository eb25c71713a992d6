/** Steps of everyday geometry with no side effects. Each adds statements to a scope. */

const STRICTLY = ['<', '<', '<=', '>', '>='];

/** The head of a loop over an array, and the numbers of each pass. */
function loop(s) {
  return s.one(
    ['for (const x of xs) {', ['x']],
    ['for (let i = 0; i < xs.length; i++) {', ['xs[i]']],
    ['for (const { x, y } of ring) {', ['x', 'y']],
    ['for (let i = 0; i < ring.length; i++) { const e = ring[i];', ['e.x', 'e.y', `distance2(e, ${s.point(0)})`]],
    [
      'for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {',
      ['ring[i].x', 'ring[j].y', 'cross(ring[j], ring[i])', '(ring[i].x - ring[j].x)'],
    ],
    [
      'for (let i = 0; i < ring.length; i++) { const e = sub(ring[(i + 1) % ring.length], ring[i]);',
      ['e.x', 'e.y', 'dot(e, e)'],
    ],
    ['for (let i = 0; i < coords.length; i += 2) {', ['coords[i]', 'coords[i + 1]']],
    ['for (let i = 1; i <= 3; i++) {', ['i']],
  );
}

/** What a pass computes: now and then a length. */
function measure(s, items) {
  const rooted = s.roots >= 2 && s.random.chance(0.15);
  if (rooted) s.roots = 0;
  return s.including(items, () => (rooted ? `Math.hypot(${items[0]}, ${items[1] ?? s.leaf()})` : s.number(2)));
}

export const GEOMETRY = {
  number: (s) => s.declare(s.number(2)),
  longNumber: (s) => s.declare(s.number(3)),
  point: (s) => s.declarePoint(s.point(2)),
  taggedHelper(s) {
    const helper = s.global('helper');
    const tag = s.tag === 'exact' ? 'EXACT' : s.one('PREDICATE', 'COMPUTATION');
    const value = s.one('x * y - 1', '(x + y) / 3', 'x < y ? x / y : y - x', 'Math.abs(x - y) * THIRD');
    s.prelude.push(`// BEGIN_${tag}\nfunction ${helper}(x«: number», y«: number») { return ${value}; }`);
    s.declare(`${helper}(${s.number(1)}, ${s.number(1)})`);
  },
  decision: (s) => s.fact(s.condition()),
  guard: (s) => s.add(`if (${s.condition()}) ${s.early()}`),
  guardedQuotient(s) {
    const divisor = s.declare(s.number(2));
    s.add(
      `if (${s.one(`${divisor} === 0`, `Math.abs(${divisor}) < EPSILON`, `${divisor} <= 0`, `!${divisor}`)}) ${s.early()}`,
    );
    const t = s.declare(`${s.term(2)} / ${divisor}`);
    if (s.random.chance(0.6)) s.add(`if (${t} < 0 || ${t} > 1) ${s.early()}`);
  },
  projection(s) {
    const [from, to, at] = [s.point(0), s.point(0), s.point(0)];
    const edge = s.declarePoint(`sub(${to}, ${from})`);
    const t = s.declare(`dot(sub(${at}, ${from}), ${edge}) / dot(${edge}, ${edge})`, 'let');
    s.add(s.one(`${t} = clamp(${t});`, `if (${t} < 0) ${t} = 0; else if (${t} > 1) ${t} = 1;`));
    s.declare(`distance2(${at}, lerp(${from}, ${to}, ${t}))`);
  },
  unit(s) {
    if (s.roots-- <= 0) return GEOMETRY.point(s);
    const along = s.declarePoint(s.point());
    s.declarePoint(
      s.one(`scale(${along}, 1 / length(${along}))`, () => {
        const size = s.declare(`Math.hypot(${along}.x, ${along}.y)`);
        return `{ x: ${along}.x / ${size}, y: ${along}.y / ${size} }`;
      }),
    );
  },
  quadratic(s) {
    if (s.roots-- <= 0) return GEOMETRY.number(s);
    const [first, half] = [s.term(0), s.term(1)];
    const discriminant = s.declare(`${half} * ${half} - ${first} * ${s.term(0)}`);
    s.add(`if (${discriminant} < 0) ${s.early()}`);
    s.declare(`(-${half} ${s.one('+', '-')} Math.sqrt(${discriminant})) / ${first}`);
  },
  slab(s) {
    const [origin, inverse] = [s.term(0), s.declare(`1 / ${s.term(0)}`)];
    const [near, far] = [0, 1].map(() => s.declare(`(${s.leaf()} - ${origin}) * ${inverse}`, 'let'));
    s.add(`if (${s.one(`${inverse} < 0`, `${near} > ${far}`)}) [${near}, ${far}] = [${far}, ${near}];`);
    s.fact(`Math.max(${near}, 0) <= Math.min(${far}, ${s.leaf()})`);
  },
  slabs(s) {
    const input = () => s.term(0);
    const times = () => {
      const [origin, direction] = [input(), input()];
      const scale = s.one(`/ ${direction}`, `/ ${direction}`, `* (1 / ${direction})`);
      return [input(), input()].map((wall) => `(${wall} - ${origin}) ${scale}`).join(', ');
    };
    const [first, second] = [times(), times()];
    const enter = s.declare(`Math.max(Math.min(${first}), ${s.one(`Math.min(${second})`, '-Infinity', '0')})`);
    const leave = s.declare(`Math.min(Math.max(${first}), ${s.one(`Math.max(${second})`, 'Infinity')})`);
    s.fact(`${enter} ${s.one(...STRICTLY, '===')} ${leave}`);
  },
  sharedQuotients(s) {
    const divisor = s.declare(s.number(1));
    const [t, w] = [0, 1].map(() => s.declare(`${s.term(1)} / ${divisor}`));
    const sides = [`${t} >= 0`, `${t} <= 1`, `${w} > 0`, s.one(`${w} < 1`, `${t} + ${w} <= 1`)];
    const tests = [...s.one([], [`${divisor} > 0`], [`${divisor} !== 0`]), ...sides.slice(s.random.int(0, 2))];
    s.one(
      () => s.fact(tests.join(' && ')),
      () => s.add(`if (${tests.join(' && ')}) ${s.early()}`),
      () => s.add(`if (${tests.map((test) => `!(${test})`).join(' || ')}) ${s.early()}`),
      () => s.add(`if (${t} < 0 || ${w} < 0 || ${t} + ${w} > 1) ${s.early()}`),
    );
  },
  countedDecisions(s) {
    const [first, second] = [0, 1].map(() => `(${s.condition(1)})`);
    // TypeScript has no arithmetic on booleans.
    const [one, other] = [first, second].map((text) => s.one(`+${text}`, `Number${text}`, `(${text}« as any»)`));
    s.declare(
      s.one(
        `${one} ${s.one('-', '+', '*', '|', '^')} ${other}`,
        `${one} ${s.one('*', '-', '+')} ${s.term()}`,
        `(${s.term(0)} - ${one}) / (${other} + ${s.one('0', '1', '0.1')})`,
      ),
    );
  },
  branch(s) {
    const t = s.declare(s.number(1), 'let');
    const change = () => `${t} ${s.one('=', '+=', '-=', '*=', '/=')} ${s.number(1)};`;
    s.add(`if (${s.condition()}) ${change()}${s.one('', () => ` else ${change()}`)}`);
  },
  runningSum(s) {
    const [head, items] = loop(s);
    const term = measure(s, items);
    const when = s.one('', '', () => `if (${s.including(items, () => s.condition(1))}) `);
    s.add(`${head} ${when}${s.declare('0', 'let')} += ${term}; }`);
  },
  runningExtreme(s) {
    const [head, items] = loop(s);
    const term = measure(s, items);
    const relation = s.random.pick(STRICTLY);
    const least = relation[0] === '<';
    const best = s.declare(s.random.chance(0.8) ? (least ? 'Infinity' : '-Infinity') : s.leaf(), 'let');
    if (s.random.chance(0.3)) return s.add(`${head} ${best} = Math.${least ? 'min' : 'max'}(${best}, ${term}); }`);
    const [at, pass] = [s.fact('-1', 'let'), s.fact('0', 'let')];
    s.add(`${head} const d = ${term}; if (d ${relation} ${best}) { ${best} = d; ${at} = ${pass}; } ${pass}++; }`);
  },
  recurrence(s) {
    const [head, items] = loop(s);
    const term = s.including(items, () => s.term(1));
    const t = s.declare(s.number(1), 'let');
    const next = s.one(`Math.min(${t}, ${term})`, `Math.abs(${t} * ${term})`, `${term} - ${t}`, `${t} * ${term}`);
    s.add(`${head} ${t} = ${next}; }`);
    s.declare(`${s.one('1', s.term(0))} / ${t}`);
  },
  leapfrog(s) {
    const [head] = loop(s);
    const [first, second] = [s.fact('0', 'let'), s.fact('1', 'let')];
    const from = (name) => s.one(name, `${name} + 1`, `${name} - 2`, `(${name} + 1) & 3`, `+(${name} > 1)`);
    s.add(`${head} [${first}, ${second}] = [${from(second)}, ${from(first)}]; }`);
  },
  counting(s) {
    const [head, items] = loop(s);
    const test = s.including(items, () => s.condition());
    const count = s.fact('0', 'let');
    s.add(
      `${head} if (${test}) ${s.one(`${count}++;`, `${count} ^= 1;`, 'break;', 'continue;', () => s.early())} ${count} += 2; }`,
    );
  },
  reduction(s) {
    const term = s.including(['x'], () => s.term(1));
    s.one(
      () => s.declare(`xs.reduce((sum, x) => sum + ${term}, 0)`),
      () => s.fact(`xs.${s.one('some', 'every', 'findIndex')}((x) => ${term} > ${s.leaf()})`),
    );
  },
};
