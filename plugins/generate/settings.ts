import type { CodeOptions } from '../shared/options.js';
import type { Format } from './terminal.js';

/** The arguments and flags of the command. */
export interface Settings extends CodeOptions {
  inputs: string[];
  output?: string;
  outDir?: string;
  project?: string;
  js?: boolean;
  declaration?: boolean;
  sourceMap?: boolean;
  standalone?: boolean;
  check?: boolean;
  watch?: boolean;
  force?: boolean;
  format: Format;
}
