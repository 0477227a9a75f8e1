export const EXIT = { ok: 0, regression: 1, usage: 2, couldNotMeasure: 3, inconclusive: 4 } as const;
