/** How the functions under test are described. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const INSTALLED = fileURLToPath(new URL('../../../node_modules', import.meta.url));

export const installed = (path) => join(INSTALLED, path);

/**
 * One subject for each entry of `makers`, which are the functions of one file.
 *
 * A key is `name` for a function, `Class.name` for a static method or `Class#name` for a method. Its value maps a
 * `Draw` and a scope to the arguments of one call, with the receiver of a method first. The scope holds the function or
 * class under its own name, and each name of `classes`, which maps names to the files that declare them.
 */
export function subjectsIn(path, makers, classes = {}) {
  return Object.entries(makers).map(([name, make]) => {
    const [root, member] = name.split(/[.#]/);
    const file = installed(path);
    const onReceiver = name.includes('#');
    return {
      title: `${path} ${name}`,
      name,
      file,
      root,
      member,
      onReceiver,
      scope: { ...classes, [root]: file },
      make,
      call(scope, args) {
        if (onReceiver) return args[0][member](...args.slice(1));
        return member ? scope[root][member](...args) : scope[root](...args);
      },
    };
  });
}
