export interface TelemetryFilter {
  /** The earliest time of arrival, since the epoch. The samples' own timestamps come from clocks we cannot trust. */
  sinceMs?: number;
}

/** Nearest-rank percentiles of FPS. The low ones are the bad seconds. */
export interface FpsPercentiles extends Record<`p${(typeof PERCENTILES)[number]}`, number> {
  screen: string;
  appVersion: string;
  samples: number;
}

export const PERCENTILES = [1, 5, 25, 50, 75, 95] as const;
