import type { ExpoConfig } from 'expo/config';

const config: ExpoConfig = {
  name: 'Markets',
  slug: 'cv-bench-mobile',
  scheme: 'cvbench',
  orientation: 'portrait',
  userInterfaceStyle: 'automatic',
  android: { package: 'dev.cvbench.markets' },
  ios: { bundleIdentifier: 'dev.cvbench.markets' },
  plugins: ['./plugins/with-detox.cjs'],
  web: { output: 'single' },
  experiments: { reactCompiler: process.env.REACT_COMPILER === '1' },
};

export default config;
