/** The editor of the source, and the view of the emitted code. */
import { javascript } from '@codemirror/lang-javascript';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { Problem } from '../messages.js';

const common = (label: string): Extension => [
  basicSetup,
  javascript({ typescript: true }),
  EditorView.contentAttributes.of({ 'aria-label': label }),
];

const replaceText = (view: EditorView, insert: string): void =>
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });

export class SourceEditor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, on: { edit(): void; run(): void }) {
    this.#extensions = [
      common('Source'),
      lintGutter(),
      EditorView.lineWrapping,
      Prec.high(keymap.of([{ key: 'Mod-Enter', run: () => (on.run(), true) }])),
      EditorView.updateListener.of(({ docChanged }) => docChanged && on.edit()),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** An edit like any other, which can be undone. */
  replace(text: string): void {
    replaceText(this.#view, text);
  }

  /** Starts again with no history. This is no edit. */
  reset(doc: string): void {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
  }

  mark(problems: Problem[]): void {
    const { state } = this.#view;
    const marks = problems.map(({ severity, code, message, cure, start, length }) => ({
      from: Math.min(start, state.doc.length),
      to: Math.min(start + length, state.doc.length),
      severity,
      source: code,
      message: `${message}\n${cure}`,
    }));
    this.#view.dispatch(setDiagnostics(state, marks));
  }

  goTo({ start }: Problem): void {
    this.#view.dispatch({ selection: { anchor: Math.min(start, this.#view.state.doc.length) }, scrollIntoView: true });
    this.#view.focus();
  }
}

/** Gives the function that sets its text. */
export function codeView(parent: HTMLElement): (code: string) => void {
  const view = new EditorView({ parent, extensions: [common('Emitted code'), EditorState.readOnly.of(true)] });
  return (code) => replaceText(view, code);
}
