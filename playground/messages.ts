/** What the page and its two workers say to each other. Each request gets one reply. */
import type { Diagnostic } from '../compiler/types.js';

export type Reply<Value> = { value: Value } | { failure: string };

export interface Problem extends Pick<Diagnostic, 'code' | 'message' | 'cure' | 'line' | 'start' | 'length'> {
  severity: 'error' | 'warning';
}

/** The source as CommonJS, as it stands and compiled. */
export interface Programs {
  plain: string;
  compiled: string;
}

export interface Compilation {
  problems: Problem[];
  /** Absent after an error. */
  output?: { code: string; cascade: string; programs: Programs };
}

/** Cells along a side of a map. */
export const MAP_SIZE = 128;

/** In a map, beside -1, 0 and 1: the call threw, or gave something that has no sign. */
export const NO_SIGN = 2;

export interface SignMaps {
  /** The coordinates of the columns and the rows, both rising. */
  xs: number[];
  ys: number[];
  /** Row after row. */
  plain: Int8Array;
  compiled: Int8Array;
}

export interface Run {
  maps?: SignMaps;
  /** What the reader should know about the maps, or why there are none. */
  notes: string[];
  /** What the compiled source printed as it loaded. */
  printed: string[];
}

/** Makes the running worker reply to each request with what `work` gives or throws. */
export function serve<Request, Value>(work: (request: Request) => Value): void {
  // Taken now, since the user's code may replace the global.
  const reply: (message: Reply<Value>) => void = postMessage.bind(self);
  addEventListener('message', ({ data }: MessageEvent<Request>) => {
    try {
      reply({ value: work(data) });
    } catch (error) {
      reply({ failure: error instanceof Error ? error.message : String(error) });
    }
  });
}
