import { PRICES_US, type Prices } from './prices.js';

/**
 * Microseconds on Hermes, which interprets: all code costs alike, however hot. The host's views cost nothing, since its
 * share is left out of the time. Their proportions are estimates, and their scale is that of the corpus's native app.
 */
export const HERMES_PRICES_US: Prices = {
  ...PRICES_US,
  call: 0.12,
  'own-block': 0.06,
  'library-block': 0.06,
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
