import type { Fiber } from '../../probe/react/fiber.js';
import { tallyRenders } from '../../probe/react/render-tally.js';

/** FlashList's JSFPSMonitor, or anything like it. */
export interface FpsMonitor {
  startTracking(): void;
  stopAndGetData(): { averageFPS: number; minFPS: number; maxFPS: number };
}

export interface Recording {
  message(): void;
  connection(open: boolean): void;
  commit(root: Fiber): void;
  mark(name: string): void;
  /** Frames in the last second, and the totals so far. */
  progress(): object;
  stop(): object;
}

/** Records the measured steps. Times are milliseconds since it began. */
export function startRecording(monitor: FpsMonitor): Recording {
  const startMs = performance.now();
  const now = (): number => performance.now() - startMs;
  const renders = new Map<{ displayName?: string; name?: string }, number>();
  const frames = [0];
  const messagesAtMs: number[] = [];
  const commitsAtMs: number[] = [];
  const marks: object[] = [];
  const connections: object[] = [];
  let request = requestAnimationFrame(function frame() {
    frames.push(now());
    request = requestAnimationFrame(frame);
  });
  monitor.startTracking();

  return {
    message: () => void messagesAtMs.push(now()),
    connection: (open) => void connections.push({ atMs: now(), open }),
    mark: (name) => void marks.push({ name, atMs: now() }),
    commit(root) {
      commitsAtMs.push(now());
      tallyRenders(root, root.alternate, renders);
    },
    progress() {
      const elapsedMs = now();
      const fps = elapsedMs < 1000 ? null : frames.slice(-250).filter((atMs) => atMs > elapsedMs - 1000).length;
      return { fps, elapsedMs, messages: messagesAtMs.length, commits: commitsAtMs.length };
    },
    stop() {
      cancelAnimationFrame(request);
      const { averageFPS, minFPS, maxFPS } = monitor.stopAndGetData();
      return {
        durationMs: now(),
        fps: { average: averageFPS, min: minFPS, max: maxFPS },
        frameTimesMs: frames.slice(1).map((atMs, index) => atMs - (frames[index] ?? atMs)),
        marks,
        messagesAtMs,
        connections,
        commitsAtMs,
        renders: [...renders].map(([{ displayName, name }, count]) => [displayName || name || 'Anonymous', count]),
      };
    },
  };
}
