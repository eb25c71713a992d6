/** Steps that write to real objects and read them back, which the fast form follows for as long as it can. */
import { over, update } from './constructs.js';

/** Writes to the places, some only on a condition or in a loop, and reads after each. */
function writeAndRead(s, places, aliases) {
  const place = () => s.random.pick(places);
  const mixed = () => over(s, ...places, ...aliases);
  const write = () => `${place()} ${update(s)} ${s.one(s.leaf(), s.number(1), mixed)};`;
  const when = () => `if (${s.condition(1)})`;
  for (let count = s.random.int(1, 2); count > 0; count--) {
    s.add(
      s.random.chance(0.1)
        ? `for (let z = 0; z < k; z++) ${place()} = ${s.leaf()};`
        : s.one(
            write,
            `${when()} ${write()}`,
            `${when()} ${write()} else ${write()}`,
            `${when()} { ${write()} ${when()} ${write()} }`,
          ),
    );
    s.declare(s.one(place, mixed));
  }
}

export const WRITES = {
  outFields: (s) => writeAndRead(s, ['out.x', 'out.y'], s.one([], ['p.x', 'q.y'])),
  outElements: (s) =>
    writeAndRead(s, ...s.one([['list[0]', 'list[1]'], ['pair[0]']], [['buffer[0]', 'buffer[1]'], ['coords[1]']])),
  scratchFields(s) {
    const work = s.global('work');
    s.prelude.push(`const ${work} = ${s.one('{ x: 0, y: 0 }', 'new Vec()')};`);
    // What an earlier call has left there is not promised.
    s.add(`${work}.x = ${s.number(1)}; ${work}.y = ${work}.x * ${s.term(0)};`);
    writeAndRead(s, [`${work}.x`, `${work}.y`, ...s.one([], [], ['out.x'])], s.one([], ['p.x']));
  },
};
