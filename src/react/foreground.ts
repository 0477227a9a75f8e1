/** The part of React Native's `AppState` that is needed. Apps pass it in, because this package imports only React. */
export interface AppStateSource {
  readonly currentState: string | null | undefined;
  addEventListener(type: 'change', listener: (state: string) => void): { remove(): void };
}

/** Runs `start` whenever the app is on screen, and what it returned whenever the app leaves. */
export function whileInForeground(start: () => () => void, appState?: AppStateSource): () => void {
  let stop: (() => void) | undefined;

  function setForeground(foreground: boolean): void {
    if (foreground) {
      stop ??= start();
    } else {
      stop?.();
      stop = undefined;
    }
  }

  const unwatch = appState ? watchAppState(appState, setForeground) : watchDocument(setForeground);
  return () => {
    unwatch();
    setForeground(false);
  };
}

function watchAppState(appState: AppStateSource, listener: (foreground: boolean) => void): () => void {
  // The state can be null or "unknown" during launch, when the app is in fact on screen.
  const notify = (state: string | null | undefined): void => listener(state !== 'background' && state !== 'inactive');
  const subscription = appState.addEventListener('change', notify);
  notify(appState.currentState);
  return () => subscription.remove();
}

function watchDocument(listener: (foreground: boolean) => void): () => void {
  const page = typeof document === 'undefined' ? undefined : document;
  const notify = (): void => listener(page?.visibilityState !== 'hidden');
  page?.addEventListener('visibilitychange', notify);
  notify();
  return () => page?.removeEventListener('visibilitychange', notify);
}
