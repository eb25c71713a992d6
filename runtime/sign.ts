export type Sign = -1 | 0 | 1;

const CURE =
  'run "expcomp in.ts -o out.ts", or add one of the plugins to the build, such as expcomp/vite, expcomp/esbuild or ' +
  'expcomp/register. docs/builds.md in the package has the lines for each host.';

/** The exact sign of an expression inside a tagged region. The compiler replaces every such call. */
export const sign: (value: number | bigint) => Sign = () => {
  throw new Error(
    'expcomp: sign() ran uncompiled, so its answer could be wrong. Call it inside a tagged region, and compile the ' +
      `file: ${CURE}`,
  );
};

/** Throws unless the file that calls it went through the compiler, which takes the call out. */
export function assertCompiled(): void {
  throw new Error(
    `expcomp: this file was not compiled, so its tags do nothing and its answers could be wrong. To compile it, ${CURE}`,
  );
}
