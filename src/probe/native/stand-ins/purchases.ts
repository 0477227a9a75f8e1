import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

/** RevenueCat's JavaScript asks this before every call, and throws on a no. */
export const purchases: StandIn = ({ modules, owner }) =>
  modules.offer('RNPurchases', () => ({ isConfigured: () => later(owner, true) }));
