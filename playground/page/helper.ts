/** A worker that answers one request at a time, and can be stopped at any point. */
import type { Reply } from '../messages.js';

/** The rejection of a request that was stopped, or replaced by a later one. */
export class Stopped extends Error {}

export class Helper<Request, Value> {
  /** A page that is opened as a file may start a worker only from a blob. Such a worker also inherits its policy. */
  readonly #address: string;
  #worker?: Worker;
  #reject?: (reason: Error) => void;

  constructor(script: string) {
    this.#address = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  }

  ask(request: Request): Promise<Value> {
    this.cancel();
    const worker = (this.#worker ??= new Worker(this.#address));
    return new Promise<Value>((resolve, reject) => {
      this.#reject = reject;
      worker.onmessage = ({ data }: MessageEvent<Reply<Value>>) => {
        this.#reject = undefined;
        if (data instanceof Object && 'value' in data) resolve(data.value);
        else reject(new Error(data?.failure ?? 'the worker sent a message of its own'));
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message || 'the worker did not start'));
        this.end();
      };
      worker.postMessage(request);
    });
  }

  /** Stops the request under way. A worker that is idle stays, as starting one can take a second. */
  cancel(): void {
    if (this.#reject) this.end();
  }

  end(): void {
    this.#worker?.terminate();
    this.#reject?.(new Stopped());
    this.#worker = this.#reject = undefined;
  }
}
