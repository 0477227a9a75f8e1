import type { Scenario } from 'cv-bench';
import { existsSync } from 'node:fs';

type App = NonNullable<Scenario['app']>;

// The published package has only the built apps. In a checkout they are built when their source changes.
const inCheckout = existsSync(new URL('../app-under-test/mobile/package.json', import.meta.url));

function built(name: string, dir: string, script: string): App {
  const cwd = `../app-under-test/${name}`;
  const inputs = [cwd, '../src/react', '../package-lock.json'];
  return { dir: `${cwd}/${dir}`, ...(inCheckout && { cwd, inputs, build: `npm run ${script}` }) };
}

/** The app picks its parts from the launch URL. */
const part = (variant: string): { query: { variant: string } } => ({ query: { variant } });

const parts = [
  'polling',
  'styles-per-render',
  'inline-props',
  'unstable-data',
  'context-rows',
  'intl-per-render',
  'scroll-in-state',
  'flatlist',
  'scrollview',
  'no-item-types',
  'layout-animation',
  'unmemoised',
];

export const mobile: App = {
  ...built('mobile', 'dist', 'build'),
  variants: {
    unthrottled: { ...part('unthrottled'), feed: { flushHz: 0 } },
    'no-server-throttle': { feed: { flushHz: 0 } },
    'no-client-throttle': part('no-client-throttle'),
    ...Object.fromEntries(parts.map((name) => [name, part(name)])),
    'react-compiler': { ...built('mobile', 'dist-compiler', 'build:compiler'), ...part('unmemoised') },
  },
};

export const dashboard: App = built('dashboard', 'dist', 'build');
