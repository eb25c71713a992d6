/** `new`. An instance of a simple class is taken apart like a literal. */
import { ts } from 'ts-morph';
import { constructorPairs } from '../general/calls.js';
import { constructorIn, fieldsOf, hasPrivates, isDecorated } from '../general/constructors.js';
import { binary, call, loose, template, text, type Term } from '../ir/program.js';
import { bindingOf } from '../read/scopes.js';
import { isFunction, keyOfName } from '../read/syntax.js';
import { areValues, generalCall, whyNotInlined } from './calls.js';
import { guard } from './guards.js';
import { attempt, canInline, closureOf, inlineDefined } from './inline.js';
import type { Lowering } from './lowering.js';
import { holdNamed, holdReached, readName } from './names.js';
import { create, fieldsOf as ownFields, itemsOf, siteOf, writeField } from './objects.js';
import { isPlain, plainOf, rangeIn, termOf } from './terms.js';
import { constant, UNDEFINED, type Held, type Value, type Virtual } from './values.js';

const LONGEST_ARRAY = 16;

function isSimple(lowering: Lowering, owner: ts.Node): boolean {
  if (lowering.facts.called.has(owner)) return false;
  if (!ts.isClassLike(owner)) return isFunction(owner) && !ts.isArrowFunction(owner) && canInline(lowering, owner);
  const [base, constructor] = [lowering.source.hints.baseOf(owner), constructorIn(owner)];
  if (hasPrivates(owner) || isDecorated(owner) || (constructor && !canInline(lowering, constructor))) return false;
  return !base || (base.kind === 'class' && isSimple(lowering, base.node));
}

function setUp(lowering: Lowering, owner: ts.Node, self: Virtual, args: readonly Value[], node: ts.Node): void {
  const constructor = ts.isClassLike(owner) ? constructorIn(owner) : isFunction(owner) ? owner : undefined;
  const base = ts.isClassLike(owner) ? lowering.source.hints.baseOf(owner)?.node : undefined;
  lowering.source.files.dependOn(owner);
  const setFields = (): void => {
    const parameters =
      constructor?.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, constructor)) ?? [];
    for (const { name } of parameters)
      writeField(lowering, self, constant(name.getText()), readName(lowering, name as ts.Identifier));
    for (const { name, initializer } of ts.isClassLike(owner) ? fieldsOf(owner) : []) {
      const key = keyOfName(name);
      if (key === undefined || key.startsWith('Symbol.')) lowering.unsupported('a field with a computed name');
      const { scope, frame } = closureOf(lowering, lowering.frame.node);
      const value =
        initializer &&
        lowering.with({ scope, frame: { ...frame, self: () => self }, path: `${lowering.path}/${node.pos}` }, () =>
          lowering.visit.value(initializer),
        );
      if (value || !ownFields(lowering, self).has(key)) writeField(lowering, self, constant(key), value ?? UNDEFINED);
    }
  };
  const onSuper = (given: readonly Value[]): void => {
    if (base) setUp(lowering, base, self, given, node);
    setFields();
  };
  if (!constructor) return onSuper(args);
  const result = inlineDefined(lowering, constructor, {
    self,
    args,
    node,
    onSuper,
    before: base ? undefined : setFields,
  });
  if (result.kind !== 'constant' && result !== self) lowering.unsupported('a constructor that returns a value');
}

/** The class that `new this.constructor` or `new Shapes.Point` probably makes, once a guard has made sure. */
function classOf(
  lowering: Lowering,
  callee: Value,
  node: ts.NewExpression,
): { owner: ts.Node; real: Held } | undefined {
  if (callee.kind === 'named') {
    const { kind, node: owner } = callee.definition;
    return (kind === 'class' || kind === 'function') && isSimple(lowering, owner)
      ? { owner, real: attempt(lowering, owner, () => holdNamed(lowering, callee, true)) }
      : undefined;
  }
  const owner = lowering.source.hints.of(node)?.owner;
  if (!owner || callee.kind !== 'held' || !isSimple(lowering, owner)) return undefined;
  const name = ts.isClassDeclaration(owner) && owner.name;
  const real = attempt(lowering, owner, () =>
    name && bindingOf(name)
      ? holdNamed(lowering, { kind: 'named', definition: { kind: 'class', node: owner }, node: name }, true)
      : holdReached(lowering, owner),
  );
  return real && guard(lowering, `class of ${callee.variable.id}`, binary(termOf(callee), '===', termOf(real)))
    ? { owner, real }
    : undefined;
}

/** Whether an object that has been taken apart is of this very class, and the class leaves `instanceof` as it is. */
export function isSurelyInstance(lowering: Lowering, value: Value, type: Value): boolean {
  if (value.kind !== 'virtual' || type.kind !== 'named' || !value.type || value.type.owner !== type.definition.node)
    return false;
  const { variable } = value.type.real;
  const testOf = (owner: Term): Term => template(owner, '[', { kind: 'global', name: 'Symbol' }, '.hasInstance]');
  const test = binary(testOf(termOf(value.type.real)), '===', testOf({ kind: 'global', name: 'Function' }));
  return guard(lowering, `instances of ${variable.id}`, test, variable.isFixed);
}

export function construct(lowering: Lowering, node: ts.NewExpression): Value {
  const callee = lowering.visit.value(node.expression);
  const args = itemsOf(lowering, node.arguments ?? []);
  const site = siteOf(lowering, node);
  const isKept = lowering.facts.escaped.has(site) || !areValues(args);
  const global = callee.kind === 'named' && callee.definition.kind === 'builtin' ? callee.definition.name : '';
  const [size] = args;
  if (/^(Type|Range)?Error$/.test(global) && args.every(({ kind }) => kind === 'constant')) {
    return lowering.define(
      'error',
      call(template(text('new '), { kind: 'global', name: global }), ...args.map((arg) => loose(termOf(arg as never)))),
      { type: 'object', inlinable: true },
    );
  }
  const length =
    global === 'Array' &&
    args.length === 1 &&
    size.kind !== 'spread' &&
    isPlain(lowering, size) &&
    size.kind === 'constant'
      ? rangeIn(size)?.[0]
      : undefined;
  if (!isKept && length !== undefined && length >= 0 && length <= LONGEST_ARRAY)
    return create(lowering, site, new Map([['length', constant(length)]]), { isArray: true });
  const type = isKept ? undefined : classOf(lowering, callee, node);
  if (type) {
    const self = create(lowering, site, new Map(), { isArray: false, type });
    attempt(lowering, type.owner, () => setUp(lowering, type.owner, self, args as Value[], node));
    return self;
  }
  const real = callee.kind === 'named' ? holdNamed(lowering, callee, true) : plainOf(lowering, callee);
  const pairs = constructorPairs(lowering.general, node).map((pair) => lowering.foreign(pair));
  return {
    ...generalCall(lowering, whyNotInlined(lowering, undefined), call('$new', termOf(real), ...pairs), args),
    source: node,
  };
}
