/** What the rules of the rewriting share. */
import { ts } from 'ts-morph';
import type { Region } from '../../regions.js';
import { MACHINE } from '../calls.js';
import type { Machine } from '../machine.js';

export interface Printer {
  regions: Region[];
  /** The rewritten text of a node. */
  print(node: ts.Node): string;
  /** The node's own text, with each child as `child` prints it. */
  around(node: ts.Node, child?: (node: ts.Node) => string): string;
}

export const call = (method: keyof Machine, ...args: string[]): string => `${MACHINE}.${method}(${args.join(', ')})`;

export const quoted = (text: string): string => `'${text}'`;

/** The text of an expression, safe as one argument. */
export const argument = (printer: Printer, node: ts.Node): string =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken
    ? `(${printer.print(node)})`
    : printer.print(node);
