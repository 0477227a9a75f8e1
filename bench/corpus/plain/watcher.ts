/** All times are on the page's clock. */
interface Watcher {
  events: { startMs: number; durationMs: number }[];
  lastInputMs: number;
  /** When the frame that first met the latest `watch` had been rendered. */
  seen: Promise<number>;
  watch(selector: string, absent: boolean): void;
}

declare global {
  interface Window {
    plainWatcher: Watcher;
  }
}

/** Runs in the page, before the app. It never polls, since that would add frames and CPU of its own. */
export function installWatcher(ready: string): void {
  const watcher: Watcher = {
    events: [],
    lastInputMs: 0,
    seen: Promise.resolve(0),
    watch(selector, absent) {
      watcher.seen = new Promise((resolve) => {
        const check = (): void => {
          if ((document.querySelector(selector) === null) !== absent) return;
          observer.disconnect();
          // A message that is posted in a frame's callback arrives after that frame's layout and paint.
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = () => resolve(performance.now());
          requestAnimationFrame(() => port2.postMessage(null));
        };
        const observer = new MutationObserver(check);
        observer.observe(document, { subtree: true, childList: true, attributes: true });
        check();
      });
    },
  };
  for (const type of ['pointerup', 'keydown'])
    addEventListener(type, (event) => (watcher.lastInputMs = event.timeStamp), true);
  const timing = { type: 'event', durationThreshold: 16 };
  new PerformanceObserver((list) => {
    for (const { name, startTime, duration } of list.getEntries())
      if (/^(pointerdown|pointerup|click|keydown|keyup)$/.test(name))
        watcher.events.push({ startMs: startTime, durationMs: duration });
  }).observe(timing);
  window.plainWatcher = watcher;
  watcher.watch(ready, false);
}
