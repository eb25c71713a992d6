/** Rollup knows no TypeScript. This sees to it that a compiled file becomes JavaScript just as its source would. */
import type { InputPluginOption, LoadHook, LoadResult, Plugin } from 'rollup';
import { isTypeScript } from '../files/paths.js';
import { transpiler } from '../shared/lazy.js';
import { countTags, type Host, toJavaScript, type Transformer } from '../shared/transformer.js';
import { fileOf, hostOf } from './rollup-hooks.js';

/**
 * @rollup/plugin-typescript reads the file itself, so it never sees compiled code. Where the tsconfig alone gives what
 * it gave, the tsconfig can stand in for it, and the compiler has the types. Otherwise its JavaScript is compiled.
 */
function reload(host: Host, loaded: LoadResult, id: string, transformer: Transformer): LoadResult {
  const file = fileOf(id);
  const code = typeof loaded === 'string' ? loaded : loaded?.code;
  const source = code !== undefined && file && isTypeScript(file) ? transformer.files.readTagged(file) : undefined;
  if (code === undefined || !file || source === undefined || source === code) return loaded;

  const options = { importHelpers: /from ["']tslib["']/.test(code) };
  const isByTsconfig = transpiler().isSameProgram(toJavaScript(host, { code: source }, file, options).code, code);
  if (!isByTsconfig && countTags(code) >= countTags(source)) return loaded;
  const compiled = transformer.compile(host, source, file);
  if (!compiled) return loaded;
  if (!isByTsconfig) {
    host.warn(
      `${file} became JavaScript by its tsconfig alone: the plugin that loads it has other settings, and removed tags.\n` +
        '  Have that plugin keep comments, or move its settings into the tsconfig.',
    );
  }
  return toJavaScript(host, compiled, file, options);
}

function withReload(plugin: Plugin, transformer: Transformer): Plugin {
  if (!plugin.load) return plugin;
  const hook = typeof plugin.load === 'function' ? { handler: plugin.load } : plugin.load;
  const handler = async function (this: ThisParameterType<LoadHook>, ...args: Parameters<LoadHook>) {
    return reload(hostOf(this), await hook.handler.apply(this, args), args[0], transformer);
  };
  return Object.create(plugin, { load: { value: { ...hook, handler }, enumerable: true } }) as Plugin;
}

/** The last plugin. It strips the types of a compiled file if no other has. */
const typeStripper = (transformer: Transformer): Plugin => ({
  name: 'expcomp:types',
  transform: {
    order: 'post',
    handler(code, id) {
      const file = fileOf(id);
      if (!file || !isTypeScript(file) || !transformer.dependencies.has(file)) return null;
      try {
        this.parse(code, { jsx: file.endsWith('x') });
        return null;
      } catch {
        return toJavaScript(hostOf(this), { code }, file);
      }
    },
  },
});

async function flatten(option: InputPluginOption): Promise<Plugin[]> {
  const value = await option;
  if (Array.isArray(value)) return (await Promise.all(value.map(flatten))).flat();
  return value ? [value] : [];
}

export async function withTypeScript(option: InputPluginOption, transformer: Transformer): Promise<Plugin[]> {
  return [...(await flatten(option)).map((plugin) => withReload(plugin, transformer)), typeStripper(transformer)];
}
