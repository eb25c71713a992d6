/** `npm run playground`: builds the playground, and serves it on this machine or leaves it in a folder. */
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { context } from 'esbuild';
import { buildPlayground, ROOT } from './build.js';

const HOST = '127.0.0.1';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number up to 65535.');
  return Number(text);
}

const { outDir, port } = new Command('npm run playground --')
  .description('Serves the playground, or builds it to static files.')
  .addOption(new Option('--out-dir <folder>', 'write the files there, and serve nothing').conflicts('port'))
  .option('--port <number>', 'serve on this port (default: the first free one from 8000)', parsePort)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ outDir?: string; port?: number }>();

// npm moves to the root of the package, and records in INIT_CWD where the user's relative paths start.
const folder = outDir === undefined ? join(ROOT, '.cache/playground') : resolve(process.env.INIT_CWD ?? '.', outDir);

try {
  await buildPlayground(folder);
  if (outDir === undefined) {
    const server = await (await context({ logLevel: 'silent' })).serve({ servedir: folder, host: HOST, port });
    console.log(`The playground is at http://${HOST}:${server.port}/ (Ctrl+C stops it).`);
  } else console.log(`Open ${join(folder, 'index.html')}, or put the folder on any web server.`);
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exit(1);
}
