import type { VirtualClock } from './clock/virtual-clock.js';
import type { Payload, StreamEvent, StreamRequest } from './protocol.js';

type Receiver = (event: StreamEvent) => void;

/** The page's end of the sockets that the harness plays the server for, between frames. */
export class VirtualStreams {
  private readonly receivers: Receiver[] = [];
  private outbox: StreamRequest[] = [];

  constructor(readonly clock: VirtualClock) {}

  open(url: string, receiver: Receiver): number {
    const id = this.receivers.push(receiver) - 1;
    this.request({ id, type: 'open', url });
    return id;
  }

  request(request: StreamRequest): void {
    this.outbox.push(request);
  }

  takeRequests(): StreamRequest[] {
    return this.outbox.splice(0);
  }

  /** `offsetMs` is the harness's time at which this document's clock began. */
  deliver(events: StreamEvent[], offsetMs: number): void {
    for (const event of events) this.clock.schedule(event.atMs - offsetMs, () => this.receivers[event.id]?.(event));
  }
}

export function bytesOf(payload: { base64: string }): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(payload.base64), (char) => char.charCodeAt(0));
}

export function payloadOf(data: unknown): Payload {
  if (!ArrayBuffer.isView(data) && !(data instanceof ArrayBuffer)) return { text: String(data) };
  const bytes =
    data instanceof ArrayBuffer ? new Uint8Array(data) : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return { base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

/** Gives a class of event targets the `onopen` style of handler, and its ready-state constants. */
export function describeStream(type: { prototype: EventTarget }, events: string[], states: string[]): void {
  const constants = Object.fromEntries(states.map((state, value) => [state, value]));
  Object.assign(type, constants);
  Object.assign(type.prototype, constants);
  for (const event of events) {
    const handlers = new WeakMap<EventTarget, EventListener | null>();
    Object.defineProperty(type.prototype, `on${event}`, {
      get(this: EventTarget) {
        return handlers.get(this) ?? null;
      },
      set(this: EventTarget, handler: EventListener | null) {
        if (!handlers.has(this)) this.addEventListener(event, (fired) => handlers.get(this)?.call(this, fired));
        handlers.set(this, handler);
      },
    });
  }
}
