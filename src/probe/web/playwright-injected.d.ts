/** scripts/build-selectors.js makes this module. */
declare module 'playwright-injected' {
  class Engine {
    constructor(window: Window, options: { browserName: string; customEngines: never[] });
    parseSelector(selector: string): unknown;
    querySelectorAll(selector: unknown, root: Document): Element[];
    protected _setupGlobalListenersRemovalDetection(): void;
    protected _setupHitTargetInterceptors(): void;
  }
  export function InjectedScript(): typeof Engine;
}
