import type { Scenario } from 'cv-bench';
import { existsSync } from 'node:fs';

type App = NonNullable<Scenario['app']>;

// The published package has only the built apps. In a checkout they are built when their source changes.
const inCheckout = existsSync(new URL('../app-under-test/mobile/package.json', import.meta.url));

const SOURCES = {
  dashboard: ['src', 'index.html', 'package.json', 'tsconfig.json', 'vite.config.js'],
  mobile: [
    'src',
    'variants',
    'plugins',
    'scripts',
    'index.ts',
    'package.json',
    'tsconfig.json',
    'app.config.ts',
    'babel.config.cjs',
    'metro.config.js',
    'tailwind.config.cjs',
  ],
};
const inputEnv = ['NODE_ENV', 'BABEL_ENV', 'VITE_*', 'EXPO_PUBLIC_*', 'REACT_COMPILER', 'TAILWIND', 'BOOST'];

function built(name: keyof typeof SOURCES, dir: string, script: string): App {
  const cwd = `../app-under-test/${name}`;
  const inputs = [...SOURCES[name].map((path) => `${cwd}/${path}`), '../src/react', '../src/probe/react'];
  return { dir: `${cwd}/${dir}`, ...(inCheckout && { cwd, inputs, inputEnv, build: `npm run ${script}` }) };
}

/** The app picks its parts from the launch URL. */
const part = (variant: string): { query: { variant: string } } => ({ query: { variant } });

const parts = [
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

/** The native bundle is built from the source, so only a checkout has one. */
const native = (env: Record<string, string> = {}): Pick<App, 'native'> =>
  inCheckout ? { native: { project: '../app-under-test/mobile', build: false, launchUrl: 'cvbench://', env } } : {};

export const mobile: App = {
  ...built('mobile', 'dist', 'build'),
  ...native(),
  device: { link: 'cvbench://', android: { configuration: 'android' }, ios: { configuration: 'ios' } },
  variants: {
    unthrottled: { ...part('unthrottled'), feed: { flushHz: 0 } },
    'no-server-throttle': { feed: { flushHz: 0 } },
    polling: { ...part('polling'), feed: { polled: true } },
    'no-client-throttle': part('no-client-throttle'),
    ...Object.fromEntries(parts.map((name) => [name, part(name)])),
    'react-compiler': {
      ...built('mobile', 'dist-compiler', 'build:compiler'),
      ...part('unmemoised'),
      ...native({ REACT_COMPILER: '1' }),
    },
    boost: native({ BOOST: '1' }),
    'tailwind-runtime': native({ TAILWIND: 'runtime' }),
    'tailwind-build-time': native({ TAILWIND: 'build-time' }),
  },
};

export const dashboard: App = built('dashboard', 'dist', 'build');
