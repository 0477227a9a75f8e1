import type { CDPSession, Protocol } from 'puppeteer-core';
import { placeOfRequest, WAITING_FRAGMENT } from '../../../../probe/protocol.js';
import type { PausedRequest, RequestRouter } from '../request-router.js';
import type { Tab } from '../tab.js';
import type { PageWorker } from '../workers.js';
import { Polls } from './polls.js';

/** These never end, or the page cannot tell when they do. */
const UNHELD: Protocol.Network.ResourceType[] = [
  'EventSource',
  'Media',
  'Ping',
  'Preflight',
  'Manifest',
  'CSPViolationReport',
];
/** The browser keeps bodies up to this size, so that they can be weighed. */
const MAX_BODY_BYTES = 100_000_000;
const QUEUE_WAIT_MS = 200;
const RESPONSE_WAIT_MS = 10_000;
/** A picture or script that is asked for again as soon as it has come would otherwise keep the frame from ending. */
const MAX_ROUNDS = 8;

interface Pending {
  url: string;
  /** Made with `fetch` or XHR. The probe then waits for its body. */
  isData: boolean;
  /** How many requests to the same place led up to it within this frame. */
  round: number;
}

/** Holds the page's requests, and lets them go one at a time between frames, in the order that the page made them. */
export class HeldRequests {
  /** URLs that did not end in time. The clock went on without them. */
  readonly abandoned = new Set<string>();
  readonly polls = new Polls();
  /** Where the requests went that are never let go. */
  readonly withheld = new Set<string>();
  /** A service worker takes requests before we could hold them. From then on they are only waited for. */
  private unordered = false;
  private readonly pending = new Map<string, Pending>();
  private readonly paused = new Map<string, PausedRequest>();
  /** Documents that are still arriving. */
  private readonly arriving = new Map<string, string>();
  private readonly rounds = new Map<string, number>();
  private pageId = '';
  private wake: (() => void) | undefined;

  constructor(
    private readonly tab: Tab,
    private readonly router: RequestRouter,
    private readonly withholds: (url: string) => boolean,
  ) {}

  async start(): Promise<void> {
    const { cdp } = this.tab;
    cdp.on('Page.frameNavigated', ({ frame }) => frame.parentId === undefined && this.beginPage(frame.loaderId));
    await Promise.all([this.listen(cdp, true), this.router.intercept(cdp, this.hold)]);
  }

  watch({ cdp, type, isService }: PageWorker): Promise<unknown>[] {
    if (type === 'worker') return [this.listen(cdp, false)];
    if (!isService) return [this.listen(cdp, false), this.router.intercept(cdp, this.hold)];
    this.unordered = true;
    for (const id of [...this.paused.keys()]) void this.release(id);
    this.wake?.();
    return [this.router.intercept(cdp, (paused) => void this.router.release(paused), true)];
  }

  beginFrame(): void {
    this.polls.nextFrame();
    this.rounds.clear();
    for (const request of this.pending.values()) request.round = 0;
  }

  /** Whether there is one to let go. */
  get any(): boolean {
    return !this.unordered && (this.due().length > 0 || [...this.paused.keys()].some((id) => !this.pending.has(id)));
  }

  /** The URLs of those that went by themselves, and that only the browser waits for. */
  get underWay(): string[] {
    const own = this.unordered ? this.due().flatMap((id) => this.pending.get(id) ?? []) : [];
    return own.filter(({ isData }) => !isData).map(({ url }) => url);
  }

  forgetUnderWay(): void {
    if (this.unordered) this.pending.clear();
  }

  /** Lets the oldest request go, and waits for its end. Call it right after a call into the page has returned. */
  async releaseNext(): Promise<void> {
    const page = this.arriving.get(this.pageId);
    if (page !== undefined) return this.awaitPage(page);
    await this.releaseUnannounced();
    const [oldest] = this.due();
    if (oldest === undefined) return;
    const settled = (id: string) => (): boolean => this.paused.has(id) || !this.pending.has(id) || this.unordered;
    // The browser itself queues requests of low priority, and the oldest may be waiting for a later one.
    const arrived = await this.until(settled(oldest), QUEUE_WAIT_MS);
    const id = arrived ? oldest : (this.due().find((other) => this.paused.has(other)) ?? oldest);
    const [request, fromMs] = [this.pending.get(id), performance.now()];
    let answered = true;
    // A redirect pauses again under the same id.
    while (request && this.pending.has(id) && !this.unordered) {
      await this.release(id);
      answered = await this.until(settled(id), RESPONSE_WAIT_MS);
      if (!answered) this.pending.delete(id);
    }
    if (request?.isData) this.polls.note(request.url, answered ? performance.now() - fromMs : Infinity);
    else if (request && !answered) this.abandoned.add(request.url);
  }

  /** What the page did not announce is a worker's script, or comes from another process, and has no place in the order. */
  async releaseUnannounced(): Promise<void> {
    for (const id of [...this.paused.keys()]) if (!this.pending.has(id)) await this.release(id);
  }

  private due(): string[] {
    return [...this.pending].filter(([, { round }]) => round < MAX_ROUNDS).map(([id]) => id);
  }

  private listen(cdp: CDPSession, isPage: boolean): Promise<unknown> {
    const ended = ({ requestId }: { requestId: string }): void => {
      const request = this.pending.get(requestId);
      if (request && !request.isData) this.rounds.set(placeOfRequest(request.url), request.round + 1);
      this.pending.delete(requestId);
      this.arriving.delete(requestId);
      this.wake?.();
    };
    // The renderer sends this before it answers the call that caused it, so after a frame the list is complete.
    cdp.on('Network.requestWillBeSent', ({ requestId, request: { url }, type = 'Other', loaderId }) => {
      const isData = type === 'Fetch' || type === 'XHR';
      if (type === 'Document') return void this.arriving.set(requestId, url);
      // Without a loader it is a worker's own script. A worker stands still while it imports another, and cannot wait.
      const ours = isPage ? loaderId !== '' : isData;
      if (!ours || UNHELD.includes(type) || !url.startsWith('http') || url.endsWith('/favicon.ico')) return;
      if (isData && this.polls.has(url)) return;
      if (!this.unordered && this.withholds(url)) return void this.withheld.add(placeOfRequest(url));
      const round = this.pending.get(requestId)?.round ?? this.rounds.get(placeOfRequest(url)) ?? 0;
      this.pending.set(requestId, { url, isData, round });
    });
    cdp.on('Network.responseReceived', (event) => this.pending.get(event.requestId)?.isData && ended(event));
    cdp.on('Network.loadingFinished', ended);
    cdp.on('Network.loadingFailed', ended);
    return cdp.send('Network.enable', { maxTotalBufferSize: MAX_BODY_BYTES, maxResourceBufferSize: MAX_BODY_BYTES });
  }

  private readonly hold = (paused: PausedRequest): void => {
    const { resourceType, request, networkId } = paused;
    if (!this.unordered && this.withholds(request.url)) return;
    // "Other" is a worker's script. A thread stands still for that, as for a synchronous XHR.
    const blocks = resourceType === 'Other' || request.urlFragment === WAITING_FRAGMENT;
    const isAdaptive =
      [...UNHELD, 'Document'].includes(resourceType) || request.method === 'OPTIONS' || this.polls.has(request.url);
    if (blocks || isAdaptive || !networkId || this.unordered) void this.router.release(paused);
    else this.paused.set(networkId, paused);
    this.wake?.();
  };

  /** A server that streams its page would otherwise decide how much of it each script finds. */
  private async awaitPage(url: string): Promise<void> {
    const id = this.pageId;
    if (!(await this.until(() => !this.arriving.has(id) || id !== this.pageId, RESPONSE_WAIT_MS)))
      this.abandoned.add(url);
    this.arriving.delete(id);
  }

  private beginPage(loaderId: string): void {
    this.pageId = loaderId;
    this.pending.clear();
    this.wake?.();
  }

  private async release(id: string): Promise<void> {
    const paused = this.paused.get(id);
    this.paused.delete(id);
    if (paused) await this.router.release(paused);
  }

  private async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    if (condition()) return true;
    let timer: NodeJS.Timeout | undefined;
    const met = new Promise<boolean>((resolve) => {
      timer = setTimeout(resolve, timeoutMs, false);
      this.wake = () => condition() && resolve(true);
    });
    return this.tab.guard(met, timeoutMs / 1000).finally(() => clearTimeout(timer));
  }
}
