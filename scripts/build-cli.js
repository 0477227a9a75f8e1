import { build } from 'esbuild';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every command loads some of these, and Node takes longer to find and link their files than to run them. */
const INLINED = [
  '@babel/parser',
  'acorn',
  'chalk',
  'commander',
  'eslint-scope',
  'execa',
  'fastest-levenshtein',
  'jsonc-parser',
  'package-manager-detector',
  'puppeteer-core',
  'string-width',
  'zod',
];

/**
 * The command line as a few files in dist/cli, for a quick start. Ink is inlined too, with the React 19 that it needs,
 * so that cv-bench/react resolves to the app's React, whichever that is. `shared` holds the build's common options.
 */
export async function buildCli(shared) {
  const root = shared.absWorkingDir;
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: {
      main: 'src/cli/main.ts',
      'server-thread': 'src/measure/targets/feed/server-thread.ts',
      'app-main': 'src/measure/targets/native-js/app-main.ts',
    },
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    mainFields: ['module', 'main'],
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
    alias: { 'react-devtools-core': 'react' },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    metafile: true,
  });
  const notices = { path: join(root, 'dist', 'cli', 'LICENSES.txt'), contents: Buffer.from(licences(root, metafile)) };
  return { outputFiles: [...outputFiles, notices] };
}

function licences(root, { inputs }) {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  // Puppeteer ships without the text of its licence, which TypeScript has.
  const apache = readFileSync(join(root, 'node_modules', 'typescript', 'LICENSE.txt'), 'utf8');
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
      const read = (name) => readFileSync(join(root, folder, name), 'utf8');
      const { name, license } = JSON.parse(read('package.json'));
      return `${name}\n\n${file ? read(file) : license === 'Apache-2.0' ? apache : license}`;
    })
    .join('\n\n---\n\n');
}
