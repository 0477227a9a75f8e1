import { JSFPSMonitor } from '@shopify/flash-list';
import { startAgent } from 'cv-bench/react';
import { Linking } from 'react-native';

// A module of its own, because imports run before an entry's statements, and some of them load React's renderer.
startAgent({ Linking, JSFPSMonitor });
