/** The pipeline: parse, compile each region, and rewrite the file. */
import { basename, resolve } from 'node:path';
import remapping from '@jridgewell/remapping';
import { assemble } from './assemble.js';
import { Module } from './code/module.js';
import { Fault } from './diagnostics/catalogue.js';
import { diagnosticOf } from './diagnostics/format.js';
import { Twins } from './general/twins.js';
import { marker, markedSource, mayHoldDirective } from './marker.js';
import { assertionsIn } from './read/assertions.js';
import { checkSyntax, normalized, parse } from './read/files.js';
import { checkSize, identifiersOf, isCommonJs, tooDeep, transpile } from './read/outline.js';
import { regionsOf } from './read/regions.js';
import { Source } from './read/source.js';
import { compileRegion, faultsIn, type Compiled } from './region.js';
import type { CompileOptions, CompileResult, Diagnostic, SourceMap } from './types.js';

/** Rewrites the tagged regions of a source into exact cascades. A fault in the source comes back as a diagnostic. */
export function compile(source: string, options: CompileOptions = {}): CompileResult {
  return compileStages(source, options);
}

/**
 * `only` keeps just the named stages before the exact ones, so that a test can try one alone. The stage `general` is
 * the general form.
 */
export function compileStages(text: string, options: CompileOptions, only?: readonly string[]): CompileResult {
  if (typeof text !== 'string') throw new TypeError('compile: the source must be a string. Decode a buffer first.');
  const fileName = options.fileName ?? 'input.ts';
  const path = normalized(resolve(/\.[cm]?[jt]sx?$/.test(fileName) ? fileName : `${fileName}.ts`));
  const sourceName = options.sourceName ?? basename(fileName);
  const typed = /\.[cm]?tsx?$/.test(path);
  const preserveLines = options.preserveLines === true;
  const faults: Fault[] = [];
  const warnings: Fault[] = [];
  let source: Source | undefined;
  /** Runs one step; a fault in it is noted, and gives undefined. */
  const attempt = <Result>(name: string, start: number, step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      const { message } = error as Error;
      const internal = new Fault({ file: path, text, start, end: start + 1 }, 'internal', [name, message]);
      faults.push(...(faultsIn(error) ?? [/call stack/.test(message) ? tooDeep(path, text, start) : internal]));
      return undefined;
    }
  };

  const result = attempt('this file', 0, (): Pick<CompileResult, 'code' | 'map' | 'report'> | undefined => {
    const strips = typed && options.language === 'js';
    const isTagged = mayHoldDirective(text);
    if (!isTagged && !strips) return { code: text, report: [] };
    if (isTagged) checkSize(path, text);
    const file = parse(path, text);
    source = new Source(file, options.resolve);
    const { regions, directives } = regionsOf(file);
    const assertions = assertionsIn(source);
    const isTouched = regions.length + assertions.length > 0;
    if (!isTouched && !strips) return { code: text, report: [] };
    checkSyntax(file);
    if (!isTouched) return { ...withoutTypes(text, undefined, path, sourceName), report: [] };

    const module = new Module({ typed, commonJs: isCommonJs(file), ...identifiersOf(file) });
    const twins = new Twins(source, module);
    const settings = {
      unchecked: options.unchecked === true,
      small: options.optimize === 'size',
      stats: options.stats === true,
      generalOnly: only?.includes('general') === true,
      only,
    };
    const parts = regions.map((region) =>
      attempt(region.name, region.start, () => compileRegion(twins, region, settings)),
    ) as Compiled[];
    if (faults.length > 0) return undefined;
    warnings.push(...parts.flatMap((part) => part.warnings));
    const rewritten = assemble(source, module, parts, { directives, assertions, preserveLines });
    const { mappings } = rewritten.generateMap({ hires: 'boundary' });
    const output = {
      code: rewritten.toString(),
      map: { version: 3 as const, sources: [sourceName], sourcesContent: [text], names: [], mappings },
    };
    const plain = strips ? withoutTypes(output.code, output.map, path, sourceName) : output;
    return {
      ...withMarker(plain.code, plain.map, sourceName, preserveLines),
      report: parts.map(({ report }) => report),
    };
  });

  const asGiven = <Located extends { file: string }>(each: Located): Located =>
    each.file === path ? { ...each, file: fileName } : each;
  const distinct = (all: Fault[], severity: Diagnostic['severity']): Diagnostic[] => {
    const diagnostics = all
      .map((fault) => asGiven(diagnosticOf(fault, severity)))
      .map((each) => (each.call ? { ...each, call: asGiven(each.call) } : each));
    return [...new Map(diagnostics.map((each) => [`${each.file} ${each.start} ${each.code}`, each])).values()];
  };
  const dependencies = [...(source?.files.dependencies ?? [])].sort();
  return {
    report: [],
    ...result,
    diagnostics: distinct(faults, 'error'),
    warnings: distinct(warnings, 'warning'),
    dependencies,
  };
}

function withoutTypes(
  typed: string,
  earlier: SourceMap | undefined,
  path: string,
  sourceName: string,
): { code: string; map: SourceMap } {
  const { code, map } = transpile(typed, path);
  const { mappings } = earlier ? remapping([map, earlier], () => null) : (JSON.parse(map) as SourceMap);
  return {
    code,
    map: {
      version: 3,
      sources: [sourceName],
      sourcesContent: earlier?.sourcesContent ?? [typed],
      names: [],
      mappings: mappings as string,
    },
  };
}

/** The marker is the first line, or the second after a shebang. */
function withMarker(
  code: string,
  map: SourceMap,
  sourceName: string,
  sameLine: boolean,
): { code: string; map: SourceMap } {
  const [whole, shebang = ''] = /^\uFEFF?(#!.*\r?\n)?/.exec(code)!;
  if (markedSource(code) !== undefined) return { code, map };
  const newline = sameLine ? ' ' : (/\r?\n/.exec(code)?.[0] ?? '\n');
  const lines = map.mappings.split(';');
  if (!sameLine) lines.splice(shebang ? 1 : 0, 0, '');
  return {
    code: `${shebang}${marker(sourceName)}${newline}${code.slice(whole.length)}`,
    map: { ...map, mappings: lines.join(';') },
  };
}
