import { resolve } from 'node:path';
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { loadTagged, TAKEN } from './bundlers/on-load.js';
import type { PluginOptions } from './shared/options.js';
import { withInlineMap } from './shared/output.js';
import { SEARCHED_FILE } from './shared/selection.js';
import { type Host, type Place, Transformer } from './shared/transformer.js';

export type { PluginOptions };

/**
 * esbuild tests a filter itself, which is far cheaper than a call, but in Go's dialect and on the absolute path.
 * A plain `include` without its anchors matches there all that it selects.
 */
function filterOf(include: RegExp | undefined): RegExp {
  const isPlain =
    include?.flags === '' && /^(?:[\w\-@ .*+|)^$]|\((?:\?:|(?!\?))|(?<!\()\?|\\[/.])*$/.test(include.source);
  if (!isPlain || include.source.includes('\\.\\.')) return SEARCHED_FILE;
  return new RegExp(include.source.replaceAll('^', '').replaceAll('\\/', '[\\\\/]'));
}

/** A host that gathers what it is told into the result of a callback. */
function gathering(): { host: Host; result: Required<Pick<OnLoadResult, 'errors' | 'warnings' | 'watchFiles'>> } {
  const result = { errors: [] as PartialMessage[], warnings: [] as PartialMessage[], watchFiles: [] as string[] };
  const message = (text: string, place?: Place): PartialMessage => ({
    text,
    location: place && { file: place.file, line: place.line, column: place.column - 1 },
  });
  const host: Host = {
    watch: (file) => result.watchFiles.push(file),
    warn: (text, place) => result.warnings.push(message(text, place)),
    fail: (error, place) => result.errors.push(message(error.message, place)),
  };
  return { host, result };
}

/** Plugins are not asked about `stdin`, so it is compiled once, in the options. */
function compileStdin(build: PluginBuild, transformer: Transformer): void {
  const { stdin } = build.initialOptions;
  if (!stdin || !/^[jt]sx?$/.test(stdin.loader ?? 'js')) return;
  const { host, result } = gathering();
  const file = resolve(transformer.files.root, stdin.resolveDir ?? '.', stdin.sourcefile ?? 'stdin');
  const source = Buffer.from(stdin.contents).toString();
  const output = transformer.compile(host, source, file, { extension: `.${stdin.loader ?? 'js'}` });
  if (output) build.initialOptions.stdin = { ...stdin, contents: withInlineMap(output) };
  build.onStart(() => ({ errors: result.errors, warnings: result.warnings }));
}

/** Compiles tagged files. List it before other plugins that load source files. */
export default function expcomp(options?: PluginOptions): Plugin {
  const transformer = new Transformer(options);
  const plugin: Plugin = {
    name: 'expcomp',
    setup(build) {
      const { absWorkingDir: root = process.cwd(), loader, plugins, stdin } = build.initialOptions;
      const seen = new Set<string>();
      const pending: PartialMessage[] = [];
      transformer.files.root = root;
      compileStdin(build, transformer);
      build.onLoad({ filter: filterOf(options?.include), namespace: 'file' }, (args) => {
        seen.add(args.path);
        const { host, result } = gathering();
        const loaded = loadTagged(transformer, host, args, loader);
        if (loaded) return { ...result, contents: loaded.contents, loader: loaded.loader as 'js' };
        // Any result at all would keep the file from later plugins.
        pending.push(...result.warnings);
        return undefined;
      });

      // Only the list of inputs shows what an earlier plugin has taken.
      const isFirst = plugins?.[0] === plugin;
      if (!isFirst) build.initialOptions.metafile = true;
      build.onEnd((built) => {
        const { host, result } = gathering();
        const inputs = isFirst ? [] : Object.keys(built.metafile?.inputs ?? {}).map((path) => resolve(root, path));
        for (const file of inputs) if (!seen.has(file)) transformer.warnIfTagged(host, file, TAKEN);
        if (built.errors.length === 0) transformer.files.warnIfUnmatched(host.warn, !stdin || undefined);
        return { warnings: [...pending.splice(0), ...result.warnings] };
      });
    },
  };
  return plugin;
}
