// Compiles the package into dist/. Types are checked by `npm run typecheck`, not here.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reportAssets } from './build-report.js';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const shared = {
  absWorkingDir: root,
  outbase: '.',
  outdir: 'dist',
  logLevel: 'warning',
  jsx: 'automatic',
  write: false,
};
const flashList = dirname(createRequire(import.meta.url).resolve('@shopify/flash-list'));

const sources = ['src', 'server']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => /(?<!\.test|\.fixture|\.d)\.ts$/.test(file));

const results = await Promise.all([
  build({ ...shared, entryPoints: sources, format: 'esm', platform: 'neutral', target: 'es2022' }),

  build(reportAssets(shared)),

  // The probes are scripts that run inside the app.
  build({
    ...shared,
    entryPoints: { 'probe/live': 'src/probe/web/live/install.ts', 'probe/replay': 'src/probe/web/replay/install.ts' },
    bundle: true,
    format: 'iife',
    globalName: 'probe',
    alias: { 'flash-list-monitor': join(flashList, 'benchmark', 'JSFPSMonitor.js') },
    banner: { js: '/*! Includes JSFPSMonitor from @shopify/flash-list, (c) Shopify Inc., MIT licence. */' },
  }),
  build({
    ...shared,
    entryPoints: { 'probe/native': 'src/probe/native/index.ts' },
    bundle: true,
    format: 'iife',
    globalName: 'probe',
  }),

  // Ink needs React 19. It is bundled with its own, so that cv-bench/react resolves to the app's, whichever that is.
  build({
    ...shared,
    entryPoints: ['src/cli/progress/ink-view.tsx'],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    legalComments: 'eof',
    define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
    alias: { 'react-devtools-core': 'react' },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  }),
]);

// Unchanged files are left alone, so that a rebuild does not disturb a cv-bench that is running.
for (const { path, contents } of results.flatMap(({ outputFiles }) => outputFiles)) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}
