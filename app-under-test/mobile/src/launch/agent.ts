import { JSFPSMonitor } from '@shopify/flash-list/dist/benchmark/JSFPSMonitor';
import { startAgent } from 'cv-bench/react';
import { Linking } from 'react-native';

// This must run before React's renderer loads. An entry's other imports load it, and so does FlashList's index.
startAgent({ Linking, JSFPSMonitor });
