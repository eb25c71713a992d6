/** The inputs of a program: small dyadic ones, on which doubles seldom round, and hard ones. */
import { bisect, degenerateSample, distort, nudge, ordinarySample, Random, times } from '../tools.js';
import { argumentsText } from './generate/parameters.js';
import { argumentMaker } from './observe.js';

const DYADIC = [0, 0, 1, 1, -1, 2, 2, -2, 3, 4, -4, 0.5, -0.5, 0.25, 1.5, 5, 8];
const SPECIAL = [0, -0, 0, Infinity, -Infinity, NaN];

const dyadic = (random, { count }) => times(count, () => random.pick(DYADIC));
const decimalGrid = (random, { count }) => times(count, () => random.int(-2, 9) / 10);
const withSpecials = (random, values) => values.map((value) => (random.chance(0.25) ? random.pick(SPECIAL) : value));

/** One round of inputs has one from each of these. */
const SAMPLERS = [
  ...times(6, () => dyadic),
  (random, layout) => withSpecials(random, dyadic(random, layout)),
  (random, layout) => withSpecials(random, random.pick([dyadic, decimalGrid])(random, layout)),
  ordinarySample,
  ...times(4, () => decimalGrid),
  ...times(3, () => degenerateSample),
  (random, layout) => nudge(random, random.pick([dyadic, degenerateSample])(random, layout), random.int(0, 2)),
  (random, layout) => distort(random, dyadic(random, layout), 2),
  (random, layout) => distort(random, degenerateSample(random, layout), 2),
];

/** Yields `{ maker, values }`. `answer` tells cheaply which branches an input takes, so that a border can be found. */
export function* inputsOf(seed, { parameters, text }, rounds, answer) {
  const random = new Random(seed + 2 ** 40);
  // A tie between long sums of roots is dear to decide.
  const longest = text.includes('hypot') ? 4 : 12;
  for (let round = 0; round < rounds; round++) {
    const texts = new Set(times(4, () => argumentsText(random, parameters, random.chance(0.15) ? longest : 4)));
    const makers = [...texts].map((declarations) => argumentMaker(declarations, parameters));
    const layout = ({ count }) => ({ count, dim: 2, bits: random.int(4, 53) });
    for (const sampler of SAMPLERS) {
      const maker = random.pick(makers);
      yield { maker, values: maker.count > 0 ? sampler(random, layout(maker)) : [] };
    }
    const [maker] = makers;
    const ask = (values) => answer({ maker, values });
    let ends = [];
    for (let attempt = 0; attempt < 4 && ends.length === 0; attempt++) {
      const [from, to] = times(2, () => times(maker.count, () => 4 * random.unit() - 1));
      ends = bisect(from, to, ask, (values) => values);
    }
    for (const values of ends) yield { maker, values };
  }
}
