import { join } from 'node:path';
import { cli, ROOT } from './cli.js';
import { warm } from './warm.js';
import { workspace } from './workspace.js';

export const CASES = join(ROOT, 'test', 'apps', 'native');

/** With these, one Metro build serves all tests. */
export const CASE_INPUTS = { inputs: [CASES], inputEnv: [] };

interface Case {
  native?: object;
  query?: object;
  args?: string[];
  env?: Record<string, string>;
  files?: Record<string, unknown>;
  [scenarioKey: string]: unknown;
}

/** A scenario for one component of test/apps/native. */
export function caseScenario(component: string, { native, query, ...scenario }: Case) {
  const app = { ...CASE_INPUTS, query, native: { project: CASES, component, ...native } };
  return { name: 'case', app, steps: [{ wait: { seconds: 0.1 } }], ...scenario };
}

/** Runs it on the native-js target, once. */
export function runCase(component: string, { args = [], env, files, ...scenario }: Case = {}) {
  const folder = workspace({ 'case.json': caseScenario(component, scenario), ...files });
  const all = ['run', 'case.json', '--target', 'native-js', '--iterations', '1', '--json', ...args];
  return env ? cli(folder, all, env) : warm(folder, all);
}
