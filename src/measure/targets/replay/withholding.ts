import { framesOfWait, nameOfRequest, type RequestsInWait } from '../../../analyse/waits/side-requests.js';
import type { Timeline } from './timeline.js';

/** A late answer can move the content by a frame without being needed for it. */
const SLACK_FRAMES = 1;

/** A replay in which some requests are never answered, from the frame at which a wait begins. */
export interface Withheld extends RequestsInWait {
  from: number;
  /** Where the wait ends when they are answered. */
  to: number;
}

export interface WithheldOutcome {
  /** Those that were really kept back. A service worker's are not. */
  names: string[];
  /** Whether the wait ended in time all the same. */
  ended: boolean;
  /** How many elements of a page were then in React's hands. A server's HTML is there before the script that it needs. */
  mounted: number;
}

class Enough extends Error {}

/** Tells a replay's network what to keep back, and ends the replay once the wait should be over. */
export class Withholding {
  private readonly names = new Set<string>();
  private timeline: Timeline | undefined;

  constructor(private readonly plan: Withheld) {}

  get hasBegun(): boolean {
    return this.names.size > 0;
  }

  /** Takes a URL as a timeline has it. */
  readonly withholds = (url: string): boolean => {
    const name = nameOfRequest(url);
    if (this.frame < this.plan.from || !this.plan.names.includes(name)) return false;
    this.names.add(name);
    return true;
  };

  readonly afterTick = (): Promise<void> =>
    this.frame > this.plan.to + SLACK_FRAMES ? Promise.reject(new Enough()) : Promise.resolve();

  async play(
    driver: { timeline: Timeline },
    replay: () => Promise<unknown>,
  ): Promise<Omit<WithheldOutcome, 'mounted'>> {
    this.timeline = driver.timeline;
    await replay().catch((error: unknown) => {
      if (!(error instanceof Enough)) throw error;
    });
    const { to } = framesOfWait(driver.timeline.spans, this.plan.waiters);
    return { names: [...this.names], ended: to <= this.plan.to + SLACK_FRAMES };
  }

  private get frame(): number {
    return this.timeline?.ticks.at(-1)?.frame ?? 0;
  }
}
