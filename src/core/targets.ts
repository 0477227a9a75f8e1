export const PLATFORMS = ['android', 'ios'] as const;
export type Platform = (typeof PLATFORMS)[number];

/** What times a native bundle. */
export const ENGINES = ['v8', 'hermes'] as const;
export type Engine = (typeof ENGINES)[number];
