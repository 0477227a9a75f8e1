import { InjectedScript } from 'playwright-injected';
import { selectorOf } from '../../core/scenario/playwright-locator.js';

const ENTER_FRAME = / >> internal:control=enter-frame >> /;

/** Playwright's own engine, less the listeners that it would add to the page. */
class Selectors extends InjectedScript() {
  protected override _setupGlobalListenersRemovalDetection(): void {}
  protected override _setupHitTargetInterceptors(): void {}
}

const engine = new Selectors(window, { browserName: 'chromium', customEngines: [] });

const query = (selector: string, root: Document): Element[] =>
  engine.querySelectorAll(engine.parseSelector(selector), root);

/** Playwright crosses frames outside its engine. */
export function queryAll(locator: string): Element[] {
  const [first = '', ...inner] = selectorOf(locator).split(ENTER_FRAME);
  return inner.reduce(
    (frames, part) =>
      frames
        .flatMap((frame) => (frame as Partial<HTMLIFrameElement>).contentDocument ?? [])
        .flatMap((root) => query(part, root)),
    query(first, document),
  );
}
