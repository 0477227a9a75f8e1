import { parse } from 'jsonc-parser';
import { readFileSync, statSync } from 'node:fs';
import { scenarioSchema, type Scenario } from '../../../../project/scenario/schema.js';

/** With the .gitignore that `init` adds to. */
const BY_NAME =
  /(^|[\\/])cv-bench\.config\.\w+$|[\\/]\.gitignore$|\.tape\.json$|[\\/]stand-ins[\\/][^\\/]+\.cjs$|[\\/]cv-bench[\\/][^\\/]+\.([cm]?[jt]s|jsonc?)$/;
const LARGEST_SCENARIO_BYTES = 100_000;

function isScenario(path: string): boolean {
  if (!/\.jsonc?$/.test(path) || (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) > LARGEST_SCENARIO_BYTES)
    return false;
  const text = readFileSync(path, 'utf8');
  return text.includes('"steps"') && scenarioSchema.safeParse(parse(text, [], { allowTrailingComma: true })).success;
}

/** Tells cv-bench's own files from the app's, so that editing a scenario does not make a new bundle. */
export function ownFiles({ file, tape, app }: Scenario, project: string): (path: string) => boolean {
  const { standIns, viewStandIns } = app.native ?? {};
  const named = new Set<unknown>([
    file,
    tape?.file,
    ...Object.values({ ...standIns }),
    ...Object.values({ ...viewStandIns }),
  ]);
  // A project may itself be in a folder called cv-bench.
  const isByName = (path: string): boolean =>
    BY_NAME.test(path.startsWith(project) ? path.slice(project.length) : path.replace(/.*[\\/]/, ''));
  return (path) => named.has(path) || isByName(path) || isScenario(path);
}
