import { build } from 'esbuild';
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../../src/core/system/cache.js';
import { ROOT, writeFiles } from '../../../test/support/cli.js';
import type { CorpusApp } from '../app.js';

const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="/main.css">' +
  '<div id="root"></div><script type="module" src="/main.js"></script>';

/** Installs what an app's `package.json` lists in the user's cache. Each set of versions has a folder of its own. */
export function installLibraries(app: string): Promise<string> {
  const { dependencies } = JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')) as { dependencies: object };
  const key = createHash('sha256').update(JSON.stringify(dependencies)).digest('hex').slice(0, 12);
  return cached('corpus-libraries', key, async (folder) => {
    writeFiles(folder, { 'package.json': { private: true, dependencies } });
    execSync('npm install --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  });
}

/** Bundles an app into its `dist`, with the libraries that its `package.json` lists. */
export async function bundleWithLibraries(folder: string, entryPoints = ['src/main.jsx'], page = PAGE): Promise<void> {
  await build({
    absWorkingDir: folder,
    entryPoints,
    outdir: 'dist',
    bundle: true,
    format: 'esm',
    minify: true,
    jsx: 'automatic',
    sourcemap: true,
    nodePaths: [join(await installLibraries(folder), 'node_modules')],
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  writeFiles(folder, { 'dist/index.html': page });
}

/** A web app whose source is the folder of that name beside this file, and whose libraries the project does not have. */
export function libraryApp(name: string): Omit<CorpusApp, 'scenario' | 'edits'> {
  return {
    name,
    target: 'web',
    lay: (folder) => cpSync(join(ROOT, 'bench', 'corpus', 'apps', name), folder, { recursive: true }),
    build: bundleWithLibraries,
  };
}
