import { setTimeout as sleep } from 'node:timers/promises';
import { MeasureError } from '../../../../core/errors.js';
import { placeOfRequest } from '../../../../probe/protocol.js';
import type { HeldRequests } from './held-requests.js';
import type { ReplayWorkers } from './replay-workers.js';
import type { PageStatus } from './statuses.js';

const HOLD_LIMIT_MS = 3000;
const MAIL_LIMIT_MS = 1000;
/** Each look at the page takes a real frame, on threads that outrank the browser's slow work. So looks grow rarer as a wait goes on. */
const PAUSE_SHARE = 0.2;
const LONGEST_PAUSE_MS = 50;
/** More than any start-up makes. */
const MAX_REQUESTS = 20_000;

/** The calls into the page that settling needs. */
export interface SettlingPage {
  /** Lets the browser finish what it has begun. That takes a real frame. */
  settle(): Promise<PageStatus>;
  status(): Promise<PageStatus>;
  abandonHolds(): Promise<unknown>;
}

/** Holds the clock until nothing real is under way: no request, no asynchronous call, no message, no page load. */
export class Settler {
  /** What the clock went on without. */
  readonly leaks = new Set<string>();
  /** Whether something follows a real server. */
  inRealTime = false;
  /** Messages that are never going to arrive. Undefined after a page has gone, and its count with it. */
  private lostMail: number | undefined = 0;

  constructor(
    private readonly page: SettlingPage,
    private readonly requests: HeldRequests,
    private readonly workers: ReplayWorkers,
  ) {}

  pageLeft(): void {
    if (this.workers.statuses.length > 0 || this.workers.mailOut !== 0) this.lostMail = undefined;
  }

  async settle(first: PageStatus): Promise<void> {
    const { page, requests, workers } = this;
    let [status, sinceMs, released] = [first, Date.now(), 0];
    // The wait for mail begins when all else has ended, since a worker that is still starting can take none.
    let idleSinceMs: number | undefined;
    // A service worker acts by itself, so after any work it is at rest only when it has been seen so twice.
    let looksLeft = 0;
    for (;;) {
      const all = [status, ...workers.statuses];
      for (const leak of all.flatMap(({ leaks }) => leaks)) this.leaks.add(leak);
      this.inRealTime = all.some(({ inRealTime }) => inRealTime);
      const waitingFor = this.waitingFor(status);
      const mail = status.mailOut + workers.mailOut - (this.lostMail ??= status.mailOut + workers.mailOut);
      const waitedMs = Date.now() - sinceMs;
      const isBusy = requests.any || waitingFor.length > 0;
      idleSinceMs = isBusy ? undefined : (idleSinceMs ?? Date.now());
      const idleMs = Date.now() - (idleSinceMs ?? Date.now());

      if (requests.any) {
        if (++released > MAX_REQUESTS) throw endlessRequests();
        await requests.releaseNext();
        sinceMs = Date.now();
      } else if (waitingFor.length > 0 && waitedMs >= HOLD_LIMIT_MS) {
        for (const what of waitingFor) this.leaks.add(placeOfRequest(what));
        requests.forgetUnderWay();
        await page.abandonHolds();
        return workers.abandonHolds();
      } else if (waitingFor.length > 0) await sleep(Math.min(1 + PAUSE_SHARE * waitedMs, LONGEST_PAUSE_MS));
      else if (mail !== 0 && idleMs >= MAIL_LIMIT_MS) {
        if (mail > 0) this.leaks.add('a message that no worker received');
        this.lostMail += mail;
        return;
      } else if (mail === 0 && !workers.changed && looksLeft-- <= 0) return;

      if (workers.hasService && (isBusy || mail !== 0)) looksLeft = 1;
      await workers.refresh();
      status = await (isBusy ? page.settle() : page.status());
    }
  }

  private waitingFor(page: PageStatus): string[] {
    const { statuses } = this.workers;
    const waiting = [page, ...statuses].flatMap(({ waitingFor }) => waitingFor).concat(this.requests.underWay);
    // A service worker that is at rest and has not answered waits for the page or for a timer, and both need a frame.
    for (const url of statuses.flatMap(({ answering, waitingFor }) => (waitingFor.length === 0 ? answering : []))) {
      const at = waiting.findIndex((each) => each.replace(/#.*/, '') === url.replace(/#.*/, ''));
      if (at >= 0) waiting.splice(at, 1);
    }
    const { polls, withheld } = this.requests;
    const own = waiting.filter((what) => !polls.has(what) && !withheld.has(placeOfRequest(what)));
    const isServed = statuses.some(({ answering }) => answering.length > 0);
    return page.loaded || isServed || withheld.size > 0 ? own : [...own, "the page's load"];
  }
}

const endlessRequests = (): MeasureError =>
  new MeasureError(
    `The page made over ${MAX_REQUESTS.toLocaleString('en-US')} requests within one frame, so nothing was measured. Look for a request that triggers the next in an endless loop.`,
  );
