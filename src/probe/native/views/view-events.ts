import type { HostOwner } from '../owner.js';
import type { View } from './view.js';

type Handler = (handle: unknown, type: string, event: object) => void;

export const PRIORITIES = { default: 0, discrete: 1, continuous: 2, idle: 3 };

const DISCRETE = /^top(Touch(Start|End)|Change|KeyPress|Focus|Blur|SubmitEditing)$/;

/** Sends events from views to React, each as a task of its own. */
export class ViewEvents {
  handler: Handler | undefined;
  /** Of the event being handled. React renders the updates of a discrete one at once. */
  priority = PRIORITIES.default;

  constructor(private readonly owner: HostOwner) {}

  send(view: View, type: string, event: object = {}): void {
    this.owner.post(() => {
      if (!view.node) return;
      this.priority = DISCRETE.test(type) ? PRIORITIES.discrete : PRIORITIES.default;
      try {
        this.handler?.(view.handle, type, { target: view.tag, ...event });
      } finally {
        this.priority = PRIORITIES.default;
      }
    });
  }
}
