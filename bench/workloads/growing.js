/** Tagged sources of any length: each maps a count to a module that exports `f`. */

const lines = (count, line) => Array.from({ length: count }, (_, k) => `  ${line(k)}\n`).join('');

export const GROWING = {
  branches: (count) => `// BEGIN_PREDICATE
export function f(x: number, a: number[]): boolean {
${lines(count, (k) => `if (x * x > a[${k}]) x -= a[${k}]; else x += 0.1;`)}  return x > 0;
}
`,
  fields: (count) => `// BEGIN_COMPUTATION
export function f(v: number[]): Record<string, number> {
  const result: Record<string, number> = {};
${lines(count, (k) => `if (v[${k}] > 0) result.field${k} = v[${k}] / 3;`)}  return result;
}
`,
  passes: (count) => `// BEGIN_PREDICATE
export function f(points: number[][], x: number, y: number): number {
  let least = Infinity;
  let best = -1;
  for (let i = 0; i < ${count}; i++) {
    const squared = (points[i][0] - x) ** 2 + (points[i][1] - y) ** 2;
    if (squared < least) [least, best] = [squared, i];
  }
  return best;
}
`,
};
