import type { Watch } from '../../build/built-folder.js';
import { MeasureError } from '../../errors.js';
import { findScenarios, projectScenarios } from '../../scenario/catalogue.js';
import type { Scenario } from '../../scenario/schema.js';
import { withScope } from '../../system/scope.js';
import { openTarget } from '../../targets/all.js';
import type { Target, TargetOptions } from '../../targets/target.js';
import { checkApp } from './app-checks.js';
import type { Check } from './check.js';
import { judgeNoise, timeSpins } from './machine-noise.js';

/** Checks the scenarios named, or else the first of each of the config's apps. */
export async function diagnose(names: string[], cwd: string, options: TargetOptions, watch: Watch): Promise<Check[]> {
  const scenarios = names.length > 0 ? await findScenarios(names, cwd) : onePerApp(await projectScenarios(cwd));
  // First, while nothing of ours is running.
  const noise = judgeNoise(timeSpins());
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(await openTarget('web', options), watch.signal);
    const browser = await checkBrowser(target);
    const checks = [browser];
    if (scenarios.length === 0) {
      const advice = 'Run `cv-bench init` in your app, or name a scenario.';
      checks.push({ id: 'config', status: 'warning', seen: 'No config here lists a scenario.', advice });
    } else if (browser.status === 'failed')
      checks.push({ id: 'build', status: 'skipped', seen: 'It needs a browser.' });
    else for (const scenario of scenarios) checks.push(...(await checkApp(target, scenario, watch)));
    return [...checks, noise];
  });
}

function onePerApp(scenarios: Scenario[]): Scenario[] {
  const apps = scenarios.map(({ app }) => JSON.stringify(app));
  return scenarios.filter(({ app }, index) => apps.indexOf(JSON.stringify(app)) === index);
}

async function checkBrowser(target: Target): Promise<Check> {
  try {
    return { id: 'browser', status: 'ok', seen: `${await target.engine()} starts.` };
  } catch (error) {
    if (!(error instanceof MeasureError)) throw error;
    return { id: 'browser', status: 'failed', seen: error.message };
  }
}
