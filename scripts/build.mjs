// Makes the checkout ready: installs what is missing, and builds dist/ if a source has changed.
// It prints nothing on stdout, which belongs to the script that runs next.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installIfNeeded } from './install.mjs';
import { lock } from './lock.mjs';
import { writeRequireEntries } from './require-entries.mjs';

const STAMP = 'dist/.stamp';

const sourcesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .filter((name) => /\.(?:ts|mjs)$/.test(name))
    .map((name) => join(folder, name))
    .sort();

function fingerprint() {
  const hash = createHash('sha256');
  const settings = ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.build.json'];
  for (const file of [
    ...settings,
    ...['bin', 'compiler', 'plugins', 'verify', 'runtime', 'geometry', 'scripts'].flatMap(sourcesIn),
  ]) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Replaces what tsc made of the tagged geometry sources, which is inexact, with their compiled form. */
async function compileGeometry() {
  if (!existsSync('compiler/index.ts')) return;
  const { compile } = await import('../dist/compiler/index.js');
  const { formatDiagnostic } = await import('../dist/compiler/diagnostics/format.js');
  const outputOf = (fileName) => join('dist', fileName.replace(/ts$/, 'js'));
  const sources = sourcesIn('geometry').filter((fileName) => !fileName.endsWith('.d.ts'));
  for (const fileName of sources) rmSync(outputOf(fileName));
  const faults = sources.flatMap((fileName) => {
    const options = { fileName, sourceName: basename(fileName), language: 'js' };
    const { code, diagnostics } = compile(readFileSync(fileName, 'utf8'), options);
    if (code !== undefined) writeFileSync(outputOf(fileName), code);
    return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic));
  });
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

/** Without `esModuleInterop`, TypeScript 5 refuses a default import of big.js. It then takes `Big` as `any`. */
function excuseBigImports() {
  for (const file of sourcesIn('dist/runtime')) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^import .* from 'big\.js';/m, '// @ts-ignore\n$&'));
  }
}

async function build() {
  const stamp = fingerprint();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) return;
  rmSync('dist', { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
    stdio: ['ignore', 2, 2],
  });
  if (existsSync('dist/bin/expcomp.js')) chmodSync('dist/bin/expcomp.js', 0o755);
  excuseBigImports();
  await compileGeometry();
  await writeRequireEntries();
  writeFileSync(STAMP, stamp);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
await lock();
installIfNeeded();
await build();
