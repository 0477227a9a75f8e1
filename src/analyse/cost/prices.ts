/**
 * Microseconds of main-thread CPU for one of each kind of work, on a shared AMD EPYC core. They are fitted to
 * the corpus by bench/corpus/fit.ts. Changing one changes every `estimated-cpu`, and so puts a step into users' history.
 */
export const PRICES_US = {
  call: 0.017,
  'own-block': 0.004,
  'library-block': 0.01,
  'cold-own-block': 0.077,
  'cold-library-block': 0.3,
  optimising: 0.74,
  message: 30,
  render: 2.7,
  mount: 2.1,
  commit: 33,
  frame: 970,
  mutation: 1.8,
  text: 33,
  style: 5.3,
  element: 18,
  'element-frame': 2.5,
  layout: 100,
  'style-recalc': 23,
  'view-created': 74,
  'view-updated': 15,
  intl: 47,
  locale: 0.5,
  'locale-options': 33,
  format: 1.4,
  'json-bytes': 0.0088,
  'forced-layout': 24,
  'clock-read': 0.1,
  'array-items': 0.0035,
  'object-keys': 0.05,
  'sort-steps': 0.015,
  'cloned-values': 0.2,
  pattern: 0.099,
  canvas: 0.69,
  'canvas-pixels': 0.001,
  'animation-step': 12,
  'idle-frame': 200,
  /** Parsing, which only the time of a wait has. */
  'script-byte': 0.02,
  'dom-query': 3,
  /** Only Hermes counts these. */
  'allocated-byte': 0,
};

export type Prices = typeof PRICES_US;
export type WorkKind = keyof Prices;

export const WORK_KINDS = Object.keys(PRICES_US) as WorkKind[];

/**
 * Microseconds on Hermes, which interprets: all code costs alike, however hot. The host's views cost nothing, since its
 * share is left out of the time. Their proportions are estimates, and their scale is that of the corpus's native app.
 */
export const HERMES_PRICES_US: Prices = {
  ...PRICES_US,
  call: 0.12,
  'own-block': 0.06,
  'library-block': 0.06,
  'script-byte': 0,
  'cold-own-block': 0,
  'cold-library-block': 0,
  optimising: 0,
  message: 15,
  render: 4.5,
  mount: 3,
  commit: 15,
  'view-created': 0,
  'view-updated': 0,
  'json-bytes': 0.03,
  'array-items': 0.03,
  'object-keys': 0.075,
  'sort-steps': 0.15,
  pattern: 0.9,
  'allocated-byte': 0.0045,
};
