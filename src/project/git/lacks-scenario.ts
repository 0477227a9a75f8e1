import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { tryGit } from '../../core/system/git.js';
import { projectScenarios } from '../scenario/catalogue.js';
import { findConfigFile } from '../scenario/config.js';
import type { Scenario } from '../scenario/schema.js';
import type { Checkout } from './checkout.js';
import type { Commit } from './commit.js';
import { isInside, nameIn } from './re-root.js';

/** True when a commit has a config without this scenario. A commit from before cv-bench was set up is compared. */
export async function lacksScenario(
  scenario: Scenario,
  cwd: string,
  commit: Commit,
  open: () => Promise<Checkout>,
): Promise<boolean> {
  const { root, id } = commit;
  if (!isInside(root, scenario.file)) return false;
  // A file that has not changed still defines the scenario, and saying so takes no checkout.
  const committed = tryGit(root, 'rev-parse', '--verify', `${id}:${nameIn(root, scenario.file)}`);
  const isOwnFile = findConfigFile(dirname(scenario.file)) !== scenario.file;
  if (isOwnFile && committed && committed === tryGit(root, 'hash-object', scenario.file)) return false;

  const checkout = await open();
  const folders = [dirname(scenario.file), cwd].filter((folder) => isInside(root, folder));
  const configs = [...new Set(folders.flatMap((folder) => findConfigFile(checkout.moved(folder)) ?? []))];
  const names = [scenario.name, ...(scenario.formerNames ?? [])];
  for (const config of configs) {
    const listed = await scenariosBeside(config, checkout, scenario.app.cwd);
    if (!listed || listed.some(({ name }) => names.includes(name))) return false;
    // A file that the config never listed is run by its path.
    const file = checkout.moved(scenario.file);
    if (isOwnFile && existsSync(file) && !listed.some((other) => other.file === file)) return false;
  }
  return configs.length > 0;
}

/** Undefined when the config cannot be loaded, as one for an older cv-bench may not. */
async function scenariosBeside(config: string, checkout: Checkout, appFolder: string): Promise<Scenario[] | undefined> {
  const load = (): Promise<Scenario[] | undefined> =>
    projectScenarios(dirname(config)).catch((error: unknown) => {
      if (error instanceof UsageError) return undefined;
      throw error;
    });
  // Few configs import a package, so the packages come only when a first try fails.
  return (await load()) ?? checkout.prepare(appFolder).then(load);
}
