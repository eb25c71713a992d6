/** What the compiler needs of node:fs, over the package's own tagged sources. */

/** Texts by absolute path. The build fills it in. */
declare const PACKAGE_FILES: Record<string, string>;

type Path = string | URL;

const texts = new Map(Object.entries(PACKAGE_FILES));
const nameOf = (path: Path): string => (typeof path === 'string' ? path : path.pathname);
const isFolder = (name: string): boolean =>
  [...texts.keys()].some((file) => file.startsWith(name.replace(/\/?$/, '/')));

function missing(path: Path): never {
  throw Object.assign(new Error(`ENOENT: no such file, ${nameOf(path)}`), { code: 'ENOENT' });
}

export const existsSync = (path: Path): boolean => texts.has(nameOf(path)) || isFolder(nameOf(path));
export const realpathSync = (path: Path): string => (existsSync(path) ? nameOf(path) : missing(path));
export const readFileSync = (path: Path): string => texts.get(nameOf(path)) ?? missing(path);

export function statSync(path: Path, options?: { throwIfNoEntry?: boolean }): object | undefined {
  if (!existsSync(path)) return options?.throwIfNoEntry === false ? undefined : missing(path);
  const isFile = texts.has(nameOf(path));
  return { isFile: () => isFile, isDirectory: () => !isFile };
}

/** Takes the place of the reader that detects encodings: these texts are decoded already. */
export { readFileSync as textOfFile };
