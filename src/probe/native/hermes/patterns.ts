// Hermes 0.12 has no named groups or Unicode properties. Literals are rewritten with the bundle, and these are the rest.
const IS_NEW = /\(\?<[^=!]|\\[pP]\{/;

/** Offers each such pattern that is made from a string to `swap`, as a literal. */
export function interposePatterns(swap: (literal: string) => RegExp | undefined): void {
  const { exec } = RegExp.prototype;
  const swapped = ([pattern, flags = '']: unknown[]): RegExp | undefined =>
    typeof pattern === 'string' && exec.call(IS_NEW, pattern) ? swap(`/${pattern}/${String(flags)}`) : undefined;
  globalThis.RegExp = new Proxy(RegExp, {
    apply: (target, _, args) => swapped(args) ?? (Reflect.apply(target, undefined, args) as RegExp),
    construct: (target, args, newTarget) => swapped(args) ?? (Reflect.construct(target, args, newTarget) as RegExp),
  });
}
