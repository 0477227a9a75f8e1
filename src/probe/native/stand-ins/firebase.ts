import { later } from '../modules/empty-answers.js';
import { withConstants } from '../modules/registry.js';
import type { StandIn } from './stand-in.js';

const OPTIONS = {
  apiKey: 'key',
  appId: '1:1:android:1',
  projectId: 'app',
  messagingSenderId: '1',
  storageBucket: 'app',
  databaseURL: '',
};

/** A default app that was set up natively, and its analytics. The modules were renamed when they got specs. */
export const firebase: StandIn = ({ modules, owner }) => {
  const apps = [{ appConfig: { name: '[DEFAULT]', automaticDataCollectionEnabled: false }, options: OPTIONS }];
  for (const name of ['NativeRNFBTurboApp', 'RNFBAppModule'])
    modules.offer(name, () => withConstants({ NATIVE_FIREBASE_APPS: apps, FIREBASE_RAW_JSON: '{}' }));
  for (const name of ['NativeRNFBTurboAnalytics', 'RNFBAnalyticsModule'])
    modules.offer(name, () => ({ getAppInstanceId: () => later(owner, '0'.repeat(32)) }));
};
