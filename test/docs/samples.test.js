// Every ```ts sample in the manual is a module: it is compiled and run, and prints what its `// =>` comments say.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import { expect, it, vi } from 'vitest';
import { compiled, run } from '../support/load.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? [join('docs', name)] : [])),
];

const SAMPLES = PAGES.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```ts\n([^]*?)^```/gm)].map(([, source], i) => [page, i + 1, source]),
);

it.each(SAMPLES)('%s, sample %i', async (_, __, source) => {
  const { code } = compiled(source, { language: 'js' });
  const printed = [];
  const log = vi.spyOn(console, 'log').mockImplementation((...values) => printed.push(format(...values)));
  await run(code).finally(() => log.mockRestore());
  const unquoted = (text) => text.replace(/^'(.*)'$/, '$1');
  expect(printed).toEqual([...source.matchAll(/\/\/ => (.*)/g)].map(([, text]) => unquoted(text)));
});

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(PAGES)('%s links only to files and headings that exist', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the README's table lists every page", () => {
  const listed = [...readFileSync('README.md', 'utf8').matchAll(/^\| \[.*?\]\(docs\/(.*?)\)/gm)].map(
    ([, name]) => name,
  );
  expect(listed.sort()).toEqual(readdirSync('docs').filter((name) => name.endsWith('.md')));
});
