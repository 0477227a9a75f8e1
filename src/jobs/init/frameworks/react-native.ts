import type { Project } from '../project.js';
import type { Framework } from './framework.js';

export const WEB_PACKAGES = ['react-dom', 'react-native-web'];

export function hasWebBuild(project: Project): boolean {
  return WEB_PACKAGES.every((name) => project.declares(name));
}

/** Expo or bare. The native-js target knows how to bundle both. */
export const reactNative: Framework = {
  name: 'React Native',
  dependency: 'react-native',
  recipe: () => ({ app: { native: {} }, todo: [] }),
};
