import type { Locator } from '../../../core/scenario/steps.js';
import { PART_BINDING, type ProbeSettings, type Scroll } from '../../protocol.js';
import { installDevToolsHook, shareDevToolsHook } from '../../react/devtools-hook.js';
import { findElement } from '../elements.js';
import { lastScreen } from '../last-screen.js';
import { pageCalls } from '../page-calls.js';
import { Scroller } from '../scroller.js';
import { mainScroller } from '../survey.js';
import { Recorder } from './recorder.js';
import { realOriginMs, shiftDate } from './shift-date.js';
import { watchStreams, type StreamWatcher } from './streams.js';
import { watchVitals } from './vitals.js';

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** What a page's probe gives those of its frames. */
interface Page {
  settings: ProbeSettings;
  watcher: StreamWatcher;
}

function takeOver({ settings, watcher }: Page): void {
  shiftDate(settings.dateShiftMs);
  watchStreams(settings.routes, watcher);
}

/** Has a frame of the page's origin report to the page's probe. */
export function join({ page }: { page: Page }): void {
  shareDevToolsHook(top ?? window);
  takeOver(page);
}

/** Installs the probe of the live pass, and returns what the harness may call. */
export function install(settings: ProbeSettings): object {
  let recorder: Recorder | undefined;
  let finished: Recorder | undefined;
  let started: Promise<void> | undefined;
  const react = installDevToolsHook((root) => recorder?.commit(root));
  const socketUrls = new Set<string>();
  const watcher: StreamWatcher = {
    opening: (url) => void socketUrls.add(url),
    message: () => recorder?.message(),
    connection: (open) => recorder?.connection(open),
  };
  takeOver({ settings, watcher });
  const report = (done: Recorder): object => ({
    ...done.stop(),
    startEpochMs: realOriginMs + done.startMs,
    react,
    socketUrls: [...socketUrls],
  });

  return {
    ...pageCalls((look) => look()),
    page: { settings, watcher } satisfies Page,
    mainScroller,
    vitals: watchVitals(),
    isHidden: () => document.hidden,
    mark: (name: string) => recorder?.mark(name),
    progress: () => recorder?.progress() ?? null,
    components: () => [...(finished?.renders.keys() ?? [])],

    /** When the element came or went, on the page's clock, or null if it did not in time. */
    async until(locator: Locator, present: boolean, timeoutMs: number): Promise<number | null> {
      const deadline = performance.now() + timeoutMs;
      while (Boolean(findElement(locator)) !== present) {
        if (performance.now() > deadline) return null;
        await nextFrame();
      }
      return performance.now();
    },

    /** The offset follows the clock, not the frame count, so a slow app covers the same distance. */
    async scroll(scroll: Scroll, pxPerSecond: number, seconds: number): Promise<number> {
      const scroller = new Scroller(scroll);
      const startMs = await nextFrame();
      for (let elapsed = 0; elapsed < seconds;) {
        elapsed = Math.min(((await nextFrame()) - startMs) / 1000 + 1e-3, seconds);
        scroller.moveBy(pxPerSecond * elapsed);
      }
      return scroller.movedPx();
    },

    // Both ends fall on a frame: JSFPSMonitor would miss a stall that came just before it stopped.
    async start(): Promise<void> {
      // The page may stay after all, so its recording goes on in a further part.
      addEventListener('beforeunload', () => {
        const part = recorder && report(recorder);
        if (part) (Reflect.get(window, PART_BINDING) as (json: string) => void)(JSON.stringify(part));
        recorder = part && new Recorder(performance.now());
      });
      started = nextFrame().then((frameMs) => void (recorder = new Recorder(frameMs)));
      await started;
    },

    async stop(): Promise<object | null> {
      await started;
      await nextFrame();
      [finished, recorder] = [recorder, undefined];
      return finished ? { ...report(finished), last: lastScreen() } : null;
    },

    release: () => void (finished = undefined),
  };
}
