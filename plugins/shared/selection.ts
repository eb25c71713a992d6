/** Which files a plugin looks at. */
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { mayHoldDirective } from '../../compiler/marker.js';
import { plainError } from '../files/fault.js';
import { relativePath } from '../files/paths.js';
import type { PluginOptions } from './options.js';

/** Sources, and the components that hold them. Go and Rust read this expression too. */
export const SEARCHED_FILE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Our own code speaks of directives, and lies outside node_modules where the package is linked. */
const OWN_FOLDERS = ['../../', '../../../runtime/'].map((path) =>
  withSlashes(fileURLToPath(new URL(path, import.meta.url))),
);

export class Selection {
  /** The folder that relative paths start from. */
  root = process.cwd();
  private readonly include: RegExp | undefined;
  private readonly exclude: RegExp;
  private hasLooked = false;
  private hasMatched = false;

  constructor({ include, exclude = /\/node_modules\// }: PluginOptions) {
    for (const [name, value] of Object.entries({ include, exclude })) {
      if (value !== undefined && !types.isRegExp(value)) {
        throw plainError(`expcomp: the option "${name}" must be a regular expression`, TypeError);
      }
    }
    this.include = include;
    this.exclude = exclude;
  }

  /** Whether the options select a path, whatever its extension. */
  allows(file: string): boolean {
    const path = withSlashes(file);
    if (path.startsWith('\0') || OWN_FOLDERS.some((folder) => path.startsWith(folder))) return false;
    // Only an anchor or a step upwards can match the relative path and not the absolute one.
    const matches = (pattern: RegExp): boolean =>
      path.search(pattern) >= 0 ||
      (/\^(?!\(\?!)|\\\.\\\./.test(pattern.source) &&
        isAbsolute(file) &&
        relativePath(this.root, file).search(pattern) >= 0);
    const isAllowed = (!this.include || matches(this.include)) && !matches(this.exclude);
    this.hasLooked = true;
    this.hasMatched ||= isAllowed;
    return isAllowed;
  }

  has(file: string): boolean {
    return SEARCHED_FILE.test(file) && this.allows(file);
  }

  /** The text of a file on disk, if it is selected and may hold a directive. */
  readTagged(file: string): string | undefined {
    if (!this.has(file)) return undefined;
    try {
      const source = readFileSync(file, 'utf8');
      return mayHoldDirective(source) ? source : undefined;
    } catch {
      // It is virtual, or the host will say what is wrong with it.
      return undefined;
    }
  }

  /** For the end of a build. `hasLooked` says that the host has kept files from us that `include` does not match. */
  warnIfUnmatched(warn: (message: string) => void, hasLooked = this.hasLooked): void {
    if (!this.include || this.hasMatched || !hasLooked) return;
    warn(
      `expcomp compiled nothing: "include" (${this.include}) matched no file.\n` +
        `  It is tested against absolute paths, and against paths from ${this.root}.`,
    );
  }
}
