import type { Selector, Step as FlowStep } from '@puppeteer/replay';
import { KEY, MODIFIERS, type Locator, type StepInput } from '../../../core/scenario/steps.js';

const SCROLL_PX_PER_SECOND = 1500;
const LEAST_SCROLL_SECONDS = 0.25;

/** Turns the steps of one recording into ours, in their order. It throws a plain error that says why one cannot be. */
export class StepTranslator {
  private readonly held = new Set<string>();
  /** A recording says where a scroll ended, and a step how far it goes. */
  private readonly offsets = new Map<string, { x: number; y: number }>();

  translate(step: FlowStep, next: FlowStep | undefined): StepInput[] {
    if ('target' in step && step.target !== undefined && step.target !== 'main')
      throw new Error('it happens in another tab or window');
    switch (step.type as `${FlowStep['type']}`) {
      case 'setViewport':
      case 'emulateNetworkConditions':
      case 'close':
        return [];
      case 'customStep':
      case 'waitForExpression':
        throw new Error('a scenario runs no code of its own in the page');
      default:
        return this.input(step, next);
    }
  }

  private input(step: FlowStep, next: FlowStep | undefined): StepInput[] {
    if ('url' in step) {
      this.offsets.clear();
      return [{ navigate: { to: pathOf(step.url) } }];
    }
    if ('key' in step) return this.key(step.key, step.type === 'keyDown');
    const locator = 'selectors' in step ? elementOf(step.selectors) : {};
    if (step.type === 'scroll') return this.scroll(locator, { x: step.x ?? 0, y: step.y ?? 0 });
    if (step.type === 'hover') return [{ hover: { ...locator, seconds: 0.5 } }];
    if (step.type === 'waitForElement') {
      if ((step.count ?? 1) > 1 || step.properties || step.attributes)
        throw new Error('a step can expect an element, but not a number of them or their properties');
      const absent = step.visible === false || (step.count === 0 && step.operator !== '>=');
      return [{ expect: { ...locator, absent } }];
    }
    if ('value' in step) {
      if (step.value === '') return [{ press: { ...locator, key: 'Control+a' } }, { press: { key: 'Backspace' } }];
      const { text, ...field } = locator;
      if (text !== undefined) throw new Error('a field cannot be found by its text');
      return [{ type: { ...field, text: step.value, replace: true } }];
    }
    if (!('offsetX' in step)) return [];
    if ((step.button ?? 'primary') !== 'primary') throw new Error(`it uses the ${step.button} button`);
    const tap = { ...locator, ...(isPicture(step.selectors) && { at: { x: step.offsetX, y: step.offsetY } }) };
    // The Recorder gives a duration only to a click that was held.
    if (step.type === 'click' && step.duration) return [{ drag: { ...tap, by: {}, seconds: step.duration / 1000 } }];
    // Typing taps its field itself.
    if (step.type === 'click' && next?.type === 'change' && String(next.selectors) === String(step.selectors))
      return [];
    return [step.type === 'click' ? { tap } : { doubleTap: tap }];
  }

  private key(name: string, down: boolean): StepInput[] {
    if (MODIFIERS.some((modifier) => modifier === name)) {
      this.held[down ? 'add' : 'delete'](name);
      return [];
    }
    const key = [...this.held, name === ' ' ? 'Space' : name].join('+');
    // Dead keys, Caps Lock and the like only lead up to a change, which is recorded as well.
    return down && KEY.test(key) ? [{ press: { key } }] : [];
  }

  private scroll(locator: Locator, to: { x: number; y: number }): StepInput[] {
    const from = this.offsets.get(JSON.stringify(locator)) ?? { x: 0, y: 0 };
    this.offsets.set(JSON.stringify(locator), to);
    return (['y', 'x'] as const).flatMap((axis) => {
      const pixels = Math.round(to[axis] - from[axis]);
      const seconds = Math.max(Math.abs(pixels) / SCROLL_PX_PER_SECOND, LEAST_SCROLL_SECONDS);
      return pixels === 0 ? [] : [{ scroll: { ...locator, axis, seconds, pxPerSecond: pixels / seconds } }];
    });
  }
}

function elementOf(selectors: Selector[]): Locator {
  const locator = locatorOf(selectors);
  if (!locator) throw new Error('it has no CSS, ARIA or text selector');
  return locator;
}

function pathOf(url: string): string {
  if (!/^https?:/.test(url) || !URL.canParse(url)) throw new Error('it does not go to a web page');
  const { pathname, search, hash } = new URL(url);
  return pathname + search + hash;
}

/** The steadiest of the ways that the Recorder gives to find an element. Undefined when it gives only XPath. */
export function locatorOf(selectors: Selector[]): Locator | undefined {
  const chains = selectors.map((selector) => [selector].flat());
  const of = (kind: RegExp): string[][] => chains.filter((chain) => chain.every((part) => kind.test(part)));
  const css = of(/^(?!(aria|text|xpath)\/)/).map((chain) =>
    chain.map((part) => part.replace(/^pierce\//, '')).join(' >>> '),
  );
  const [aria, text] = [/^aria\//, /^text\//].map((kind) =>
    of(kind)
      .find(({ length }) => length === 1)?.[0]
      ?.slice(5),
  );
  const [, name, role] = /^(.*?)(?:\[role=["']?(\w+)["']?\])?$/s.exec(aria ?? '') ?? [];
  const byName = name ? { name, ...(role && { role: role === 'image' ? 'img' : role }) } : undefined;

  const testId = css.map((each) => /^\[data-testid=['"]?([^'"\]\\]+)['"]?\]$/.exec(each)?.[1]).find(Boolean);
  if (testId) return { testId };
  // An id or a name with a digit in it may be generated, or a price.
  const id = css.find((each) => /^#[a-z_-]+$/i.test(each));
  if (id) return { selector: id };
  if (byName && !/\d/.test(byName.name)) return byName;
  if (css[0]) return { selector: css[0] };
  return byName ?? (text ? { text } : undefined);
}

/** In a picture, the place of a click says what was meant. */
function isPicture(selectors: Selector[]): boolean {
  return selectors.flat().some((selector) => /\b(canvas|svg)(:nth-of-type\(\d+\)|\[\d+\]|"\])?$/.test(selector));
}
