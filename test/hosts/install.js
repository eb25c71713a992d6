/** One installation outside the checkout, of the packed package and of the hosts. */
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { CHECKOUT, Project } from '../builds/project.js';

/** Set by `npm run test:hosts`. */
export const ALL = process.env.MODE === 'hosts';

/** The programs of other releases of Node. */
export const NODES = process.env.EXPCOMP_TEST_NODES?.split(delimiter) ?? [];

export const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

const QUIETLY = ['--prefer-offline', '--no-audit', '--no-fund', ALL ? '--include=dev' : '--omit=dev'];

/** A folder to keep the installation in, between runs. */
const kept = process.env.EXPCOMP_TEST_HOSTS;
if (kept) mkdirSync(kept, { recursive: true });
const root = new Project(kept);

export const installed = (path) => root.path(`node_modules/${path}`);

beforeAll(async () => {
  const lock = readFileSync(join(import.meta.dirname, 'package-lock.json'), 'utf8');
  if (!root.has('node_modules') || root.read('package-lock.json') !== lock) {
    cpSync(join(import.meta.dirname, 'package.json'), root.path('package.json'));
    await root.write({ 'package-lock.json': lock }).output('npm', ['ci', ...QUIETLY]);
  }
  const pack = ['pack', '--silent', '--ignore-scripts', '--pack-destination', root.folder];
  const tarball = await new Project(CHECKOUT).output('npm', pack);
  root.remove('node_modules/expcomp');
  await root.output('npm', ['install', '--no-save', ...QUIETLY, root.path(tarball)]);
}, 600_000);

afterAll(() => kept || root.remove());

let count = 0;

/** A project below the installation, which lasts for one test. */
export function app(files) {
  const made = new Project(root.path(`app${process.pid}-${count++}`));
  onTestFinished(() => made.remove());
  return made.write({ 'package.json': { type: 'module' }, ...files });
}

const ENV = { NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1' };

/** Runs commands until one fails, and gives all that they print. */
export async function runAll(p, commands) {
  let printed = '';
  for (const [name, ...args] of commands) {
    const { code, stdout, stderr } = await p.run(isAbsolute(name) ? name : installed(`.bin/${name}`), args, ENV);
    printed += stdout + stderr;
    if (code !== 0) return { code, printed };
  }
  return { code: 0, printed };
}
