import { Timers } from '../../clock/timers.js';
import { VirtualClock } from '../../clock/virtual-clock.js';
import { WorkCounter } from '../../count/work-counter.js';
import type { FrameOrder, ProbeSettings, RealmStatus } from '../../protocol.js';
import { VirtualStreams } from '../../virtual-streams.js';
import { Holds } from './holds.js';
import { LongestTask } from './longest-task.js';
import { Mail } from './mail.js';

export const FRAME_MS = 1000 / 60;

/** The replay's state in one thread: a page with its frames, or a worker. */
export class Realm {
  readonly clock = new VirtualClock();
  readonly timers = new Timers(this.clock);
  readonly streams = new VirtualStreams(this.clock);
  readonly longestTask = new LongestTask(this.clock);
  readonly holds: Holds;
  readonly mail: Mail;
  readonly work: WorkCounter | undefined;
  /** What the replay cannot put on its clock. */
  readonly leaks = new Set<string>();
  polls: string[] = [];
  hasThreads: boolean;
  /** Called when a piece of a stream is given to the app. */
  heard = (): void => undefined;
  /** The harness's time when this clock began. A worker, or a page that setup loads, begins late. */
  private offsetMs: number | undefined;
  private following = 0;
  private workers = 0;

  /** `rank` is empty for a page. A service worker `answersAtOnce`: a page may be loading through it, and has no frames then. */
  constructor(
    readonly settings: ProbeSettings,
    readonly rank = '',
    readonly answersAtOnce = false,
  ) {
    this.holds = new Holds(this.clock, answersAtOnce);
    this.mail = new Mail(this.clock, answersAtOnce, this.leaks);
    this.work = settings.counting && !answersAtOnce ? new WorkCounter() : undefined;
    this.offsetMs = settings.startMs;
    this.hasThreads = rank !== '';
  }

  readonly epochMs = (): number => this.settings.epochMs + (this.offsetMs ?? 0);

  readonly read = (api: string): number => {
    this.work?.builtIns.addClockRead(api);
    if (api === 'performance.now') this.longestTask.clockWasRead();
    return this.clock.read();
  };

  /** Workers get their frames in the order in which they were made, and not that in which they happened to start. */
  nextRank(): string {
    return `${this.rank}.${String(++this.workers).padStart(5, '0')}`;
  }

  /** Keeps the replay to real time until the work ends. */
  follow<T>(work: Promise<T>): Promise<T> {
    this.following++;
    return work.finally(() => this.following--);
  }

  uncounted<T>(look: () => T): T {
    return this.work ? this.work.uncounted(look) : look();
  }

  /** Moves the clock's limit on, and queues all that has come from outside. */
  beginFrame({ timeMs, events, polls = [] }: FrameOrder): void {
    this.offsetMs ??= timeMs - FRAME_MS;
    this.clock.frameMs = timeMs - this.offsetMs;
    this.polls = polls;
    this.holds.release();
    this.mail.release();
    this.streams.deliver(events, this.offsetMs);
  }

  status(): RealmStatus {
    return {
      waitingFor: this.holds.waitingFor(),
      leaks: [...this.leaks],
      mailOut: this.mail.out,
      hasMail: this.mail.waiting,
      inRealTime: this.following > 0,
    };
  }
}
