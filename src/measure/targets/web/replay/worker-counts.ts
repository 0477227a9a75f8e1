import * as z from 'zod';
import type { Script } from '../../../../analyse/readers/source/script.js';
import type { WorkerWork } from '../../../../core/run/replay-samples.js';
import { builtInCounts } from '../../replay/built-ins.js';
import { workReportSchema } from '../../replay/components.js';
import { ownNames } from '../../replay/counted.js';
import { functionCounts, type ScriptCoverage } from '../../replay/coverage.js';
import type { Scripts } from '../../replay/scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import type { PageWorker } from '../workers.js';
import type { WorkerHooks } from './replay-workers.js';

/** Gathers what a counted replay's workers do. */
export class WorkerCounts implements WorkerHooks {
  /** Whether what a worker does now is measured. */
  measuring = false;
  private readonly byUrl = new Map<string, Script>();
  private readonly before: ScriptCoverage[] = [];
  private readonly counted: ScriptCoverage[] = [];
  private readonly uses: z.infer<typeof workReportSchema.shape.builtIns> = [];
  private count = 0;

  constructor(
    private readonly tab: Tab,
    private readonly app: ServedApp,
  ) {}

  get scripts(): Scripts {
    return this.byUrl;
  }

  prepare({ cdp }: PageWorker): Promise<unknown>[] {
    return [
      cdp.send('Profiler.enable'),
      cdp.send('Profiler.startPreciseCoverage', { callCount: true, detailed: true }),
    ];
  }

  async begin(worker: PageWorker): Promise<void> {
    await worker.call(z.unknown(), 'start');
    this.before.push(...((await worker.unlessGone(this.coverageOf(worker))) ?? []));
  }

  async end(worker: PageWorker): Promise<void> {
    if (!this.measuring) return;
    this.counted.push(...(await this.coverageOf(worker)));
    this.uses.push(...((await worker.call(workReportSchema.shape.builtIns, 'stop')) ?? []));
    for (const [url, script] of (await this.app.scripts.of(this.tab, worker)).byUrl) this.byUrl.set(url, script);
    this.count++;
  }

  /** Undefined when no worker ran during the steps. */
  work(detailed: boolean | undefined): WorkerWork | undefined {
    if (this.count === 0) return undefined;
    return {
      count: this.count,
      functions: functionCounts(this.counted, this.byUrl),
      builtIns: builtInCounts(this.uses, this.byUrl),
      ranBefore: detailed ? ownNames(functionCounts(this.before, this.byUrl)) : undefined,
    };
  }

  private async coverageOf({ cdp }: PageWorker): Promise<ScriptCoverage[]> {
    return (await this.tab.guard(cdp.send('Profiler.takePreciseCoverage'))).result;
  }
}
