import { build } from 'esbuild';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, writeFiles } from './cli.js';

/** By file: a whole new text, replacements in the old one, or null to delete it. */
export type Edits = Record<string, string | [from: string, to: string][] | null>;

export function applyEdits(folder: string, edits: Edits) {
  for (const [file, edit] of Object.entries(edits)) {
    if (edit === null) rmSync(join(folder, file));
    else if (typeof edit === 'string') writeFiles(folder, { [file]: edit });
    else {
      let text = readFileSync(join(folder, file), 'utf8');
      for (const [from, to] of edit) {
        if (!text.includes(from)) throw new Error(`${file} does not contain: ${from}`);
        text = text.replaceAll(from, () => to);
      }
      writeFiles(folder, { [file]: text });
    }
  }
}

/** Bundles `src/main.jsx` of a folder into its `dist`, minified, as a user's bundler would. */
export async function bundle(folder: string, { sourcemap = true, development = false, alias = {} } = {}) {
  await build({
    absWorkingDir: folder,
    entryPoints: ['src/main.jsx'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    jsx: 'automatic',
    sourcemap,
    alias,
    nodePaths: [join(ROOT, 'node_modules')],
    define: { 'process.env.NODE_ENV': development ? '"development"' : '"production"' },
    logLevel: 'error',
  });
  const styles = existsSync(join(folder, 'dist', 'main.css')) ? '<link rel="stylesheet" href="/main.css">' : '';
  const page = `<!doctype html><meta charset="utf-8">${styles}<div id="root"></div><script type="module" src="/main.js"></script>`;
  writeFiles(folder, { 'dist/index.html': page });
  return join(folder, 'dist');
}

/** Builds a copy of the plain React DOM app in `test/apps/ticker`, with edits, and gives its `dist`. */
export function buildTicker(folder: string, edits: Edits | Edits[] = {}, options = {}) {
  cpSync(join(ROOT, 'test', 'apps', 'ticker'), folder, { recursive: true });
  for (const each of [edits].flat()) applyEdits(folder, each);
  return bundle(folder, options);
}

export function tickerScenario(changes: object = {}, seconds = 1) {
  return {
    name: 'ticker',
    app: { dir: 'dist' },
    feed: { ticksPerSecond: 1000, coins: 500, flushHz: 5 },
    ready: { testId: 'list' },
    warmUpSeconds: 0.25,
    steps: [{ scroll: { testId: 'list', pxPerSecond: 2000, seconds } }],
    ...changes,
  };
}
