/** Compiles one region: its general form always, and in front of that its fast form where it has one. */
import type { ts } from 'ts-morph';
import { identifiersIn, type Addition } from './code/module.js';
import type { Printed } from './code/print.js';
import { Fault } from './diagnostics/catalogue.js';
import type { Settings } from './emit/settings.js';
import { fastForm } from './fast/index.js';
import { exportedBy, faultsOf, generalForm } from './general/region.js';
import type { Twins } from './general/twins.js';
import { checkRegion } from './read/checks.js';
import type { Region } from './read/regions.js';
import { declarationOf, replacedRange, signatureOf, type Signature } from './read/signature.js';
import { placeReport } from './report.js';
import type { FunctionReport } from './types.js';

export interface Compiled {
  region: Region;
  signature: Signature;
  range: ts.TextRange;
  /** Declarations that go before the lines. */
  before: string[];
  lines: Printed[];
  /** The identifiers in the lines. */
  used: Set<string>;
  additions: Addition[];
  warnings: Fault[];
  report: FunctionReport;
}

/** Throws a Fault, or an AggregateError of them. */
export function compileRegion(twins: Twins, region: Region, settings: Settings): Compiled {
  const { source, module } = twins;
  const { name, kind, start, end } = region;
  checkRegion(source, region);
  const signature = signatureOf(source.files, region, module.typed, (hint) => module.freshName(hint));
  const before = exportedBy(region).map((variable) => declarationOf(source.files, variable, module.typed));
  const general = generalForm(twins, region, signature.names);
  const fast = fastForm(twins, region, signature.names, general, settings);

  const faults = faultsOf(region, general.unit);
  // A fast form that stands alone shows that no fault is ever met.
  if (kind !== 'exact' && faults.length > 0 && fast.places.length > 0) throw new AggregateError(faults);
  const warnings = kind === 'exact' ? faults : [];
  const { lines, inputs, decisions } = fast;
  const additions = module.neededBy(lines, fast.needs);
  const size = [...lines, ...additions.flatMap((addition) => addition.lines)].reduce(
    (total, { text, depth }) => total + 2 * depth + text.length + 1,
    0,
  );
  const report: FunctionReport = {
    name,
    kind,
    line: source.file.getLineAndCharacterOfPosition(start).line + 1,
    start,
    end,
    inputs,
    decisions,
    general: fast.places.map(({ place, reason }) => placeReport(source, place, reason)),
    rounded: warnings.map((fault) => placeReport(source, fault.place, fault)),
    size,
  };
  return {
    region,
    signature,
    range: replacedRange(region),
    before,
    lines,
    used: identifiersIn(lines),
    additions,
    warnings,
    report,
  };
}

export function faultsIn(error: unknown): Fault[] | undefined {
  return error instanceof Fault ? [error] : error instanceof AggregateError ? (error.errors as Fault[]) : undefined;
}
