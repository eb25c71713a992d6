/** What Node's two loaders share: the text that takes the place of a file's. */
import { dirname } from 'node:path';
import { hasModuleSyntax, isInModulePackage } from '../files/manifest.js';
import { type Output, withInlineMap } from '../shared/output.js';
import { type Host, toJavaScript, Transformer } from '../shared/transformer.js';
import { readTsconfig } from '../shared/tsconfig.js';

export const transformer = new Transformer();

/** `node --watch` follows only the files that are loaded, and an inlined helper may not be. */
export const mainHost: Host = {
  warn: (message) => process.emitWarning(message, 'ExpcompWarning'),
  watch(file) {
    if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ 'watch:require': [file] });
  },
};

/** Lines stay in place, as Node reads source maps only when it is told to. */
export const compileSource = (host: Host, source: string, file: string): Output | undefined =>
  transformer.compile(host, source, file, { preserveLines: true });

/** By the extension, the package and the syntax, as Node decides it. */
export function isModule(file: string, source: string): boolean {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  return letter ? letter === 'm' : isInModulePackage(dirname(file)) || hasModuleSyntax(source);
}

/** JavaScript by the tsconfig, which is the one that tsx was given if it was given one. */
export function javaScriptOf(host: Host, output: Output, file: string, commonJs: boolean): string {
  const path = process.env.TSX_TSCONFIG_PATH;
  const tsconfig = path ? readTsconfig(path) : undefined;
  return withInlineMap(toJavaScript(host, output, file, { tsconfig, commonJs, keepsJsx: false }));
}
