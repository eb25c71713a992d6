import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { compilePrograms, inWorkspace } from './build.js';
import { generate, sourceFile } from './generate/program.js';
import { times } from '../tools.js';

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts'],
  types: [],
  skipLibCheck: true,
};

const typeErrors = (files) => ts.getPreEmitDiagnostics(ts.createProgram(files, STRICT));

test('emitted TypeScript passes the strictest checks', () => {
  const errors = inWorkspace((folder) => {
    const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
    // Some programs have an idle variable, or a comparison that TypeScript can see through. They are left out.
    const candidates = times(150, (index) => generate(4000 + index));
    const sources = candidates.map((program) => write(`${program.name}.ts`, sourceFile([program])));
    const faulty = new Set(typeErrors(sources).map(({ file }) => basename(file.fileName, '.ts')));
    const clean = candidates.filter(({ name }) => !faulty.has(name));
    expect(clean.length).toBeGreaterThan(105);

    const files = [{}, { optimize: 'size' }, { unchecked: true, stats: true }].map((options, index) =>
      write(`emitted${index}.ts`, compilePrograms(folder, clean.slice(35 * index, 35 * index + 35), options)),
    );
    return typeErrors(files).map(({ file, start, messageText }) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
      return `${ts.flattenDiagnosticMessageText(messageText, ' ')} in ${line}`;
    });
  });
  expect(errors).toEqual([]);
});

test('the same source gives the same code, whatever was compiled in between', () => {
  const [first, , again] = [5000, 5100, 5000].map((seed) =>
    inWorkspace((folder) =>
      compilePrograms(
        folder,
        times(20, (index) => generate(seed + index)),
        {},
      ),
    ),
  );
  expect(again).toBe(first);
});
