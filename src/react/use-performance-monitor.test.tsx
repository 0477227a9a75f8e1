import { render, type Instance } from 'ink';
import { PassThrough } from 'node:stream';
import { act, StrictMode } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { setPerformanceTelemetryHandler, type PerformanceSample } from './sample-queue.js';
import type { PerformanceMonitor } from './screen-monitor.js';
import { usePerformanceMonitor } from './use-performance-monitor.js';

type Props = NonNullable<Parameters<typeof usePerformanceMonitor>[1]> & { name?: string; renderMs?: number };

const frameCallbacks = new Set<() => void>();
let nowMs: number;
let samples: PerformanceSample[];
let monitor: PerformanceMonitor;
let root: Instance | undefined;

function Screen({ name = 'Markets', renderMs = 0, ...options }: Props): null {
  monitor = usePerformanceMonitor(name, options);
  nowMs += renderMs;
  return null;
}

// Ink is a React renderer with no DOM, which is the hook's position in React Native too.
function show(props: Props | null): void {
  const tree = <StrictMode>{props && <Screen {...props} />}</StrictMode>;
  const stdout = new PassThrough() as unknown as NodeJS.WriteStream;
  act(() => {
    if (root) root.rerender(tree);
    else root = render(tree, { stdout, patchConsole: false });
  });
}

function runFrames(count: number, frameMs: number): void {
  for (let frame = 0; frame < count; frame++) {
    nowMs += frameMs;
    const due = [...frameCallbacks];
    frameCallbacks.clear();
    act(() => due.forEach((callback) => callback()));
  }
}

beforeEach(() => {
  nowMs = 0;
  samples = [];
  vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  vi.stubGlobal('requestAnimationFrame', (callback: () => void) => frameCallbacks.add(callback) && callback);
  vi.stubGlobal('cancelAnimationFrame', (callback: () => void) => frameCallbacks.delete(callback));
  setPerformanceTelemetryHandler((batch) => samples.push(...batch));
});

afterEach(() => {
  show(null);
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});

test('follows the frame rate through one stable object, without rendering', () => {
  show({});
  const first = monitor;
  expect(first.isLowFPS).toBe(false);
  runFrames(1 + 50 * 12, 20);
  expect({ ...first }).toEqual({ fps: 50, averageFps: 50, isLowFPS: false, renderCount: 1, slowRenders: 0 });
  runFrames(20 * 5, 50);
  expect({ ...first }).toEqual({ fps: 20, averageFps: 35, isLowFPS: true, renderCount: 1, slowRenders: 0 });
  show({});
  expect(monitor).toBe(first);
  expect(monitor.renderCount).toBe(2);
});

test('flushes on unmount and stops asking for frames', () => {
  show({});
  runFrames(51, 20);
  expect(samples).toEqual([]);
  show(null);
  expect(samples).toEqual([
    { fps: 50, timestamp: expect.any(Number), screenName: 'Markets', averageFps: 50, renderCount: 1, slowRenders: 0 },
  ]);
  expect(frameCallbacks.size).toBe(0);
});

test('credits samples to the screen that was showing', () => {
  for (const props of [{ name: 'Markets' }, { name: 'Behind', enabled: false }, { name: 'Coin' }, null]) {
    show(props);
    runFrames(51, 20);
  }
  expect(samples.map((sample) => sample.screenName)).toEqual(['Markets', 'Coin']);
});

test('counts slow renders, and warns of them in development only', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  show({ renderMs: 5 });
  show({ renderMs: 30 });
  vi.stubEnv('NODE_ENV', 'production');
  show({ renderMs: 30 });
  expect(monitor.slowRenders).toBe(2);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Markets took 30 ms'));
});

test('takes a 2 s gap for a stall and a minute for a suspension', () => {
  show({});
  runFrames(1, 20);
  runFrames(1, 2000);
  runFrames(1, 60_000);
  runFrames(50, 20);
  show(null);
  expect(samples.map((sample) => sample.fps)).toEqual([0.5, 50]);
});

function expectTimeAwayIgnored(setAway: (away: boolean) => void): void {
  runFrames(76, 20);
  setAway(true);
  expect(samples).toHaveLength(1);
  runFrames(3, 1000);
  setAway(false);
  runFrames(51, 20);
  show(null);
  expect(samples.map((sample) => sample.fps)).toEqual([50, 50]);
}

test('flushes when the page is hidden, and ignores the time away', () => {
  const page = Object.assign(new EventTarget(), { visibilityState: 'visible' });
  vi.stubGlobal('document', page);
  show({});
  expectTimeAwayIgnored((away) => {
    page.visibilityState = away ? 'hidden' : 'visible';
    page.dispatchEvent(new Event('visibilitychange'));
  });
});

test('flushes when a native app is backgrounded, and ignores the time away', () => {
  const listeners = new Set<(state: string) => void>();
  show({
    appState: {
      currentState: null,
      addEventListener(_, listener) {
        listeners.add(listener);
        return { remove: () => listeners.delete(listener) };
      },
    },
  });
  expectTimeAwayIgnored((away) => listeners.forEach((listener) => listener(away ? 'background' : 'active')));
  expect(listeners.size).toBe(0);
});
