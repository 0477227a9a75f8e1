import { feedSettingsSchema } from '../../server/feed-settings.js';
import { UsageError } from '../core/errors.js';
import { suggest } from '../core/input/suggest.js';
import { validate } from '../core/input/validate.js';
import { DEFAULT_VARIANT } from '../core/run/run.js';
import type { Scenario } from './scenario/schema.js';
import { withChanges } from './scenario/variant.js';
import { subjectOf, type Subject } from './subject.js';

const FEED_SETTINGS = ['flushHz', 'ticksPerSecond', 'coins'] as const;
type FeedSetting = (typeof FEED_SETTINGS)[number];

/** A subject with one feed setting changed. It counts as a variant, which keeps it out of the scenario's history. */
export function withFeedSetting(subject: Subject, setting: FeedSetting, value: number): Subject {
  if (subject.scenario.tape)
    throw new UsageError(
      `"${subject.scenario.name}" replays a tape, so it has no feed setting to change. Use variants.`,
    );
  validate(feedSettingsSchema, { file: '--feed', value: { [setting]: value } });
  const variant = [subject.variant !== DEFAULT_VARIANT && subject.variant, `${setting}=${value}`]
    .filter(Boolean)
    .join(' ');
  return {
    ...subject,
    scenario: withChanges(subject.scenario, { feed: { [setting]: value } }),
    variant,
    label: variant,
  };
}

/** What a study measures: the variants named, at each value of a feed setting such as `flushHz=1,5`. With neither, every variant. */
export function alternatives(scenario: Scenario, variants: string[] | undefined, feed: string | undefined): Subject[] {
  const names = variants ?? (feed === undefined ? Object.keys(scenario.app.variants ?? {}) : [DEFAULT_VARIANT]);
  if (names.length === 0) {
    throw new UsageError(
      `The app of "${scenario.name}" has no variants. Add some under app.variants, or study a feed setting: --feed flushHz=1,5,30.`,
    );
  }
  const subjects = [...new Set(names)].map((name) => ({ ...subjectOf(scenario, name), label: name }));
  if (feed === undefined) return subjects;

  const [name = '', list = ''] = feed.split('=');
  const setting = FEED_SETTINGS.find((known) => known === name.trim());
  if (!setting)
    throw new UsageError(`"${name}" is not a feed setting that can be studied.${suggest(name, FEED_SETTINGS)}`);
  const values = list.split(',').map((text) => (text.trim() === '' ? NaN : Number(text)));
  if (values.some(Number.isNaN)) throw new UsageError(`--feed takes a setting and numbers, such as ${setting}=1,5,30.`);
  return subjects.flatMap((subject) => [...new Set(values)].map((value) => withFeedSetting(subject, setting, value)));
}
