import { dirname, resolve } from 'node:path';
import type { KeyInput, Protocol } from 'puppeteer-core';
import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import {
  describeLocator,
  isLocator,
  MODIFIERS,
  type Action,
  type Locator,
  type Point,
} from '../../../core/scenario/steps.js';
import { spotAlong, spotIn, type Box, type Spot } from '../../../probe/spots.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { TickKind } from '../replay/timeline.js';
import type { Gestures } from '../steps/driver.js';
import { findFileField } from './file-field.js';
import type { Tab } from './tab.js';

/** How input is spread over time, which is real in one pass and virtual in the others. */
export interface Pacing {
  /** Calls `act` once a frame, with how much of the time has passed. The last share is 1. */
  over(seconds: number, act: (share: number) => Promise<void>): Promise<void>;
  /** Sends one input event, and lets the page take it in. A move is a `task`, with no response of its own. */
  give(kind: TickKind, send: () => Promise<unknown>): Promise<void>;
  /** Waits while the element that a step needs cannot be used. */
  waitBlocked(seconds: number): Promise<void>;
  acrossLoads<T>(call: () => Promise<T>): Promise<T>;
  beforeWheel?(spot: Spot): Promise<void>;
  wait(seconds: number): Promise<void>;
  until(locator: Locator, present: boolean): Promise<boolean>;
}

const spotSchema = z.object({ x: z.number(), y: z.number() });
const boxSchema = z.object({ left: z.number(), top: z.number(), width: z.number(), height: z.number() });
const aimSchema = z
  .union([z.object({ spot: spotSchema, box: boxSchema, disabled: z.boolean() }), z.object({ coveredBy: z.string() })])
  .and(z.object({ scrolled: z.boolean() }))
  .nullable();

const RETRY_SECONDS = 0.05;
const BETWEEN_TAPS_SECONDS = 0.1;
const HELD = { button: 'left', buttons: 1, force: 0.5 } as const;
/** On macOS the system turns these shortcuts into commands, so a key event that does not name its command edits nothing. */
const EDITING_COMMANDS = new Map(Object.entries({ a: 'selectAll', c: 'copy', x: 'cut', v: 'paste', z: 'undo' }));

/** The mouse and the keyboard. Input is real in every pass: it comes from the browser. */
export class PageGestures implements Gestures {
  constructor(
    private readonly tab: Tab,
    private readonly pacing: Pacing,
    private readonly scenario: Pick<Scenario, 'timeoutSeconds' | 'viewport' | 'file'>,
  ) {}

  async tap({ at, ...locator }: Action<'tap'>): Promise<void> {
    await this.click((await this.aim(locator, at, true)).spot, 1);
    await this.leave();
  }

  async doubleTap({ at, ...locator }: Action<'doubleTap'>): Promise<void> {
    const { spot } = await this.aim(locator, at, true);
    await this.click(spot, 1);
    await this.pacing.wait(BETWEEN_TAPS_SECONDS);
    await this.click(spot, 2);
    await this.leave();
  }

  async hover({ path, seconds, ...locator }: Action<'hover'>): Promise<void> {
    const { width, height } = this.scenario.viewport;
    const spotsFrom = async (start: Point | undefined): Promise<Spot[]> => {
      const { box } = await this.aim(locator, start);
      return path.map((point) => spotIn(box, point));
    };
    const isOutside = ({ x, y }: Spot): boolean => x < 0 || y < 0 || x >= width || y >= height;
    let spots = await spotsFrom(path[0]);
    if (spots.some(isOutside)) spots = await spotsFrom(path[spots.findIndex(isOutside)]);
    if (spots.some(isOutside))
      throw new MeasureError(
        `The path over the element with ${describeLocator(locator)} does not fit in the viewport, so nothing was measured. Shorten it, or enlarge the viewport.`,
      );
    await this.mouse({ type: 'mouseMoved', ...spotAlong(spots, 0) }, 'first');
    if (spots.length === 1) return this.pacing.wait(seconds);
    await this.pacing.over(seconds, (share) => this.mouse({ type: 'mouseMoved', ...spotAlong(spots, share) }));
  }

  async drag({ at, by, onto, seconds, ...locator }: Action<'drag'>): Promise<void> {
    const { cdp } = this.tab;
    if (onto) await this.aim(onto);
    const { spot: from } = await this.aim(locator, at);
    const target = onto && (await this.aim(onto));
    const to = target?.spot ?? { x: from.x + (by?.x ?? 0), y: from.y + (by?.y ?? 0) };
    if (target?.scrolled)
      throw new MeasureError(
        `The element with ${describeLocator(locator)} and the one to drop it on are not in view together. Enlarge the viewport, or drag it "by" a distance.`,
      );
    // The browser hands the dragging of a draggable element to the system, which we stand in for.
    let [data, entered]: [Protocol.Input.DragData | undefined, boolean] = [undefined, false];
    cdp.once('Input.dragIntercepted', (event) => void (data = event.data));
    const carry = async (type: 'dragOver' | 'drop', spot: Spot, what: Protocol.Input.DragData): Promise<void> => {
      for (const each of entered ? [type] : (['dragEnter', type] as const))
        await this.send(each === 'drop' ? 'first' : 'task', () =>
          cdp.send('Input.dispatchDragEvent', { type: each, ...spot, data: what }),
        );
      entered = true;
    };
    await this.tab.guard(cdp.send('Input.setInterceptDrags', { enabled: true }));
    await this.mouse({ type: 'mouseMoved', ...from });
    await this.mouse({ type: 'mousePressed', ...from, ...HELD, clickCount: 1 }, 'first');
    const move = (share: number): Promise<void> => {
      const spot = spotAlong([from, to], share);
      return data ? carry('dragOver', spot, data) : this.mouse({ type: 'mouseMoved', ...spot, ...HELD });
    };
    // A drag by nothing is a long press, which any move may cancel.
    await (from.x === to.x && from.y === to.y ? this.pacing.wait(seconds) : this.pacing.over(seconds, move));
    if (data) await carry('drop', to, data);
    cdp.removeAllListeners('Input.dragIntercepted');
    await this.mouse({ type: 'mouseReleased', ...to, button: 'left', clickCount: 1 }, data ? 'further' : 'first');
    await this.leave();
  }

  async wheel({ at, by, holding, seconds, ...locator }: Action<'wheel'>): Promise<void> {
    const { spot } = await this.aim(locator, at);
    await this.pacing.beforeWheel?.(spot);
    const modifiers = MODIFIERS.reduce((bits, name, index) => bits | (holding.includes(name) ? 1 << index : 0), 0);
    const turned = { x: 0, y: 0 };
    await this.mouse({ type: 'mouseMoved', ...spot });
    await this.pacing.over(seconds, async (share) => {
      const [deltaX, deltaY] = [Math.round(by.x * share) - turned.x, Math.round(by.y * share) - turned.y];
      Object.assign(turned, { x: turned.x + deltaX, y: turned.y + deltaY });
      if (deltaX !== 0 || deltaY !== 0) await this.mouse({ type: 'mouseWheel', ...spot, deltaX, deltaY, modifiers });
    });
  }

  async press({ key, times, perSecond, ...locator }: Action<'press'>): Promise<void> {
    if (isLocator(locator) && !(await this.tab.call(z.boolean(), 'focus', [locator]))) await this.tap(locator);
    const { keyboard } = this.tab.page;
    const keys = key.split(/\+(?=.)/) as KeyInput[];
    const command = EDITING_COMMANDS.get(/^(?:Control|Meta)\+(.)$/.exec(key)?.[1] ?? '');
    for (let left = times; left > 0; left--) {
      for (const each of keys)
        await this.send(each === keys.at(-1) ? 'first' : 'task', () =>
          keyboard.down(each, { commands: command && each === keys.at(-1) ? [command] : [] }),
        );
      for (const each of keys.toReversed()) await this.send('further', () => keyboard.up(each));
      await this.pacing.wait(1 / perSecond);
    }
  }

  focus({ leave, ...locator }: Action<'focus'>): Promise<void> {
    return this.pacing.give('first', async () => {
      if (await this.tab.call(z.boolean(), leave ? 'blur' : 'focus', [locator])) return;
      throw new MeasureError(
        `The element with ${describeLocator(locator)} did not ${leave ? 'give up' : 'take'} the focus, so nothing was measured. Correct the step.`,
      );
    });
  }

  async select({ option, ...locator }: Action<'select'>): Promise<void> {
    const refuse = (known: string[]): never => {
      const has = known.length > 0 ? ` It has: ${known.slice(0, 12).join(', ')}.` : '';
      throw new MeasureError(
        `The element with ${describeLocator(locator)} has no option "${option}", so nothing was measured.${has} Correct the step.`,
      );
    };
    if (await this.isChoice(locator)) {
      return this.pacing.give('first', async () => {
        const known = await this.tab.call(z.array(z.string()).nullable(), 'choose', [locator, option]);
        if (known) refuse(known);
      });
    }
    await this.tap(locator);
    if (!(await this.pacing.until({ role: 'option', name: option }, true))) refuse([]);
    await this.tap({ role: 'option', name: option });
  }

  async upload({ files: names, ...locator }: Action<'upload'>): Promise<void> {
    const files = names.map((name) => resolve(dirname(this.scenario.file), name));
    const field = await findFileField(this.tab, locator, files, () => this.tap(locator));
    await this.pacing.give('first', () =>
      this.tab.guard(this.tab.cdp.send('DOM.setFileInputFiles', { ...field, files })),
    );
  }

  evaluate(code: string): Promise<void> {
    return this.pacing.give('task', () => this.tab.evaluate(z.unknown(), `${code};\nundefined`));
  }

  isChoice(field: Locator): Promise<boolean> {
    return this.tab.call(z.boolean(), 'isChoice', [field]);
  }

  async selectContent(field: Locator): Promise<void> {
    await this.send('task', () => this.tab.call(z.unknown(), 'selectContent', [field]));
  }

  /** Types one character, whether or not a keyboard has it. */
  async type(character: string): Promise<void> {
    const key = keyOf(character);
    for (const event of [
      { type: 'keyDown', text: character.replace('\n', '\r').replace('\b', '') },
      { type: 'keyUp' },
    ] as const)
      await this.send(event.type === 'keyDown' ? 'first' : 'further', () =>
        this.tab.cdp.send('Input.dispatchKeyEvent', { ...key, ...event }),
      );
  }

  /** The pointer goes away, as a finger would, or rows would light up as they scroll under it. */
  leave(): Promise<void> {
    return this.mouse({ type: 'mouseMoved', x: -1, y: -1 });
  }

  /** A cover may be on its way out, and a button about to be `enabled`, so each gets as long as a missing element does. */
  private async aim(
    locator: Locator,
    at?: Point,
    enabled = false,
  ): Promise<{ spot: Spot; box: Box; scrolled: boolean }> {
    let scrolled = false;
    for (let tries = 0; ; tries++) {
      const aim = await this.pacing.acrossLoads(() => this.tab.call(aimSchema, 'aim', [locator, at]));
      // A list may draw other rows once it has scrolled, so the aim is taken again.
      const isFirstScroll = aim?.scrolled && !scrolled;
      scrolled ||= aim?.scrolled ?? false;
      const isDisabled = enabled && aim && 'spot' in aim && aim.disabled;
      if (aim && 'spot' in aim && !isFirstScroll && !isDisabled) return { ...aim, scrolled };
      if (tries * RETRY_SECONDS < this.scenario.timeoutSeconds) {
        await (isFirstScroll ? this.pacing.wait(RETRY_SECONDS) : this.pacing.waitBlocked(RETRY_SECONDS));
        continue;
      }
      const cover = aim && 'coveredBy' in aim ? aim.coveredBy : undefined;
      const [seen, next] = cover
        ? [`is covered by ${cover}`, 'Close that in setup, or name it in the step if it is the one to get the input.']
        : cover === ''
          ? [
              'is outside the viewport, and scrolling does not bring it in',
              'Open its container first, or enlarge the viewport.',
            ]
          : isDisabled
            ? ['stays disabled', 'Add the steps that enable it.']
            : ['went away', 'Add a wait step before this one.'];
      throw new MeasureError(
        `The element with ${describeLocator(locator)} ${seen}, so input cannot reach it and nothing was measured. ${next}`,
      );
    }
  }

  private async click(spot: Spot, clickCount: number): Promise<void> {
    await this.mouse({ type: 'mousePressed', ...spot, button: 'left', clickCount }, 'first');
    await this.mouse({ type: 'mouseReleased', ...spot, button: 'left', clickCount }, 'further');
  }

  private mouse(event: Protocol.Input.DispatchMouseEventRequest, kind: TickKind = 'task'): Promise<void> {
    return this.send(kind, () => this.tab.cdp.send('Input.dispatchMouseEvent', event));
  }

  private async send(kind: TickKind, input: () => Promise<unknown>): Promise<void> {
    await this.tab.acceptInput();
    await this.pacing.give(kind, () => this.tab.guard(input()));
  }
}

/** The browser derives neither `code` nor `keyCode` from the text, and apps' key handlers read both. */
function keyOf(character: string): { key: string; code?: string; windowsVirtualKeyCode?: number } {
  if (character === '\b') return { key: 'Backspace', code: 'Backspace', windowsVirtualKeyCode: 8 };
  if (character === '\n') return { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 };
  if (!/^[a-z\d ]$/i.test(character)) return { key: character };
  const cap = character.toUpperCase();
  const code = cap === ' ' ? 'Space' : `${/\d/.test(cap) ? 'Digit' : 'Key'}${cap}`;
  return { key: character, code, windowsVirtualKeyCode: cap.charCodeAt(0) };
}
