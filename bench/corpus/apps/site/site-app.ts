import { build } from 'esbuild';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, writeFiles } from '../../../../test/support/cli.js';
import type { CorpusApp } from '../../app.js';
import { installLibraries } from '../library-app.js';

const APPS = join(ROOT, 'bench', 'corpus', 'apps');

const PAGE =
  '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">' +
  '<link rel="icon" href="data:,"><link rel="stylesheet" href="/main.css">' +
  '<div id="root"></div><script type="module" src="/main.js"></script>';

async function bundleInChunks(folder: string): Promise<void> {
  await build({
    absWorkingDir: folder,
    entryPoints: ['src/main.jsx'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    jsx: 'automatic',
    sourcemap: true,
    nodePaths: [join(await installLibraries(folder), 'node_modules')],
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  if (existsSync(join(folder, 'public'))) cpSync(join(folder, 'public'), join(folder, 'dist'), { recursive: true });
  writeFiles(folder, { 'dist/index.html': PAGE });
}

/** Like `libraryApp`, with code splitting and a `public` folder. `generate` gives the files too large to keep here. */
export function siteApp(name: string, generate: () => Record<string, unknown>): Omit<CorpusApp, 'scenario' | 'edits'> {
  return {
    name,
    target: 'web',
    lay(folder) {
      cpSync(join(APPS, name), folder, { recursive: true });
      if (existsSync(join(folder, 'server.mjs'))) cpSync(join(APPS, 'site', 'http.mjs'), join(folder, 'http.mjs'));
      writeFiles(folder, generate());
    },
    build: bundleInChunks,
  };
}
