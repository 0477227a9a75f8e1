import { useEffect, useRef, useState } from 'react';
import { createMergingBuffer } from './merging-buffer.js';
import { openReconnectingSocket, type ConnectionStatus } from './reconnecting-socket.js';

export type { ConnectionStatus };

export interface WebSocketOptions<Update> {
  /** Reads one text message. Return `undefined` for one that carries no update, such as a ping. */
  parse: (text: string) => Update | undefined;
  /** Combines updates that arrive between two flushes. It may change and return `pending`. */
  merge: (pending: Update, next: Update) => Update;
  /** Receives everything merged since the last flush. */
  onFlush: (update: Update) => void;
  /** The most flushes per second, or 0 to flush every message. Default: 5. */
  flushHz?: number;
  /** The silence after which the connection is presumed dead and replaced. Default: 45 s. */
  heartbeatMs?: number;
}

/**
 * Streams throttled updates from a socket that reconnects by itself. The callbacks may change on every render.
 * Only the status is React state: `onFlush` can write to a store, and leave the calling component unrendered.
 */
export function useWebSocket<Update>(url: string, options: WebSocketOptions<Update>): ConnectionStatus {
  const { flushHz = 5, heartbeatMs = 45_000 } = options;
  const [status, setStatus] = useState<ConnectionStatus>('connecting');

  const latest = useRef(options);
  useEffect(() => {
    latest.current = options;
  });

  useEffect(() => {
    setStatus('connecting');
    const buffer = createMergingBuffer<Update>(
      flushHz,
      (pending, next) => latest.current.merge(pending, next),
      (update) => latest.current.onFlush(update),
    );
    const close = openReconnectingSocket(url, {
      heartbeatMs,
      onStatus: setStatus,
      onMessage(data) {
        const update = typeof data === 'string' ? latest.current.parse(data) : undefined;
        if (update !== undefined) buffer.add(update);
      },
    });
    return () => {
      close();
      buffer.dispose();
    };
  }, [url, flushHz, heartbeatMs]);

  return status;
}
