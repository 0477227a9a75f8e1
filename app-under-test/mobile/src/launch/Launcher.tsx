import { useEffect, useState, type ReactElement } from 'react';
import { App } from '../App';
import { launch } from './launch';
import type { Settings } from './settings';

type Outcome = { settings: Settings } | { error: unknown };

// Not use() and Suspense: React holds a fallback for at least 300 ms, which would be added to every start-up.
export function Launcher(): ReactElement | null {
  const [outcome, setOutcome] = useState<Outcome>();

  useEffect(() => {
    launch().then(
      (settings) => setOutcome({ settings }),
      (error: unknown) => setOutcome({ error }),
    );
  }, []);

  if (!outcome) return null;
  if ('error' in outcome) throw outcome.error;
  return <App settings={outcome.settings} />;
}
