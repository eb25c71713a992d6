/** A Jest transformer. It compiles a tagged file, and hands every file on to the transformer that `next` names. */
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { plainError } from './files/fault.js';
import { hasModuleSyntax } from './files/manifest.js';
import { hasJsx, isTypeScript } from './files/paths.js';
import { SOURCE_FILE } from './files/source.js';
import type { PluginOptions } from './shared/options.js';
import { followedBy, type Output, splitInlineMap } from './shared/output.js';
import { tsconfigFor } from './shared/tsconfig.js';
import { type Host, toJavaScript, Transformer } from './shared/transformer.js';

export interface JestOptions extends PluginOptions {
  /** A transformer as Jest's `transform` takes it. Default: JavaScript is made by the tsconfig, for babel-jest. */
  next?: string | [string, object];
}

interface Call {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

type Step<Result> = (source: string, file: string, call: Call) => Result;
type Transformed = { code: string; map?: object | string | null };

interface JestTransformer {
  getCacheKey?: Step<string>;
  process: Step<Transformed>;
  processAsync?: Step<Promise<Transformed>>;
}

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

/** Jest brings babel-jest, which moves calls of `jest.mock` to the top. It need not be within the project's reach. */
function resolveNext(name: string | undefined, rootDir: string): string | undefined {
  const wanted = name?.replace('<rootDir>', rootDir) ?? 'babel-jest';
  for (const from of [join(rootDir, 'package.json'), process.argv[1]]) {
    try {
      return createRequire(from).resolve(wanted);
    } catch {
      continue;
    }
  }
  if (name === undefined) return undefined;
  throw plainError(`expcomp: the option "next" names ${name}, which cannot be found from ${rootDir}`);
}

function loadNext(name: string | undefined, config: object | undefined, rootDir: string): JestTransformer {
  const path = resolveNext(name, rootDir);
  if (path === undefined) return { process: (code) => ({ code }) };
  const module = createRequire(path)(path);
  const exported = module.default ?? module;
  return exported.createTransformer?.(config) ?? exported;
}

/** Jest asks for a file in each worker and for each test file. */
const warned = new Set<string>();
const host: Host = {
  warn(message) {
    if (!warned.has(message)) console.warn(message);
    warned.add(message);
  },
};

function createTransformer(options: JestOptions = {}): Required<JestTransformer> {
  const transformer = new Transformer(options);
  const [name, config] = Array.isArray(options.next) ? options.next : [options.next];
  if (name !== undefined && typeof name !== 'string') {
    throw plainError('expcomp: the option "next" must be a name, or a name and its options in an array', TypeError);
  }
  let loaded: JestTransformer | undefined;
  const next = (call: Call): JestTransformer => (loaded ??= loadNext(name, config, call.config.rootDir));
  // Jest measures coverage itself afterwards, by the map that leads to the source.
  const forNext = (call: Call): Call => ({ ...call, instrument: false, transformerConfig: config ?? {} });
  const isAlone = (file: string): boolean => name === undefined && SOURCE_FILE.test(file);

  function compile(source: string, file: string, call: Call): Output {
    transformer.files.root = call.config.rootDir;
    // The type errors of ts-jest go by no map.
    const request = { preserveLines: true };
    return (transformer.files.has(file) && transformer.compile(host, source, file, request)) || { code: source };
  }

  function before(source: string, file: string, call: Call): Output {
    const output = compile(source, file, call);
    const strips = isAlone(file) && (isTypeScript(file) || hasJsx(file));
    return strips ? toJavaScript(host, output, file, { keepsJsx: false }) : output;
  }

  function after(input: Output, result: Transformed, file: string, call: Call): Transformed {
    const converts = isAlone(file) && !call.supportsStaticESM && hasModuleSyntax(result.code);
    if (!input.map && !converts) return result;
    const { code, map = result.map } = splitInlineMap(result.code);
    let output = input.map
      ? followedBy(input, { code, map })
      : { code, map: (result.map ?? undefined) as Output['map'] };
    if (code === input.code) output = input;
    return converts ? toJavaScript(host, output, file, { commonJs: true }) : output;
  }

  return {
    // The compiled text is in the key, and with it every helper that was inlined.
    getCacheKey(source, file, call) {
      const { code } = compile(source, file, call);
      const nextKey = next(call).getCacheKey?.(code, file, forNext(call));
      const settings = isAlone(file) && tsconfigFor(file)?.config;
      const parts = [version, source, code, file, nextKey, settings, call.configString, call.instrument];
      return createHash('sha256')
        .update(JSON.stringify([...parts, call.supportsStaticESM]))
        .digest('hex')
        .slice(0, 32);
    },
    process(source, file, call) {
      const input = before(source, file, call);
      return after(input, next(call).process(input.code, file, forNext(call)), file, call);
    },
    async processAsync(source, file, call) {
      const input = before(source, file, call);
      const inner = next(call);
      const result = await inner[inner.processAsync ? 'processAsync' : 'process']!(input.code, file, forNext(call));
      return after(input, result, file, call);
    },
  };
}

export default { createTransformer };
