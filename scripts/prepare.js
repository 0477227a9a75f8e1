// Runs after `npm ci`, and before the package is packed or installed from git: types, then the reference apps.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { withBuilds } from '../dist/src/project/build/builds.js';
import { builtFolder } from '../dist/src/project/build/built-folder.js';
import { builtInScenarios } from '../dist/src/project/scenario/catalogue.js';
import { withVariant } from '../dist/src/project/scenario/variant.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.types.json'], { stdio: 'inherit' });

// A checkout builds a variant when it is first measured. A package cannot, so it gets them all.
const withVariants = process.env.npm_command !== 'ci';
const apps = (await builtInScenarios()).flatMap((scenario) => [
  scenario.app,
  ...Object.keys(withVariants ? (scenario.app.variants ?? {}) : {}).map((name) => withVariant(scenario, name).app),
]);

// As a git side, a checkout builds only what is measured.
for (const [dir, app] of new Map(process.env.CV_BENCH_GIT_SIDE ? [] : apps.map((each) => [each.dir, each]))) {
  const watch = { signal: new AbortController().signal, note: (text) => console.error(`${text} (${app.cwd})`) };
  await withBuilds({}, watch, async (context) => {
    const built = await builtFolder(app, dir, context);
    rmSync(dir, { recursive: true, force: true });
    cpSync(built, dir, { recursive: true });
  });
}
