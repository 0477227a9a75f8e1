// Compiles the package into dist/. Types are checked by `npm run typecheck`, not here.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildCli } from './build-cli.js';
import { reportAssets } from './build-report.js';
import { playwrightInjected } from './build-selectors.js';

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

  buildCli(shared),
  build(reportAssets(shared)),

  // The probes are scripts that run inside the app.
  build({
    ...shared,
    entryPoints: {
      'probe/live': 'src/probe/web/live/install.ts',
      'probe/live-worker': 'src/probe/web/live/install-worker.ts',
      'probe/storage': 'src/probe/web/storage/install.ts',
      'probe/playwright': 'src/probe/web/playwright-selectors.ts',
      'probe/replay': 'src/probe/web/replay/install.ts',
      'probe/replay-worker': 'src/probe/web/replay/install-worker.ts',
    },
    bundle: true,
    format: 'iife',
    globalName: 'probe',
    plugins: [playwrightInjected],
    alias: { 'flash-list-monitor': join(flashList, 'benchmark', 'JSFPSMonitor.js') },
    banner: {
      js: '/*! Includes JSFPSMonitor from @shopify/flash-list, (c) Shopify Inc., dom-accessibility-api, (c) Sebastian Silbermann, and Ivya, (c) Vitest Team, under the MIT licence; and web-vitals, (c) Google LLC, and parts of Playwright, (c) Microsoft Corporation, under the Apache License 2.0. */',
    },
  }),
  build({
    ...shared,
    entryPoints: { 'probe/native': 'src/probe/native/index.ts', 'probe/hermes': 'src/probe/native/hermes/play.ts' },
    bundle: true,
    format: 'iife',
    globalName: 'probe',
  }),
]);

// Unchanged files are left alone, so that a rebuild does not disturb a cv-bench that is running.
const outputs = new Map(
  results.flatMap(({ outputFiles }) => outputFiles).map(({ path, contents }) => [path, contents]),
);
for (const [path, contents] of outputs) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
}
for (const name of readdirSync(join(root, 'dist', 'cli'))) {
  const path = join(root, 'dist', 'cli', name);
  if (!outputs.has(path)) rmSync(path);
}

// These read what has just been built.
await import('./build-schemas.js');
await import('./build-listing.js');
await import('./build-hermes-host.js');
