import type { Need } from '../../../core/scenario/named-steps.js';
import type { Action, Locator } from '../../../core/scenario/steps.js';
import type { Platform } from '../../../core/targets.js';
import type { Scroll } from '../../../probe/protocol.js';

export interface ScreenDescription {
  /** The page's path, on targets that have one. */
  path?: string;
  testIds: string[];
  text: string;
  /** What else the target can say, in lines of its own. */
  more?: string;
}

/** What not every target does. Each is called once its element is there. */
export interface Gestures {
  doubleTap(action: Action<'doubleTap'>): Promise<void>;
  hover(action: Action<'hover'>): Promise<void>;
  drag(action: Action<'drag'>): Promise<void>;
  wheel(action: Action<'wheel'>): Promise<void>;
  press(action: Action<'press'>): Promise<void>;
  focus(action: Action<'focus'>): Promise<void>;
  select(action: Action<'select'>): Promise<void>;
  evaluate(code: string): Promise<void>;
  upload(action: Action<'upload'>): Promise<void>;
  /** Whether its value is picked and not typed, as in a `select`, a slider or a date. */
  isChoice(field: Locator): Promise<boolean>;
  /** So that typing replaces what the field holds. */
  selectContent(field: Locator): Promise<void>;
}

/** The few things that a target must be able to do to an app for every step to work. */
export interface Driver {
  /** A target without them refuses such steps before it begins. */
  gestures?: Partial<Gestures>;
  /** A replay is told of each measured step. `ahead` is given with an input: what the steps after it need. */
  timeline?: { beginStep(step: number, ahead: Need[] | undefined): Promise<void> };
  platform?: Platform;
  /** Whether the element is there now. Nobody is taken to be waiting for it. */
  has(locator: Locator, where?: 'in view'): Promise<boolean>;
  /** Whether the element came, or went, within the scenario's timeout. */
  until(locator: Locator, present: boolean): Promise<boolean>;
  /** Resolves with how far it moved, in pixels. */
  scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number>;
  tap(action: Action<'tap'>): Promise<void>;
  /** With no locator, the one that has the focus. A device cannot say. */
  isPasswordField?(field: Locator): Promise<boolean>;
  /** Types one character into the field that was tapped last, or else that has the focus. */
  press(character: string, where?: 'focused'): Promise<void>;
  navigate(action: Action<'navigate'>): Promise<void>;
  wait(seconds: number): Promise<void>;
  mark(name: string): Promise<void>;
  describeScreen(): Promise<ScreenDescription>;
}
