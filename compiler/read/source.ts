/** One source file, with all that can be asked about its names. */
import { ts } from 'ts-morph';
import type { CompileOptions } from '../types.js';
import { Definitions } from './definitions.js';
import { Files, packageOf } from './files.js';
import { Hints } from './hints.js';
import { ANY_KEY, membersIn, type Member, type Part } from './members.js';
import { bindingOf, identifiersIn, isReference } from './scopes.js';

/** The names of the built-in methods that numbers can pass through, or that have nothing to do with them. */
const BUILT_IN = new Set(
  [Object, Array, String, Map, Set, Function, Number, RegExp, DataView, Object.getPrototypeOf(Float64Array)]
    .flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))
    .concat('next'),
);

export const NUMBER_METHODS = new Set(
  'plus add minus sub times mul div min max neg abs sqrt root pow eq lt lte gt gte cmp sign toNumber'.split(' '),
);

export function isBuiltInMethod(key: string): boolean {
  return BUILT_IN.has(key);
}

export class Source {
  readonly files: Files;
  readonly definitions: Definitions;
  readonly hints: Hints;
  readonly #named = new Map<ts.SourceFile, ts.Node[]>();

  constructor(
    readonly file: ts.SourceFile,
    paths: CompileOptions['resolve'],
  ) {
    this.files = new Files(file, paths);
    this.definitions = new Definitions(this.files);
    this.hints = new Hints(this.definitions);
  }

  /**
   * The functions that a use of `receiver[key]` may run, the likeliest first: those of the hinted class, all of that
   * name in the user's own files, and where there is no hint, those of the packages at hand.
   */
  candidates(receiver: ts.Expression | undefined, key: string | undefined, part: Part): Member[] {
    const { files, hints, definitions } = this;
    const here = receiver?.getSourceFile() ?? this.file;
    const hint = receiver && hints.of(receiver);
    const hinted = hint ? hints.members(hint, key, part) : [];
    const isClass =
      hint?.owner !== undefined && !ts.isInterfaceDeclaration(hint.owner) && !ts.isTypeLiteralNode(hint.owner);
    if (key === undefined && (isClass || hint?.element)) return hinted;

    const isRelated = ({ owner }: Member): boolean => owner !== undefined && hints.lineOf(owner).includes(hint!.owner!);
    const isOwn = ({ place }: Member): boolean => packageOf(place.getSourceFile().fileName) === '';
    const near = new Set([...files.neighbours(here), ...files.neighbours(this.file)]);
    const others = [...near]
      .flatMap((file) => membersIn(definitions, file, key, part))
      .filter(
        (member) =>
          isOwn(member) ||
          (isClass ? isRelated(member) : !hint?.element && key !== undefined && member.key !== ANY_KEY),
      );
    const mayBeImported =
      !isClass && !hint?.element && key !== undefined && part === 'value' && (!isBuiltInMethod(key) || key === 'set');
    const imported = mayBeImported ? [...new Set([here, this.file])].flatMap((file) => this.classesNamedIn(file)) : [];
    const all = [
      ...hinted,
      ...others,
      ...imported.flatMap((owner) => hints.members({ owner, isInstance: true }, key, part)),
    ];
    return all.filter((member, i) => all.findIndex(({ place }) => place === member.place) === i);
  }

  /** The classes that a file imports and uses. */
  classesNamedIn(file: ts.SourceFile): ts.Node[] {
    if (!this.#named.has(file)) {
      const names = [...identifiersIn(file).values()]
        .flat()
        .filter((name) => ts.isImportSpecifier(name.parent) || ts.isImportClause(name.parent) || isReference(name));
      const expressions = names.flatMap((name): ts.Expression[] => {
        const declaration = bindingOf(name)?.scope === file ? bindingOf(name)!.values[0] : undefined;
        const named =
          declaration && ts.isNamespaceImport(declaration) && ts.isPropertyAccessExpression(name.parent)
            ? name.parent
            : name;
        return declaration && /^[A-Z]/.test(ts.isIdentifier(named) ? named.text : named.name.text) ? [named] : [];
      });
      const found = this.definitions.quietly(() =>
        [...new Map(expressions.map((each) => [each.getText(), each])).values()].map((each) =>
          this.definitions.of(each),
        ),
      );
      this.#named.set(
        file,
        found.flatMap((each) => (each?.kind === 'class' || each?.kind === 'function' ? [each.node] : [])),
      );
    }
    return this.#named.get(file)!;
  }
}
