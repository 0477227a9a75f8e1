import { join } from 'node:path';
import { feedSettingsSchema } from '../../../server/feed-settings.js';
import { UsageError } from '../../core/errors.js';
import { suggest } from '../../core/input/suggest.js';
import { DEFAULT_VARIANT } from '../../core/run/run.js';
import type { Variant } from './app.js';
import type { Scenario } from './schema.js';

export function withVariant(scenario: Scenario, name: string): Scenario {
  const variants = new Map(Object.entries(scenario.app.variants ?? {}));
  const variant = variants.get(name);
  if (variant) return withChanges(scenario, variant);
  if (name === DEFAULT_VARIANT) return scenario;
  const hint = variants.size > 0 ? suggest(name, [...variants.keys()]) : ' Add it under app.variants.';
  throw new UsageError(`${scenario.file}: the app of "${scenario.name}" has no variant "${name}".${hint}`);
}

export function withChanges(scenario: Scenario, { feed, description, ...changes }: Variant): Scenario {
  const movesApp = (changes.dir ?? changes.url ?? changes.start) !== undefined;
  const kept = movesApp
    ? { ...scenario.app, dir: undefined, url: undefined, start: undefined, build: undefined }
    : scenario.app;
  return {
    ...scenario,
    description: description ?? scenario.description,
    app: {
      ...kept,
      ...changes,
      cwd: changes.cwd ?? kept.cwd,
      query: { ...kept.query, ...changes.query },
      native: changedNative(kept.native, changes),
      device: changes.device ? { ...kept.device, ...changes.device } : kept.device,
    },
    feed: feed ? Object.assign(feedSettingsSchema.parse({}), scenario.feed, feed) : scenario.feed,
  };
}

/** When only the web build moves, the native one must not stay, or two sides would silently be the same bundle. */
function changedNative(kept: Variant['native'], { native, dir, url, start }: Variant): Variant['native'] {
  if (native)
    return {
      ...kept,
      ...((native.project ?? native.bundle) && { bundle: undefined, sourceMap: undefined }),
      ...native,
    };
  if (dir !== undefined)
    return { ...kept, build: undefined, bundle: join(dir, 'index.{platform}.bundle'), sourceMap: undefined };
  return (url ?? start) === undefined ? kept : undefined;
}
