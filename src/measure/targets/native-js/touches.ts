import * as z from 'zod';
import { MeasureError } from '../../../core/errors.js';
import { describeLocator, isLocator, type Action, type Locator } from '../../../core/scenario/steps.js';
import { framesIn } from '../replay/frame-hooks.js';
import { pointSchema } from './answers.js';
import type { AppProcess } from './app-process.js';

const FRAMES_BETWEEN_TAPS = 5;

export interface Pacing {
  frame(): Promise<void>;
  /** Lets the app respond to the input that it has just been given. */
  respond(): Promise<void>;
  /** A frame in which the step cannot go on. */
  blockedFrame(): Promise<void>;
  showScreen(): Promise<string>;
}

/** The steps that put a finger on the screen. One that nothing answers to fails, since it would measure an idle app. */
export class Touches {
  last: Locator = {};

  constructor(
    private readonly child: AppProcess,
    private readonly timeoutSeconds: number,
    private readonly pacing: Pacing,
  ) {}

  async tap(action: Action<'tap'>): Promise<void> {
    await this.untilUncovered('tap', action);
    await this.child.order(z.boolean(), 'tap', action);
    await this.lifted('tap', action);
  }

  async doubleTap(action: Action<'doubleTap'>): Promise<void> {
    await this.tap(action);
    for (let left = FRAMES_BETWEEN_TAPS; left > 0; left--) await this.pacing.frame();
    await this.tap(action);
  }

  async drag({ by, onto, seconds, ...aim }: Action<'drag'>): Promise<void> {
    await this.untilUncovered('drag', aim);
    const { x, y } = (await this.child.order(pointSchema.nullable(), 'touch', aim, onto ?? null)) ??
      by ?? { x: 0, y: 0 };
    await this.pacing.respond();
    await this.pacing.frame();
    const frames = framesIn(seconds);
    for (let frame = 1; frame <= frames; frame++) {
      await this.child.order(z.null(), 'moveFinger', { x: (x * frame) / frames, y: (y * frame) / frames });
      await this.pacing.frame();
    }
    await this.child.order(z.null(), 'liftFinger');
    await this.lifted('drag', aim);
  }

  /** A cover may be about to go, as a splash screen is. */
  async untilUncovered(step: string, aim: Locator): Promise<void> {
    for (let left = framesIn(this.timeoutSeconds); ; left--) {
      const cover = await this.child.call(z.string().nullable(), 'coverFor', aim);
      if (cover === null) return;
      const what = isLocator(aim) ? `the element with ${describeLocator(aim)}` : 'the screen';
      if (left === 0)
        throw new MeasureError(
          `The ${step} cannot reach ${what}, which is under ${cover}, so nothing was measured. Add a step that closes that.\n${await this.pacing.showScreen()}`,
        );
      await this.pacing.blockedFrame();
    }
  }

  private async lifted(step: string, locator: Locator): Promise<void> {
    this.last = locator;
    await this.pacing.respond();
    await this.pacing.frame();
    if (await this.child.call(z.boolean(), 'fingerReached')) return;
    throw new MeasureError(
      `The ${step} on the element with ${describeLocator(locator)} reached no handler, so nothing was measured. Name the element that has the handler, and check that it is not disabled. A native view that handles touches itself needs a file in app.native.viewStandIns.\n${await this.pacing.showScreen()}`,
    );
  }
}
