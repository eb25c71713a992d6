/** Finds the scripts of a Vue or Svelte component. */

export interface Script {
  /** The place of its code. */
  start: number;
  end: number;
  language: string;
  /** Whether it runs once, and not for each instance. The other script sees its names. */
  isShared: boolean;
}

const ATTRIBUTES = String.raw`((?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?)`;
/** Comments and the head of a Svelte page are matched too, so that a script inside them is passed over. */
const BLOCK = new RegExp(
  String.raw`<!--[^]*?-->|<svelte:head>[^]*?</svelte:head>|<script${ATTRIBUTES}(?<!/)>([^]*?)</script\s*>`,
  'dg',
);

export function scriptsOf(source: string, isVue: boolean): Script[] {
  return [...source.matchAll(BLOCK)].flatMap((match) => {
    const [, attributes, code] = match;
    if (code === undefined) return [];
    const language = /\slang\s*=\s*["']?([\w/]+)/.exec(attributes)?.[1].replace('typescript', 'ts') ?? 'js';
    if (!/^[jt]sx?$/.test(language) || /\stype\s*=\s*["']?[\w/+]*json/.test(attributes)) return [];
    const isShared = isVue ? !/\ssetup\b/.test(attributes) : /\smodule\b|\scontext\s*=\s*["']?module/.test(attributes);
    const [start, end] = match.indices![2]!;
    return { start, end, language, isShared };
  });
}
