/** Code on its way to a file, with the source maps of the steps that it has passed. */
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import MagicString from 'magic-string';

/** The field that marks a source map as generated, as the first line marks code. */
export const MAP_MARKER = 'x_generated_by_expcomp';

export class Draft {
  /** Latest first. They are made only if a map is asked for. */
  private readonly steps: (() => SourceMapInput)[] = [];
  code: string;

  constructor(private readonly source: string) {
    this.code = source;
  }

  replace(code: string, map: SourceMapInput): void {
    this.code = code;
    this.steps.unshift(() => map);
  }

  edit(change: (text: MagicString) => void): void {
    const text = new MagicString(this.code);
    change(text);
    this.code = text.toString();
    this.steps.unshift(() => text.generateDecodedMap({ source: 'step', hires: 'boundary' }) as SourceMapInput);
  }

  sourceMap(file: string, sourceName: string): string {
    const { names, mappings } = remapping(
      this.steps.map((step) => step()),
      () => null,
    );
    const sources = [sourceName.replace(/[%#?]/g, encodeURIComponent)];
    const map = { version: 3, [MAP_MARKER]: true, file, sources, sourcesContent: [this.source], names, mappings };
    return `${JSON.stringify(map)}\n`;
  }
}
