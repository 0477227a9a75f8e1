import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

export const secureStore: StandIn = ({ modules, owner, settings }) =>
  modules.offer('ExpoSecureStore', () => {
    const store = new Map(Object.entries(settings.storage?.secureStore ?? {}));
    const get = (key: string): string | null => store.get(key) ?? null;
    const set = (value: string, key: string): void => void store.set(key, value);
    return {
      getValueWithKeySync: get,
      setValueWithKeySync: set,
      getValueWithKeyAsync: (key: string) => later(owner, get(key)),
      setValueWithKeyAsync: (value: string, key: string) => later(owner, set(value, key)),
      deleteValueWithKeyAsync: (key: string) => later(owner, void store.delete(key)),
      canUseBiometricAuthentication: () => false,
    };
  });
