import type { CDPSession, Protocol } from 'puppeteer-core';
import type { z } from 'zod';
import type { ProbeSettings } from '../../../probe/protocol.js';
import { greetWorkers } from './browser/worker-sessions.js';
import { probeSource } from './probe-source.js';
import type { Tab } from './tab.js';

/** A dedicated, shared or service worker, with the probe in it. */
export class PageWorker {
  /** The scripts that it has, for as long as its debugger is on. */
  readonly parsed: Protocol.Debugger.ScriptParsedEvent[] = [];

  constructor(
    private readonly tab: Tab,
    readonly cdp: CDPSession,
    readonly type: string,
  ) {
    cdp.on('Debugger.scriptParsed', (script) => void this.parsed.push(script));
  }

  get isService(): boolean {
    return this.type === 'service_worker';
  }

  /** Undefined once the worker is gone. */
  call<T>(schema: z.ZodType<T>, method: string, args: unknown[] = []): Promise<T | undefined> {
    const expression = `__cvBench.${method}(...${JSON.stringify(args)})`;
    return this.unlessGone(this.tab.evaluate(schema, expression, { in: this.cdp }));
  }

  unlessGone<T>(work: Promise<T>): Promise<T | undefined> {
    return work.catch((error: unknown) => (this.cdp.detached && this.tab.responds ? undefined : Promise.reject(error)));
  }
}

export interface WorkerSetup {
  probe: 'live-worker' | 'replay-worker';
  /** Asked as each worker starts. */
  settings(): ProbeSettings;
  /** Sends commands that must come before the worker's script. Their answers may not come until it runs. */
  prepare(worker: PageWorker): Promise<unknown>[];
  /** Turning the debugger off takes the counters out of the code. */
  keepsDebugger?: boolean;
}

/** Puts a probe into each of a page's workers before its first line runs. */
export class Workers {
  /** Whether one has ever started. */
  any = false;
  private readonly probed: PageWorker[] = [];

  constructor(private readonly tab: Tab) {}

  watch(setup: WorkerSetup): Promise<void> {
    const { tab } = this;
    return tab.guard(greetWorkers(tab.page, tab.cdp, (cdp, type) => this.enter(new PageWorker(tab, cdp, type), setup)));
  }

  get running(): PageWorker[] {
    return this.probed.filter(({ cdp }) => !cdp.detached);
  }

  /** While it waits for us, a worker has no globals yet, and to touch them crashes it. So it is stopped again. */
  private enter(worker: PageWorker, setup: WorkerSetup): Promise<unknown>[] {
    const { cdp } = worker;
    const { probe, settings, prepare, keepsDebugger } = setup;
    this.any = true;
    this.tab.hearErrors(cdp);
    const prepared = [cdp.send('Runtime.enable'), ...prepare(worker), cdp.send('Debugger.enable')];
    const stop = cdp.send('Debugger.setInstrumentationBreakpoint', { instrumentation: 'beforeScriptExecution' });
    const install = async (): Promise<void> => {
      await cdp.send('Debugger.removeBreakpoint', await stop);
      await cdp.send('Runtime.evaluate', { expression: probeSource(probe, settings()) });
      if (keepsDebugger) await cdp.send('Debugger.setSkipAllPauses', { skip: true });
      await cdp.send(keepsDebugger ? 'Debugger.resume' : 'Debugger.disable');
      this.probed.push(worker);
    };
    cdp.once('Debugger.paused', () => void install().catch(() => undefined));
    return [...prepared, stop];
  }
}
