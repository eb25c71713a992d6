export { compile } from './compile.js';
export type {
  CompileOptions,
  CompileResult,
  DecisionReport,
  Diagnostic,
  FunctionReport,
  InputReport,
  PlaceReport,
  SourceMap,
} from './types.js';
