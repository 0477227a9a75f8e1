import * as z from 'zod';
import type { Place } from '../../../../core/run/place.js';
import { animationsSchema, domWorkSchema, type CountSamples } from '../../../../core/run/replay-samples.js';
import type { Screen, Stay } from '../../../../core/run/screen-samples.js';
import { largest } from '../../../../analyse/stats/describe.js';
import { workReportSchema, type WorkReport } from '../../replay/components.js';
import { componentPlaces, type PageScripts } from '../scripts.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';
import type { PageMetrics } from './page-metrics.js';

const reportSchema = workReportSchema.extend({
  dom: z.object({ mutations: z.number(), scrollEvents: z.number(), work: domWorkSchema, animations: animationsSchema }),
});

/** What the probe counted in one document. */
export interface PageCounts {
  report: WorkReport;
  dom: NonNullable<CountSamples['dom']>;
  scripts: PageScripts;
  /** In the order of the report's components. */
  components: Place[];
}

/** Stops the page's counters. `metrics` are from the start and the end of its measured time. */
export async function stopCounting(
  tab: Tab,
  [before, after]: [PageMetrics | undefined, PageMetrics],
): Promise<Pick<PageCounts, 'report' | 'dom'>> {
  const { layouts, styleRecalcs } = before ?? after;
  const { dom, ...report } = await tab.call(reportSchema, 'stop');
  return { report, dom: { ...dom, layouts: after.layouts - layouts, styleRecalcs: after.styleRecalcs - styleRecalcs } };
}

/** This turns the debugger on. */
export async function locateCode(
  tab: Tab,
  app: ServedApp,
  { react }: WorkReport,
): Promise<Pick<PageCounts, 'scripts' | 'components'>> {
  const scripts = await app.scripts.of(tab);
  return { scripts, components: react.found ? await componentPlaces(tab, scripts) : [] };
}

/** Adds two objects of the same shape, number by number. */
function added<T>(a: T, b: T): T {
  if (typeof a === 'number') return (a + Number(b)) as T;
  if (typeof a !== 'object' || a === null) return a || b;
  return Object.fromEntries(
    Object.entries(a).map(([key, value]) => [key, added<unknown>(value, Reflect.get(Object(b), key))]),
  ) as T;
}

/** The counts of a journey through two documents. */
export function joinPages(first: PageCounts, second: PageCounts): PageCounts {
  const [a, b] = [first.report, second.report];
  const [components, chains] = [a.renders.components.length, a.renders.chains.length];
  const renders = {
    commits: a.renders.commits + b.renders.commits,
    components: [...a.renders.components, ...b.renders.components],
    chains: [
      ...a.renders.chains,
      ...b.renders.chains.map((each) => ({
        ...each,
        component: each.component + components,
        parent: each.parent < 0 ? each.parent : each.parent + chains,
      })),
    ],
    boundaries: [...a.renders.boundaries, ...b.renders.boundaries.map((index) => index + components)],
  };
  return {
    report: {
      react: added(a.react, b.react),
      renders,
      builtIns: [...a.builtIns, ...b.builtIns],
      screen: joinScreens(a.screen, b.screen),
    },
    dom: added(first.dom, second.dom),
    scripts: {
      byUrl: new Map([...first.scripts.byUrl, ...second.scripts.byUrl]),
      byId: new Map([...first.scripts.byId, ...second.scripts.byId]),
    },
    components: [...first.components, ...second.components],
  };
}

function joinScreens(a: Screen, b: Screen): Screen {
  const places = largest([0, ...(a.log?.stays ?? []).map(([, place]) => place)]);
  const later = (b.log?.stays ?? []).map(([value, place, from, until, ...flags]): Stay => [
    value,
    place + places,
    from + a.endMs,
    until + a.endMs,
    ...flags,
  ]);
  return {
    endMs: a.endMs + b.endMs,
    drawnFrames: a.drawnFrames + b.drawnFrames + 1,
    waitsMs: [...a.waitsMs, ...b.waitsMs],
    log: a.log &&
      b.log && {
        stays: [...a.log.stays, ...later],
        untilMs: a.log.untilMs < a.endMs ? a.log.untilMs : a.endMs + b.log.untilMs,
      },
    last: b.last,
  };
}
