/**
 * Spells out the types that a new body would no longer let TypeScript infer. This is the only use of its checker, and
 * nothing that the checker says reaches the running code.
 */
import { ts } from 'ts-morph';
import { HOST, parseImported, shippedSource, type Files } from './files.js';
import { GLOBALS_FILE, LIBRARY, PACKAGE_FILES } from './library.js';
import { cached, type FunctionNode } from './syntax.js';

const checkerOf = cached(({ file, paths }: Files): ts.TypeChecker => {
  const options: ts.CompilerOptions = {
    ...paths,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    strict: true,
    allowJs: true,
    noLib: true,
    types: [],
  };
  const resolve = ({ text }: ts.StringLiteralLike, from: string): ts.ResolvedModuleWithFailedLookupLocations => {
    const known = PACKAGE_FILES.get(text) ?? shippedSource(text);
    return known
      ? { resolvedModule: { resolvedFileName: known, extension: /(\.d)?\.ts$/.exec(known)![0] } }
      : ts.resolveModuleName(text, from, options, HOST);
  };
  const program = ts.createProgram([GLOBALS_FILE, file.fileName], options, {
    ...HOST,
    getSourceFile: (name) => (name === file.fileName ? file : parseImported(name, LIBRARY.get(name))),
    resolveModuleNameLiterals: (specifiers, from) => specifiers.map((specifier) => resolve(specifier, from)),
    getDefaultLibFileName: () => GLOBALS_FILE,
    getCurrentDirectory: () => '/',
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => {},
  });
  return program.getTypeChecker();
});

/** A type in words that mean the same anywhere, or else `any`. */
function spell(files: Files, place: ts.Node, find: (checker: ts.TypeChecker) => ts.Type): string {
  const flags =
    ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.UseFullyQualifiedType;
  const checker = checkerOf(files);
  const text = checker.typeToString(find(checker), place, flags);
  return /import\(|\bnever\b|\bunknown\b/.test(text) ? 'any' : text;
}

export function resultType(files: Files, owner: FunctionNode): string {
  return spell(files, owner, (checker) => checker.getSignatureFromDeclaration(owner)!.getReturnType());
}

export function typeOf(files: Files, node: ts.Node): string {
  return spell(files, node, (checker) => checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(node)));
}
