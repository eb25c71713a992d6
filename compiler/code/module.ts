/** What the regions of one file add to it: imports, constants before the user's code, and functions after it. */
import { quote } from '../marker.js';
import { Body, type Dialect } from './body.js';
import { raw, type Js } from './js.js';
import { Names } from './names.js';
import { print, type Printed } from './print.js';

/** It is written only if something that is written names it, or lists it in `needs`. */
export interface Addition {
  name: string;
  /** Among the imports, before the user's code, after it, or at a position in it. */
  place: 'import' | 'top' | 'end' | number;
  lines: Printed[];
  /** Text that goes just before the user's code, where `lines` goes after it. */
  opening?: { at: number; text: string };
  needs?: Set<Addition>;
  /** It names nothing of the user's. */
  isOwn?: boolean;
}

export interface Parameter {
  hint: string;
  type: 'number' | 'any';
}

export interface Surroundings {
  typed: boolean;
  commonJs: boolean;
  /** Every identifier in the file. */
  identifiers: ReadonlySet<string>;
  /** Those of them that the file declares. */
  declared: ReadonlySet<string>;
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\]|\\.)*"|\/\/.*|\/\*.*?\*\//g;
const IDENTIFIERS = /(?<![\p{ID_Continue}$]|(?<!\.\.)\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function identifiersIn(lines: readonly Printed[]): Set<string> {
  const code = lines.map(({ text }) => text).join('\n');
  return new Set(code.replace(STRINGS_AND_COMMENTS, '').match(IDENTIFIERS));
}

/** Those with a `$`, as all of ours at the top of the module are. Most lines have none. */
function ownNamesIn(lines: readonly Printed[]): Set<string> {
  return identifiersIn(lines.filter(({ text }) => text.includes('$')));
}

/** Text that is indented by two spaces for each level. */
export function linesOf(text: string, anchor?: number): Printed[] {
  return text
    .split('\n')
    .map((line) => ({ depth: (line.length - line.trimStart().length) >> 1, text: line.trimStart(), anchor }));
}

export class Module implements Dialect {
  readonly typed: boolean;
  readonly commonJs: boolean;
  readonly #declared: ReadonlySet<string>;
  readonly #names: Names;
  /** The local name of each import from the runtime. */
  readonly #imports = new Map<string, string>();
  readonly #additions = new Map<string, Addition>();
  readonly #foreign = new Map<string, string>();

  constructor({ typed, commonJs, identifiers, declared }: Surroundings) {
    this.typed = typed;
    this.commonJs = commonJs;
    this.#declared = declared;
    this.#names = new Names((name) => identifiers.has(name));
  }

  readonly global = (name: string): string => (this.#declared.has(name.split('.')[0]) ? `globalThis.${name}` : name);

  readonly runtime = (name: string): string => {
    if (!this.#imports.has(name)) this.#imports.set(name, this.#names.fresh(name.startsWith('$') ? name : `$${name}`));
    return this.#imports.get(name)!;
  };

  /** Every name of ours at the top of the module holds a `$`. */
  freshName(hint: string): string {
    return this.#names.fresh(hint);
  }

  /** Names for the locals of one function. They hold no `$`. */
  localNames(isReserved: (name: string) => boolean = () => false): Names {
    return new Names(isReserved, /\$/g);
  }

  add(hint: string, place: Addition['place']): Addition {
    const addition: Addition = { name: this.#names.fresh(hint), place, lines: [] };
    this.#additions.set(addition.name, addition);
    return addition;
  }

  addConstant(hint: string, value: string): string {
    const addition = this.add(hint, 'top');
    addition.lines = linesOf(`const ${addition.name} = ${value};`);
    return addition.name;
  }

  /** An expression for an export of another module, or with the name `*` for the module. */
  imported(specifier: string, exported: string, isCommonJs: boolean): string {
    const key = `${specifier}\0${exported}`;
    if (!this.#foreign.has(key)) {
      const addition = this.add(
        `$${/^(\*|default)$/.test(exported) ? specifier.replace(/^.*\/|\..*$/g, '') : exported}`,
        'import',
      );
      const { name } = addition;
      const isWhole = this.commonJs || isCommonJs || exported === '*';
      const from = quote(specifier);
      const line = this.commonJs
        ? `const ${name} = require(${from});`
        : `import ${isWhole ? `* as ${name}` : `{ ${exported} as ${name} }`} from ${from};`;
      // The module may have no types, and the export may be a type to TypeScript.
      addition.lines = linesOf(this.typed ? `// @ts-ignore\n${line}` : line);
      const module = this.typed ? `(${name} as any)` : name;
      // Hosts differ in where they put the exports of CommonJS.
      const common =
        exported === 'default'
          ? `(${module}.default ?? ${name})`
          : `(${module}.${exported} ?? ${module}.default.${exported})`;
      this.#foreign.set(key, !isWhole || exported === '*' ? name : isCommonJs ? common : `${name}.${exported}`);
    }
    return this.#foreign.get(key)!;
  }

  /** Adds a function that `fill` writes, and returns its name. */
  addFunction(
    head: { hint: string; comment: string; parameters: Parameter[]; returns: string },
    fill: (body: Body, parameters: Js[]) => void,
  ): string {
    const addition = this.add(head.hint, 'end');
    addition.isOwn = true;
    const { name } = addition;
    const names = this.localNames();
    const parameters = head.parameters.map(({ hint }) => names.fresh(hint));
    const body = new Body(this);
    fill(body, parameters.map(raw));
    const lines = print(body, names);
    const unused = new Set(parameters);
    for (let i = 0; i < lines.length && unused.size > 0; i++)
      for (const name of identifiersIn([lines[i]])) unused.delete(name);
    const declarations = parameters.map((parameter, i) => {
      // The underscore keeps `noUnusedParameters` quiet.
      const spelled = unused.has(parameter) ? names.fresh(`_${parameter}`) : parameter;
      return this.typed ? `${spelled}: ${head.parameters[i].type}` : spelled;
    });
    addition.lines = [
      { depth: 0, text: `// ${head.comment}` },
      { depth: 0, text: `function ${name}(${declarations.join(', ')})${this.typed ? `: ${head.returns}` : ''} {` },
      ...lines.map(({ depth, text }) => ({ depth: depth + 1, text })),
      { depth: 0, text: '}' },
    ];
    return name;
  }

  /** The additions that the lines need, directly or through each other, in the order in which they are first named. */
  neededBy(lines: readonly Printed[], needs: Iterable<Addition> = []): Addition[] {
    const named = (users: readonly Printed[]): Addition[] =>
      [...ownNamesIn(users)].flatMap((name) => this.#additions.get(name) ?? []);
    const needed = new Set([...named(lines), ...needs]);
    for (const addition of needed)
      for (const next of [...named(addition.lines), ...(addition.needs ?? [])]) needed.add(next);
    return [...needed];
  }

  /** The exports of the runtime that the lines use, each with its local name. */
  importsOf(lines: readonly Printed[]): [exported: string, local: string][] {
    const used = ownNamesIn(lines);
    return [...this.#imports].filter(([, local]) => used.has(local)).sort((a, b) => (a[1] < b[1] ? -1 : 1));
  }
}
