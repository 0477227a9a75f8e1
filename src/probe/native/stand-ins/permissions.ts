import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

/** react-native-permissions grants them all, as Expo's modules do here. */
export const permissions: StandIn = ({ modules, owner }) => {
  const one = (): Promise<string> => later(owner, 'granted');
  const many = (names: string[]): Promise<object> =>
    later(owner, Object.fromEntries(names.map((name) => [name, 'granted'])));
  const notifications = (): Promise<object> => later(owner, { status: 'granted', settings: {} });
  modules.offer('RNPermissions', () => ({
    ...{ check: one, request: one, checkMultiple: many, requestMultiple: many },
    ...{ checkNotifications: notifications, requestNotifications: notifications },
  }));
};
