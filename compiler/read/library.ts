/**
 * The declarations that the checker gets in place of the standard library, the runtime and big.js. With these few
 * lines it starts in milliseconds. A type that it does not know is spelt `any`.
 */

const TYPED_ARRAYS =
  'Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float16 Float32 Float64 BigInt64 BigUint64'.split(' ');

const GLOBALS = `
interface Object {} interface Function {} interface CallableFunction {} interface NewableFunction {}
interface IArguments {} interface RegExp {} interface Boolean {} interface Number {} interface BigInt {}
interface String { readonly length: number }
interface ArrayLike<T> { readonly length: number; readonly [n: number]: T }
interface ReadonlyArray<T> extends ArrayLike<T> {
  at(index: number): T;
  map<U>(f: (value: T, index: number) => U): U[];
  every(f: (value: T, index: number) => unknown): boolean;
  some(f: (value: T, index: number) => unknown): boolean;
  find(f: (value: T, index: number) => unknown): T | undefined;
  findIndex(f: (value: T, index: number) => unknown): number;
  filter(f: (value: T, index: number) => unknown): T[];
  entries(): [number, T][];
  forEach(f: (value: T, index: number) => void): void;
  reduce<U>(f: (sum: U, value: T, index: number) => U, first?: U): U;
}
interface Array<T> extends ReadonlyArray<T> { length: number; [n: number]: T }
interface Set<T> {} interface ReadonlySet<T> {} interface Map<K, V> {} interface ReadonlyMap<K, V> {} interface Iterable<T> {}
${TYPED_ARRAYS.map((kind) => `interface ${kind}Array<B = any> extends ReadonlyArray<${kind.startsWith('Big') ? 'bigint' : 'number'}> {}`).join('\n')}
type Readonly<T> = { readonly [K in keyof T]: T[K] };
type Partial<T> = { [K in keyof T]?: T[K] };
type Required<T> = { [K in keyof T]-?: T[K] };
type Record<K extends keyof any, T> = { [P in K]: T };
type Pick<T, K extends keyof T> = { [P in K]: T[P] };
type Exclude<T, U> = T extends U ? never : T;
type Extract<T, U> = T extends U ? T : never;
type Omit<T, K extends keyof any> = Pick<T, Exclude<keyof T, K>>;
type NonNullable<T> = T & {};
type ReturnType<T> = T extends (...args: any) => infer R ? R : any;
declare const Math: { [name: string]: (...values: number[]) => number };
declare const Number: { (value: any): number } & { [name: string]: any };
declare const BigInt: (value: any) => bigint;
declare const Infinity: number, NaN: number;
`;

function methods(self: string): string {
  const closed = 'plus minus times div add sub mul sqrt root pow neg abs min max'
    .split(' ')
    .map((name) => `${name}(x?: any): ${self};`);
  const tests = 'eq lt lte gt gte'.split(' ').map((name) => `${name}(x: any): boolean;`);
  return `${[...closed, ...tests].join(' ')} cmp(x: any): -1 | 0 | 1; sign(): -1 | 0 | 1; toNumber(): number;`;
}

const RUNTIME = `
export type Sign = -1 | 0 | 1;
export declare function sign(value: number | bigint): Sign;
export declare class Rational { static from(value: any): Rational; ${methods('Rational')} }
export declare class Real { static from(value: any): Real; ${methods('Real')} }
`;

const BIG = `
export interface Big { ${methods('Big')} }
export type BigSource = number | string | Big;
export declare const Big: { new (value: any): Big; (value: any): Big };
export default Big;
`;

export const GLOBALS_FILE = '/expcomp-library/globals.d.ts';

/** The files that stand in for packages, by specifier. */
export const PACKAGE_FILES = new Map([
  ['expcomp/runtime', '/expcomp-library/runtime.d.ts'],
  ['big.js', '/expcomp-library/big.d.ts'],
]);

export const LIBRARY = new Map([
  [GLOBALS_FILE, GLOBALS],
  [PACKAGE_FILES.get('expcomp/runtime')!, RUNTIME],
  [PACKAGE_FILES.get('big.js')!, BIG],
]);
