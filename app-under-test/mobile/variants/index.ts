import type { Variant } from '../src/parts/parts';
import { contextRows } from './context-rows';
import { flatlist } from './flatlist';
import { inlineProps } from './inline-props';
import { intlPerRender } from './intl-per-render';
import { layoutAnimation } from './layout-animation';
import { noClientThrottle } from './no-client-throttle';
import { noItemTypes } from './no-item-types';
import { polling } from './polling';
import { scrollInState } from './scroll-in-state';
import { scrollview } from './scrollview';
import { stylesPerRender } from './styles-per-render';
import { unmemoised } from './unmemoised';
import { unstableData } from './unstable-data';

const variants = new Map<string, Variant>([
  ['default', {}],
  // These two also turn off the server's buffer, which is a setting of the feed.
  ['unthrottled', noClientThrottle],
  ['no-server-throttle', {}],
  ['no-client-throttle', noClientThrottle],
  ['polling', polling],
  ['styles-per-render', stylesPerRender],
  ['inline-props', inlineProps],
  ['unstable-data', unstableData],
  ['context-rows', contextRows],
  ['intl-per-render', intlPerRender],
  ['scroll-in-state', scrollInState],
  ['flatlist', flatlist],
  ['scrollview', scrollview],
  ['no-item-types', noItemTypes],
  ['layout-animation', layoutAnimation],
  ['unmemoised', unmemoised],
]);

export function findVariant(name: string): Variant {
  const variant = variants.get(name);
  if (!variant) throw new Error(`There is no variant "${name}". Choose from: ${[...variants.keys()].join(', ')}.`);
  return variant;
}
