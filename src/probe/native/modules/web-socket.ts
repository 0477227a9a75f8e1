import type { Handshake, HostOwner, HostSocket, SocketEvent } from '../owner.js';
import { emitDeviceEvent } from './device-events.js';

const ABNORMAL = 1006;

/** The module behind React Native's WebSocket. */
export function webSocketModule(owner: HostOwner): object {
  const sockets = new Map<number, HostSocket>();

  function receive(id: number, event: SocketEvent, protocol = ''): void {
    if (!sockets.has(id)) return;
    if (event.type === 'open') return emitDeviceEvent('websocketOpen', { id, protocol });
    if (event.type === 'message') {
      const { data } = event;
      const message =
        'text' in data ? { id, type: 'text', data: data.text } : { id, type: 'binary', data: data.base64 };
      return emitDeviceEvent('websocketMessage', message);
    }
    sockets.delete(id);
    if (event.code === ABNORMAL) emitDeviceEvent('websocketFailed', { id, message: 'The connection failed.' });
    else emitDeviceEvent('websocketClosed', { id, code: event.code, reason: '' });
  }

  return {
    connect(url: string, protocols: string[] | null, options: Partial<Handshake> | null, id: number): void {
      const handshake = { protocols: protocols ?? [], headers: options?.headers ?? {} };
      const socket = owner.openSocket(
        url.replace(/^http/, 'ws'),
        (event) => receive(id, event, protocols?.[0]),
        handshake,
      );
      sockets.set(id, socket);
    },
    send: (text: string, id: number) => sockets.get(id)?.send({ text }),
    sendBinary: (base64: string, id: number) => sockets.get(id)?.send({ base64 }),
    close(code: number, reason: string, id: number): void {
      sockets.get(id)?.close();
      if (sockets.delete(id)) owner.post(() => emitDeviceEvent('websocketClosed', { id, code, reason }));
    },
    ping: () => undefined,
    addListener: () => undefined,
    removeListeners: () => undefined,
  };
}
