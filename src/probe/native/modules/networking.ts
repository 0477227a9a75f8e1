import { bytesOf } from '../../virtual-streams.js';
import type { HostOwner, HostRequest, HostSettings, Natives } from '../owner.js';
import { base64Of, type BlobData, type Blobs } from './blobs.js';
import { emitDeviceEvent } from './device-events.js';

interface Body {
  string?: string;
  base64?: string;
  blob?: BlobData;
}

interface IosQuery {
  method: string;
  url: string;
  headers: Record<string, string>;
  data: Body;
  responseType: string;
}

/** The module behind XMLHttpRequest, and so behind React Native's `fetch`. */
export function networking({ platform }: HostSettings, owner: HostOwner, natives: Natives, blobs: Blobs): object {
  let lastId = 0;
  const pending = new Set<number>();

  function payloadFrom({ string, base64, blob }: Body): HostRequest['body'] {
    if (string !== undefined) return { text: string };
    if (blob) return { base64: base64Of(blobs.bytesOf(blob)) };
    return base64 === undefined ? undefined : { base64 };
  }

  function send(
    method: string,
    url: string,
    id: number,
    headers: HostRequest['headers'],
    body: Body,
    as: string,
  ): void {
    pending.add(id);
    owner.fetch({ method, url, headers, body: payloadFrom(body) }, (reply) => {
      if (!pending.delete(id)) return;
      if ('error' in reply) return emitDeviceEvent('didCompleteNetworkResponse', [id, reply.error, false]);
      const received = Object.fromEntries(reply.headers);
      const read = (bytes: Uint8Array): unknown =>
        as === 'blob' ? blobs.add(bytes, received['content-type']) : natives.decodeUtf8(bytes);
      emitDeviceEvent('didReceiveNetworkResponse', [id, reply.status, received, url]);
      emitDeviceEvent('didReceiveNetworkData', [id, as === 'base64' ? reply.base64 : read(bytesOf(reply))]);
      emitDeviceEvent('didCompleteNetworkResponse', [id, '', false]);
    });
  }

  function sendOnIos({ method, url, headers, data, responseType }: IosQuery, created: (id: number) => void): void {
    created(++lastId);
    send(method, url, lastId, Object.entries(headers), data, responseType);
  }

  return {
    sendRequest: platform === 'android' ? send : sendOnIos,
    abortRequest: (id: number) => void pending.delete(id),
    clearCookies: (done: (cleared: boolean) => void) => done(false),
    addListener: () => undefined,
    removeListeners: () => undefined,
  };
}
