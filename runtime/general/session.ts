/** What one call of a tagged region keeps until it ends. */
import { $fault } from '../linked/faults.js';

/** The tag, then " decimal" if every number is one, or " mixed" if some may be. */
export type Kind = string;

const NO_FIELDS = /* @__PURE__ */ Object.create(null) as object;

/** A value that ordinary code must never see: it stands for a number, or for a number type, that is not rounded yet. */
export abstract class Boxed {
  /** As ordinary code gets it. */
  abstract plain(): unknown;

  /** A fast form leaves the fields of such a value to the runtime, as it does those of a construction. */
  get $lazy(): object {
    return NO_FIELDS;
  }

  valueOf(): unknown {
    return this.plain();
  }

  toString(): string {
    return String(this.plain());
  }

  toJSON(): unknown {
    return this.plain();
  }
}

export function plain(value: unknown): unknown {
  return value instanceof Boxed ? value.plain() : value;
}

/** The exact value behind a stored one. It counts only while the place still holds what was stored. */
export interface Entry {
  stored: unknown;
  boxed: Boxed;
}

/** A read or a write that the fast form has made already, and that the general form must not make again. */
export interface Step {
  object: unknown;
  key: unknown;
  value: unknown;
  isWrite: boolean;
}

export class Session {
  /** Under the paper's two tags a decision on NaN or an infinity throws. */
  strict = false;
  decimal = false;
  /** The function that runs has declared them itself, so the literals of its helpers are decimals too. */
  ownsDecimals = false;
  /** A bare number may be taken for a decimal, so a computed one stays boxed even if it is a double. */
  boxesAll = false;
  /** Outside every region the operators are JavaScript's own. */
  ordinary = false;
  isOpen = true;
  /** The bits of the hardest decision so far, and how often that has risen. */
  largest = 0;
  growths = 0;
  outer: Session | undefined = undefined;
  entries: Map<unknown, Map<unknown, Entry>> | undefined = undefined;
  steps: Step[] | undefined = undefined;
  /** For an object, the paths in it that lead to decimals. The empty path covers all of it. */
  decimals: Map<unknown, readonly (readonly string[])[]> | undefined = undefined;
  /** In a computation: the objects that it has made. */
  fresh: Set<unknown> | undefined = undefined;
  /** In a computation: what ordinary code gets for each of those. */
  results: Map<unknown, unknown> | undefined = undefined;
  /** In a computation: the objects that it has put into the private fields of another. */
  privates: Map<unknown, Map<unknown, unknown>> | undefined = undefined;
  /** For the `this` of a computation: the fields that have been assigned. */
  owned: Map<unknown, Set<unknown>> | undefined = undefined;
  /** What to do for an object when the call ends. */
  closers: Map<unknown, () => void> | undefined = undefined;

  constructor(
    readonly name: string,
    public kind: Kind,
  ) {
    this.become(kind);
    this.ownsDecimals = this.decimal;
    if (kind[0] === 'c') this.fresh = new Set();
  }

  become(kind: Kind): void {
    this.kind = kind;
    this.strict = kind[0] === 'p' || kind[0] === 'c';
    this.ordinary = kind[0] === 'o';
    this.decimal = kind.includes(' decimal');
    this.boxesAll = kind.includes(' ');
  }
}

export const ORDINARY = /* @__PURE__ */ new Session('expcomp', 'ordinary');

/** `dirty` says that reading a field as it stands may lose something. `steps` are for the next session. */
export const $state = { session: ORDINARY, dirty: false, steps: undefined as Step[] | undefined };

export function switchTo(session: Session): Session {
  const before = $state.session;
  $state.session = session;
  $state.dirty = (session.entries ?? session.steps ?? session.decimals ?? session.closers) !== undefined;
  return before;
}

export function inSession<Result>(session: Session, run: () => Result): Result {
  const before = switchTo(session);
  try {
    return run();
  } finally {
    switchTo(before);
  }
}

export function $enter(name: string, kind: Kind): Session {
  const session = new Session(name, kind);
  session.outer = $state.session;
  session.steps = $state.steps;
  $state.steps = undefined;
  $state.session = session;
  $state.dirty = session.steps !== undefined;
  return session;
}

export function $leave(session: Session): void {
  try {
    session.closers?.forEach((close) => close());
  } finally {
    switchTo(session.outer!);
    session.isOpen = false;
    session.outer =
      session.entries =
      session.steps =
      session.fresh =
      session.owned =
      session.results =
      session.privates =
      session.closers =
        undefined;
  }
}

export function atClose(object: unknown, close: () => void): void {
  ($state.session.closers ??= new Map()).set(object, close);
  $state.dirty = true;
}

export function fault(cause: unknown): unknown {
  return $fault($state.session.name, cause);
}
