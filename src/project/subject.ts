import { resolve, sep } from 'node:path';
import { sha256 } from '../../server/sha256.js';
import { UsageError } from '../core/errors.js';
import { DEFAULT_VARIANT, runHeaderSchema, type Provenance, type RunHeader } from '../core/run/run.js';
import { registerUrls } from '../core/secrets/register.js';
import { gitProvenance } from '../core/system/git.js';
import type { Variant } from './scenario/app.js';
import type { EarlierSteps } from './scenario/own-steps.js';
import type { Scenario } from './scenario/schema.js';
import { tapeOf } from './scenario/tape-file.js';
import { withChanges, withVariant } from './scenario/variant.js';

/** One scenario on one build, about to be measured. */
export interface Subject extends Pick<RunHeader, 'variant' | 'label' | 'workload' | 'ownSteps'> {
  scenario: Scenario;
  git: Provenance['git'];
}

/** A base that finds its elements by their earlier names still does the head's work. */
export function withOwnSteps(subject: Subject, earlier: EarlierSteps | undefined): Subject {
  if (!earlier?.own.length) return subject;
  return { ...subject, scenario: { ...subject.scenario, ...earlier.steps }, ownSteps: earlier.own };
}

/** A variant may change the feed and still be the same scenario, so the workload is taken before it applies. */
export function subjectOf(scenario: Scenario, variant = DEFAULT_VARIANT): Subject {
  // As the reference apps are, when their scenarios run in someone else's project.
  const usual = scenario.app.cwd.split(sep).includes('node_modules') ? 'installed app' : 'working tree';
  const label = variant === DEFAULT_VARIANT ? usual : `variant:${variant}`;
  const varied = withVariant(scenario, variant);
  return {
    workload: workloadOf(scenario),
    scenario: hasOwnBuild(scenario.app.variants?.[variant]) ? withoutDevice(varied) : varied,
    variant,
    label,
    git: gitProvenance(scenario.app.cwd),
  };
}

/** The subject of a `dir:`, `url:`, `binary:` or `variant:` side. Undefined for any other, which is a git ref. */
export function subjectOfSide(scenario: Scenario, side: string, cwd: string): Subject | undefined {
  const [, kind, value = ''] = /^(dir|url|binary|variant):(.*)$/s.exec(side) ?? [];
  if (/^https?:\/\//.test(side)) throw new UsageError(`A running app is given as url:${side}.`);
  if (kind === undefined) return undefined;
  if (value === '')
    throw new UsageError(
      `Nothing follows "${side}". A side is dir:PATH, url:URL, binary:PATH, variant:NAME or a git ref.`,
    );
  if (kind === 'variant') return { ...subjectOf(scenario, value), label: side };
  if (kind === 'url' && !(/^https?:/.test(value) && URL.canParse(value)))
    throw new UsageError(`"${value}" is not a URL. Begin it with http:// or https://.`);
  registerUrls(value);
  const changed =
    kind === 'binary'
      ? withBinary(scenario, resolve(cwd, value))
      : withoutDevice(withChanges(scenario, kind === 'dir' ? { dir: resolve(cwd, value) } : { url: value }));
  // Which commit it was built from is not known.
  return { ...subjectOf(scenario), scenario: changed, label: side, git: undefined };
}

// A side that names a build for one target keeps none for the others, which would measure the usual app in its name.

function hasOwnBuild({ dir, url, start, native, device }: Variant = {}): boolean {
  return device === undefined && (dir ?? url ?? start ?? native) !== undefined;
}

function withoutDevice(scenario: Scenario): Scenario {
  return { ...scenario, app: { ...scenario.app, device: undefined } };
}

function withBinary(scenario: Scenario, binary: string): Scenario {
  const { cwd, query, device } = scenario.app;
  if (!device)
    throw new UsageError(`A binary: side needs to know how to launch it. Add app.device to ${scenario.file}.`);
  const builds = { android: { ...device.android, binary }, ios: { ...device.ios, binary } };
  return { ...scenario, app: { cwd, query, device: { ...device, ...builds } } };
}

/** What must match for two runs to have done the same work. Setup, cookies and headers may hold secrets, so stay out. */
export function workloadOf(scenario: Scenario): RunHeader['workload'] {
  const { feed, tape, ready, warmUpSeconds, includeStartup, steps, viewport, colorScheme, cpuThrottle } = scenario;
  const text = JSON.stringify({
    feed,
    tape: tape && { content: sha256(JSON.stringify(tapeOf(tape))).slice(0, 12), speed: tape.speed },
    ready,
    warmUpSeconds,
    includeStartup,
    steps,
    viewport,
    colorScheme,
    cpuThrottle,
  });
  return runHeaderSchema.shape.workload.parse(JSON.parse(text));
}
