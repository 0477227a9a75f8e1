import { PRICES_US, type Prices } from './prices.js';

/**
 * Microseconds on Hermes, which interprets: all code costs alike, however hot. The host's views cost nothing, since its
 * share is left out of the time. They are estimates, and are not fitted to the corpus.
 */
export const HERMES_PRICES_US: Prices = {
  ...PRICES_US,
  call: 0.08,
  'own-block': 0.04,
  'library-block': 0.04,
  'cold-own-block': 0,
  'cold-library-block': 0,
  optimising: 0,
  message: 10,
  render: 3,
  mount: 2,
  commit: 10,
  'view-created': 0,
  'view-updated': 0,
  'json-bytes': 0.02,
  'array-items': 0.02,
  'object-keys': 0.05,
  'sort-steps': 0.1,
  pattern: 0.6,
  'allocated-byte': 0.003,
};
