/** For `node --import expcomp/register`: compiles tagged files as Node loads them. */
import Module from 'node:module';
import { isMainThread, MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { hookRequire } from './node/commonjs.js';
import { afterLoad, afterRefusal, type Loaded } from './node/load.js';
import { mainHost } from './node/sources.js';
import type { Message } from './node/thread.js';

type Load = (url: string, context: object, next: (url: string, context: object) => Loaded) => Loaded;

const load: Load = (url, context, next) => {
  let loaded;
  try {
    loaded = next(url, context);
  } catch (error) {
    return afterRefusal(mainHost, url, error);
  }
  return afterLoad(mainHost, url, loaded);
};

function registerThread(): void {
  const { port1, port2 } = new MessageChannel();
  const receive = ([method, text]: Message): void => mainHost[method]?.(text);
  port1.on('message', receive).unref();
  // A short program may end before its messages arrive.
  process.on('beforeExit', () => {
    for (let next; (next = receiveMessageOnPort(port1));) receive(next.message);
  });
  Module.register('./node/thread.js', import.meta.url, { data: port2, transferList: [port2] });
}

const { registerHooks } = Module as { registerHooks?(hooks: { load: Load }): void };
// `--require` applies to the thread of the hooks too, which alone has no parent.
if (isMainThread || parentPort) {
  hookRequire();
  if (registerHooks) registerHooks({ load });
  else registerThread();
}
