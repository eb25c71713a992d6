/** Works out how to reach each tagged function of a file from outside, and what to hand it. */
import { Project, ts } from 'ts-morph';
import { readSource } from '../plugins/files/source.js';
import type { FunctionReport } from '../compiler/types.js';
import { type Field, NoShape, type Shape, Shapes } from './inputs/shapes.js';
import { resolutionOptions } from './modules.js';
import { findRegions, isWrapper, type Tag } from './regions.js';

export interface Target {
  file: string;
  report: FunctionReport;
  tag: Tag;
  /** A top-level name and the members that lead from it to the function. For a method of `receiver`, its name alone. */
  path: string[];
  receiver?: Shape;
  constructs: boolean;
  parameters: Field[];
}

const memberName = ({ name }: ts.NamedDeclaration): string =>
  name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : unreachable('it has no public name');

function unreachable(reason: string): never {
  throw new NoShape(`${reason}, so it cannot be called from outside`);
}

const hasFlag = (node: ts.Declaration, flag: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node) & flag) !== 0;

/** The names that lead from the top of the file to a function, class or object. */
function pathTo(node: ts.Node): string[] {
  const { parent } = node;
  if (ts.isSourceFile(parent)) return [(node as ts.FunctionDeclaration).name?.text ?? 'default'];
  if (ts.isExportAssignment(parent)) return ['default'];
  if (isWrapper(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return pathTo(parent);
  if (ts.isVariableDeclaration(parent) && ts.isSourceFile(parent.parent.parent.parent)) return [memberName(parent)];
  if (ts.isObjectLiteralExpression(parent) || ts.isClassLike(parent)) {
    return [...pathTo(parent), memberName(node as ts.NamedDeclaration)];
  }
  if (ts.isModuleBlock(parent) && hasFlag(node as ts.Declaration, ts.ModifierFlags.Export)) {
    return [...pathTo(parent.parent), memberName(node as ts.NamedDeclaration)];
  }
  const exported = ts.isBinaryExpression(parent) && /^(?:module\.)?exports\.(\w+)$/.exec(parent.left.getText());
  return exported ? [exported[1]] : unreachable('it is local to other code');
}

function locate(owner: ts.FunctionLikeDeclaration, shapes: Shapes): Pick<Target, 'path' | 'receiver' | 'constructs'> {
  if (owner.asteriskToken || hasFlag(owner, ts.ModifierFlags.Async)) throw new NoShape('it is async or a generator');
  if (ts.isAccessor(owner)) throw new NoShape('it is a getter or setter');
  if (ts.isConstructorDeclaration(owner)) return { path: pathTo(owner.parent), constructs: true };
  const member = ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner;
  const path = pathTo(owner);
  if (!ts.isClassDeclaration(member.parent) || hasFlag(member, ts.ModifierFlags.Static))
    return { path, constructs: false };
  return { path: path.slice(-1), receiver: shapes.instance(member.parent), constructs: false };
}

/** A target for each report, or the reason why there is none. */
export function findTargets(file: string, reports: FunctionReport[]): (Target | string)[] {
  const project = new Project({
    compilerOptions: { ...resolutionOptions(file), strict: true, lib: ['lib.es2022.d.ts'], types: [] },
  });
  const source = project.createSourceFile(file, readSource(file), { overwrite: true });
  const shapes = new Shapes(project.getTypeChecker().compilerObject);
  const regions = findRegions(source.compilerNode);
  return reports.map((report) => {
    const region = regions.find(({ start, end }) => start < report.end && report.start < end);
    if (region === undefined) return 'its tag stands where the interpreter does not look for one';
    try {
      const { owner, tag } = region;
      return {
        file,
        report,
        tag,
        ...locate(owner, shapes),
        parameters: shapes.parameters(owner),
      };
    } catch (error) {
      if (error instanceof NoShape) return error.message;
      throw error;
    }
  });
}
