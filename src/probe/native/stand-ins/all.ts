import { asyncStorage } from './async-storage.js';
import { configured } from './configured.js';
import { dialogs } from './dialogs.js';
import { expoFetch } from './expo-fetch.js';
import { expo } from './expo.js';
import { firebase } from './firebase.js';
import { fonts } from './fonts.js';
import { gestureHandler } from './gesture-handler.js';
import { images } from './images.js';
import { keyboardController } from './keyboard-controller.js';
import { localisation } from './localisation.js';
import { mmkv } from './mmkv.js';
import { netInfo } from './net-info.js';
import { nitro } from './nitro.js';
import { pagerView } from './pager-view.js';
import { permissions } from './permissions.js';
import { purchases } from './purchases.js';
import { reanimated } from './reanimated.js';
import { safeArea } from './safe-area.js';
import { screens } from './screens.js';
import { secureStore } from './secure-store.js';
import { sentry } from './sentry.js';
import { skia } from './skia.js';
import type { StandIn } from './stand-in.js';
import { tabs } from './tabs.js';
import { unistyles } from './unistyles.js';
import { worklets } from './worklets.js';

/** The user's come last, so they replace ours. */
export const STAND_INS: StandIn[] = [
  asyncStorage,
  dialogs,
  expo,
  expoFetch,
  firebase,
  fonts,
  gestureHandler,
  images,
  keyboardController,
  localisation,
  mmkv,
  netInfo,
  nitro,
  pagerView,
  permissions,
  purchases,
  reanimated,
  safeArea,
  screens,
  secureStore,
  sentry,
  skia,
  tabs,
  unistyles,
  worklets,
  configured,
];
