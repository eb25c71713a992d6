/** The hooks for `module.register`, which run in a thread of their own. */
import type { MessagePort } from 'node:worker_threads';
import type { Host } from '../shared/transformer.js';
import { afterLoad, afterRefusal, type Loaded } from './load.js';

export type Message = [method: 'warn' | 'watch', text: string];

let host: Host;

export function initialize(port: MessagePort): void {
  const send = (...message: Message): void => port.postMessage(message);
  host = { warn: (text) => send('warn', text), watch: (file) => send('watch', file) };
}

export function load(
  url: string,
  context: object,
  next: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  return next(url, context).then(
    (loaded) => afterLoad(host, url, loaded),
    (error: unknown) => afterRefusal(host, url, error),
  );
}
