import type { StreamEvent } from '../../protocol.js';
import { describeStream, type VirtualStreams } from '../../virtual-streams.js';
import { absoluteUrl } from '../routes.js';

const [CONNECTING, OPEN, CLOSED] = [0, 1, 2];

export function installEventSource(streams: VirtualStreams): void {
  class EventSource extends EventTarget {
    readonly url: string;
    readonly withCredentials: boolean;
    readyState = CONNECTING;
    readonly #id: number;

    constructor(url: string | URL, init?: EventSourceInit) {
      super();
      this.url = absoluteUrl(url);
      this.withCredentials = init?.withCredentials ?? false;
      this.#id = streams.open(this.url, (event) => this.#receive(event));
    }

    close(): void {
      this.readyState = CLOSED;
      streams.request({ id: this.#id, type: 'close' });
    }

    #receive(event: StreamEvent): void {
      if (this.readyState === CLOSED) return;
      if (event.type === 'message') return 'text' in event.data ? this.#dispatch(event.data.text) : undefined;
      this.readyState = event.type === 'open' ? OPEN : CLOSED;
      this.dispatchEvent(new Event(event.type === 'open' ? 'open' : 'error'));
    }

    #dispatch(text: string): void {
      const values = (field: string): string[] =>
        text
          .split('\n')
          .flatMap((line) => (line.startsWith(`${field}:`) ? [line.slice(field.length + 1).replace(/^ /, '')] : []));
      const data = values('data');
      if (data.length === 0) return;
      this.dispatchEvent(
        new MessageEvent(values('event')[0] || 'message', {
          data: data.join('\n'),
          lastEventId: values('id')[0] ?? '',
        }),
      );
    }
  }
  describeStream(EventSource, ['open', 'message', 'error'], ['CONNECTING', 'OPEN', 'CLOSED']);
  Object.assign(globalThis, { EventSource });
}
