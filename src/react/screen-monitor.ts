import { startFpsMeter } from './fps-meter.js';
import { flushSamples, queueSample } from './sample-queue.js';

declare const process: { env: { NODE_ENV?: string } };

/** Every field is read at the moment you ask for it, and a change renders nothing. */
export interface PerformanceMonitor {
  /** JS frames per second over the last full second, or 0 before there has been one. */
  readonly fps: number;
  /** The mean of the last ten samples. */
  readonly averageFps: number;
  /** Whether the latest sample was under 45 FPS. */
  readonly isLowFPS: boolean;
  readonly renderCount: number;
  /** Renders that took more than 16 ms. */
  readonly slowRenders: number;
}

export interface ScreenMonitor {
  readings: PerformanceMonitor;
  recordRender(durationMs: number): void;
  /** Samples FPS until the returned function is called, which also flushes the samples. */
  start(): () => void;
}

const AVERAGED_SAMPLES = 10;
const LOW_FPS = 45;
const SLOW_RENDER_MS = 16;

const toTenths = (value: number): number => Math.round(value * 10) / 10;

export function createScreenMonitor(screenName: string): ScreenMonitor {
  const recent: number[] = [];
  let fps = 0;
  let averageFps = 0;
  let renderCount = 0;
  let slowRenders = 0;

  function recordFps(measured: number): void {
    if (recent.push(measured) > AVERAGED_SAMPLES) recent.shift();
    fps = toTenths(measured);
    averageFps = toTenths(recent.reduce((sum, value) => sum + value) / recent.length);
    queueSample({ fps, timestamp: Date.now(), screenName, averageFps, renderCount, slowRenders });
  }

  return {
    readings: {
      get fps() {
        return fps;
      },
      get averageFps() {
        return averageFps;
      },
      get isLowFPS() {
        return recent.length > 0 && fps < LOW_FPS;
      },
      get renderCount() {
        return renderCount;
      },
      get slowRenders() {
        return slowRenders;
      },
    },
    recordRender(durationMs) {
      renderCount++;
      if (durationMs <= SLOW_RENDER_MS) return;
      slowRenders++;
      if (process.env.NODE_ENV !== 'production') {
        console.warn(`${screenName} took ${toTenths(durationMs)} ms to render; a frame has ${SLOW_RENDER_MS} ms.`);
      }
    },
    start() {
      const stopMeter = startFpsMeter(recordFps);
      return () => {
        stopMeter();
        flushSamples();
      };
    },
  };
}
