import type { Routes } from '../../protocol.js';
import { absoluteUrl, isRouted, routedUrl, socketUrl } from '../routes.js';

export interface StreamWatcher {
  opening(url: string): void;
  message(): void;
  connection(open: boolean): void;
}

/** Watches the app's real sockets and event streams, and points the routed ones at the feed. */
export function watchStreams(routes: Routes, watcher: StreamWatcher): void {
  const message = (): void => watcher.message();
  globalThis.WebSocket = class WebSocket extends globalThis.WebSocket {
    constructor(url: string | URL, protocols?: string | string[]) {
      const wanted = socketUrl(url);
      super(isRouted(routes, wanted) ? routedUrl(routes, 'ws', wanted) : url, protocols);
      Object.defineProperty(this, 'url', { value: wanted });
      watcher.opening(wanted.replace(/\?.*/, ''));
      this.addEventListener('message', message);
      this.addEventListener('open', () => watcher.connection(true));
      // A socket that the app itself closed, on leaving a screen, has nothing to recover from.
      this.addEventListener('close', ({ code }) => code !== 1000 && code !== 1005 && watcher.connection(false));
    }
  };
  globalThis.EventSource = class EventSource extends globalThis.EventSource {
    constructor(url: string | URL, init?: EventSourceInit) {
      const wanted = absoluteUrl(url);
      super(routes.serverSentEvents ? routedUrl(routes, 'sse', wanted) : url, init);
      Object.defineProperty(this, 'url', { value: wanted });
      super.addEventListener('message', message);
    }

    /** Named events reach only those who ask for them by name. */
    override addEventListener(type: string, listener: never, options?: AddEventListenerOptions | boolean): void {
      if (type !== 'open' && type !== 'error') super.addEventListener(type, message);
      super.addEventListener(type, listener, options);
    }
  };
}
