/** Loads three.js's point-in-triangle test from the installed package, as it is or with one comment added. */
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type PluginBuild } from 'esbuild';
import { compile } from 'expcomp';
import { ROOT } from '../bundle.js';
import { writeAtomically } from '../shared/files.js';
import type { Point } from '../shared/shapes.js';

export type Contains = (p: Point, a: Point, b: Point, c: Point) => boolean;

interface Three {
  Vector3: new (x: number, y: number, z: number) => object;
  Triangle: { containsPoint(...points: object[]): boolean };
}

function addTag(host: PluginBuild): void {
  host.onLoad({ filter: /[\\/]Triangle\.js$/ }, ({ path }) => {
    const source = readFileSync(path, 'utf8').replace('static containsPoint(', '// BEGIN_EXACT\n\t$&');
    const { code, diagnostics } = compile(source, { fileName: path });
    return { contents: code, errors: diagnostics.map(({ message }) => ({ text: message })) };
  });
}

export async function loadContains(version: 'published' | 'tagged'): Promise<Contains> {
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from 'three/src/math/Triangle.js'; export * from 'three/src/math/Vector3.js';",
      resolveDir: ROOT,
    },
    bundle: true,
    write: false,
    format: 'esm',
    external: ['expcomp/*'],
    tsconfigRaw: {},
    plugins: version === 'tagged' ? [{ name: 'tag', setup: addTag }] : [],
  });
  const folder = join(ROOT, '.cache/examples');
  const file = join(folder, `three.${version}.mjs`);
  mkdirSync(folder, { recursive: true });
  writeAtomically(file, outputFiles[0].text);
  const { Triangle, Vector3 } = (await import(pathToFileURL(file).href)) as Three;
  return (...points) => Triangle.containsPoint(...points.map(({ x, y }) => new Vector3(x, y, 0)));
}
