import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

/** Sentry's JavaScript runs and is counted. What it hands over goes nowhere. */
export const sentry: StandIn = ({ modules, owner }) =>
  modules.offer('RNSentry', () => ({
    initNativeSdk: () => later(owner, true),
    captureEnvelope: () => later(owner, true),
    fetchNativeRelease: () => later(owner, { id: 'app', version: '1.0.0', build: '1' }),
  }));
