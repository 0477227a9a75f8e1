import type { HostOwner } from '../owner.js';
import type { View } from './view.js';

type Handler = (handle: unknown, type: string, event: object) => void;

export const PRIORITIES = { default: 0, discrete: 1, continuous: 2, idle: 3 };

const CONTINUOUS = /^on(TouchMove|Scroll)$/;

const nothing = (): void => undefined;
const INERT_EVENT = { persist: nothing, preventDefault: nothing, stopPropagation: nothing };

/** Sends events from views to React, each as a task of its own. */
export class ViewEvents {
  handler: Handler | undefined;
  /** Of the event being handled. React renders the updates of a discrete one at once. */
  priority = PRIORITIES.default;
  private isFingerDown = false;

  /** Hears every event before React does, by the name of its handler. */
  onUiThread: ((view: View, handler: string, event: object) => void) | undefined;

  constructor(private readonly owner: HostOwner) {}

  /** Calls a handler of a library's view. React would refuse an event that no view config has listed. */
  emit(view: View, handler: string, event: object = {}): void {
    const nativeEvent = { target: view.tag, ...event };
    this.post(view, handler, nativeEvent, () => {
      const listener = view.reactProps[handler];
      if (typeof listener === 'function') listener({ ...INERT_EVENT, nativeEvent, timeStamp: this.owner.now() });
    });
  }

  /** `to` is a span inside the view, when the event is for that. */
  send(view: View, type: string, event: object = {}, to = view): void {
    this.post(view, type.replace(/^top/, 'on'), event, () =>
      this.handler?.(to.handle, type, { target: to.tag, ...event }),
    );
  }

  /** The priorities are those of React Native's EventQueueProcessor.cpp, with its default flags. */
  private post(view: View, handler: string, event: object, tellReact: () => void): void {
    this.owner.post(() => {
      if (/^onTouch(End|Cancel)$/.test(handler)) this.isFingerDown = false;
      if (!view.node) return;
      this.onUiThread?.(view, handler, event);
      this.priority = this.isFingerDown || CONTINUOUS.test(handler) ? PRIORITIES.default : PRIORITIES.discrete;
      this.isFingerDown ||= handler === 'onTouchStart';
      try {
        tellReact();
      } finally {
        this.priority = PRIORITIES.default;
      }
    });
  }
}
