import type { Protocol } from 'puppeteer-core';
import type { PausedRequest, RequestRouter } from '../requests.js';
import type { Tab } from '../tab.js';

/** These never end, or the page cannot tell when they do. */
const UNHELD: Protocol.Network.ResourceType[] = [
  'Document',
  'EventSource',
  'Media',
  'Ping',
  'Preflight',
  'Manifest',
  'CSPViolationReport',
];
const QUEUE_WAIT_MS = 200;
const RESPONSE_WAIT_MS = 10_000;

/** Holds the page's requests, and lets them go one at a time between frames, in the order that the page made them. */
export class HeldRequests {
  /** URLs that did not end in time, such as long polls. The clock went on without them. */
  readonly abandoned = new Set<string>();
  private readonly pending = new Map<string, string>();
  private readonly paused = new Map<string, PausedRequest>();
  /** Documents that are still arriving. */
  private readonly arriving = new Map<string, string>();
  private pageId = '';
  private wake: (() => void) | undefined;

  constructor(
    private readonly tab: Tab,
    private readonly router: RequestRouter,
  ) {}

  async start(): Promise<void> {
    const { cdp } = this.tab;
    const ended = ({ requestId }: { requestId: string }): void => {
      this.pending.delete(requestId);
      this.arriving.delete(requestId);
      this.wake?.();
    };
    // The renderer sends this before it answers the call that caused it, so after a frame the list is complete.
    cdp.on('Network.requestWillBeSent', ({ requestId, request, type = 'Other', loaderId }) => {
      const held =
        !UNHELD.includes(type) &&
        loaderId !== '' &&
        request.url.startsWith('http') &&
        !request.url.endsWith('/favicon.ico');
      if (held) this.pending.set(requestId, request.url);
      if (type === 'Document') this.arriving.set(requestId, request.url);
    });
    cdp.on('Network.responseReceived', (event) => event.response.mimeType === 'text/event-stream' && ended(event));
    cdp.on('Network.loadingFinished', ended);
    cdp.on('Network.loadingFailed', ended);
    cdp.on('Page.frameNavigated', ({ frame }) => frame.parentId === undefined && this.beginPage(frame.loaderId));
    cdp.on('Fetch.requestPaused', (paused) => {
      if (UNHELD.includes(paused.resourceType) || paused.request.method === 'OPTIONS' || !paused.networkId)
        void this.router.release(paused);
      else this.paused.set(paused.networkId, paused);
      this.wake?.();
    });
    await Promise.all([
      cdp.send('Network.enable', { maxTotalBufferSize: 1, maxResourceBufferSize: 1 }),
      cdp.send('Network.setBypassServiceWorker', { bypass: true }),
      cdp.send('Fetch.enable', { patterns: [{ urlPattern: '*' }] }),
    ]);
  }

  get any(): boolean {
    return this.pending.size > 0 || this.paused.size > 0;
  }

  /** Lets the oldest request go, and waits for its end. Call it right after a call into the page has returned. */
  async releaseNext(): Promise<void> {
    const page = this.arriving.get(this.pageId);
    if (page !== undefined) return this.awaitPage(page);
    // What the page did not announce comes from a worker or another process, and has no place in the order.
    for (const id of [...this.paused.keys()]) if (!this.pending.has(id)) await this.release(id);
    const [oldest] = this.pending.keys();
    if (oldest === undefined) return;
    const settled = (id: string) => (): boolean => this.paused.has(id) || !this.pending.has(id);
    // The browser itself queues requests of low priority, and the oldest may be waiting for a later one.
    const arrived = await this.until(settled(oldest), QUEUE_WAIT_MS);
    const id = arrived ? oldest : ([...this.pending.keys()].find((other) => this.paused.has(other)) ?? oldest);
    // A redirect pauses again under the same id.
    while (this.pending.has(id)) {
      await this.release(id);
      if (await this.until(settled(id), RESPONSE_WAIT_MS)) continue;
      this.abandoned.add(this.pending.get(id) ?? id);
      this.pending.delete(id);
    }
  }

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
