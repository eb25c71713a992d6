import expcomp from 'expcomp/vite';
import { build, preview } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { hasChromium, launchChromium } from '../support/chromium.js';
import { HARD_CALL, ORIENT, project } from './project.js';

const FILES = {
  'index.html': '<!doctype html><script type="module" src="/main.ts"></script>',
  'orient.ts': ORIENT,
  'worker.ts': `import { orient } from './orient';\npostMessage(${HARD_CALL});\n`,
  'main.ts': `import { incircle, lineIntersection, orientation } from 'expcomp/geometry';
    import { orient } from './orient';

    // BEGIN_PREDICATE
    const roots = (a: number, b: number, c: number) => Math.sign(Math.sqrt(a) + Math.sqrt(b) - Math.sqrt(c));

    // A point near the line y = x is to its left just if y > x.
    let wrong = 0;
    for (let i = 0; i < 64; i++) {
      for (let j = 0; j < 64; j++) wrong += +(orient(12, 12, 24, 24, 0.5 + i * 2 ** -53, 0.5 + j * 2 ** -53) !== Math.sign(j - i));
    }
    const inCircle = (r: number) => [0.5, 1, 2].map((y) => incircle(r, 0, 0, r, -r, 0, 0, -y * r));
    const [a, b] = [{ x: 0.1, y: 0.7 }, { x: 3.3, y: 1.9 }];
    const crossing = lineIntersection(a, b, { x: 1, y: 0 }, { x: 0.3, y: 7 })!;

    new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => {
      document.body.textContent = JSON.stringify({
        wrong,
        tiny: inCircle(2e-323),
        huge: inCircle(1e300),
        roots: [roots(2, 8, 18), roots(2, 8, 18 + 2 ** -48)],
        lazy: orientation(a, b, crossing),
        worker: data,
      });
    };`,
};

test('a Vite build gives exact signs in Chromium', async ({ skip }) => {
  skip(!hasChromium, 'no Chromium on the PATH');
  const config = { root: project(FILES).folder, logLevel: 'silent', plugins: [expcomp()] };
  await build(config);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const failure = new Promise((_, reject) => page.on('pageerror', reject));
  await page.goto(server.resolvedUrls.local[0]);
  const text = await Promise.race([page.locator('body', { hasText: 'wrong' }).textContent(), failure]);
  expect(JSON.parse(text)).toEqual({
    wrong: 0,
    tiny: [1, 0, -1],
    huge: [1, 0, -1],
    roots: [0, -1],
    lazy: 0,
    worker: 1,
  });
});
