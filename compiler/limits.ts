/** Past these the compiler refuses, or leaves code to the general form. docs/limits.md states them for users. */
export const LIMITS = {
  /** Characters in a file that holds a directive. */
  fileSize: 8_000_000,
  /** Brackets and other syntax, one within another. */
  nesting: 250,
  /** Operators in one chain, such as the terms of a sum. */
  chain: 8192,
  degree: 1024,
  /** Distinct operations in one tagged region, helpers included. */
  operations: 100_000,
  /** Pieces of syntax visited for one region, counting each inlined call and unrolled iteration. */
  steps: 1_000_000,
  /** Inputs of one decision or construction. Three slots for each must fit the runtime's scratch array. */
  inputs: 1300,
  /** Inputs of one value that a loop carries. A record of them must fit the trace's first block. */
  tracedInputs: 200,
  constantBits: 100_000,
  /** Iterations of a loop that unrolls. A longer loop stays a loop. */
  unroll: 16,
  bitLength: 1024,
} as const;
