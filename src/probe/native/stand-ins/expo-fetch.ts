import { bytesOf, payloadOf } from '../../virtual-streams.js';
import { ExpoSharedObject } from '../modules/expo-emitter.js';
import type { HostRequest } from '../owner.js';
import type { StandIn } from './stand-in.js';

interface Received {
  url: string;
  status: number;
  headers: HostRequest['headers'];
  bytes: Uint8Array<ArrayBuffer>;
}

/** The module behind Expo's `fetch`, which replaces React Native's. A body arrives whole. */
export const expoFetch: StandIn = ({ modules, blobs, owner, natives: { decodeUtf8 } }) => {
  const responses = new WeakMap<object, Received>();
  const receivedBy = (response: object): Received =>
    responses.get(response) ?? { url: '', status: 0, headers: [], bytes: new Uint8Array() };

  class NativeResponse extends ExpoSharedObject {
    text(): Promise<string> {
      return Promise.resolve(decodeUtf8(receivedBy(this).bytes));
    }

    arrayBuffer(): Promise<ArrayBuffer> {
      return Promise.resolve(receivedBy(this).bytes.buffer);
    }

    startStreaming(): Promise<Uint8Array> {
      return Promise.resolve(receivedBy(this).bytes);
    }

    cancelStreaming(): void {
      this.release();
    }
  }
  // Expo's subclass reads these through `super`, so they must be getters on the prototype.
  const getters: Record<string, (received: Received) => unknown> = {
    _rawHeaders: ({ headers }) => headers,
    status: ({ status }) => status,
    url: ({ url }) => url,
    statusText: () => '',
    redirected: () => false,
  };
  for (const [name, read] of Object.entries(getters)) {
    Object.defineProperty(NativeResponse.prototype, name, {
      get(this: object) {
        return read(receivedBy(this));
      },
    });
  }

  class NativeRequest {
    private reject: ((error: Error) => void) | undefined;

    constructor(private readonly response: object) {}

    start(url: string, { method, headers }: Omit<HostRequest, 'url'>, body: Uint8Array | null): Promise<void> {
      return new Promise((resolve, reject) => {
        this.reject = reject;
        owner.fetch({ url, method, headers, body: body ? payloadOf(body) : undefined }, (reply) => {
          if ('error' in reply) return reject(new Error(reply.error));
          responses.set(this.response, { url, status: reply.status, headers: reply.headers, bytes: bytesOf(reply) });
          resolve();
        });
      });
    }

    cancel(): void {
      this.reject?.(new Error('Fetch request has been canceled'));
    }
  }

  modules.provide('ExpoFetchModule', {
    NativeRequest,
    NativeResponse,
    unstable_createBlobData: (bytes: Uint8Array) => Promise.resolve(blobs.add(bytes).blobId),
  });
};
