import { useEffect, useInsertionEffect, useMemo } from 'react';
import { whileInForeground, type AppStateSource } from './foreground.js';
import { createScreenMonitor, type PerformanceMonitor } from './screen-monitor.js';

interface MonitorOptions {
  /** Pass `false` while a navigator keeps the screen mounted behind another, whose FPS it would otherwise claim. */
  enabled?: boolean;
  /** React Native's `AppState`. In a browser the document's visibility is used. */
  appState?: AppStateSource;
}

/** Watches the calling screen's JS FPS and renders. It never causes a render itself. */
export function usePerformanceMonitor(
  screenName: string,
  { enabled = true, appState }: MonitorOptions = {},
): PerformanceMonitor {
  // React Compiler would cache the clock reading below.
  'use no memo';
  const renderStartMs = performance.now();
  const monitor = useMemo(() => createScreenMonitor(screenName), [screenName]);

  // Unlike the other effects, this kind runs exactly once per commit, under StrictMode and Suspense too.
  useInsertionEffect(() => monitor.recordRender(performance.now() - renderStartMs));
  useEffect(() => (enabled ? whileInForeground(monitor.start, appState) : undefined), [monitor, enabled, appState]);

  return monitor.readings;
}
