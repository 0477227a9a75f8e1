const WINDOW_MS = 1000;
// Sleep, a debugger and a backgrounded native app all stop frames without an event that we can hear.
// Android declares an app dead after 5 s without a response, so a longer gap is not taken for jank.
const SUSPENDED_AFTER_MS = 5000;

/** Reports the rate of animation frames about once a second, until the returned function is called. */
export function startFpsMeter(report: (fps: number) => void): () => void {
  let request = requestAnimationFrame(onFrame);
  let lastFrameMs = -Infinity;
  let windowStartMs = 0;
  let frames = 0;

  function onFrame(): void {
    request = requestAnimationFrame(onFrame);
    // The callback's own argument is when the frame was due, which hides a stall until the next one.
    const nowMs = performance.now();
    const resumed = nowMs - lastFrameMs > SUSPENDED_AFTER_MS;
    lastFrameMs = nowMs;
    if (!resumed) {
      frames++;
      if (nowMs - windowStartMs < WINDOW_MS) return;
      report((frames * 1000) / (nowMs - windowStartMs));
    }
    windowStartMs = nowMs;
    frames = 0;
  }

  return () => cancelAnimationFrame(request);
}
