import * as z from 'zod';
import type { TraceEvent, TraceWindow } from './events.js';

export interface PageThread extends TraceWindow {
  pid: number;
  tid: number;
}

const frameSchema = z.object({ parent: z.string().optional(), processId: z.number().optional() });
const startedSchema = z.object({ data: z.object({ frames: z.array(frameSchema) }) });
const committedSchema = z.object({ data: frameSchema });

/** The page's main thread and the time to read: between our own marks, or all of a trace from elsewhere. */
export function pageThread(events: TraceEvent[]): PageThread | undefined {
  const start = events.find(({ name }) => name === 'cv-bench:start');
  const end = events.findLast(({ name }) => name === 'cv-bench:end');
  if (start && end) return { pid: start.pid, tid: start.tid, startUs: start.ts, endUs: end.ts };

  const mainThreads = events.filter(({ name, args }) => name === 'thread_name' && args?.name === 'CrRendererMain');
  const pid = pageProcess(events);
  const thread = mainThreads.find((main) => main.pid === pid) ?? busiest(events, mainThreads);
  if (!thread) return undefined;
  const window = { startUs: Infinity, endUs: -Infinity };
  for (const { pid: owner, ph, ts, dur = 0 } of events) {
    if (owner !== thread.pid || ph === 'M' || ts === 0) continue;
    window.startUs = Math.min(window.startUs, ts);
    window.endUs = Math.max(window.endUs, ts + dur);
  }
  return window.endUs > window.startUs ? { pid: thread.pid, tid: thread.tid, ...window } : undefined;
}

/** A navigation can move the page to another process, so the last commit of the top frame wins. */
function pageProcess(events: TraceEvent[]): number | undefined {
  const framesOf = (name: string): TraceEvent[] =>
    events.filter((event) => event.name === name).sort((a, b) => a.ts - b.ts);
  const frames = [
    ...framesOf('TracingStartedInBrowser').flatMap(({ args }) => startedSchema.safeParse(args).data?.data.frames ?? []),
    ...framesOf('FrameCommittedInBrowser').flatMap(({ args }) => committedSchema.safeParse(args).data?.data ?? []),
  ];
  return frames.findLast(({ parent, processId }) => parent === undefined && processId !== undefined)?.processId;
}

function busiest(events: TraceEvent[], threads: TraceEvent[]): TraceEvent | undefined {
  const keyOf = ({ pid, tid }: TraceEvent): string => `${pid}:${tid}`;
  const counts = new Map<string, number>();
  for (const key of events.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const load = (thread: TraceEvent): number => counts.get(keyOf(thread)) ?? 0;
  return threads.toSorted((a, b) => load(b) - load(a))[0];
}
