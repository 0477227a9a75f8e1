import { randomBytes } from 'node:crypto';
import { UsageError } from '../core/errors.js';
import type { Pass, Samples } from '../core/run/run.js';
import { withScope } from '../core/system/scope.js';
import { chooseTarget } from '../core/targets.js';
import { Builds, type BuildContext } from '../project/build/builds.js';
import type { Scenario } from '../project/scenario/schema.js';
import { withStore, type Store } from '../store/store.js';
import { Forecast, type Outlook } from './forecast.js';
import type { Plan } from './sampler.js';
import { openTarget } from './targets/all.js';
import type { Pulse, Target, TargetOptions } from './targets/target.js';

export type ProgressEvent =
  | { type: 'note'; text: string }
  | {
      type: 'iteration';
      scenario: string;
      label: string;
      pass: Samples['pass'];
      number: number;
      planned: number;
      outlook: Outlook;
    }
  | { type: 'pulse'; pulse: Pulse };

export interface SessionOptions extends TargetOptions {
  db: string;
  commandLine?: string | undefined;
  signal: AbortSignal;
  progress?: ((event: ProgressEvent) => void) | undefined;
  /** Whether anyone shows pulses. They cost the page a little, so they are not taken otherwise. */
  pulses?: boolean | undefined;
  /** For a caller that keeps its builds and browsers from one session to the next, and closes them itself. */
  keptOpen?: { builds: Builds; target: typeof openTarget } | undefined;
}

/** Where runs go as they are made. */
interface RunWriter extends Pick<Store['runs'], 'save' | 'addIteration'>, Pick<Store, 'saveTrace'> {}

/** What all the measurements of one command share. */
export interface Session extends BuildContext {
  writer: RunWriter;
  target: Target;
  targetId: string;
  batch: string;
  commandLine: string | undefined;
  progress(event: ProgressEvent): void;
  pulses: boolean;
  forecast: Forecast;
}

export function newId(): string {
  return randomBytes(5).toString('hex');
}

export function withSession<T>(
  options: SessionOptions,
  scenarios: Scenario[],
  work: (session: Session, store: Store) => Promise<T>,
): Promise<T> {
  const { signal, progress = () => undefined, pulses = false, keptOpen } = options;
  const targetId = chooseTarget(options.target, scenarios);
  return withScope(async (scope) => {
    const builds = keptOpen?.builds ?? scope.own(new Builds(options.cache));
    const target = keptOpen
      ? await keptOpen.target(targetId, options)
      : scope.ownUntilAborted(await openTarget(targetId, options), signal);
    const note = (text: string): void => progress({ type: 'note', text });
    return withStore(options.db, (store) =>
      work(
        {
          writer: {
            save: (run) => store.runs.save(run),
            addIteration: (...args) => store.runs.addIteration(...args),
            saveTrace: (...args) => store.saveTrace(...args),
          },
          builds,
          target,
          targetId,
          batch: newId(),
          commandLine: options.commandLine,
          signal,
          progress,
          pulses,
          forecast: new Forecast(),
          note,
        },
        store,
      ),
    );
  });
}

/** The passes asked for, or else the usual ones as far as the target has them. */
export function planOf(
  { target, targetId }: Session,
  { pass: asked, iterations }: { pass?: Pass[] | undefined; iterations?: number | undefined },
  usual: readonly Pass[],
): Plan {
  const missing = asked?.find((pass) => !target.passes.includes(pass));
  if (missing)
    throw new UsageError(`The ${targetId} target has no ${missing} pass. Use --pass ${target.passes.join(',')}.`);
  return {
    passes: asked ?? usual.filter((pass) => target.passes.includes(pass)),
    iterations,
    isAdaptive: iterations === undefined && (asked ?? []).every((pass) => pass === 'count'),
  };
}

/** For measurements that are no runs of their own. They tell of nothing but notes. */
export function withoutStoring(session: Session): Session {
  const writer = { save: () => undefined, addIteration: () => undefined, saveTrace: () => undefined };
  return { ...session, writer, progress: () => undefined, pulses: false, forecast: new Forecast() };
}
