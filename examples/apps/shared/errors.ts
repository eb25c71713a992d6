/** A fault in what the user gave. The command line prints its message alone and exits with 1. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A file that can be read in more than one way. The message names the flag that picks one. */
export class AmbiguityError extends InputError {}
