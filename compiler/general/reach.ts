/** How the compiled file can name what another file declares: by an import that the build will resolve. */
import { dirname, relative } from 'node:path';
import { ts } from 'ts-morph';
import type { Module } from '../code/module.js';
import type { Definition } from '../read/definitions.js';
import { normalized, packageOf, specifiersOf } from '../read/files.js';
import { bindingAt } from '../read/scopes.js';
import type { Source } from '../read/source.js';

function nameOf(node: ts.Node): string | undefined {
  const holder = ts.findAncestor(node, (each) => !ts.isExpression(each) || ts.isIdentifier(each));
  const { name } = (holder ?? {}) as { name?: ts.Node };
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

/** The ways to write an import of a file, as the compiled file and its neighbours write theirs. */
function specifiersFor({ file, files }: Source, target: ts.SourceFile): string[] {
  const path = files.runningPath(target);
  const folder = packageOf(path);
  const isNear = folder === packageOf(file.fileName);
  const start = isNear
    ? normalized(relative(dirname(file.fileName), path)).replace(/^(?!\.\.\/)/, './')
    : folder.replace(/^.*\/node_modules\//, '') + path.slice(folder.length);
  const bare = start.replace(/\.[cm]?[jt]sx?$/, '');
  const [sample] = files
    .neighbours(file)
    .flatMap(specifiersOf)
    .filter((specifier) => specifier.startsWith('.'));
  const built = start.replace(/\.([cm]?)tsx?$/, '.$1js');
  const order =
    !isNear || /\.[cm]?js$/.test(sample ?? '.js')
      ? [built, bare]
      : /\.[cm]?tsx?$/.test(sample)
        ? [start, built]
        : [bare, built];
  return [...order, ...(isNear ? [] : [bare.replace(/^((@[^/]+\/)?[^/]+).*/, '$1')])];
}

export function reach(source: Source, module: Module, definition: Definition): string | undefined {
  const { file, files, definitions } = source;
  const { node } = definition;
  if (!node) return undefined;
  const home = node.getSourceFile();
  const name = nameOf(node);
  const isIt = (other: Definition | undefined): boolean => other?.node === node || definitions.classIn(other) === node;
  return definitions.quietly(() => {
    if (home === file) {
      const outermost = ts.findAncestor(
        node,
        (each) => ts.isVariableDeclaration(each) && each.parent.parent.parent === file,
      );
      return [name, outermost && nameOf(outermost)].find((each) => {
        const binding = each === undefined ? undefined : bindingAt(file, each);
        return binding && isIt(definitions.ofBinding(binding));
      });
    }
    const usual = specifiersOf(file).filter(
      (specifier) => packageOf(files.resolve(specifier, file) ?? '\0') === packageOf(home.fileName),
    );
    for (const specifier of [...usual, ...specifiersFor(source, home)]) {
      const from = files.imported(specifier, file);
      if (!from) continue;
      const isCommonJs = !ts.isExternalModule(from);
      if (definition.kind === 'module' && from === home) {
        if (!isCommonJs || !definitions.exportNames(from).includes('default'))
          return module.imported(specifier, isCommonJs ? 'default' : '*', isCommonJs);
        // Hosts differ in whether `default` is then that export or all of them.
        const all = module.imported(specifier, '*', true);
        const given = `${module.typed ? `(${all} as any)` : all}.default`;
        return `(${given}?.__esModule || ${given}?.default ? ${given} : ${all})`;
      }
      // Only the module that declares it is searched for another name.
      const names = [...(name ? [name] : []), 'default', ...(from === home ? definitions.exportNames(from) : [])];
      const exported = names.find((each) => isIt(definitions.exported(from, each)));
      if (exported) return module.imported(specifier, exported, isCommonJs);
    }
    return undefined;
  });
}
