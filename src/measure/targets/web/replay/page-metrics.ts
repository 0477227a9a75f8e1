import type { Tab } from '../tab.js';

export interface PageMetrics {
  layouts: number;
  styleRecalcs: number;
  /** Main-thread CPU in the page's own tasks, when the domain was enabled with `threadTicks`. */
  cpuMs: number;
}

export async function pageMetrics(tab: Tab): Promise<PageMetrics> {
  const { metrics } = await tab.guard(tab.cdp.send('Performance.getMetrics'));
  const value = (wanted: string): number => metrics.find(({ name }) => name === wanted)?.value ?? 0;
  return {
    layouts: value('LayoutCount'),
    styleRecalcs: value('RecalcStyleCount'),
    cpuMs: (value('TaskDuration') - value('DevToolsCommandDuration')) * 1000,
  };
}
