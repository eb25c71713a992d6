// Runs a compiled function against an oracle, as it is or with a constant of its bound shrunk.
import { resetStats, stats } from 'expcomp/runtime';
import { expect } from 'vitest';
import { compiled, run } from './load.js';

/** A function `test` with these parameters and this body, compiled to count its stages. */
export function codeOf(parameters, body, { tag = 'EXACT', ...options } = {}) {
  const source = `// BEGIN_${tag}\nexport function test(${parameters}) {\n${body}\n}`;
  return compiled(source, { name: 'input.js', stats: true, ...options }).code;
}

export function shrunk(code, pattern, factor) {
  expect(code).toMatch(pattern);
  return code.replace(pattern, (constant) => Number(constant) / factor);
}

/** The inputs on which the code is wrong, the stages that decided, and how many calls it settled without a tape. */
export async function trial(code, oracle, inputs) {
  const noting = code.replaceAll('return $evaluate(', 'return taped.count++, $evaluate(');
  const { test, taped } = await run(`${noting}\nexport const taped = { count: 0 };`);
  let inline = 0;
  resetStats();
  const wrong = inputs.filter((input) => {
    taped.count = 0;
    const result = test(...input);
    if (taped.count === 0) inline++;
    return !Object.is(result, oracle(...input));
  });
  return { wrong: wrong.slice(0, 3), decided: stats().test ?? {}, inline };
}

/** Draws around 1, and where products and quotients underflow or overflow, alone or together. */
export function drawsOf(random) {
  const at = (e) => () => (random() - 0.5) * 2 ** e;
  const scales = [-1060, -900, -530, -480, -265, -100, 120, 254, 510, 990, 1023].map(at);
  const plain = () => random() * 4 - 2;
  const wild = () => (random() < 0.4 ? plain : scales[Math.floor(random() * scales.length)])();
  return { plain, all: [plain, () => 5e6 + 1000 * random(), wild, wild, wild, ...scales] };
}
