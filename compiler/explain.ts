/** Reports as text, for `expcomp explain` and the playground. */
import type { DecisionReport, FunctionReport, InputReport, PlaceReport } from './types.js';

export type FileReport = FunctionReport & { file: string };

const row = (label: string, value: string | number): string => `    ${label.padEnd(14)}${value}`;

/** Inputs with the same declarations share a line. */
function describeInputs(inputs: InputReport[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { name, attributes, bitLength } of inputs) {
    const declared = [...attributes, ...(bitLength === undefined ? [] : [`${bitLength} bits`])].join(', ');
    groups.set(declared, [...(groups.get(declared) ?? []), name]);
  }
  return [...groups].map(([declared, names]) => `  inputs: ${names.join(', ')}${declared && ` (${declared})`}`);
}

function describeDecision(decision: DecisionReport): string[] {
  const { line, text, degree, index, bitLength, staticBound, operations, stages } = decision;
  return [
    `  line ${line}: ${text.replace(/\s+/g, ' ')}`,
    row('degree', degree),
    row('operations', operations),
    index === undefined
      ? row('error bound', 'computed at run time')
      : row('index', `${index} (error <= ${index} * 2^-53 * supremum)`),
    ...(bitLength === undefined ? [] : [row('bit length', bitLength)]),
    ...(staticBound === undefined ? [] : [row('static bound', staticBound || '0 (doubles are exact)')]),
    row('stages', stages.join(' -> ')),
  ];
}

function describePlaces(title: string, places: PlaceReport[]): string[] {
  return places.map(
    ({ file, line, text, reason }) => `  ${title}: ${file ? `${file}:` : 'line '}${line}: ${text} (${reason})`,
  );
}

function describe({ file, line, kind, name, inputs, decisions, general, rounded, size }: FileReport): string {
  return [
    `${file}:${line} ${kind} ${name}`,
    ...describeInputs(inputs),
    ...decisions.flatMap(describeDecision),
    ...describePlaces('general form', general),
    ...describePlaces('rounded arguments', rounded),
    `  size: ${size} characters`,
  ].join('\n');
}

export function formatReports(reports: FileReport[]): string {
  return reports.map(describe).join('\n\n') || 'No tagged function found.';
}
