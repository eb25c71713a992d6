/** One version of one function, ready to be called on coordinates. */
import Big from 'big.js';
import { Rational, Real } from '../runtime/index.js';
import { fill, type Template } from './inputs/template.js';
import type { Modules } from './modules.js';
import type { Target } from './targets.js';

export interface Input {
  template: Template;
  values: number[];
}

type Callable = (...args: unknown[]) => unknown;

/** The receiver comes first. */
export type Arguments = unknown[];

const literal = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/** The call as the user would write it. */
export function showCall({ path, receiver, constructs }: Target, { template, values }: Input): string {
  const callee = [...(receiver ? [template.receiver] : []), ...path].join('.');
  return fill(`${constructs ? 'new ' : ''}${callee}(${template.args})`, (index) => literal(values[index]));
}

export class Subject {
  private readonly builders = new Map<Template, (values: number[]) => Arguments>();
  /** The first name on the target's path, unless a receiver takes its place. */
  readonly root: unknown;

  constructor(
    private readonly target: Target,
    private readonly modules: Modules,
  ) {
    this.root = modules.lookUp(target.file, target.path[0]);
  }

  /** Fresh for each call, since a function may change what it is given. */
  argumentsFor({ template, values }: Input): Arguments {
    let build = this.builders.get(template);
    if (build === undefined) {
      const classes = [...template.classes].map(([name, file]) => [name, this.modules.lookUp(file, name)]);
      const scope = { Big, Rational, Real, ...Object.fromEntries(classes) };
      const list = fill(`[${template.receiver}, ${template.args}]`, (index) => `$values[${index}]`);
      const make = new Function(...Object.keys(scope), `return ($values) => ${list};`);
      build = make(...Object.values(scope)) as (values: number[]) => Arguments;
      this.builders.set(template, build);
    }
    return build(values);
  }

  call([receiver, ...args]: Arguments): unknown {
    const { path, constructs } = this.target;
    let holder: unknown;
    let callee = receiver ?? this.root;
    for (const name of path.slice(receiver ? 0 : 1)) [holder, callee] = [callee, Reflect.get(callee as object, name)];
    if (constructs) return Reflect.construct(callee as Callable, args);
    return Reflect.apply(callee as Callable, holder, args);
  }
}
