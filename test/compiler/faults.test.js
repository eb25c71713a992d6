import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { load } from '../support/load.js';

const casesIn = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function check({ file, source, call, expected }) {
  for (const only of [undefined, ['general']]) {
    const module = await load(source, { name: file, only });
    const result = new Function('m', `return ${call};`)(module);
    expect(JSON.parse(JSON.stringify(result))).toEqual(expected);
  }
}

const own = casesIn(new URL('faults.json', import.meta.url));

describe('programs that release b94e4e5 gets wrong, crashes on, or is slow or large for', () => {
  it.each(own)('$id', check);
});

const outside = join(process.env.EXPCOMP_TEST_DATA ?? '', 'faults.json');

it.skipIf(!process.env.EXPCOMP_TEST_DATA || !existsSync(outside))('so do those of EXPCOMP_TEST_DATA', async () => {
  const known = new Set(own.map((each) => JSON.stringify(each)));
  const cases = casesIn(outside);
  expect(cases.length).toBeGreaterThan(0);
  for (const each of cases) if (!known.has(JSON.stringify(each))) await check(each);
});
