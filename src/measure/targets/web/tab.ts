import type { Browser, BrowserContext, CDPSession, Page } from 'puppeteer-core';
import type { z } from 'zod';
import { MeasureError, messageOf } from '../../../core/errors.js';
import { within, withinCoreTime } from '../../../core/system/deadline.js';
import { PROBE_URL, type ProbeSettings } from '../../../probe/protocol.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { HeardError } from '../replay/counted.js';
import { PageThrew } from './page-threw.js';
import { playwrightSource, probeSource } from './probe-source.js';

/** The page went on to another document while a call was in flight. */
export class PageReplaced extends MeasureError {
  constructor() {
    super(
      'The page loaded another document in a way that a replay cannot follow, such as going back to another site. Move that part to setup.',
    );
  }
}

const OPEN_SECONDS = 60;
/** A browser that has just started takes seconds over its first page, however little patience a scenario has. */
const MIN_HANG_SECONDS = 5;
const MAX_LOGGED_ERRORS = 1000;
const BROWSER_GONE =
  'The browser crashed or was closed, so nothing was measured. Check the memory of this machine, and try again.';
const REPLACED =
  /context was destroyed|navigated or closed|Cannot find (default execution )?context|Promise was collected/;

interface EvaluateOptions {
  /** Default: the page. */
  in?: CDPSession;
  seconds?: number;
  includeCommandLineAPI?: boolean;
}

/** One page in a fresh browser context, with deadlines on every call into it. */
export class Tab {
  /** How many documents it has loaded. */
  documents = 0;
  /** Whether the steps go on after an uncaught error. */
  survivesErrors = false;
  /** False once it has hung or died. */
  responds = true;
  /** Uncaught errors by their ids, oldest first. */
  private readonly errors = new Map<string, { description: string; isRejection: boolean }>();
  private readonly loggedErrors: string[] = [];
  private readonly lost = new Set<(error: Error) => void>();
  private loss: Error | undefined;
  private accepting: Promise<unknown> | undefined;

  private constructor(
    private readonly context: BrowserContext,
    readonly page: Page,
    readonly cdp: CDPSession,
    private readonly scenario: Scenario,
  ) {
    cdp.on('Inspector.targetCrashed', () =>
      this.lose('The page crashed, so nothing was measured. It may have run out of memory.'),
    );
    context.browser().on('disconnected', this.browserGone);
    cdp.on('Page.frameNavigated', ({ frame }) => void (frame.parentId === undefined && this.documents++));
    cdp.on('Page.javascriptDialogOpening', ({ defaultPrompt: promptText }) => {
      cdp.send('Page.handleJavaScriptDialog', { accept: true, promptText }).catch(() => undefined);
    });
    this.hearErrors(cdp);
  }

  static open(browser: Browser, scenario: Scenario): Promise<Tab> {
    const stuck = (): Error =>
      new MeasureError(
        `The browser opened no page within ${OPEN_SECONDS} s, so nothing was measured. Try again, or try another with --browser.`,
      );
    // Puppeteer goes on waiting for a new page when the browser has closed, as it does on Ctrl-C.
    let leave = (): void => undefined;
    const gone = new Promise<never>((_, reject) => (leave = () => reject(new MeasureError(BROWSER_GONE))));
    browser.on('disconnected', leave);
    return within(OPEN_SECONDS * 1000, Promise.race([Tab.create(browser, scenario), gone]), stuck)
      .catch((error: unknown) => {
        throw browser.connected ? error : new MeasureError(BROWSER_GONE);
      })
      .finally(() => browser.off('disconnected', leave));
  }

  private static async create(browser: Browser, scenario: Scenario): Promise<Tab> {
    const { viewport, colorScheme } = scenario;
    const context = await browser.createBrowserContext();
    const page = await context.newPage();
    const tab = new Tab(context, page, await page.createCDPSession(), scenario);
    const { cdp } = tab;
    await Promise.all([
      cdp.send('Page.enable'),
      cdp.send('Runtime.enable'),
      cdp.send('Emulation.setDeviceMetricsOverride', { ...viewport, deviceScaleFactor: 1, mobile: false }),
      cdp.send('Emulation.setEmulatedMedia', { features: [{ name: 'prefers-color-scheme', value: colorScheme }] }),
      // Formatting costs differ by locale and zone, and counts must not differ by machine.
      cdp.send('Emulation.setTimezoneOverride', { timezoneId: 'UTC' }),
      // This is refused when another page of the same process has set it.
      cdp.send('Emulation.setLocaleOverride', { locale: 'en_US' }).catch(() => undefined),
      cdp.send('Emulation.setUserAgentOverride', { userAgent: '', acceptLanguage: 'en-US,en' }),
      cdp.send('Emulation.setFocusEmulationEnabled', { enabled: true }),
      // The browser believes that a mouse rests in the corner, and hovers over whatever is there when a real frame falls.
      cdp.send('Input.setIgnoreInputEvents', { ignore: true }),
    ]);
    return tab;
  }

  async acceptInput(): Promise<void> {
    await (this.accepting ??= this.guard(this.cdp.send('Input.setIgnoreInputEvents', { ignore: false })));
  }

  /** Of the page, or of one of its workers. */
  hearErrors(cdp: CDPSession): void {
    cdp.on('Runtime.exceptionThrown', ({ exceptionDetails: { exceptionId, exception, text } }) => {
      const description = exception?.description ?? String(exception?.value ?? text);
      this.errors.set(`${cdp.id()} ${exceptionId}`, { description, isRejection: text.includes('(in promise)') });
    });
    cdp.on('Runtime.consoleAPICalled', ({ type, args }) => {
      const error = type === 'error' ? args.find(({ subtype }) => subtype === 'error')?.description : undefined;
      if (error && this.loggedErrors.length < MAX_LOGGED_ERRORS) this.loggedErrors.push(error);
    });
    // A rejection is reported as soon as it has no handler, and taken back when it gets one.
    cdp.on('Runtime.exceptionRevoked', ({ exceptionId }) => void this.errors.delete(`${cdp.id()} ${exceptionId}`));
  }

  /** The probe runs before any script of each top-level document, and of each frame of its origin. */
  async installProbe(name: 'live' | 'replay', settings: ProbeSettings): Promise<void> {
    const { setup, ready, steps, initScripts = [] } = this.scenario;
    const engines = JSON.stringify([setup, ready, steps]).includes('"playwright":') ? [playwrightSource()] : [];
    const sources = [probeSource(name, settings), ...engines, ...initScripts];
    await this.guard(
      Promise.all(sources.map((source) => this.cdp.send('Page.addScriptToEvaluateOnNewDocument', { source }))),
    );
  }

  /** Runs a call into the probe at the start of each later page. */
  async callInLaterPages(...methods: string[]): Promise<void> {
    const source = `if (window === top) { ${methods.map((method) => `__cvBench.${method}();`).join(' ')} }\n//# sourceURL=${PROBE_URL}`;
    await this.guard(this.cdp.send('Page.addScriptToEvaluateOnNewDocument', { source }));
  }

  /** Gives whether another document came of it. A server may answer with a download, or with no content. */
  async leaveBy(act: () => Promise<unknown>): Promise<boolean> {
    const { cdp, documents } = this;
    const { frameTree } = await this.guard(cdp.send('Page.getFrameTree'));
    let end = (): void => undefined;
    const ended = new Promise<void>((resolve) => (end = resolve));
    const committed = (): void => void (this.documents > documents && end());
    const stopped = ({ frameId }: { frameId: string }): void => void (frameId === frameTree.frame.id && end());
    cdp.on('Page.frameNavigated', committed);
    cdp.on('Page.frameStoppedLoading', stopped);
    try {
      await act().catch((error: unknown) => (error instanceof PageReplaced ? undefined : Promise.reject(error)));
      await this.guard(ended);
    } finally {
      cdp.off('Page.frameNavigated', committed);
      cdp.off('Page.frameStoppedLoading', stopped);
    }
    return this.documents > documents;
  }

  async load(url: string): Promise<void> {
    const { errorText } = await this.guard(this.cdp.send('Page.navigate', { url }));
    if (!errorText) return;
    const next = /CERT/.test(errorText)
      ? 'Its certificate is not trusted. Any certificate is accepted on localhost and 127.0.0.1; elsewhere, add its authority to the system.'
      : /AUTH/.test(errorText)
        ? 'It asks for a user and a password. Put them in app.url, as in https://user:password@host/.'
        : 'Check that the app is there, and has an index.html.';
    throw new MeasureError(`Could not load ${url} (${errorText}). ${next}`);
  }

  /** Calls the probe. `seconds` is how long the call takes when all is well. */
  call<T>(schema: z.ZodType<T>, method: string, args: unknown[] = [], seconds = 0): Promise<T> {
    return this.evaluate(schema, `__cvBench.${method}(...${JSON.stringify(args)})`, { seconds });
  }

  async evaluate<T>(schema: z.ZodType<T>, expression: string, options: EvaluateOptions = {}): Promise<T> {
    const { in: cdp = this.cdp, seconds, includeCommandLineAPI } = options;
    const sent = cdp.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
      includeCommandLineAPI,
    });
    const { result, exceptionDetails } = await this.guard(sent, seconds, cdp === this.cdp ? 'The page' : 'A worker');
    if (!exceptionDetails) return schema.parse(result.value);
    throw new MeasureError(
      `A step failed in the page: ${exceptionDetails.exception?.description?.split('\n')[0] ?? exceptionDetails.text}`,
    );
  }

  /** Waits for browser work, unless the page hangs or dies first. */
  async guard<T>(work: Promise<T>, seconds = 0, who = 'The page'): Promise<T> {
    let onLoss: (error: Error) => void = () => undefined;
    const lost = new Promise<never>((_, reject) => (this.loss ? reject(this.loss) : this.lost.add((onLoss = reject))));
    const limit = Math.max(this.scenario.timeoutSeconds, MIN_HANG_SECONDS);
    const hung = (): Error => {
      this.responds = false;
      const message = `${who} did not respond for ${limit} s, so nothing was measured. Look for an endless loop, or raise timeoutSeconds.`;
      const [first] = this.errors.values();
      return first ? new PageThrew(first.description, message) : new MeasureError(message);
    };
    try {
      return await withinCoreTime((seconds + limit) * 1000, Promise.race([work, lost]), hung);
    } catch (error) {
      throw (
        this.loss ?? (REPLACED.test(messageOf(error)) && this.context.browser().connected ? new PageReplaced() : error)
      );
    } finally {
      this.lost.delete(onLoss);
    }
  }

  /** While the steps still run, a rejection may yet be handled. */
  requireNoErrors({ exceptRejections = false } = {}): void {
    const first = [...this.errors.values()].find(({ isRejection }) => !(isRejection && exceptRejections));
    if (first) throw new PageThrew(first.description);
  }

  /** The errors that nothing caught, and those that were given to `console.error`, as React does with what a boundary catches. */
  heardErrors(): HeardError[] {
    const heard = (kind: HeardError['kind'], text: string): HeardError => ({ kind, message: text, stack: text });
    return [
      ...[...this.errors.values()].map(({ description }) => heard('uncaught', description)),
      ...this.loggedErrors.map((description) => heard('logged', description)),
    ];
  }

  async close(): Promise<void> {
    this.context.browser().off('disconnected', this.browserGone);
    await within(5000, this.context.close(), () => new Error('It hangs.')).catch(() => undefined);
  }

  private readonly browserGone = (): void => this.lose(BROWSER_GONE);

  private lose(message: string): void {
    this.responds = false;
    this.loss ??= new MeasureError(message);
    for (const reject of this.lost) reject(this.loss);
  }
}
