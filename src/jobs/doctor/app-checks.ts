import { unlikeLive } from '../../analyse/metrics/unlike-live.js';
import { isExplained } from '../../core/errors.js';
import type { Caveat } from '../../core/run/caveat.js';
import { onAllThreads } from '../../core/run/threads.js';
import { masker } from '../../core/secrets/mask.js';
import { withScope } from '../../core/system/scope.js';
import type { Measured, Target } from '../../measure/targets/target.js';
import type { BuildContext } from '../../project/build/builds.js';
import type { Scenario } from '../../project/scenario/schema.js';
import { findFramework } from '../init/frameworks/detect.js';
import { Project, readManifest } from '../init/project.js';
import type { Check } from './check.js';

const ABOUT_THE_BUILD: Caveat['code'][] = [
  'no-source-maps',
  'development-build',
  'no-react',
  'stand-ins',
  'polyfills',
  'untested-on-hardware',
];

/** Builds a scenario's app, replays it once and, on the web, runs it once in real time, which shows what a measurement would meet. */
export function checkApp(target: Target, scenario: Scenario, context: BuildContext): Promise<Check[]> {
  return withScope(async (scope) => {
    const checks: Check[] = [];
    const hasLive = target.passes.includes('live');
    try {
      const stage = await target.stage(scenario, scope, context);
      const { build, start, dir, url } = scenario.app;
      const command = start ?? build;
      const built = command ? `\`${command}\` works.` : `Using ${dir ?? url}.`;
      checks.push({
        id: 'build',
        status: 'ok',
        seen: hasLive ? built : `There is a release ${await target.engine(scenario)}.`,
      });
      const replay = await stage.iterate('count', {});
      checks.push(
        steps(replay),
        hasLive ? likeLive(replay, await stage.iterate('live', {}), scenario) : standIns(replay),
        sourceMaps(replay, scenario, hasLive),
        productionMode(replay),
      );
    } catch (error) {
      context.signal.throwIfAborted();
      if (!isExplained(error)) throw error;
      checks.push({ id: checks.length === 0 ? 'build' : 'scenario', status: 'failed', seen: error.message });
      for (const id of [hasLive ? 'replay' : 'stand-ins', 'source-maps', 'production-mode'] as const)
        checks.push({ id, status: 'skipped', seen: 'The app did not run.' });
    }
    return checks.map((check) => ({
      ...check,
      seen: masker.text(check.seen),
      advice: check.advice && masker.text(check.advice),
      scenario: scenario.name,
    }));
  });
}

function steps({ samples, caveats }: Measured): Check {
  const doubts = caveats.filter(({ code }) => !ABOUT_THE_BUILD.includes(code)).map(({ message }) => message);
  if (samples.pass === 'count' && samples.react?.commits === 0)
    doubts.push('React rendered nothing during them. Check that the app shows, and add steps that make it work.');
  if (doubts.length === 0) return { id: 'scenario', status: 'ok', seen: 'Its steps replay.' };
  return { id: 'scenario', status: 'warning', seen: 'Its steps replay, with caveats.', advice: doubts.join('\n') };
}

function likeLive({ samples: replay }: Measured, { samples: live }: Measured, { includeStartup }: Scenario): Check {
  const unlike = replay.pass === 'count' && live.pass === 'live' && unlikeLive(replay, [live], includeStartup);
  if (unlike) return { id: 'replay', status: 'warning', seen: 'It differs from real time.', advice: unlike.message };
  return { id: 'replay', status: 'ok', seen: 'Its messages, commits and last screen are as in real time.' };
}

function standIns({ caveats }: Measured): Check {
  const said = caveats.filter(({ code }) => code === 'stand-ins' || code === 'polyfills').map(({ message }) => message);
  return { id: 'stand-ins', status: 'ok', seen: said.join('\n') || 'The app used none.' };
}

function sourceMaps({ samples, caveats }: Measured, { app }: Scenario, isWeb: boolean): Check {
  const id = 'source-maps';
  const missing = caveats.find(({ code }) => code === 'no-source-maps');
  if (missing) {
    const project = isWeb && readManifest(app.cwd) && new Project(app.cwd);
    const advice = (project && findFramework(project)?.sourceMaps?.(project)) || missing.message;
    return { id, status: 'warning', seen: 'There are none, so causes cannot name your files.', advice };
  }
  const own =
    samples.pass === 'count' ? onAllThreads(samples).functions.find(({ place }) => place.origin === 'own') : undefined;
  if (own) return { id, status: 'ok', seen: `They map to your source, such as ${own.place.file}.` };
  const advice = 'Add steps that make the app work, or set includeStartup: true.';
  return { id, status: 'warning', seen: 'None of your code ran during the steps, so they were not tried.', advice };
}

function productionMode({ caveats }: Measured): Check {
  const id = 'production-mode';
  const has = (wanted: Caveat['code']): boolean => caveats.some(({ code }) => code === wanted);
  if (has('development-build')) {
    const advice = 'Give app.build a production build, with NODE_ENV unset, and do not measure a dev server.';
    return { id, status: 'warning', seen: 'React is a development build, which does far more work.', advice };
  }
  if (!has('no-react')) return { id, status: 'ok', seen: 'React is a production build.' };
  const advice = 'If the app uses React, check that its scripts load: see app.dir and app.basePath.';
  return { id, status: 'warning', seen: 'No React was found, so renders are not counted.', advice };
}
