// Runs before the app in tachometer's page. It plays the workload, and reports how long the main thread was busy:
// the wall time would include waiting for other threads, which hides a change and adds noise.
/* global workload */
const socket = { close() {} };
window.WebSocket = function WebSocket() {
  return socket;
};

const nextFrame = () => new Promise(requestAnimationFrame);
const { port1, port2 } = new MessageChannel();
// Posted in a frame, it arrives after the paint, and after the renders that React was asked for before it.
const afterWork = () =>
  new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });

addEventListener('load', async () => {
  let list;
  while (!socket.onmessage || !(list = document.querySelector('[data-testid="list"]'))) await nextFrame();
  let frameStartMs;
  addEventListener('scroll', () => (frameStartMs = performance.now()), { capture: true });
  let busyMs = 0;
  for (const { scrollTop, messages } of workload.frames) {
    frameStartMs = undefined;
    list.scrollTop = scrollTop;
    await nextFrame();
    frameStartMs ??= performance.now();
    for (const data of messages) socket.onmessage({ data });
    await afterWork();
    busyMs += performance.now() - frameStartMs;
  }
  if (list.scrollTop === workload.frames.at(-1).scrollTop) window.tachometerResult = busyMs;
});
