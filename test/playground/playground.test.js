// The built playground in Chromium, opened as a file unless a test says otherwise.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from '../examples/support.js';
import { hasChromium, launchChromium } from '../support/chromium.js';

const COMMAND = ['--import', 'tsx', 'playground/run.ts'];
const command = (...args) => spawnSync(process.execPath, [...COMMAND, ...args], { encoding: 'utf8' });

const ORIENT = `// BEGIN_PREDICATE
function orient(px: number, py: number, qx: number, qy: number, rx: number, ry: number) {
  return Math.sign((qx - px) * (ry - py) - (qy - py) * (rx - px));
}
export const probe = (x: number, y: number) => orient(x, y, 12, 12, 24, 24);
export const center = [0.75, 0.75];
`;

const linkTo = (source) => `#source=${deflateSync(source).toString('base64url')}`;

test('wrong usage and a folder with a page of its own are refused', () => {
  expect(command('--port', 'x')).toMatchObject({ status: 2, stderr: expect.stringContaining('up to 65535') });
  const folder = scratch({ 'index.html': 'mine' });
  expect(command('--out-dir', folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('will not replace'),
  });
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('mine');
});

describe.skipIf(!hasChromium)('in Chromium', () => {
  let browser, folder, address, page;
  const pageErrors = [];

  const text = (selector) => page.locator(selector).textContent();
  const status = (pattern) => page.locator('#status', { hasText: pattern }).waitFor();

  async function settled() {
    await status(/^(Done|Failed|Stopped|Not compiled|Compiled, not run)$/);
    expect(pageErrors).toEqual([]);
    return text('#status');
  }

  async function type(source) {
    await page.getByLabel('Source', { exact: true }).press('ControlOrMeta+a');
    await page.keyboard.insertText(source);
  }

  const enter = async (source) => (await type(source), settled());

  async function open(url) {
    await page.goto('about:blank');
    await page.goto(url);
    return settled();
  }

  /** The sign of each cell by its colour, from the bottom row up. */
  const signsIn = (selector) =>
    page.locator(selector).evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, 128, 128);
      const redAt = (cell) => data[4 * (128 * (127 - (cell >> 7)) + (cell & 127))];
      return Array.from({ length: 128 * 128 }, (_, cell) => ({ 0x00: -1, 0xf0: 0, 0xd5: 1 })[redAt(cell)] ?? null);
    });

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'expcomp-playground-'));
    expect(command('--out-dir', folder)).toMatchObject({ status: 0, stderr: '' });
    address = pathToFileURL(join(folder, 'index.html')).href;
    browser = await launchChromium();
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => pageErrors.push(error));
    await open(address);
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  test('each example runs, and plain doubles differ in it, but for the one that shows an error', async () => {
    expect(readdirSync(folder).sort()).toEqual(['index.html', 'page.css', 'page.js']);
    for (const [index, name] of readdirSync('playground/examples').sort().entries()) {
      await page.selectOption('#examples', String(index));
      if (name.includes('refused')) expect(await settled()).toBe('Not compiled');
      else {
        expect([await settled(), await text('#notes'), await text('#problems')], name).toEqual(['Done', '', '']);
        expect(await text('#differences'), name).toMatch(/^[1-9][\d,]{2,} cells differ$/);
      }
    }
  });

  test('the maps hold the true signs and those of doubles', async () => {
    expect(await enter(ORIENT)).toBe('Done');
    const offsets = Array.from({ length: 128 * 128 }, (_, cell) => [(cell & 127) - 64, (cell >> 7) - 64]);
    const inDoubles = (x, y) => Math.sign((12 - x) * (24 - y) - (12 - y) * (24 - x));
    expect(await signsIn('#compiled')).toEqual(offsets.map(([i, j]) => Math.sign(j - i)));
    expect(await signsIn('#plain')).toEqual(
      offsets.map((steps) => inDoubles(...steps.map((k) => 0.75 + k * 2 ** -53))),
    );
    await page.locator('#compiled').hover({ position: { x: 0.5, y: 0.5 } });
    expect(await text('#cell')).toMatch(new RegExp(`^x = ${0.75 - 64 * 2 ** -53}\n[^]*compiled: positive$`));
  });

  test('the cascade and the code are those of the command', async () => {
    await enter(ORIENT);
    const cwd = scratch({ 'playground.ts': ORIENT });
    const expcomp = (...args) =>
      spawnSync(process.execPath, [join(process.cwd(), 'dist/bin/expcomp.js'), ...args], { cwd, encoding: 'utf8' });
    expect(`${await text('#cascade')}\n`).toBe(expcomp('explain', 'playground.ts').stdout);
    // The view holds only the lines in sight.
    const lines = (await page.locator('#code .cm-line').allTextContents()).slice(0, 8);
    expect(lines).toEqual(expcomp('playground.ts').stdout.split('\n').slice(0, 8));
  });

  test('an error is underlined and listed with its cure, and goes when it is cured', async () => {
    const source = '// ünïcödé 😀\n// BEGIN_PREDICATE\nexport const f = (x: number) => Math.sin(x * x) > 0;';
    expect(await enter(source)).toBe('Not compiled');
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toMatch(/^Math\.sin/);
    expect(await text('#problems')).toMatch(/^Line 3, error EXP\d+: .*Math\.sin.*\n./);
    expect([await text('#cascade'), await page.locator('#maps').isVisible()]).toEqual(['', false]);
    expect(await enter(source.replace('Math.sin', ''))).toBe('Done');
    expect(await page.locator('.cm-lintRange-error, #problems button').count()).toBe(0);
  });

  test('a warning is underlined, and the code still runs', async () => {
    expect(await enter('// BEGIN_EXACT\nexport const f = (x: number) => Math.sin(x * x) > 0;')).toBe('Done');
    expect((await page.locator('.cm-lintRange-warning').allTextContents()).join('')).toMatch(/^Math\.sin/);
  });

  test('the libraries can be imported, and assertCompiled does not stop the plain run', async () => {
    const source = `import { delaunay2d } from 'expcomp/delaunay';
      import clipping from 'expcomp/polygon-clipping';
      import { assertCompiled } from 'expcomp/runtime';
      assertCompiled();
      console.log(delaunay2d([0, 0, 1, 0, 0, 1]).hull.length, clipping.union([[[0, 0], [1, 0], [0, 1]]]).length);
      ${ORIENT}`;
    expect([await enter(source), await text('#notes'), await text('#printed')]).toEqual(['Done', '', '3 1']);
  });

  test.each([
    ['export const x = 1;', /export a function probe/],
    ['throw new TypeError("early");', /threw as it loaded: TypeError: early/],
    ['import fs from "node:fs"; console.log(fs);', /no module "node:fs" here/],
    ['export const probe = () => 1;', /No border/],
    ['export const probe = () => 1, center = [1];', /two finite numbers/],
    ['export const probe = () => ({}), center = [1, 1];', /gave an object/],
    ['export function probe() { throw new Error("late"); }', /threw Error: late/],
  ])('%s gets a note', async (source, note) => {
    expect(await enter(source)).toBe('Done');
    expect(await text('#notes')).toMatch(note);
  });

  test('code that never ends can be stopped, by the button or by an edit', async () => {
    await type('for (;;);');
    await status('Running');
    await page.click('#stop');
    expect(await settled()).toBe('Stopped');
    await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(1);
    await page.click('#run');
    await status('Running');
    expect(await enter('console.log("alive", { x: 1 / 0 }, 2n);')).toBe('Done');
    expect(await text('#printed')).toBe('alive {"x":"Infinity"} 2');
  });

  test('shared code stays text, and runs only when asked', async () => {
    const markup = '</pre><img src=x onerror="document.title=1"> é😀';
    const source = `// BEGIN_PREDICATE\nconst f = (x: number, s: string) => s === '${markup}' && x * x > 2;\nconsole.log('${markup}');`;
    await enter(source);
    await page.click('#share');
    await page.locator('#notice').waitFor();

    expect(await open(page.url())).toBe('Compiled, not run');
    expect((await page.locator('#source .cm-line').allTextContents()).join('\n')).toBe(source);
    expect(await page.locator('#shared').isVisible()).toBe(true);
    await page.getByLabel('Source', { exact: true }).press('ControlOrMeta+End');
    await page.keyboard.insertText(' ');
    expect([await settled(), await text('#printed'), page.url()]).toEqual(['Compiled, not run', '', address]);

    await page.click('#run');
    expect([await settled(), await text('#printed')]).toEqual(['Done', markup]);
    expect([await page.locator('img[src=x]').count(), await page.title()]).toEqual([0, 'expcomp playground']);
  });

  test('a link that is opened over the page does not run either, nor come back by undoing', async () => {
    await enter('1;');
    await page.goto(address + linkTo('console.log("from the link");'));
    await status('Compiled, not run');
    await page.selectOption('#examples', '1');
    await page.getByLabel('Source', { exact: true }).press('ControlOrMeta+z');
    expect([await settled(), await text('#printed')]).toEqual(['Done', '']);
    expect(await text('#source')).not.toContain('from the link');
  });

  test('a damaged or oversized link is named, and the source stays', async () => {
    await enter('const mine = 1;');
    await page.goto(address + linkTo(ORIENT).slice(0, -20));
    await page.locator('#notice', { hasText: 'damaged' }).waitFor();
    await page.goto(address + linkTo(' '.repeat(5_000_000)));
    await page.locator('#notice', { hasText: 'at most 200 KB' }).waitFor();
    expect(await text('#source')).toContain('const mine');
  });

  test('the command serves it, and code there cannot call another server', async () => {
    const server = spawn(process.execPath, [...COMMAND, '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => server.kill());
    const asked = [];
    const other = createServer(({ url }, response) => (asked.push(url), response.end())).listen(0, '127.0.0.1');
    onTestFinished(() => other.close());
    const [line] = await once(server.stdout, 'data');
    expect(await open(/http:\S+/.exec(line)[0])).toBe('Done');

    const url = `http://127.0.0.1:${other.address().port}/`;
    await enter(`const request = new XMLHttpRequest(); request.open('GET', '${url}', false); request.send();`);
    expect([await text('#notes'), asked]).toEqual([expect.stringContaining('NetworkError'), []]);
  });
});
