/** What kind of value each parameter takes: from its type, and from its uses where the type says too little. */
import { ts } from 'ts-morph';
import { Use, useOf } from './uses.js';

export type NumberType = 'number' | 'bigint' | 'Big' | 'Rational' | 'Real';

export type Shape =
  | { kind: 'coordinate'; type: NumberType }
  | { kind: 'literal'; text: string }
  | { kind: 'index' }
  | { kind: 'choice'; options: Shape[] }
  | { kind: 'tuple'; items: Shape[]; typedArray?: string }
  | { kind: 'array'; element: Shape; typedArray?: string }
  | { kind: 'object'; fields: Field[] }
  | { kind: 'accessor'; result: Shape }
  | { kind: 'instance'; file: string; name: string; parameters: Field[]; fields: Field[] };

export type Field = [name: string, shape: Shape];

/** No value can be made for a parameter. */
export class NoShape extends Error {}

/** Objects are filled in this deep, and deeper only along fields that the function is seen to read. */
const BLIND_DEPTH = 3;

const literal = (text: string): Shape => ({ kind: 'literal', text });

/** An array that is read only at constant indices is a tuple. */
function sequence(use: Use, element: Shape, typedArray?: string): Shape {
  const fixed = use.length > 0 && use.length < Infinity;
  return fixed
    ? { kind: 'tuple', items: new Array<Shape>(use.length).fill(element), typedArray }
    : { kind: 'array', element, typedArray };
}

function shapeOfUse(use: Use): Shape {
  if (use.called) return { kind: 'accessor', result: { kind: 'coordinate', type: 'number' } };
  if (use.element) return sequence(use, shapeOfUse(use.element));
  if (use.fields.size > 0) {
    const fields = [...use.fields].map(([name, field]): Field => [name, shapeOfUse(field)]);
    return { kind: 'object', fields: fields.sort(([a], [b]) => (a < b ? -1 : 1)) };
  }
  return use.index ? { kind: 'index' } : { kind: 'coordinate', type: use.number };
}

export class Shapes {
  constructor(private readonly checker: ts.TypeChecker) {}

  parameters(declaration: ts.SignatureDeclaration, depth = 0): Field[] {
    return declaration.parameters
      .filter(({ name }) => name.getText() !== 'this')
      .map((parameter) => {
        const type = this.checker.getTypeAtLocation(parameter);
        // The type that TypeScript infers for a bare pattern knows nothing of what the parts hold.
        const use = useOf(parameter, this.checker);
        const bare = !ts.isIdentifier(parameter.name) && !parameter.type && !ts.getJSDocType(parameter);
        const shape = bare ? shapeOfUse(use) : this.of(type, use, depth);
        const name = `${parameter.dotDotDotToken ? '...' : ''}${parameter.name.getText()}`;
        if (shape) return [name, shape];
        if (this.checker.isOptionalParameter(parameter)) return [name, literal('undefined')];
        throw new NoShape(`no value can be made for its parameter ${name} of type ${this.checker.typeToString(type)}`);
      });
  }

  /** An instance of one of the user's classes, made by its constructor. */
  instance(declaration: ts.ClassDeclaration, use = new Use(), depth = 0): Shape {
    const type = this.checker.getTypeAtLocation(declaration);
    const [signature] = this.checker.getTypeOfSymbol(type.symbol).getConstructSignatures();
    const constructor = signature?.declaration;
    const parameters =
      constructor && ts.isConstructorDeclaration(constructor) ? this.parameters(constructor, depth + 1) : [];
    // A constructor with no parameters leaves the fields for its caller to fill.
    const fields = parameters.length > 0 ? [] : this.fields(type, use, depth).filter(([name]) => isData(type, name));
    const name = declaration.name?.text ?? 'default';
    return { kind: 'instance', file: declaration.getSourceFile().fileName, name, parameters, fields };
  }

  private of(declared: ts.Type, use: Use, depth: number): Shape | undefined {
    const { checker } = this;
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    const name = checker.typeToString(type);
    const { TypeFlags } = ts;
    if (name === 'Big' || name === 'Rational' || name === 'Real') return { kind: 'coordinate', type: name };
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.TypeParameter)) return shapeOfUse(use);
    if (type.flags & TypeFlags.Number) return use.index ? { kind: 'index' } : { kind: 'coordinate', type: 'number' };
    if (type.flags & TypeFlags.BigInt) return { kind: 'coordinate', type: 'bigint' };
    if (type.flags & TypeFlags.String) return literal("''");
    if (type.isNumberLiteral() || type.isStringLiteral()) return literal(JSON.stringify(type.value));
    if (type.flags & (TypeFlags.BooleanLiteral | TypeFlags.Null | TypeFlags.Undefined)) return literal(name);
    if (type.isUnion()) {
      const present = type.types.filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.Undefined)));
      const options = present.flatMap((option) => this.of(option, use, depth) ?? []);
      return options.length > 1 ? { kind: 'choice', options } : options[0];
    }
    const branded = type.isIntersection() && type.types.find(({ flags }) => flags & TypeFlags.Number);
    if (branded) return this.of(branded, use, depth);
    const unread = use.fields.size === 0 && use.element === undefined;
    return depth > BLIND_DEPTH && unread ? undefined : this.composite(type, use, depth);
  }

  private composite(type: ts.Type, use: Use, depth: number): Shape | undefined {
    const { checker } = this;
    const item = (itemType: ts.Type): Shape | undefined => this.of(itemType, use.element ?? new Use(), depth + 1);
    if (checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type as ts.TypeReference).map(item);
      return items.every((shape) => shape !== undefined) ? { kind: 'tuple', items } : undefined;
    }
    const elementType = type.getNumberIndexType();
    if (elementType) {
      const element = item(elementType);
      return element && sequence(use, element, /^(?:Float|Int|Uint)\d+Array$/.exec(type.symbol?.name)?.[0]);
    }
    const [signature] = type.getCallSignatures();
    if (signature) {
      const isAccessor = signature.parameters.length === 0 && use.called;
      const result = isAccessor ? this.of(signature.getReturnType(), new Use(), depth + 1) : undefined;
      return result && { kind: 'accessor', result };
    }
    const declaration = type.symbol?.valueDeclaration;
    if (declaration && ts.isClassDeclaration(declaration) && !declaration.getSourceFile().isDeclarationFile) {
      return depth > BLIND_DEPTH ? undefined : this.instance(declaration, use, depth);
    }
    const fields = this.fields(type, use, depth);
    return fields.length > 0 ? { kind: 'object', fields } : undefined;
  }

  /** A field for which no value can be made is left out: the function may never read it. */
  private fields(type: ts.Type, use: Use, depth: number): Field[] {
    return type.getProperties().flatMap((property): Field[] => {
      const shape = this.of(
        this.checker.getTypeOfSymbol(property),
        use.fields.get(property.name) ?? new Use(),
        depth + 1,
      );
      return shape ? [[property.name, shape]] : [];
    });
  }
}

function isData(type: ts.Type, name: string): boolean {
  return ((type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Property) !== 0 && !name.startsWith('#');
}
