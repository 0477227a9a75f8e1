import { useIsFocused } from '@react-navigation/native';
import { usePerformanceMonitor } from 'cv-bench/react';
import { AppState } from 'react-native';
import { useSettings } from '../launch/use-settings';
import type { Routes } from '../navigation/routes';

/** Samples FPS for the screen in front. Off without telemetry, since counting frames keeps an idle app awake. */
export function useScreenMonitor(screenName: keyof Routes): void {
  const { telemetry } = useSettings();
  const focused = useIsFocused();
  usePerformanceMonitor(screenName, { enabled: telemetry && focused, appState: AppState });
}
