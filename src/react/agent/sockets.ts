import type { Recording } from './recording.js';

/** Watches the sockets that the app opens from now on, and sends them where `route` says. Gives the URLs opened. */
export function watchSockets(route: (url: string) => string, recording: () => Recording | undefined): Set<string> {
  const urls = new Set<string>();
  globalThis.WebSocket = new Proxy(WebSocket, {
    construct(Socket, [url, ...rest]: unknown[], subclass) {
      urls.add(String(url).replace(/\?.*/, ''));
      const socket = Reflect.construct(Socket, [route(String(url)), ...rest], subclass) as WebSocket;
      socket.addEventListener('message', () => recording()?.message());
      socket.addEventListener('open', () => recording()?.connection(true));
      // A socket that the app itself closed, on leaving a screen, has nothing to recover from.
      socket.addEventListener('close', ({ code }) => code !== 1000 && code !== 1005 && recording()?.connection(false));
      return socket;
    },
  });
  return urls;
}
