import { PACE_HEADER, WAITING_FRAGMENT } from '../../protocol.js';
import { describeStream } from '../../virtual-streams.js';
import { absoluteUrl } from '../routes.js';
import { joined, request, type Arrival } from './arrivals.js';
import type { Realm } from './realm.js';

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];
const EVENTS = ['loadstart', 'progress', 'abort', 'error', 'load', 'timeout', 'loadend'];

type Head = Pick<Response, 'status' | 'statusText' | 'url' | 'headers'>;

/** One use of a request object, from `open` on. */
interface Use {
  method: string;
  url: string;
  waits: boolean;
  headers: Headers;
  controller: AbortController;
  sent: boolean;
  head?: Head;
  decoder?: TextDecoder;
  text: string;
  parts: Uint8Array<ArrayBuffer>[];
  bytes: number;
  parsed?: unknown;
}

/** `XMLHttpRequest` on the virtual clock. */
export function installXhr(realm: Realm): void {
  const RealRequest = globalThis.XMLHttpRequest as typeof globalThis.XMLHttpRequest | undefined;
  if (!RealRequest) return;
  const RealXhr = RealRequest;

  class XMLHttpRequestUpload extends EventTarget {}

  class XMLHttpRequest extends EventTarget {
    readonly upload = new XMLHttpRequestUpload();
    readyState = UNSENT;
    timeout = 0;
    withCredentials = false;
    responseType = '';
    #use: Use | undefined;
    #mimeType: string | undefined;

    get status(): number {
      return this.#use?.head?.status ?? 0;
    }

    get statusText(): string {
      return this.#use?.head?.statusText ?? '';
    }

    get responseURL(): string {
      return this.#use?.head?.url ?? '';
    }

    get responseText(): string {
      return this.#use?.text ?? '';
    }

    get responseXML(): unknown {
      const type = /text\/html|xml/.exec(this.#type)?.[0] === 'text/html' ? 'text/html' : 'text/xml';
      const isDocument = this.responseType === 'document' || this.#type.includes('xml');
      if (this.readyState !== DONE || !isDocument || typeof DOMParser === 'undefined') return null;
      return new DOMParser().parseFromString(this.responseText, type);
    }

    get response(): unknown {
      if (this.responseType === '' || this.responseType === 'text') return this.responseText;
      return this.readyState === DONE && this.#use?.head ? (this.#use.parsed ??= this.#parse(this.#use)) : null;
    }

    get #type(): string {
      return this.#mimeType ?? this.getResponseHeader('content-type') ?? '';
    }

    open(method: string, url: string | URL, ...[isAsync = true, user, password]: [boolean?, string?, string?]): void {
      this.#use?.controller.abort();
      const target = new URL(absoluteUrl(url));
      const [name, secret] = [user ?? target.username, password ?? target.password];
      target.username = target.password = '';
      const headers = new Headers(name ? { authorization: `Basic ${btoa(`${name}:${secret}`)}` } : {});
      const fresh = { controller: new AbortController(), sent: false, text: '', parts: [], bytes: 0 };
      this.#use = { method: method.toUpperCase(), url: target.href, waits: !isAsync, headers, ...fresh };
      this.#become(OPENED);
    }

    setRequestHeader(name: string, value: string): void {
      this.#unsent().headers.append(name, value);
    }

    overrideMimeType(type: string): void {
      this.#mimeType = type;
    }

    getResponseHeader(name: string): string | null {
      return this.#use?.head?.headers.get(name) ?? null;
    }

    getAllResponseHeaders(): string {
      const headers = [...(this.#use?.head?.headers ?? [])].filter(([name]) => name !== PACE_HEADER);
      return headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
    }

    send(given: XMLHttpRequestBodyInit | null = null): void {
      const use = this.#unsent();
      const { method, url, headers, controller } = use;
      const body = method === 'GET' || method === 'HEAD' ? null : given;
      use.sent = true;
      if (use.waits) return this.#sendAndWait(use, body);
      this.#fire('loadstart');
      if (this.timeout > 0) realm.clock.schedule(realm.clock.taskMs + this.timeout, () => this.#fail(use, 'timeout'));
      const credentials = this.withCredentials ? 'include' : 'same-origin';
      request(realm, url, { method, headers, body, credentials, signal: controller.signal }).then(
        (arrival) => this.#arrive(use, arrival, body !== null),
        () => this.#fail(use, 'error'),
      );
    }

    abort(): void {
      if (this.#use?.sent) this.#fail(this.#use, 'abort');
      if (this.readyState === DONE) [this.readyState, this.#use] = [UNSENT, undefined];
    }

    /** The thread stands still meanwhile, so no time passes and the real thing will do. */
    #sendAndWait(use: Use, body: XMLHttpRequestBodyInit | null): void {
      const real = new RealXhr();
      real.open(use.method, use.url.replace(/#.*|$/, WAITING_FRAGMENT), false);
      real.overrideMimeType('text/plain; charset=x-user-defined');
      for (const [name, value] of use.headers) real.setRequestHeader(name, value);
      real.withCredentials = this.withCredentials;
      real.send(body);
      const lines = [...real.getAllResponseHeaders().matchAll(/^(.+?): (.*)$/gm)];
      const headers = new Headers(lines.map(([, name = '', value = '']): [string, string] => [name, value]));
      const head = { status: real.status, statusText: real.statusText, url: real.responseURL, headers };
      this.#arrive(use, { head, body: Uint8Array.from(real.responseText, (char) => char.charCodeAt(0)) }, false);
    }

    #arrive(use: Use, { head, body }: { head: Head; body: Arrival['body'] }, uploaded: boolean): void {
      const { signal } = use.controller;
      if (signal.aborted) return;
      for (const type of uploaded ? ['loadstart', 'progress', 'load', 'loadend'] : [])
        this.upload.dispatchEvent(new ProgressEvent(type));
      use.head = head;
      use.decoder = decoderFor(this.#type);
      this.#become(HEADERS_RECEIVED);
      const chunk = (bytes: Uint8Array<ArrayBuffer>): void => {
        if (signal.aborted) return;
        use.bytes += bytes.length;
        if (/^(arraybuffer|blob)$/.test(this.responseType)) use.parts.push(bytes);
        else use.text += use.decoder?.decode(bytes, { stream: true }) ?? '';
        this.#become(LOADING);
        this.#fire('progress');
      };
      const end = (): void => void (signal.aborted || this.#finish(use, 'load'));
      if (typeof body === 'function')
        return signal.addEventListener('abort', body({ chunk, end, fail: () => this.#fail(use, 'error') }));
      if (body?.length) chunk(body);
      end();
    }

    #fail(use: Use, how: string): void {
      if (use.controller.signal.aborted) return;
      Object.assign(use, { head: undefined, text: '', bytes: 0 });
      this.#finish(use, how);
    }

    #finish(use: Use, how: string): void {
      use.controller.abort();
      this.#become(DONE);
      this.#fire(how);
      this.#fire('loadend');
    }

    #parse({ parts, text }: Use): unknown {
      if (this.responseType === 'arraybuffer') return joined(parts).buffer;
      if (this.responseType === 'blob') return new Blob(parts, { type: this.#type });
      if (this.responseType === 'document') return this.responseXML;
      try {
        return JSON.parse(text);
      } catch {
        return null;
      }
    }

    #unsent(): Use {
      if (this.#use && !this.#use.sent) return this.#use;
      throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
    }

    #become(state: number): void {
      this.readyState = state;
      this.dispatchEvent(new Event('readystatechange'));
    }

    #fire(type: string): void {
      const total = Number(this.getResponseHeader('content-length'));
      this.dispatchEvent(
        new ProgressEvent(type, { loaded: this.#use?.bytes ?? 0, total, lengthComputable: total > 0 }),
      );
    }
  }
  describeStream(XMLHttpRequestUpload, EVENTS, []);
  describeStream(
    XMLHttpRequest,
    [...EVENTS, 'readystatechange'],
    'UNSENT OPENED HEADERS_RECEIVED LOADING DONE'.split(' '),
  );
  Object.assign(globalThis, { XMLHttpRequest, XMLHttpRequestUpload });
}

function decoderFor(type: string): TextDecoder {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1]);
  } catch {
    return new TextDecoder();
  }
}
