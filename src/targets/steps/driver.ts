import type { Scroll } from '../../probe/protocol.js';
import type { Action, Locator } from '../../scenario/steps.js';

export interface ScreenDescription {
  /** The page's path, on targets that have one. */
  path?: string;
  testIds: string[];
  text: string;
}

/** The few things that a target must be able to do to an app for every step to work. */
export interface Driver {
  /** Whether the element came, or went, within the scenario's timeout. */
  until(locator: Locator, present: boolean): Promise<boolean>;
  /** Resolves with how far it moved, in pixels. */
  scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number>;
  tap(locator: Locator): Promise<void>;
  /** Types one character into the field that was tapped last. */
  press(character: string): Promise<void>;
  navigate(action: Action<'navigate'>): Promise<void>;
  wait(seconds: number): Promise<void>;
  mark(name: string): Promise<void>;
  describeScreen(): Promise<ScreenDescription>;
}
