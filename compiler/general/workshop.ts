/** Prints each twin once, and holds what the ways of placing twins share. */
import { ts } from 'ts-morph';
import { linesOf, type Addition, type Module } from '../code/module.js';
import { Fault } from '../diagnostics/catalogue.js';
import { quote } from '../marker.js';
import { checkChains } from '../read/checks.js';
import type { Definition } from '../read/definitions.js';
import { nameOf, regionsOf } from '../read/regions.js';
import type { Source } from '../read/source.js';
import { faultAt, isFunction, isStatic, type FunctionNode } from '../read/syntax.js';
import { braced, call, Unit, type Context, type Library, type Paired, type Twin } from './context.js';
import { signatureAndBody } from './literals.js';
import { statementOf } from './placement.js';
import { contextFor } from './printer.js';
import { reach } from './reach.js';
import { roundedStores } from './rerun.js';
import { ownership, rulesOf } from './rules.js';

/** A function whose twin is being printed. */
export interface Open {
  node: FunctionNode;
  /** Whether the real function runs as well, for what it leaves in its module. */
  alsoRuns?: boolean;
  /** Whether it counts on that of the function by which the call entered its module. */
  leans?: boolean;
}

export class Workshop {
  readonly source: Source;
  readonly module: Module;
  readonly beside = new Map<ts.Node, Twin | Fault>();
  readonly inPlace = new Map<ts.Node, Twin | Fault>();
  readonly copies = new Map<ts.Node, Twin | Fault>();
  readonly pairs = new Map<ts.Node, Paired>();
  readonly constructors = new Map<ts.Node, Paired>();
  /** The functions whose twins are being printed, the innermost last. */
  readonly open: Open[] = [];
  readonly printed = new Map<ts.Node, Open>();
  readonly #reached = new Map<ts.Node, string | undefined>();
  #depth: string | undefined;

  constructor(readonly library: Library) {
    this.source = library.source;
    this.module = library.module;
  }

  /** Throws a Fault if the function can have no twin. */
  twinBeside(node: FunctionNode): Twin {
    return this.once(this.beside, node, (note) => {
      const statement = statementOf(node);
      const isNested = this.isHere(node) && !ts.isSourceFile(statement.parent);
      // Before the statement, since nothing may follow a `return`.
      const addition = this.module.add(`${nameOf(node).replace('.', '$')}$general`, isNested ? statement.pos : 'end');
      const context = this.contextOf(node, addition, note);
      const text = `function${node.asteriskToken ? '*' : ''} ${addition.name}${this.print(context, node, 'function')}`;
      addition.lines = linesOf(isNested ? `\n${text}` : `// ${nameOf(node)}, in the general form.\n${text}`);
    });
  }

  reach(definition: Definition): string | undefined {
    const { node } = definition;
    if (node && !this.#reached.has(node)) this.#reached.set(node, reach(this.source, this.module, definition));
    return node && this.#reached.get(node);
  }

  isHere(node: ts.Node): boolean {
    return node.getSourceFile() === this.source.file;
  }

  isInRegion(node: ts.Node): boolean {
    return regionsOf(this.source.file).regions.some(
      ({ start, end, owner }) => node.getStart() >= start && node.end <= end && node !== owner,
    );
  }

  /** Makes a twin once. While it is being printed, a recursive use finds it. */
  once(known: Map<ts.Node, Twin | Fault>, node: ts.Node, make: (note: (twin: Twin) => void) => void): Twin {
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
  tolerated(make: () => Twin, paired?: Paired): Twin | undefined {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const unit = new Unit();
      unit.faults.push(error);
      return paired && { addition: this.module.add('$missing', 'end'), unit };
    }
  }

  contextOf(node: ts.Node, addition: Addition, note: (twin: Twin) => void): Context {
    const unit = new Unit(isFunction(node) ? rulesOf(node) : undefined);
    unit.node = node;
    addition.needs = unit.needs;
    note({ addition, unit });
    const member = ts.findAncestor(node, ts.isClassElement);
    const owner = ts.isClassLike(node) ? node : member?.parent;
    const superText = (): string => {
      if (node.parent && ts.isObjectLiteralExpression(node.parent)) {
        const home = this.reach({ kind: 'object', node: node.parent });
        if (home === undefined) throw faultAt(node, 'outOfReach', 'the prototype');
        return `${this.module.global('Object')}.getPrototypeOf(${home})`;
      }
      const name =
        owner && ts.isClassLike(owner)
          ? this.isHere(owner)
            ? owner.name?.text
            : this.reach({ kind: 'class', node: owner })
          : undefined;
      if (name === undefined) throw faultAt(node, 'outOfReach', 'the base class');
      return `${this.module.global('Object')}.getPrototypeOf(${name}${member && isStatic(member) ? '' : '.prototype'})`;
    };
    return contextFor(this.library, unit, node, { superText });
  }

  /** It has no first value, since a twin may run before its line does. */
  #counter(name: string): string {
    const addition = this.module.add(name, 'end');
    addition.lines = linesOf(`var ${addition.name}${this.module.typed ? ': any' : ''};`);
    return addition.name;
  }

  print(context: Context, node: FunctionNode, style: 'arrow' | 'function' | 'member'): string {
    checkChains(node);
    const entry: Open = { node };
    this.open.push(entry);
    try {
      const text = signatureAndBody(context, node, style, () => ownership(context, node));
      this.printed.set(node, entry);
      if (!entry.alsoRuns) return text;
      context.unit.rounds.push(...roundedStores(this.source.definitions, node));
      const rest = this.module.typed ? '...args: any[]' : '...args';
      const real = call(
        context,
        '$ordinarily',
        `() => ${call(context, '$callee', this.reach({ kind: 'function', node })!)}(...args)`,
      );
      // The outermost real function has had the effects of those that it calls.
      const depth = (this.#depth ??= this.#counter('$depth'));
      const twin = `try ${braced(`return (function ${text})(...args);`)} finally ${braced(`${depth}--;`)}`;
      return `(${rest}) ${braced(`if (!${depth}) ${real};\n${depth} = (${depth} ?? 0) + 1;\n${twin}`)}`;
    } finally {
      this.open.pop();
    }
  }
}
