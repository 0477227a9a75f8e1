import type { ExpoConfig } from 'expo/config';

const config: ExpoConfig = {
  name: 'Markets',
  slug: 'cv-bench-mobile',
  scheme: 'cvbench',
  orientation: 'portrait',
  userInterfaceStyle: 'automatic',
  android: { package: 'dev.cvbench.markets' },
  ios: { bundleIdentifier: 'dev.cvbench.markets' },
  // An app built with the iOS 27 SDK does not start without scenes.
  plugins: ['./plugins/with-detox.cjs', ['expo-build-properties', { ios: { enableSceneSupport: true } }]],
  web: { output: 'single' },
  experiments: { reactCompiler: process.env.REACT_COMPILER === '1' },
};

export default config;
