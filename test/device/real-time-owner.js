import WebSocket from 'ws';
import { has } from './phone-state.js';

const FRAME_MS = 1000 / 60;

/** As on a phone without a network: only the ports that `adb reverse` opened lead anywhere. */
export function reachable(address) {
  const url = new URL(address);
  if (!['localhost', '127.0.0.1'].includes(url.hostname) || !has(`reverse-${url.port}`)) return undefined;
  url.hostname = '127.0.0.1';
  return url;
}

function realTimers() {
  const frames = new Map();
  let lastFrameId = 0;
  setInterval(() => {
    for (const [id, callback] of [...frames]) if (frames.delete(id)) callback(performance.now());
  }, FRAME_MS);
  return {
    setTimeout: (callback, delayMs) => Number(setTimeout(callback, delayMs)),
    setInterval: (callback, delayMs) => Number(setInterval(callback, delayMs)),
    clearTimeout,
    clearInterval,
    requestAnimationFrame: (callback) => (frames.set(++lastFrameId, callback), lastFrameId),
    cancelAnimationFrame: (id) => void frames.delete(id),
  };
}

function openSocket(address, receive) {
  const url = reachable(address);
  const socket = url && new WebSocket(url);
  if (!socket) setImmediate(receive, { type: 'close', code: 1006 });
  socket?.on('open', () => receive({ type: 'open' }));
  socket?.on('message', (data) => receive({ type: 'message', data: { text: String(data) } }));
  socket?.on('close', (code) => receive({ type: 'close', code })).on('error', () => undefined);
  return { send: ({ text }) => socket?.send(text), close: () => socket?.close() };
}

async function request({ url: address, method, headers, body }) {
  const url = reachable(address);
  if (!url) throw new Error(`Failed to connect to ${address}`);
  const response = await fetch(url, { method, headers, body: body?.text });
  const base64 = Buffer.from(await response.arrayBuffer()).toString('base64');
  return { status: response.status, headers: [...response.headers], base64 };
}

/** Runs the headless host in real time, on real sockets. */
export function realTimeOwner(crash) {
  return {
    timers: realTimers(),
    now: () => performance.now(),
    post: (task) => void setImmediate(task),
    openSocket,
    fetch: (wanted, respond) => void request(wanted).then(respond, ({ message }) => respond({ error: message })),
    report: ({ fatal, message }) => fatal && crash(`com.facebook.react.common.JavascriptException: ${message}`),
  };
}
