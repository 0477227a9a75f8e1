import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

/** Always on Wi-Fi. Saying that the internet is reachable keeps the library from asking a server. */
export const netInfo: StandIn = ({ modules, owner }) => {
  const online = { isConnected: true, isInternetReachable: true };
  const details = { isConnectionExpensive: false };
  modules.offer('RNCNetInfo', () => ({
    getCurrentState: () => later(owner, { type: 'wifi', ...online, isWifiEnabled: true, details }),
  }));
  modules.offer('ExpoNetwork', () => ({ getNetworkStateAsync: () => later(owner, { type: 'WIFI', ...online }) }));
};
