import { JSFPSMonitor } from 'flash-list-monitor';
import type { Fiber } from '../../react/fiber.js';
import { tallyRenders } from '../../react/render-tally.js';
import { TextChanges } from './text-changes.js';

/** The samples of the measured steps. Times are on the page's own clock until `stop` rebases them. */
export class Recorder {
  readonly renders = new Map<object, number>();
  private readonly monitor = new JSFPSMonitor();
  private readonly text = new TextChanges();
  private readonly frames: number[] = [];
  private readonly messages: number[] = [];
  private readonly commits: number[] = [];
  private readonly marks: { name: string; atMs: number }[] = [];
  private readonly connections: { atMs: number; open: boolean }[] = [];
  readonly startMs = performance.now();
  private hidden = document.hidden;
  private frameRequest = 0;

  constructor(frameMs: number) {
    performance.mark('cv-bench:start');
    document.addEventListener('visibilitychange', () => (this.hidden = true));
    this.monitor.startTracking();
    this.text.start();
    this.frame(frameMs);
  }

  message(): void {
    this.messages.push(performance.now() - this.startMs);
  }

  connection(open: boolean): void {
    this.connections.push({ atMs: performance.now() - this.startMs, open });
  }

  commit(root: Fiber): void {
    this.commits.push(performance.now() - this.startMs);
    tallyRenders(root, root.alternate, this.renders);
  }

  mark(name: string): void {
    performance.mark(name);
    this.marks.push({ name, atMs: performance.now() - this.startMs });
  }

  stop(): object {
    performance.mark('cv-bench:end');
    cancelAnimationFrame(this.frameRequest);
    this.text.stop();
    const { averageFPS, minFPS, maxFPS } = this.monitor.stopAndGetData();
    return {
      durationMs: performance.now() - this.startMs,
      fps: { average: averageFPS, min: minFPS, max: maxFPS },
      frameTimesMs: this.frames.slice(1).map((atMs, index) => atMs - (this.frames[index] ?? atMs)),
      marks: this.marks,
      messagesAtMs: this.messages,
      connections: this.connections,
      commitsAtMs: this.commits,
      renders: [...this.renders.values()],
      textChanges: this.text.changes.map(([atMs, before, after]) => [performance.timeOrigin + atMs, before, after]),
      hidden: this.hidden,
    };
  }

  /** Frames drawn in the last second, and the totals so far. */
  progress(): object {
    const since = performance.now() - 1000;
    const fps =
      since < this.startMs ? null : this.frames.length - 1 - this.frames.findLastIndex((atMs) => atMs < since);
    return {
      fps,
      elapsedMs: performance.now() - this.startMs,
      messages: this.messages.length,
      commits: this.commits.length,
    };
  }

  private readonly frame = (atMs: number): void => {
    this.frames.push(atMs);
    this.text.frame();
    this.frameRequest = requestAnimationFrame(this.frame);
  };
}
