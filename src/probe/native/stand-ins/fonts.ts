import { later } from '../modules/empty-answers.js';
import type { StandIn } from './stand-in.js';

/** Fonts and other assets load at once. Nothing is read. */
export const fonts: StandIn = ({ modules, owner }) => {
  const loaded: string[] = [];
  modules.offer('ExpoFontLoader', () => ({
    getLoadedFonts: () => [...loaded],
    loadedFonts: loaded,
    customNativeFonts: [],
    loadAsync: (name: string) => later(owner, void loaded.push(name)),
  }));
  modules.offer('ExpoAsset', () => ({ downloadAsync: (url: string) => later(owner, url) }));
};
