/** The public shapes of `compile`. */

export interface CompileOptions {
  /** Where the source lives. Its extension picks the syntax, and imports resolve from it. Default `input.ts`. */
  fileName?: string;
  /** How the marker and the source map name the source: its path from the output. Default: the base name. */
  sourceName?: string;
  /** `js` strips the types. Default: the language of the source. */
  language?: 'ts' | 'js';
  /** `size` emits only the filters and bigint. Default `speed`. */
  optimize?: 'speed' | 'size';
  /** Trust `integer_type`, `pos_val` and bit lengths without testing them. */
  unchecked?: boolean;
  /** Count the decisions of each stage, for `stats()` in the runtime. */
  stats?: boolean;
  /** Keep every line of the source at its line number, for hosts that ignore source maps. */
  preserveLines?: boolean;
  /** The `baseUrl` and `paths` of the project's tsconfig, for following imports. `baseUrl` is absolute. */
  resolve?: { baseUrl: string; paths?: Record<string, string[]> };
}

export interface Diagnostic {
  /** A warning marks a call that a `BEGIN_EXACT` region makes on rounded numbers. Absent means `error`. */
  severity?: 'error' | 'warning';
  /** Stable, such as `EXP104`. */
  code: string;
  message: string;
  /** What to do about it. */
  cure: string;
  /** The file at fault, which may be an imported one. */
  file: string;
  /** Counted from 1. */
  line: number;
  column: number;
  /** The place in UTF-16 code units. */
  start: number;
  length: number;
  /** The source line with the place underlined. */
  frame: string;
  /** For a place inside a helper: the call in the tagged function that leads there. */
  call?: { name: string; file: string; line: number; column: number; frame: string };
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface InputReport {
  /** As written in the source. */
  name: string;
  attributes: string[];
  bitLength?: number;
}

export interface DecisionReport {
  line: number;
  /** The source text that decides. */
  text: string;
  degree: number;
  /** The rounding error is at most `index` × 2^-53 × the supremum. Absent where the bound is a running one. */
  index?: number;
  /** The value is below 2^bitLength in magnitude, where declarations say enough. */
  bitLength?: number;
  /** The error bound of the fully static filter, where declarations say enough; 0 if doubles are exact. */
  staticBound?: number;
  operations: number;
  /** In the order in which they run. */
  stages: string[];
}

export interface PlaceReport {
  /** Absent for the compiled file. */
  file?: string;
  line: number;
  text: string;
  reason: string;
}

export interface FunctionReport {
  name: string;
  kind: 'predicate' | 'computation' | 'exact';
  line: number;
  /** The tagged function or block in the source, in UTF-16 code units. */
  start: number;
  end: number;
  inputs: InputReport[];
  decisions: DecisionReport[];
  /** The places that run in the general form, and why. */
  general: PlaceReport[];
  /** The calls that get correctly rounded arguments. */
  rounded: PlaceReport[];
  /** Characters of emitted code. */
  size: number;
}

export interface CompileResult {
  /** Absent if there are diagnostics. A source with no directive comes back as it is. */
  code?: string;
  map?: SourceMap;
  diagnostics: Diagnostic[];
  warnings: Diagnostic[];
  report: FunctionReport[];
  /** Absolute paths of the other files that the result depends on, also after a failure. */
  dependencies: string[];
}
