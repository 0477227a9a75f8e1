import puppeteer, { type Browser } from 'puppeteer-core';
import { MeasureError, messageOf } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import { keepOnCore } from '../../../../core/system/cores.js';
import { within } from '../../../../core/system/deadline.js';
import { Scope } from '../../../../core/system/scope.js';
import { cleanUpIfKilled } from '../../../../core/system/watchdog.js';
import { EXACT_COUNT_FLAGS } from '../../replay/coverage.js';
import type { TargetOptions } from '../../target.js';
import { openBrowserSession } from './browser-session.js';
import type { Executable } from './bundled-shell.js';
import { findBrowser } from './find-browser.js';

/** Flags are set at launch, so each way of measuring has a browser of its own. */
export type Mode = 'live' | 'count' | 'timed-replay' | 'exploring';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-pings',
];
const UNWANTED_FEATURES = [
  // It would keep a remote page from the feed.
  'LocalNetworkAccessChecks',
  // A page that came back from it would have a probe that has stopped.
  'BackForwardCache',
  // Full Chrome loads these hidden pages in each new context, which takes four times the CPU of the context itself.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
];
const REPLAY = ['--disable-frame-rate-limit', '--disable-gpu-vsync', '--disable-smooth-scrolling'];
const COUNT = [...REPLAY, `--js-flags=${EXACT_COUNT_FLAGS.join(' ')}`];
const FLAGS: Record<Mode, string[]> = {
  live: [],
  count: COUNT,
  // A new tab's requests would not come by us.
  exploring: [...COUNT, '--block-new-web-contents'],
  'timed-replay': REPLAY,
};

/** A page can be told its locale and zone, but a shared or service worker has the browser's. */
const SAME_EVERYWHERE = { LANG: 'en_US.UTF-8', LC_ALL: 'en_US.UTF-8', LANGUAGE: 'en_US', TZ: 'UTC' };

const LAUNCH_SECONDS = 60;

/** Our own deadlines are shorter and give better messages. This one must outlast the longest scroll. */
const COMMON = { protocolTimeout: 2 * 3600_000, defaultViewport: null, networkEnabled: false, issuesEnabled: false };

/** Launches browsers as they are needed, or connects to the user's. */
export class Browsers {
  private readonly scope = new Scope();
  private readonly open = new Map<string, Promise<Browser>>();
  private readonly pinned = new Set<number>();
  private executable: Promise<Executable> | undefined;
  private closed = false;

  constructor(private readonly options: TargetOptions) {}

  /** Each lane has its own, since a browser does not say which of its processes is which page's. */
  get(mode: Mode, lane = 0): Promise<Browser> {
    if (this.closed) return Promise.reject(new MeasureError('The browser was closed.'));
    const { browserEndpoint } = this.options;
    const key = browserEndpoint === undefined ? `${mode} ${lane}` : 'connected';
    const browser =
      this.open.get(key) ?? (browserEndpoint === undefined ? this.launch(mode) : this.connect(browserEndpoint));
    if (!this.open.has(key)) this.scope.own({ close: async () => this.release(await browser) });
    this.open.set(key, browser);
    return browser;
  }

  /** Puts the pages that a lane has open on one core. Those of a browser that we did not start are not ours to move. */
  async pin(lane = 0): Promise<void> {
    if (this.options.browserEndpoint !== undefined) return;
    const session = await openBrowserSession(await this.get('timed-replay', lane));
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    await session.detach();
    const fresh = processInfo.filter(({ type, id }) => type === 'renderer' && !this.pinned.has(id));
    for (const { id } of fresh) this.pinned.add(id);
    await Promise.all(fresh.map(({ id }) => keepOnCore(id, lane)));
  }

  /** A browser that was already running may lack the flags that make counts exact. */
  async countCaveats(): Promise<Caveat[]> {
    if (this.options.browserEndpoint === undefined) return [];
    const session = await openBrowserSession(await this.get('count'));
    const { commandLine } = await session.send('SystemInfo.getInfo').catch(() => ({ commandLine: '' }));
    await session.detach();
    if (EXACT_COUNT_FLAGS.every((flag) => commandLine.includes(flag))) return [];
    const message = `The browser at --browser-endpoint optimises JavaScript, so call counts will vary. For exact counts, start it with --js-flags="${EXACT_COUNT_FLAGS.join(' ')}".`;
    return [{ code: 'browser-jit', message }];
  }

  close(): Promise<void> {
    this.closed = true;
    return this.scope.close();
  }

  private async launch(mode: Mode): Promise<Browser> {
    const { path, env } = await (this.executable ??= findBrowser(this.options.browser));
    const args = [
      ...QUIET,
      '--lang=en-US',
      '--allow-insecure-localhost',
      ...FLAGS[mode],
      // Streaming compiles on another thread, which lets a script run a frame late.
      `--disable-features=${[...UNWANTED_FEATURES, ...(mode === 'live' ? [] : ['ScriptStreaming'])].join()}`,
      ...(process.platform === 'linux' ? ['--disable-gpu'] : []),
      ...(process.getuid?.() === 0 || process.env.CV_BENCH_NO_SANDBOX ? ['--no-sandbox'] : []),
    ];
    // Over a pipe, Puppeteer's own `timeout` does not cover a browser that never answers.
    const launching = new AbortController();
    const timer = setTimeout(() => launching.abort(), LAUNCH_SECONDS * 1000);
    try {
      // Over a pipe, the browser ends by itself if we are killed.
      const signals = { handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false };
      const headless = /headless.shell/.test(path) ? 'shell' : true;
      const browser = await puppeteer.launch({
        ...COMMON,
        ...signals,
        executablePath: path,
        env: { ...process.env, ...SAME_EVERYWHERE, ...env },
        args,
        headless,
        pipe: true,
        signal: launching.signal,
      });
      const child = browser.process();
      const profile = child?.spawnargs.find((arg) => arg.startsWith('--user-data-dir='))?.replace(/^.*?=/, '');
      for (const leftover of [child?.pid, profile]) child?.once('exit', cleanUpIfKilled(leftover));
      return browser;
    } catch (error) {
      const sandbox = process.platform === 'linux' && !args.includes('--no-sandbox');
      const hint = sandbox
        ? ' If this system does not allow its sandbox, as on Ubuntu 24.04 and in many containers, set CV_BENCH_NO_SANDBOX=1.'
        : '';
      const why = launching.signal.aborted ? `no answer in ${LAUNCH_SECONDS} s` : messageOf(error).split('\n')[0];
      throw new MeasureError(`The browser at ${path} did not start (${why}). Name another with --browser.${hint}`);
    } finally {
      clearTimeout(timer);
    }
  }

  private async connect(endpoint: string): Promise<Browser> {
    try {
      return await puppeteer.connect({
        ...COMMON,
        ...(endpoint.startsWith('ws') ? { browserWSEndpoint: endpoint } : { browserURL: endpoint }),
      });
    } catch {
      throw new MeasureError(
        `No browser answers at ${endpoint}. Start one with --remote-debugging-port, or leave out --browser-endpoint.`,
      );
    }
  }

  private async release(browser: Browser): Promise<void> {
    if (this.options.browserEndpoint !== undefined) return browser.disconnect();
    await within(3000, browser.close(), () => new Error('It hangs.')).catch(() => browser.process()?.kill('SIGKILL'));
  }
}
