import type { Tab } from '../tab.js';

export interface PageMetrics {
  layouts: number;
  styleRecalcs: number;
  /** Main-thread CPU in the page's own tasks, when the domain was enabled with `threadTicks`. */
  cpuMs: number;
  /** The part of that in style and layout. */
  layoutMs: number;
  /** Each document counts from zero. */
  page: number;
}

export async function pageMetrics(tab: Tab): Promise<PageMetrics> {
  const page = tab.documents;
  const { metrics } = await tab.guard(tab.cdp.send('Performance.getMetrics'));
  const value = (wanted: string): number => metrics.find(({ name }) => name === wanted)?.value ?? 0;
  return {
    layouts: value('LayoutCount'),
    styleRecalcs: value('RecalcStyleCount'),
    cpuMs: (value('TaskDuration') - value('DevToolsCommandDuration')) * 1000,
    layoutMs: (value('LayoutDuration') + value('RecalcStyleDuration')) * 1000,
    page,
  };
}
