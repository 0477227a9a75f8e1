/** The build points this name at FlashList's own JSFPSMonitor, without the rest of the package and React Native. */
declare module 'flash-list-monitor' {
  export class JSFPSMonitor {
    startTracking(): void;
    stopAndGetData(): { averageFPS: number; minFPS: number; maxFPS: number };
  }
}
