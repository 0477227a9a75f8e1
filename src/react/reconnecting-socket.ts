export type ConnectionStatus = 'connecting' | 'live' | 'reconnecting';

interface SocketOptions {
  heartbeatMs: number;
  onMessage: (data: unknown) => void;
  onStatus: (status: ConnectionStatus) => void;
}

const FIRST_DELAY_MS = 1000;
const MAX_DELAY_MS = 30_000;

/** Half of the delay is random, so that clients dropped together do not come back together. */
export function backoffMs(failures: number, random: number): number {
  return (Math.min(FIRST_DELAY_MS * 2 ** failures, MAX_DELAY_MS) * (1 + random)) / 2;
}

/** Keeps a socket open until the returned function is called. */
export function openReconnectingSocket(url: string, { heartbeatMs, onMessage, onStatus }: SocketOptions): () => void {
  let socket: WebSocket | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let failures = 0;
  let heardAtMs = 0;

  function connect(): void {
    socket = new WebSocket(url);
    socket.onopen = () => {
      heardAtMs = performance.now();
      onStatus('live');
    };
    socket.onmessage = (event) => {
      heardAtMs = performance.now();
      // Not on open: a server that accepts and then drops every client must be backed away from too.
      failures = 0;
      onMessage(event.data);
    };
    socket.onerror = socket.onclose = reconnect;
    heardAtMs = performance.now();
    watchHeartbeat();
  }

  // Comparing a timestamp is far cheaper than restarting a timer on each of a thousand messages a second.
  function watchHeartbeat(): void {
    const remainingMs = heardAtMs + heartbeatMs - performance.now();
    if (remainingMs > 0) timer = setTimeout(watchHeartbeat, Math.ceil(remainingMs));
    else reconnect();
  }

  function reconnect(): void {
    close();
    timer = setTimeout(connect, backoffMs(failures++, Math.random()));
    onStatus('reconnecting');
  }

  // A dead peer never completes the closing handshake, so the socket is abandoned without waiting for its close event.
  function close(): void {
    clearTimeout(timer);
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    // Closing during the handshake raises an error event, which some implementations throw if nobody listens.
    socket.onerror = () => undefined;
    socket.close();
    socket = undefined;
  }

  connect();
  return close;
}
