import { useEffect, useState } from 'react';

const RETRY_MS = 3000;

interface Resource<Value> {
  value?: Value;
  failed: boolean;
}

/** Loads a value, retries until it arrives, and keeps the last good one while refreshing. */
export function useResource<Value>(load: (signal: AbortSignal) => Promise<Value>, refreshMs?: number): Resource<Value> {
  const [resource, setResource] = useState<Resource<Value>>({ failed: false });

  useEffect(() => {
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;

    async function attempt(): Promise<void> {
      const value = await load(controller.signal).catch(() => undefined);
      if (controller.signal.aborted) return;
      const failed = value === undefined;
      setResource((previous) => ({ value: value ?? previous.value, failed }));
      const delayMs = failed ? RETRY_MS : refreshMs;
      if (delayMs !== undefined) timer = setTimeout(attempt, delayMs);
    }

    void attempt();
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [load, refreshMs]);

  return resource;
}
