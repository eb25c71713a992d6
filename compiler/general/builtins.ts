/** What the compiler knows of the global functions. */

const EXACT =
  /^(Math\.(abs|sqrt|cbrt|hypot|min|max|pow|sign|floor|ceil|round|trunc|fround|imul|clz32)|Number|BigInt|Boolean|(Number\.)?is(NaN|Finite)|Number\.is(Safe)?Integer|Object\.is)$/;

/** These pass numbers on exactly, or have nothing to do with them, or refuse a rounded one at run time. */
const HARMLESS =
  /^(Array|Object|String|Symbol|Number|BigInt|JSON|Reflect|RegExp|(Weak)?(Map|Set)|\w*Array(Buffer)?|DataView|\w*Error|parse(Int|Float)|big\.js|expcomp\/runtime)(\.|$)/;

export const SIGN = 'expcomp/runtime.sign';

/** Whether the runtime's `$builtin` has an exact form of it. */
export function isExactBuiltin(name: string): boolean {
  return EXACT.test(name);
}

export function isInexactMath(name: string): boolean {
  return /^Math\.[a-z]\w*$/.test(name) && !EXACT.test(name);
}

/** Whether a harmless function hands on the rounded numbers of what it is given. */
export function seesRounded(name: string): boolean {
  return /^(Object|(Object|Reflect)\.getOwnPropertyDescriptors?)$/.test(name);
}

export function isHarmless(name: string): boolean {
  return (HARMLESS.test(name) && name !== 'Reflect.construct') || /^Math\.\w+\.(call|apply|bind)$/.test(name);
}
