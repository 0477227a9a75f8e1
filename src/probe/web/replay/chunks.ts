import type { Timers } from '../../clock/timers.js';

/**
 * A chunk cannot arrive before the frame ends, and React retries a render that waits for one for as long as it has
 * turns. So once a script is asked for, the frame's other tasks wait for the next. Gives what begins a frame.
 */
export function pauseForChunks(timers: Timers): () => void {
  const observer = new MutationObserver((records) => {
    const added = records.flatMap(({ addedNodes }) => [...addedNodes]);
    if (added.some((node) => node instanceof HTMLScriptElement && node.src !== '')) timers.isPaused = true;
  });
  return () => {
    observer.takeRecords();
    timers.isPaused = false;
    if (document.head as HTMLElement | null) observer.observe(document.head, { childList: true });
  };
}
