/** Ties the editor and the buttons to the workers. */
import type { Compilation, Programs, Run } from '../messages.js';
import { fromFragment, holdsSource, toFragment } from './address.js';
import { element, say } from './dom.js';
import { SourceEditor } from './editors.js';
import { Helper, Stopped } from './helper.js';
import { showCompilation, showNoRun, showRun } from './results.js';

/** The build fills these in. */
declare const EXAMPLES: { title: string; source: string }[];
declare const WORKERS: { compiler: string; runner: string };

const PAUSE_MS = 400;

const compiler = new Helper<string, Compilation>(WORKERS.compiler);
const runner = new Helper<Programs, Run>(WORKERS.runner);
const editor = new SourceEditor(element('source'), { edit: afterEdit, run });
const examples = element<HTMLSelectElement>('examples');

/** False from the moment that a link brings a source, edits to it included, until the reader asks to run it. */
let mayRun = true;
let pause: number | undefined;

function setStatus(text: string, busy = false): void {
  element('status').textContent = text;
  element<HTMLButtonElement>('stop').disabled = !busy;
}

function setMayRun(value: boolean): void {
  mayRun = value;
  element('shared').hidden = value;
  say('notice', []);
}

function halt(): void {
  clearTimeout(pause);
  compiler.cancel();
  runner.end();
}

async function update(): Promise<void> {
  halt();
  let step = 'compiler';
  try {
    setStatus('Compiling…', true);
    const compilation = await compiler.ask(editor.text);
    showCompilation(compilation, editor);
    if (compilation.output === undefined) {
      showNoRun('Nothing runs until the errors are cured.');
      return setStatus('Not compiled');
    }
    if (!mayRun) {
      showNoRun('Press Run to run this code.');
      return setStatus('Compiled, not run');
    }
    step = 'run';
    setStatus('Running…', true);
    showRun(await runner.ask(compilation.output.programs));
    setStatus('Done');
  } catch (error) {
    if (error instanceof Stopped) return;
    if (step === 'compiler') showCompilation({ problems: [] }, editor);
    showNoRun(`The ${step} failed: ${(error as Error).message}`);
    setStatus('Failed');
  }
  // Timers that the code has set must not go on.
  runner.end();
}

/** The address must never hold another source than the editor. */
function clearAddress(): void {
  if (holdsSource(location.hash)) history.replaceState(null, '', location.href.split('#')[0]);
}

function afterEdit(): void {
  halt();
  clearAddress();
  say('notice', []);
  examples.value = '';
  setStatus('Edited');
  pause = window.setTimeout(update, PAUSE_MS);
}

function run(): void {
  setMayRun(true);
  void update();
}

function stop(): void {
  halt();
  showNoRun('Stopped.');
  setStatus('Stopped');
}

function showExample(index: number): void {
  const { source } = EXAMPLES[index];
  // Undoing must not bring back code that may not run.
  if (mayRun && editor.text !== '') editor.replace(source);
  else editor.reset(source);
  clearAddress();
  examples.value = String(index);
  run();
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, '', await toFragment(editor.text));
  } catch (error) {
    return say('notice', [(error as Error).message]);
  }
  say('notice', ['The address now holds the source.']);
  // Without a clipboard, the reader copies it from the address bar.
  await navigator.clipboard?.writeText(location.href).then(
    () => say('notice', ['The address now holds the source, and is on the clipboard.']),
    () => {},
  );
}

async function openLink(): Promise<void> {
  try {
    const source = await fromFragment(location.hash);
    setMayRun(false);
    editor.reset(source);
    examples.value = '';
    showNoRun('Press Run to run this code.');
    void update();
  } catch (error) {
    if (editor.text === '') showExample(0);
    say('notice', [(error as Error).message]);
  }
}

examples.append(...EXAMPLES.map(({ title }, index) => new Option(title, String(index))));
examples.onchange = () => showExample(Number(examples.value));
element('run').onclick = run;
element('stop').onclick = stop;
element('share').onclick = share;
addEventListener('hashchange', () => holdsSource(location.hash) && openLink());

if (holdsSource(location.hash)) void openLink();
else showExample(0);
