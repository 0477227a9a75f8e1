import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { tryGit } from '../../core/system/git.js';
import { projectScenarios } from '../scenario/catalogue.js';
import { findConfigFile } from '../scenario/config.js';
import { loadScenarioFile } from '../scenario/load-scenario.js';
import type { Scenario } from '../scenario/schema.js';
import type { Checkout } from './checkout.js';
import type { Commit } from './commit.js';
import { isInside, nameIn } from './re-root.js';

/**
 * A commit's own version of a scenario, or `lacking` when it has a config without it. Undefined when it is the same, or
 * the commit is from before cv-bench was set up.
 */
export async function findEarlierScenario(
  scenario: Scenario,
  cwd: string,
  commit: Commit,
  open: () => Promise<Checkout>,
): Promise<Scenario | 'lacking' | undefined> {
  const { root, id } = commit;
  if (!isInside(root, scenario.file)) return undefined;
  // A file that has not changed still defines the scenario, and saying so takes no checkout.
  const committed = tryGit(root, 'rev-parse', '--verify', `${id}:${nameIn(root, scenario.file)}`);
  const isOwnFile = findConfigFile(dirname(scenario.file)) !== scenario.file;
  if (isOwnFile && committed && committed === tryGit(root, 'hash-object', scenario.file)) return undefined;

  const checkout = await open();
  const folders = [dirname(scenario.file), cwd].filter((folder) => isInside(root, folder));
  const configs = [...new Set(folders.flatMap((folder) => findConfigFile(checkout.moved(folder)) ?? []))];
  const names = [scenario.name, ...(scenario.formerNames ?? [])];
  const file = checkout.moved(scenario.file);
  const byPath = (): Promise<Scenario | undefined> =>
    isOwnFile && existsSync(file) ? unlessRefused(loadScenarioFile(file)) : Promise.resolve(undefined);
  for (const config of configs) {
    const listed = await scenariosBeside(config, checkout, scenario.app.cwd);
    const found = listed?.find(({ name }) => names.includes(name));
    if (!listed || found) return found;
    // A file that the config never listed is run by its path.
    if (isOwnFile && existsSync(file) && !listed.some((other) => other.file === file)) return byPath();
  }
  return configs.length > 0 ? 'lacking' : byPath();
}

function unlessRefused<T>(loading: Promise<T>): Promise<T | undefined> {
  return loading.catch((error: unknown) => {
    if (error instanceof UsageError) return undefined;
    throw error;
  });
}

/** Undefined when the config cannot be loaded, as one for an older cv-bench may not. */
async function scenariosBeside(config: string, checkout: Checkout, appFolder: string): Promise<Scenario[] | undefined> {
  const load = (): Promise<Scenario[] | undefined> => unlessRefused(projectScenarios(dirname(config)));
  // Few configs import a package, so the packages come only when a first try fails.
  return (await load()) ?? checkout.prepare(appFolder).then(load);
}
