/** Turns a fault into a short program with its input. */
import { render, sourceFile } from './generate/program.js';
import { argumentMaker, show } from './observe.js';
import { checkPrograms } from './run.js';

/** Leaves out results and statements, one at a time, for as long as the same kind of fault stays. */
export function shrink(workspace, fault) {
  const { kind, optionSet, input } = fault;
  const only = (parameters) =>
    input ? [{ maker: argumentMaker(input.maker.text, parameters), values: input.values }] : [];
  for (const part of fault.program.style === 'list' ? ['results', 'body', 'prelude'] : ['body', 'prelude']) {
    for (let at = fault.program[part].length - 1; at >= 0; at--) {
      const smaller = { ...fault.program, [part]: fault.program[part].toSpliced(at, 1) };
      const declared = /^(?:const|let|var|class|function) (\w+)/m.exec(fault.program[part][at])?.[1];
      if (declared && render(smaller).words.has(declared)) continue;
      try {
        fault = checkPrograms(workspace, [smaller], { optionSet, only }).find((next) => next.kind === kind) ?? fault;
      } catch {
        // What is left does not load.
      }
    }
  }
  return fault;
}

export function describe({ program, optionSet, kind, detail, input }) {
  const { seed, language, name, twice } = program;
  const rendered = render(program);
  const lines = [
    `Seed ${seed}, ${language}, ${optionSet ?? 'not compiled'}: ${kind}`,
    sourceFile([rendered], language).source,
  ];
  if (input) {
    let next = 0;
    lines.push(
      input.maker.text.replace(/#/g, () => show(input.values[next++], true)),
      `${name}(${rendered.parameters.join(', ')});${twice ? ' // twice' : ''}`,
    );
  }
  return [...lines, detail].join('\n');
}
