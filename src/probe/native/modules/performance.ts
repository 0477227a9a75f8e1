import type { Members } from './registry.js';

interface Entry {
  name: string;
  entryType: number;
  startTime: number;
  duration: number;
}

const [MARK, MEASURE] = [1, 2];

/** The module behind React Native's own `performance`. It keeps marks and measures, and observers hear nothing. */
export function performanceModule(): Members {
  // Taken now, because React Native replaces the global with one that is built on this module.
  const { performance } = globalThis;
  let entries: Entry[] = [];
  const matches = (entryType: number | undefined, name: string | undefined) => (entry: Entry) =>
    (entryType ?? entry.entryType) === entry.entryType && (name ?? entry.name) === entry.name;
  const clear = (entryType: number) => (name?: string) =>
    void (entries = entries.filter((entry) => !matches(entryType, name)(entry)));
  const nothing = (): void => undefined;
  return {
    now: () => performance.now(),
    timeOrigin: () => performance.timeOrigin,
    reportMark: (name: string, startTime: number) =>
      void entries.push({ name, entryType: MARK, startTime, duration: 0 }),
    reportMeasure: (name: string, startTime: number, duration: number) =>
      void entries.push({ name, entryType: MEASURE, startTime, duration }),
    getMarkTime: (name: string) => entries.findLast(matches(MARK, name))?.startTime,
    clearMarks: clear(MARK),
    clearMeasures: clear(MEASURE),
    getEntries: () => [...entries],
    getEntriesByName: (name: string, entryType?: number) => entries.filter(matches(entryType, name)),
    getEntriesByType: (entryType: number) => entries.filter(matches(entryType, undefined)),
    getSupportedPerformanceEntryTypes: () => [MARK, MEASURE],
    ...{ getEventCounts: () => [], getSimpleMemoryInfo: () => ({}), getReactNativeStartupTiming: () => ({}) },
    ...{ createObserver: () => ({}), observe: nothing, disconnect: nothing },
    ...{ takeRecords: () => [], getDroppedEntriesCount: () => 0 },
  };
}
