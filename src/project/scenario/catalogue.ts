import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { suggest } from '../../core/input/suggest.js';
import { packageFile } from '../../core/system/package-files.js';
import { findConfig, findConfigFile, loadConfig } from './config.js';
import { completeScenario, loadScenarioFile } from './load-scenario.js';
import { DEFINITION_EXTENSIONS } from './read-definition.js';
import { resolveSecrets } from './scenario-secrets.js';
import type { Config, Scenario } from './schema.js';

/** The scenarios that a command names, by name or path. With none named, all of the config's. */
export async function findScenarios(names: string[], cwd: string): Promise<Scenario[]> {
  if (names.length > 0) return unique(await Promise.all([...new Set(names)].map((name) => findScenario(name, cwd))));
  const own = await projectScenarios(cwd);
  if (own.length > 0) return own.map(resolveSecrets);
  throw new UsageError(
    'No scenario was named, and no cv-bench.config file here lists any. ' +
      'Run `cv-bench init` in your app, or try `cv-bench run markets-scroll`.',
  );
}

export async function findScenario(name: string, cwd: string): Promise<Scenario> {
  return resolveSecrets(await lookUp(name, cwd));
}

async function lookUp(name: string, cwd: string): Promise<Scenario> {
  if (isDefinitionFile(name)) return loadScenarioFile(resolve(cwd, name));
  const own = await projectScenarios(cwd);
  const found = own.find((scenario) => scenario.name === name);
  if (found) return found;
  const builtIn = await builtInScenarios();
  const fallback = builtIn.find((scenario) => scenario.name === name);
  if (fallback) return fallback;
  const known = (own.length > 0 ? own : builtIn).map((scenario) => scenario.name);
  const config = findConfigFile(cwd);
  throw new UsageError(`There is no scenario "${name}"${config ? ` in ${config}` : ''}.${suggest(name, known)}`);
}

export async function projectScenarios(cwd: string): Promise<Scenario[]> {
  const config = await findConfig(cwd);
  return config ? scenariosOf(config) : [];
}

export async function builtInScenarios(): Promise<Scenario[]> {
  return scenariosOf(await loadConfig(packageFile('scenarios', 'cv-bench.config.ts')));
}

/** Loads a scenario again from the file that defines it: in another thread, or in another checkout. */
export async function reloadScenario(file: string, name: string): Promise<Scenario | undefined> {
  if (!existsSync(file)) return undefined;
  if (!isConfigFile(file)) return loadScenarioFile(file);
  return (await scenariosOf(await loadConfig(file))).find((scenario) => scenario.name === name);
}

async function scenariosOf(config: Config): Promise<Scenario[]> {
  const scenarios: Scenario[] = [];
  for (const entry of config.scenarios) {
    if (typeof entry !== 'string') scenarios.push(completeScenario(entry, config.file, config));
    else
      for (const file of filesAt(resolve(dirname(config.file), entry), config))
        scenarios.push(await loadScenarioFile(file, config));
  }
  return unique(scenarios);
}

/** In a folder, tapes, configs and files that begin with `_` are not scenarios. */
function filesAt(path: string, config: Config): string[] {
  if (!existsSync(path) && extname(path) === '')
    throw new UsageError(
      `${config.file} lists the folder ${path}, which does not exist. Create it, or correct "scenarios".`,
    );
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => isDefinitionFile(name) && !isConfigFile(name) && !/^[._]|\.tape\.json$/.test(name))
    .sort()
    .map((name) => join(path, name));
}

function unique(scenarios: Scenario[]): Scenario[] {
  const byName = new Map<string, Scenario>();
  for (const scenario of scenarios) {
    const first = byName.get(scenario.name);
    if (first)
      throw new UsageError(
        `Two scenarios are named "${scenario.name}", in ${first.file} and ${scenario.file}. Rename one.`,
      );
    byName.set(scenario.name, scenario);
  }
  return scenarios;
}

const isDefinitionFile = (path: string): boolean => DEFINITION_EXTENSIONS.includes(extname(path).toLowerCase());
const isConfigFile = (path: string): boolean => basename(path).startsWith('cv-bench.config.');
