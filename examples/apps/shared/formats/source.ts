/** What every format's reader starts from. */

export const FORMATS = ['json', 'table', 'boost', 'ply', 'obj'] as const;

export type Format = (typeof FORMATS)[number];

/** The user's word on what the content of a file may leave open. */
export interface ReadOptions {
  format?: Format;
  /** Stands in for the header of a table. */
  columns?: readonly string[];
  decimal?: 'point' | 'comma';
}

export interface Source extends ReadOptions {
  path: string;
  text: string;
}

/** What one way of reading a file gives. The warnings are printed only if that way is chosen. */
export interface Reading<Value> {
  value: Value;
  warnings: string[];
}
