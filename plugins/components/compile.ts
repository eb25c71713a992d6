/**
 * Compiles a Vue or Svelte component. Its scripts are compiled as one module, with the markup blanked so that every
 * place stays the same, and the result is then dealt back between the pieces of markup. Lines keep their numbers, as
 * the plugins of both frameworks drop source maps on some of their paths.
 */
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import MagicString, { Bundle } from 'magic-string';
import { ts } from 'ts-morph';
import { compile } from '../../compiler/index.js';
import type { CompileOptions, CompileResult, Diagnostic } from '../../compiler/types.js';
import { FileFault, renamed } from '../files/fault.js';
import { descendants } from '../generate/output/syntax.js';
import { deal, MARKUP, SEAM } from './deal.js';
import { declaredNames } from './names.js';
import { type Script, scriptsOf } from './scripts.js';
import { renameDollars } from './svelte-names.js';

type Options = CompileOptions & { fileName: string };

const parse = (name: string, text: string): ts.SourceFile =>
  ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The seam takes the place of `<script`, which no line comment of the script before can reach. */
function joinScripts(source: string, scripts: Script[]): string {
  return scripts.reduce((text, { start, end }, i) => {
    const gap = source.slice(text.length, start);
    const tag = gap.lastIndexOf('<script');
    const seam = i === 0 ? '' : `;${SEAM};`;
    return text + blank(gap.slice(0, tag)) + seam + blank(gap.slice(tag + seam.length)) + source.slice(start, end);
  }, '');
}

/**
 * The markup may use, change or keep whatever it names, and a parent may set an exported variable. The compiler must
 * know that, or it could take a variable for a constant, or drop an import.
 */
function markupStandIn(source: string, scripts: Script[], module: ts.SourceFile): string {
  const markup = [...scripts, undefined]
    .map((script, i) => source.slice(scripts[i - 1]?.end ?? 0, script?.start))
    .join('');
  // Vue reads `<my-shape>` as `MyShape`, and `v-focus` as `vFocus`. Svelte reads `$count` from `count`.
  const plain = (name: string): string => name.replace(/[-$]/g, '').toLowerCase();
  const words = new Set(
    [/[\p{ID_Continue}$]+/gu, /[\p{ID_Continue}$-]+/gu].flatMap((word) => markup.match(word) ?? []).map(plain),
  );
  const uses = module.statements.flatMap((statement) => {
    const isVariable = ts.isVariableStatement(statement) && !(statement.declarationList.flags & ts.NodeFlags.Const);
    const names = declaredNames(statement);
    if (isVariable) return names.map((name) => `${name} = use(${name});`);
    return names.filter((name) => words.has(plain(name))).map((name) => `use(${name});`);
  });
  return `\nexport function ${MARKUP}(${MARKUP}) { ${uses.join(' ').replaceAll('use(', `${MARKUP}(`)} }\n`;
}

/** Gives the text of the bundle, with a map that leads through the compiler's where it has to. */
function finish(bundle: Bundle, result: CompileResult, source: string): CompileResult {
  const outer = bundle.generateDecodedMap({ hires: 'boundary' }) as SourceMapInput;
  const inner = { ...result.map!, sources: ['source'], sourcesContent: [source] };
  const { names, mappings } = remapping(outer, (name) => (name === 'compiled' ? inner : null));
  const map = { ...result.map!, sourcesContent: [source], names, mappings: mappings as string };
  return { ...result, code: bundle.toString(), map };
}

/** A `.svelte.js` or `.svelte.ts` file, which is an ordinary module but for its names. */
function compileSvelteModule(source: string, options: Options): CompileResult {
  const result = compile(source, options);
  if (result.code === undefined || result.code === source) return result;
  const content = new MagicString(result.code);
  renameDollars(content, parse(options.fileName, result.code), source);
  return finish(new Bundle().addSource({ filename: 'compiled', content }), result, source);
}

export function compileComponent(source: string, options: Options): CompileResult {
  const { fileName: file } = options;
  const isVue = file.endsWith('.vue');
  if (!isVue && !file.endsWith('.svelte')) return compileSvelteModule(source, options);
  const scripts = scriptsOf(source, isVue);
  const fileName = `${file}.${
    scripts
      .map(({ language }) => language)
      .sort()
      .at(-1) ?? 'js'
  }`;
  const joined = joinScripts(source, scripts);
  const original = parse(fileName, joined);
  const input = joined + markupStandIn(source, scripts, original);

  const made = compile(input, { ...options, fileName, preserveLines: true });
  const placed = (each: Diagnostic): Diagnostic => renamed(each, (name) => (name === fileName ? file : name));
  const result = { ...made, diagnostics: made.diagnostics.map(placed), warnings: made.warnings.map(placed) };
  if (result.code === undefined) return result;
  if (result.code === input) return { ...result, code: source };

  const compiled = parse(fileName, result.code);
  const shares = deal(compiled, original, scripts);
  if (!shares) {
    const cure = 'Start each <script> on a line of its own.';
    throw new FileFault('syntax', file, 'the scripts of this component cannot be told apart', cure);
  }
  const [markup, code] = [new MagicString(source), new MagicString(result.code)];
  if (!isVue) renameDollars(code, compiled, source);
  // Svelte prints these out of place, of which bundlers then warn.
  for (const { 0: note, index } of isVue ? [] : result.code.matchAll(/\/\* @__PURE__ \*\/ (?=\$\w+\()/g)) {
    code.remove(index, index + note.length);
  }
  // An inlined helper may hold this in a string.
  for (const { index } of result.code.matchAll(/<\/script/gi)) code.appendLeft(index + 1, '\\');

  const bundle = new Bundle({ separator: '' });
  const add = (filename: string, text: MagicString, start: number, end: number): void => {
    if (start < end) bundle.addSource({ filename, content: text.snip(start, end) });
  };
  const addLine = (statement: ts.Statement): void =>
    void bundle.append(`;${inOneLine(code.slice(statement.getStart(), statement.end), fileName)}`);
  const lineOf = (place: number): number => original.getLineAndCharacterOfPosition(place).line;
  dropBlankLines(
    code,
    compiled,
    scripts.map(({ start, end }) => [lineOf(start), lineOf(end)]),
  );
  scripts.forEach((script, i) => {
    const { before, ranges, after, trailing } = shares[i];
    add('source', markup, scripts[i - 1]?.end ?? 0, script.start);
    before.forEach(addLine);
    for (const [start, end] of ranges) add('compiled', code, start, end);
    after.forEach(addLine);
    add('compiled', code, ...trailing);
  });
  add('source', markup, scripts.at(-1)!.end, source.length);
  return finish(bundle, result, source);
}

/** Removes the line breaks that stood for those of the markup. `spans` are the first and last lines of each script. */
function dropBlankLines(code: MagicString, compiled: ts.SourceFile, spans: number[][]): void {
  const starts = compiled.getLineStarts();
  for (let line = 0; line <= spans.at(-1)![1]; line++) {
    if (spans.some(([first, last]) => first <= line && line < last)) continue;
    const end = starts[line + 1];
    code.remove(end - (compiled.text[end - 2] === '\r' ? 2 : 1), end);
  }
}

/** The printer ends every statement with a semicolon, so only a line break inside a literal has a meaning. */
function inOneLine(statement: string, fileName: string): string {
  const printed = ts.createPrinter({ removeComments: true }).printFile(parse(fileName, statement));
  const breaksLiteral = [...descendants(parse(fileName, printed))].some(
    (node) =>
      (ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node) || ts.isJsxText(node)) &&
      node.getFullText().trimStart().includes('\n'),
  );
  return breaksLiteral ? printed : printed.replace(/\r?\n */g, ' ');
}
