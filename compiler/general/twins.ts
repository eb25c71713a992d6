/**
 * Makes the twins of helpers, and decides where each stands. A twin is a function of its own beside the helper, or at
 * the end of the file if the helper is in another. One that needs the inside of a class or a closure stands there.
 */
import { ts } from 'ts-morph';
import { fingerprintOf } from '../../runtime/general/twins.js';
import { linesOf, type Addition, type Module } from '../code/module.js';
import { Fault } from '../diagnostics/catalogue.js';
import { quote } from '../marker.js';
import type { Definition } from '../read/definitions.js';
import type { Member } from '../read/members.js';
import { transpile } from '../read/outline.js';
import { kindOf, nameOf, regionOf, regionsOf, type Region } from '../read/regions.js';
import { bindingAt, bindingOf, freeNamesIn, isInside, type Binding } from '../read/scopes.js';
import type { Source } from '../read/source.js';
import {
  assignedIn,
  descendants,
  faultAt,
  isAccess,
  isFunction,
  isStatic,
  isThis,
  ownNodesOf,
  type FunctionNode,
} from '../read/syntax.js';
import { constructorIn, fieldsOf, hasPrivates, isDecorated, printConstructor } from './constructors.js';
import { braced, call, Unit, type Context, type Library, type Twin } from './context.js';
import { addCopy, hasOwnState, hasSetup } from './copies.js';
import { functionsIn } from './flows.js';
import { inferredName, memberHead, signatureAndBody } from './literals.js';
import { contextFor } from './printer.js';
import { reach } from './reach.js';
import { isContained, needOf } from './state.js';

type Paired = { name?: string; twin?: Twin };

function regionsIn(node: ts.Node): Region[] {
  return node.getSourceFile().text.includes('BEGIN_')
    ? regionsOf(node.getSourceFile()).regions.filter(({ owner }) => owner === node)
    : [];
}

/** The region whose rules hold in a function: its own, or a block that declares decimals. */
function rulesOf(node: FunctionNode): Region | undefined {
  return regionOf(node) ?? regionsIn(node).find(({ declarations }) => declarations.some(({ decimal }) => decimal));
}

export function assignsThis(node: ts.Node): boolean {
  return (
    assignedIn(node).some((target) => isAccess(target) && isThis(target.expression)) ||
    ownNodesOf(node).some(
      (each) => ts.isCallExpression(each) && isAccess(each.expression) && isThis(each.expression.expression),
    )
  );
}

function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(
    node,
    ({ parent }) =>
      ts.isSourceFile(parent) || ts.isBlock(parent) || ts.isModuleBlock(parent) || ts.isCaseOrDefaultClause(parent),
  )!;
}

/** Whether code means the same as a function declaration in the statement list that holds it. */
export function isMovable(node: ts.Node, scope: ts.Node = statementOf(node).parent): boolean {
  const isBound = (each: ts.Node): boolean =>
    isThis(each) || (ts.isIdentifier(each) && each.text === 'arguments') || ts.isMetaProperty(each);
  if (ts.isArrowFunction(node) && ownNodesOf(node).some(isBound)) return false;
  const owner = ts.findAncestor(node, ts.isClassLike);
  if (
    [...descendants(node)].some(
      (each) => ts.isPrivateIdentifier(each) && ts.findAncestor(each, ts.isClassLike) === owner,
    )
  )
    return false;
  if (
    ownNodesOf(node).some(({ kind }) => kind === ts.SyntaxKind.SuperKeyword) &&
    !(owner?.name && ts.isClassDeclaration(owner))
  )
    return false;
  return freeNamesIn(node).every((name) => bindingOf(name) === bindingAt(scope, name.text));
}

export class Twins implements Library {
  readonly #beside = new Map<ts.Node, Twin | Fault>();
  readonly #inPlace = new Map<ts.Node, Twin | Fault>();
  readonly #copies = new Map<ts.Node, Twin | Fault>();
  readonly #pairs = new Map<ts.Node, Paired>();
  readonly #constructors = new Map<ts.Node, Paired>();
  readonly #reached = new Map<ts.Node, string | undefined>();
  /** The functions whose twins are being printed, the innermost last. */
  readonly #open: { node: FunctionNode; alsoRuns: boolean }[] = [];

  constructor(
    readonly source: Source,
    readonly module: Module,
  ) {}

  twinNamed(node: FunctionNode, from: Context): { text: string; unit: Unit } | undefined {
    const isHere = this.#isHere(node);
    const scope = statementOf(node).parent;
    if (isHere && !(isMovable(node) && (ts.isSourceFile(scope) || isInside(from.root, scope)))) return undefined;
    const { addition, unit } = this.twinBeside(node);
    return { text: this.#underRules(node, addition.name, from.unit.region), unit };
  }

  /** Throws a Fault if the function can have no twin. */
  twinBeside(node: FunctionNode): Twin {
    return this.#once(this.#beside, node, (note) => {
      const statement = statementOf(node);
      const isNested = this.#isHere(node) && !ts.isSourceFile(statement.parent);
      // Before the statement, since nothing may follow a `return`.
      const addition = this.module.add(`${nameOf(node).replace('.', '$')}$general`, isNested ? statement.pos : 'end');
      const context = this.#contextOf(node, addition, note);
      const text = `function${node.asteriskToken ? '*' : ''} ${addition.name}${this.#print(context, node, 'function')}`;
      addition.lines = linesOf(isNested ? `\n${text}` : `// ${nameOf(node)}, in the general form.\n${text}`);
    });
  }

  register(node: FunctionNode): Twin | undefined {
    if (this.#isHere(node) && this.#isInRegion(node)) return undefined;
    return this.#tolerated(() =>
      this.#once(this.#inPlace, node, (note) => {
        const real = this.#isHere(node) ? undefined : this.reach({ kind: 'function', node });
        if (real !== undefined || ts.isFunctionDeclaration(node) || !this.#isHere(node)) {
          if (real === undefined && !this.#isHere(node)) throw faultAt(node, 'outOfReach', nameOf(node));
          const { addition: beside, unit } = this.twinBeside(node);
          const first = ((statementOf(node).parent as ts.Block).statements as readonly ts.Statement[]).find(
            (each) =>
              !ts.isImportDeclaration(each) && !(ts.isExpressionStatement(each) && ts.isStringLiteral(each.expression)),
          )!;
          const addition = this.module.add(
            '$registration',
            real === undefined && !ts.isSourceFile(first.parent) ? first.pos : 'top',
          );
          note({ addition, unit });
          const line = `${this.module.runtime('$twin')}(${real ?? node.name!.getText()}, ${this.#underRules(node, beside.name)});`;
          addition.lines = linesOf(addition.place === 'top' ? line : `\n${line}`);
        } else if (ts.isExpression(node)) this.#wrapExpression(node, note);
        else this.#addToHolder(node, note);
      }),
    );
  }

  pairOf(member: Member): Paired {
    const { node, place } = member;
    if (!this.#pairs.has(place)) {
      const paired: Paired = {};
      this.#pairs.set(place, paired);
      this.source.files.dependOn(node);
      const isHere = this.#isHere(node);
      const find = member.key.startsWith('#') ? undefined : this.#finderOf(member);
      const standsApart =
        !isHere ||
        (find !== undefined && isMovable(node, this.source.file) && ts.isSourceFile(statementOf(node).parent));
      const text = find ?? (isHere ? undefined : quote(fingerprintOf(plainText(node))));
      const addition =
        text === undefined
          ? undefined
          : this.module.add(`${nameOf(node).replace('.', '$')}$pair`, this.#placeAfter(place));
      paired.name = addition?.name;
      paired.twin = standsApart ? this.#tolerated(() => this.twinBeside(node), paired) : this.register(node);
      const twin =
        standsApart && this.#beside.get(node) instanceof Fault === false && paired.twin
          ? [this.#underRules(node, paired.twin.addition.name)]
          : [];
      if (addition) this.#fillPair(addition, text!, twin);
    }
    return this.#pairs.get(place)!;
  }

  constructorOf(node: ts.ClassLikeDeclaration | FunctionNode): Paired {
    if (!this.#constructors.has(node)) {
      const paired: Paired = {};
      this.#constructors.set(node, paired);
      this.source.files.dependOn(node);
      const real = this.reach(ts.isClassLike(node) ? { kind: 'class', node } : { kind: 'function', node });
      if (!ts.isClassLike(node)) paired.twin = this.register(node);
      else if (real !== undefined || this.#isHere(node)) this.#addConstructor(node, real, paired);
      // A class that cannot be named is a copy, whose constructor is in the general form already.
      else paired.twin = { addition: this.module.add('$copy', 'end'), unit: new Unit() };
    }
    return this.#constructors.get(node)!;
  }

  reach(definition: Definition): string | undefined {
    const { node } = definition;
    if (node && !this.#reached.has(node)) this.#reached.set(node, reach(this.source, this.module, definition));
    return node && this.#reached.get(node);
  }

  foreign(name: ts.Identifier, from: Context, isCalled = false): string {
    const { definitions } = this.source;
    const definition = definitions.of(name);
    if (!definition?.node) return this.#reimported(name);
    const { node } = definition;
    const real = this.reach(definition);
    const binding = bindingFor(definition);
    if (definition.kind === 'function' && real === undefined && !(binding && hasSetup(binding))) {
      const twin = this.twinNamed(definition.node, from)!;
      from.unit.calls.push({ node: name, units: [twin.unit] });
      return call(from, '$closure', twin.text);
    }
    const isAssigned =
      binding !== undefined &&
      this.#open.some((each) =>
        assignedIn(each.node).some((target) => ts.isIdentifier(target) && bindingOf(target) === binding),
      );
    if (real !== undefined && !isAssigned && !(isCalled && definition.kind === 'value')) return real;
    if (definition.kind === 'module' || definition.kind === 'space' || this.#isHere(node))
      throw faultAt(name, 'outOfReach', name.text);

    const entry = this.#open.findLast(
      (_, i) =>
        this.#open[i - 1]?.node.getSourceFile() !== node.getSourceFile() &&
        this.#open[i].node.getSourceFile() === node.getSourceFile(),
    );
    const need =
      binding && definition.kind !== 'class' && definition.kind !== 'function'
        ? needOf(definitions, binding, entry?.node, real !== undefined)
        : 'copy';
    const isStateful = isCalled && functionsIn(definitions, name).some(hasOwnState);
    if (
      need === 'both' &&
      entry &&
      isContained(definitions, entry.node, 'module') &&
      this.reach({ kind: 'function', node: entry.node })
    )
      entry.alsoRuns = true;
    else if (need !== 'copy' || isStateful) {
      if (real !== undefined && isCalled) return (from.unit.faults.push(faultAt(name, 'unknownCall', name.text)), real);
      throw faultAt(name, 'outOfReach', name.text);
    }
    const declaration = binding?.values[0] ?? node;
    return `${this.#once(this.#copies, declaration, (note) => addCopy(this, binding, declaration, note)).addition.name}().value`;
  }

  /** An import of a library, or of a module whose source is not known, as the compiled file can write it. */
  #reimported(name: ts.Identifier): string {
    const [declaration] = bindingOf(name)!.values;
    const clause = ts.findAncestor(declaration, ts.isImportDeclaration);
    const required = /^require\(['"]([^'"]+)['"]\)(?:\.(\w+))?$/.exec(
      ts.findAncestor(declaration, ts.isVariableDeclaration)?.initializer?.getText() ?? '',
    );
    const specifier = clause ? (clause.moduleSpecifier as ts.StringLiteral).text : required?.[1];
    const found = this.source.definitions.of(name);
    if (specifier === undefined && found?.kind === 'builtin' && !found.name.includes('/'))
      return this.module.global(found.name);
    if (specifier === undefined || specifier.startsWith('.')) throw faultAt(name, 'outOfReach', name.text);
    const listed =
      ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration)
        ? (declaration.propertyName ?? declaration.name).getText()
        : undefined;
    return this.module.imported(
      specifier,
      listed ?? required?.[2] ?? (ts.isNamespaceImport(declaration) ? '*' : 'default'),
      !clause,
    );
  }

  #isHere(node: ts.Node): boolean {
    return node.getSourceFile() === this.source.file;
  }

  #isInRegion(node: ts.Node): boolean {
    return regionsOf(this.source.file).regions.some(
      ({ start, end, owner }) => node.getStart() >= start && node.end <= end && node !== owner,
    );
  }

  #placeAfter(node: ts.Node): Addition['place'] {
    return this.#isHere(node) ? ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent))!.end : 'top';
  }

  #fillPair(addition: Addition, find: string, twin: string[]): void {
    const line = `var ${addition.name}${this.module.typed ? ': any' : ''} = /* @__PURE__ */ ${this.module.runtime('$pair')}(${[find, ...twin].join(', ')});`;
    addition.lines = linesOf(
      addition.place === 'top'
        ? line
        : `;\n${line}`.replace(
            /^;/,
            /[;}]$/.test(this.source.file.text.slice(0, addition.place as number).slice(-1)) ? '' : ';',
          ),
    );
  }

  #underRules(node: FunctionNode, twin: string, caller?: Region): string {
    const region = rulesOf(node);
    const differs =
      region && !(caller && (caller.kind === 'exact') === (region.kind === 'exact') && !kindOf(region).includes(' '));
    return differs ? `${this.module.runtime('$within')}(${quote(kindOf(region))}, ${twin})` : twin;
  }

  /** Makes a twin once. While it is being printed, a recursive use finds it. */
  #once(known: Map<ts.Node, Twin | Fault>, node: ts.Node, make: (note: (twin: Twin) => void) => void): Twin {
    if (!known.has(node)) {
      this.source.files.dependOn(node);
      try {
        make((twin) => known.set(node, twin));
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        const started = known.get(node) as Twin | undefined;
        // A twin that was finished meanwhile may already call this one.
        if (started?.addition.place === 'end')
          started.addition.lines = linesOf(
            `function ${started.addition.name}(..._args${this.module.typed ? ': any[]): any' : ')'} ${braced(`throw new RangeError(${quote(`expcomp: ${started.addition.name} is not available`)});`)}`,
          );
        known.set(node, error);
      }
    }
    const twin = known.get(node)!;
    if (twin instanceof Fault) throw twin;
    return twin;
  }

  /** A member that can have no twin runs as it stands. Its fault is kept for the region that surely calls it. */
  #tolerated(make: () => Twin, paired?: Paired): Twin | undefined {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const unit = new Unit();
      unit.faults.push(error);
      return paired && { addition: this.module.add('$missing', 'end'), unit };
    }
  }

  #contextOf(node: ts.Node, addition: Addition, note: (twin: Twin) => void): Context {
    const unit = new Unit(isFunction(node) ? rulesOf(node) : undefined);
    addition.needs = unit.needs;
    note({ addition, unit });
    const member = ts.findAncestor(node, ts.isClassElement);
    const owner = ts.isClassLike(node) ? node : member?.parent;
    const superText = (): string => {
      const name =
        owner && ts.isClassLike(owner)
          ? this.#isHere(owner)
            ? owner.name?.text
            : this.reach({ kind: 'class', node: owner })
          : undefined;
      if (name === undefined) throw faultAt(node, 'outOfReach', 'the base class');
      return `${this.module.global('Object')}.getPrototypeOf(${name}${member && isStatic(member) ? '' : '.prototype'})`;
    };
    return contextFor(this, unit, node, { superText });
  }

  /** The fields that a computation gives its `this` stay lazy, whoever calls it. */
  #ownership(context: Context, node: ts.Node): string[] {
    const isLazy =
      regionsIn(node).some(({ kind }) => kind === 'computation') && !ts.isArrowFunction(node) && assignsThis(node);
    return isLazy ? [`${call(context, '$own', 'this')};`] : [];
  }

  #print(context: Context, node: FunctionNode, style: 'arrow' | 'function' | 'member'): string {
    const entry = { node, alsoRuns: false };
    this.#open.push(entry);
    try {
      const text = signatureAndBody(context, node, style, () => this.#ownership(context, node));
      if (!entry.alsoRuns) return text;
      // The real helper runs too, for what it leaves in its module.
      const rest = this.module.typed ? '...args: any[]' : '...args';
      const real = call(
        context,
        '$ordinarily',
        `() => ${call(context, '$callee', this.reach({ kind: 'function', node })!)}(...args)`,
      );
      return `(${rest}) ${braced(`${real};\nreturn (function ${text})(...args);`)}`;
    } finally {
      this.#open.pop();
    }
  }

  #wrapExpression(node: FunctionNode, note: (twin: Twin) => void): void {
    const addition = this.module.add('$registration', node.end);
    const context = this.#contextOf(node, addition, note);
    const twin = ts.isArrowFunction(node)
      ? this.#print(context, node, 'arrow')
      : `function${node.asteriskToken ? '*' : ''} ${node.name?.getText() ?? ''}${this.#print(context, node, 'function')}`;
    const name = node.name ? undefined : inferredName(node);
    addition.opening = { at: node.getStart(), text: `${this.module.runtime('$twin')}(` };
    addition.lines = linesOf(`, ${this.#underRules(node, twin)}${name ? `, ${quote(name)}` : ''})`);
  }

  #addToHolder(node: FunctionNode, note: (twin: Twin) => void): void {
    const holder = node.parent;
    const isClass = ts.isClassLike(holder);
    const addition = this.module.add(
      `${node.name!.getText().replace(/\W/g, '')}$general`,
      isClass ? holder.end - 1 : holder.end,
    );
    const context = this.#contextOf(node, addition, note);
    const twins = this.module.runtime('$twins');
    if (ts.isPrivateIdentifier(node.name!)) {
      addition.lines = linesOf(
        `;\n${isStatic(node) ? 'static ' : ''}${node.asteriskToken ? '*' : ''}#${addition.name}${this.#print(context, node, 'function').replace(/^\(this: any(, )?/, '(')}\n`,
      );
      return;
    }
    const body = this.#print(context, node, 'member');
    const head = memberHead(node, node.name!.getText());
    const isSwitched = rulesOf(node) && !ts.isAccessor(node);
    const member = isSwitched
      ? `${node.name!.getText()}: ${this.#underRules(node, `function ${this.#print(context, node, 'function')}`)}`
      : head + body;
    const literal = braced(member) + (this.module.typed ? ' as any' : '');
    if (isClass)
      addition.lines = linesOf(
        `;\nstatic ${braced(`${twins}(this${isStatic(node) ? '' : '.prototype'}, ${literal});`)}\n`,
      );
    else [addition.opening, addition.lines] = [{ at: holder.getStart(), text: `${twins}(` }, linesOf(`, ${literal})`)];
  }

  /** A function that gives the real member, if emitted code can name it and nothing in sight replaces it. */
  #finderOf({ node, key, part, owner, holder, onInstances, isField, place }: Member): string | undefined {
    const itself =
      ts.isClassElement(node) || ts.isObjectLiteralElement(node) ? undefined : this.reach({ kind: 'function', node });
    if (itself !== undefined && this.#isHere(node) === this.#isHere(place)) return `() => ${itself}`;
    if (!owner || isField || key.startsWith('Symbol.')) return undefined;
    const rivals = this.source
      .candidates(undefined, key, part)
      .filter((other) => other.owner === owner && other.onInstances === onInstances && other.place !== place);
    const definition = (
      ts.isClassLike(owner)
        ? { kind: 'class', node: owner }
        : isFunction(owner)
          ? { kind: 'function', node: owner }
          : { kind: 'object', node: owner }
    ) as Definition;
    const isSettled = rivals.length === 0 || (this.#isHere(place) && holder === owner);
    const name =
      isSettled && (holder === owner || ts.isSourceFile(statementOf(place).parent))
        ? this.reach(definition)
        : undefined;
    if (name === undefined) return undefined;
    const object = onInstances ? `${name}.prototype` : name;
    if (node === place)
      return `() => ${this.module.runtime('$member')}(${[object, quote(key), ...(part === 'value' ? [] : [quote(part)])].join(', ')})`;
    return `() => ${this.module.global('Object')}.getOwnPropertyDescriptor(${object}, ${quote(key)})${this.module.typed ? '!' : ''}.${part}`;
  }

  #addConstructor(node: ts.ClassLikeDeclaration, real: string | undefined, paired: Paired): void {
    const baseClass = this.source.hints.baseOf(node);
    const parts = [...fieldsOf(node), ...[constructorIn(node) ?? []].flat()];
    const standsApart =
      real !== undefined &&
      (!this.#isHere(node) || parts.every((part) => isMovable(part, this.source.file))) &&
      !hasPrivates(node);
    if (
      isDecorated(node) ||
      (!standsApart && !this.#isHere(node)) ||
      (baseClass && hasPrivates(node)) ||
      (this.#isHere(node) && this.#isInRegion(node))
    )
      return;
    const inherited = baseClass?.kind === 'class' || baseClass?.kind === 'function' ? baseClass.node : undefined;
    const base = inherited && !hasPrivates(inherited) ? this.constructorOf(inherited) : undefined;
    const self = real ?? node.name?.text;
    if (baseClass && !(base?.twin && self && (base.name || this.#isHere(inherited!) || !ts.isClassLike(inherited!))))
      return;

    const name = node.name?.text ?? 'class';
    const pair = standsApart ? this.module.add(`${name}$pair`, this.#placeAfter(node)) : undefined;
    paired.name = pair?.name;
    const root = constructorIn(node) ?? node;
    paired.twin = this.#tolerated(() =>
      this.#once(this.#beside, root, (note) => {
        const addition = this.module.add(`${name}$constructor`, standsApart ? 'end' : node.end - 1);
        const context = this.#contextOf(root, addition, (twin) => note((paired.twin = twin)));
        context.isOwn = ({ scope, values }: Binding): boolean =>
          parts.some((part) => isInside(scope, part)) && values[0] !== node;
        if (base?.twin) {
          context.unit.needs.add(base.twin.addition);
          context.unit.calls.push({ node, units: [base.twin.unit] });
        }
        const parent =
          base &&
          call(
            context,
            '$callee',
            `${this.module.global('Object')}.getPrototypeOf(${self})`,
            'this',
            ...(base.name ? [base.name] : []),
          );
        const text = printConstructor(context, node, parent, () => this.#ownership(context, root));
        const registered = `${call(context, hasPrivates(node) ? '$branded' : '$twin', 'this', `function ${text}`)};`;
        addition.lines = linesOf(
          standsApart
            ? `// The constructor of ${name}, in the general form.\nfunction ${addition.name}${text}`
            : `;\nstatic ${braced(registered)}\n`,
        );
      }),
    );
    if (pair) this.#fillPair(pair, `() => ${real}`, paired.twin ? [paired.twin.addition.name] : []);
  }
}

function bindingFor(definition: Definition): Binding | undefined {
  if (definition.kind === 'value') return definition.binding;
  const holder = definition.node && ts.findAncestor(definition.node, (node) => !ts.isExpression(node));
  const name =
    holder && (ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder) || ts.isClassDeclaration(holder))
      ? holder.name
      : undefined;
  return name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
}

/** The text of a member as it runs, without its types. */
function plainText(node: FunctionNode): string {
  if (!/tsx?$/.test(node.getSourceFile().fileName)) return node.getText();
  const isMember = ts.isClassElement(node) || ts.isObjectLiteralElement(node);
  const { code } = transpile(isMember ? `class C { ${node.getText()} }` : `(${node.getText()})`, 'member.ts');
  return isMember ? code.slice(code.indexOf('{')) : code;
}
