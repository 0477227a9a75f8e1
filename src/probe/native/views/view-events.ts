import type { HostOwner } from '../owner.js';
import type { View } from './view.js';

type Handler = (handle: unknown, type: string, event: object) => void;

export const PRIORITIES = { default: 0, discrete: 1, continuous: 2, idle: 3 };

const DISCRETE = /^top(Touch(Start|End|Cancel)|Change|KeyPress|Focus|Blur|SubmitEditing)$/;

const nothing = (): void => undefined;
const INERT_EVENT = { persist: nothing, preventDefault: nothing, stopPropagation: nothing };

/** Sends events from views to React, each as a task of its own. */
export class ViewEvents {
  handler: Handler | undefined;
  /** Of the event being handled. React renders the updates of a discrete one at once. */
  priority = PRIORITIES.default;

  /** Hears every event before React does, by the name of its handler. */
  onUiThread: ((view: View, handler: string, event: object) => void) | undefined;

  constructor(private readonly owner: HostOwner) {}

  /** Calls a handler of a library's view. React would refuse an event that no view config has listed. */
  emit(view: View, handler: string, event: object = {}): void {
    this.owner.post(() => {
      if (!view.node) return;
      const nativeEvent = { target: view.tag, ...event };
      this.onUiThread?.(view, handler, nativeEvent);
      const listener = view.reactProps[handler];
      if (typeof listener === 'function') listener({ ...INERT_EVENT, nativeEvent, timeStamp: this.owner.now() });
    });
  }

  /** `to` is a span inside the view, when the event is for that. */
  send(view: View, type: string, event: object = {}, to = view): void {
    this.owner.post(() => {
      if (!view.node) return;
      this.onUiThread?.(view, type.replace(/^top/, 'on'), event);
      this.priority = DISCRETE.test(type) ? PRIORITIES.discrete : PRIORITIES.default;
      try {
        this.handler?.(to.handle, type, { target: to.tag, ...event });
      } finally {
        this.priority = PRIORITIES.default;
      }
    });
  }
}
