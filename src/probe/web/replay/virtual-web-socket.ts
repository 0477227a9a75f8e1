import type { StreamEvent } from '../../protocol.js';
import { bytesOf, describeStream, payloadOf, type VirtualStreams } from '../../virtual-streams.js';
import { socketUrl } from '../routes.js';

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];
const ABNORMAL = 1006;

export function installWebSocket(streams: VirtualStreams): void {
  class WebSocket extends EventTarget {
    readonly url: string;
    readonly protocol: string;
    readonly extensions = '';
    readonly bufferedAmount = 0;
    binaryType = 'blob';
    readyState = CONNECTING;
    readonly #id: number;

    constructor(url: string | URL, protocols: string | string[] = []) {
      super();
      this.url = socketUrl(url);
      this.protocol = [protocols].flat()[0] ?? '';
      this.#id = streams.open(this.url, (event) => this.#receive(event));
    }

    send(data: unknown): void {
      if (this.readyState === CONNECTING) throw new DOMException('Still in CONNECTING state.', 'InvalidStateError');
      if (this.readyState === OPEN) streams.request({ id: this.#id, type: 'send', data: payloadOf(data) });
    }

    close(code = 1005): void {
      if (this.readyState >= CLOSING) return;
      this.readyState = CLOSING;
      streams.request({ id: this.#id, type: 'close' });
      streams.clock.post(() => this.#closed(code));
    }

    #receive(event: StreamEvent): void {
      if (this.readyState >= CLOSING) return;
      if (event.type === 'close') return this.#closed(event.code);
      if (event.type === 'open') {
        this.readyState = OPEN;
        return void this.dispatchEvent(new Event('open'));
      }
      const data = 'text' in event.data ? event.data.text : this.#binary(bytesOf(event.data));
      this.dispatchEvent(new MessageEvent('message', { data }));
    }

    #binary(bytes: Uint8Array<ArrayBuffer>): Blob | ArrayBuffer {
      return this.binaryType === 'blob' ? new Blob([bytes]) : bytes.buffer;
    }

    #closed(code: number): void {
      this.readyState = CLOSED;
      if (code === ABNORMAL) this.dispatchEvent(new Event('error'));
      this.dispatchEvent(new CloseEvent('close', { code, wasClean: code !== ABNORMAL }));
    }
  }
  describeStream(WebSocket, ['open', 'message', 'error', 'close'], ['CONNECTING', 'OPEN', 'CLOSING', 'CLOSED']);
  Object.assign(globalThis, { WebSocket });
}
