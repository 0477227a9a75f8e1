import { MeasureError, messageOf } from '../../core/errors.js';
import { withScope } from '../../core/system/scope.js';
import type { Watch } from '../../core/system/watch.js';
import { chooseTarget, setUpKindOf } from '../../core/targets.js';
import { openTarget } from '../../measure/targets/all.js';
import type { Target, TargetOptions } from '../../measure/targets/target.js';
import { Builds, type BuildContext } from '../../project/build/builds.js';
import { findScenarios, projectScenarios } from '../../project/scenario/catalogue.js';
import { resolveSecrets } from '../../project/scenario/scenario-secrets.js';
import type { Scenario } from '../../project/scenario/schema.js';
import { requireBinding } from '../../store/binding.js';
import { checkApp } from './app-checks.js';
import type { Check } from './check.js';
import { judgeNoise, timeSpins } from './machine-noise.js';

/** Checks the scenarios named, or else all of the config's. */
export async function diagnose(names: string[], cwd: string, options: TargetOptions, watch: Watch): Promise<Check[]> {
  const scenarios =
    names.length > 0 ? await findScenarios(names, cwd) : (await projectScenarios(cwd)).map(resolveSecrets);
  const targetId = chooseTarget(options.target, scenarios);
  const needsBrowser = setUpKindOf(targetId, 'doctor') === 'browser';
  // First, while nothing of ours is running.
  const noise = judgeNoise(timeSpins());
  return withScope(async (scope) => {
    const target = scope.ownUntilAborted(await openTarget(targetId, options), watch.signal);
    const checks = needsBrowser ? [await checkBrowser(target)] : [];
    if (scenarios.length === 0) {
      const advice = 'Run `cv-bench init` in your app, or name a scenario.';
      checks.push({ id: 'config', status: 'warning', seen: 'No config here lists a scenario.', advice });
    } else if (checks[0]?.status === 'failed')
      checks.push({ id: 'build', status: 'skipped', seen: 'It needs a browser.' });
    else
      checks.push(
        ...(await checkScenarios(target, scenarios, { ...watch, builds: scope.own(new Builds(options.cache)) })),
      );
    return [...checks, checkDatabase(), noise];
  });
}

/** What is about the app, and not the scenario, is said once for each app. */
async function checkScenarios(target: Target, scenarios: Scenario[], context: BuildContext): Promise<Check[]> {
  const checks: Check[] = [];
  const builds = new Map<string, boolean>();
  for (const scenario of scenarios) {
    const app = JSON.stringify(scenario.app);
    if (builds.get(app) === false) continue;
    const found = await checkApp(target, scenario, context);
    const isNews = ({ id, status }: Check): boolean => id === 'scenario' || id === 'replay' || status === 'failed';
    checks.push(...(builds.has(app) ? found.filter(isNews) : found));
    builds.set(app, found[0]?.status === 'ok');
  }
  return checks;
}

function checkDatabase(): Check {
  try {
    requireBinding();
    return { id: 'database', status: 'ok', seen: 'SQLite loads.' };
  } catch (error) {
    return { id: 'database', status: 'failed', seen: messageOf(error) };
  }
}

async function checkBrowser(target: Target): Promise<Check> {
  try {
    return { id: 'browser', status: 'ok', seen: `${await target.engine()} starts.` };
  } catch (error) {
    if (!(error instanceof MeasureError)) throw error;
    return { id: 'browser', status: 'failed', seen: error.message };
  }
}
