/** Fills the panels with what the workers found. */
import type { Compilation, Problem, Run } from '../messages.js';
import { element, say } from './dom.js';
import { codeView, type SourceEditor } from './editors.js';
import { showMaps } from './maps.js';

const showCode = codeView(element('code'));

function problemItem(problem: Problem, editor: SourceEditor): HTMLElement {
  const { severity, line, code, message, cure } = problem;
  const textContent = `Line ${line}, ${severity} ${code}: ${message}\n${cure}`;
  const button = Object.assign(document.createElement('button'), { textContent, className: severity });
  button.onclick = () => editor.goTo(problem);
  return button;
}

export function showCompilation({ problems, output }: Compilation, editor: SourceEditor): void {
  editor.mark(problems);
  element('problems').replaceChildren(...problems.map((problem) => problemItem(problem, editor)));
  element('cascade').textContent = output?.cascade ?? '';
  showCode(output?.code ?? '');
}

export function showRun({ maps, notes, printed }: Run): void {
  showMaps(maps);
  say('notes', notes);
  say('printed', printed);
}

/** In place of the results of a run. */
export const showNoRun = (why: string): void => showRun({ notes: [why], printed: [] });
