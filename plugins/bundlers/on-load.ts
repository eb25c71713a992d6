/** What esbuild and Bun have in common: the first plugin that loads a file has it, and no other sees it. */
import { extname } from 'node:path';
import { withInlineMap } from '../shared/output.js';
import type { Host, Transformer } from '../shared/transformer.js';

export interface LoadArguments {
  path: string;
  with?: { type?: string };
}

/** The compiled text of a tagged file. `loaders` are the user's, by extension. */
export function loadTagged(
  transformer: Transformer,
  host: Host,
  { path, with: attributes }: LoadArguments,
  loaders: Record<string, string> = {},
  preserveLines = false,
): { contents: string; loader: string } | undefined {
  const source = attributes?.type === undefined ? transformer.files.readTagged(path) : undefined;
  if (source === undefined) return undefined;
  if (/\.(?:vue|svelte)$/.test(path)) {
    const cure = 'Move the tagged functions to a module of their own.';
    transformer.warnIfTagged(host, path, 'this host lets only one plugin load a component', cure);
    return undefined;
  }
  const own = extname(path).replace(/^\.[cm]?/, '');
  const [longest] = Object.keys(loaders)
    .filter((extension) => path.endsWith(extension))
    .sort((a, b) => b.length - a.length);
  const loader = loaders[longest] ?? own;
  if (!/^[jt]sx?$/.test(loader)) return undefined;
  const output = transformer.compile(host, source, path, {
    extension: loader === own ? '' : `.${loader}`,
    preserveLines,
  });
  return output && { contents: withInlineMap(output), loader };
}

export const TAKEN = 'another plugin loaded it first';
