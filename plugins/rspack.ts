import { webpackPlugin } from './bundlers/webpack-plugin.js';
import type { PluginOptions } from './shared/options.js';

export type { PluginOptions };

/** Compiles tagged files before any other loader sees them. */
export default function expcomp(options?: PluginOptions): { apply(compiler: unknown): void } {
  return { apply: webpackPlugin(options) as (compiler: unknown) => void };
}
