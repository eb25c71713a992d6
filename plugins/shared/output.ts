/** Code with its source map, on its way to a host. */
import { basename } from 'node:path';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { SourceMap } from '../../compiler/types.js';

export interface Output {
  code: string;
  map?: SourceMap;
}

/** The output of a later step, with a map that leads back through the earlier one. */
export function followedBy(earlier: Output, later: { code: string; map?: object | string | null }): Output {
  if (!earlier.map || !later.map) return { code: later.code };
  const { names, mappings } = remapping([later.map as SourceMapInput, earlier.map], () => null);
  return { code: later.code, map: { ...earlier.map, names, mappings: mappings as string } };
}

/** For hosts that take only text. */
export function withInlineMap({ code, map }: Output): string {
  if (!map) return code;
  const sources = map.sources.map((source) => basename(source).replace(/[%#?]/g, encodeURIComponent));
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** Takes the map out of the last comment of the code. */
export function splitInlineMap(text: string): { code: string; map?: string } {
  const found = /\/\/# sourceMappingURL=data:application\/json[^,\n]*;base64,([\w+/=]+)\s*$/.exec(text);
  return found ? { code: text.slice(0, found.index), map: Buffer.from(found[1], 'base64').toString() } : { code: text };
}
