import { Ivya } from 'ivya';
import { selectorOf } from '../../core/scenario/playwright-locator.js';

const ENTER_FRAME = / >> internal:control=enter-frame >> /;
const DESCRIPTION = / >> internal:describe="(?:[^"\\]|\\.)*"/g;

/** Ivya is Playwright's own selector engine, as a library. Playwright crosses frames outside it. */
export function queryAll(locator: string): Element[] {
  const engine = Ivya.create({ browser: 'chromium' });
  const [first = '', ...inner] = selectorOf(locator).replace(DESCRIPTION, '').split(ENTER_FRAME);
  return inner.reduce(
    (frames, part) =>
      frames
        .flatMap((frame) => (frame as Partial<HTMLIFrameElement>).contentDocument ?? [])
        .flatMap((root) => engine.queryLocatorSelectorAll(part, root)),
    engine.queryLocatorSelectorAll(first, document),
  );
}
