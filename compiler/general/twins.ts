/**
 * Makes the twins of helpers, and decides where each stands. A twin is a function of its own beside the helper, or at
 * the end of the file if the helper is in another. One that needs the inside of a class or a closure stands there.
 */
import { ts } from 'ts-morph';
import type { Addition, Module } from '../code/module.js';
import type { Definition } from '../read/definitions.js';
import type { Member } from '../read/members.js';
import { isInside } from '../read/scopes.js';
import type { Source } from '../read/source.js';
import type { FunctionNode } from '../read/syntax.js';
import { constructorOf } from './classes.js';
import type { Context, Library, Paired, Twin, Unit } from './context.js';
import { answerFor, foreign } from './foreign.js';
import { pairOf } from './pairs.js';
import { isMovable, statementOf } from './placement.js';
import { noteBindings, register } from './registration.js';
import { underRules } from './rules.js';
import { Workshop, type Open } from './workshop.js';

export class Twins implements Library {
  readonly #shop: Workshop;
  #bindings: Addition[] | undefined;

  constructor(
    readonly source: Source,
    readonly module: Module,
  ) {
    this.#shop = new Workshop(this);
  }

  twinNamed(node: FunctionNode, from: Context): { text: string; unit: Unit } | undefined {
    const isHere = this.#shop.isHere(node);
    const scope = statementOf(node).parent;
    if (isHere && !(isMovable(node) && (ts.isSourceFile(scope) || isInside(from.root, scope)))) return undefined;
    const { addition, unit } = this.twinBeside(node);
    answerFor(this.#shop, node);
    return { text: underRules(this.module, node, addition.name, from.unit.region), unit };
  }

  /** Throws a Fault if the function can have no twin. */
  twinBeside(node: FunctionNode): Twin {
    return this.#shop.twinBeside(node);
  }

  register(node: FunctionNode): Twin | undefined {
    return register(this.#shop, node);
  }

  /** What lets the runtime see through the functions that this file binds. */
  bindings(): Addition[] {
    return (this.#bindings ??= noteBindings(this.#shop));
  }

  pairOf(member: Member): Paired {
    return pairOf(this.#shop, member);
  }

  constructorOf(node: ts.ClassLikeDeclaration | FunctionNode, field?: string): Paired {
    return constructorOf(this.#shop, node, field);
  }

  reach(definition: Definition): string | undefined {
    return this.#shop.reach(definition);
  }

  /** Whether the twin that has been printed for a function runs the real one as well. */
  alsoRuns(node: FunctionNode): boolean {
    return this.#shop.printed.get(node)?.alsoRuns === true;
  }

  /** Names a variable as the twins of these open calls would. Undefined if the real helper would have to run as well. */
  nameWithin(calls: readonly FunctionNode[], name: () => string): string | undefined {
    const { open } = this.#shop;
    const entries = calls.map((node): Open => ({ node }));
    open.push(...entries);
    try {
      const text = name();
      return entries.some(({ alsoRuns }) => alsoRuns) ? undefined : text;
    } finally {
      open.length -= entries.length;
    }
  }

  foreign(name: ts.Identifier, from: Context, isCalled = false): string {
    return foreign(this.#shop, name, from, isCalled);
  }
}
