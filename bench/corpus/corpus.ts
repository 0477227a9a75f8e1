import type { CorpusApp, Edit } from './app.js';
import { chart } from './apps/chart.js';
import { dashboard } from './apps/dashboard.js';
import { grid } from './apps/grid.js';
import { kit } from './apps/kit.js';
import { list } from './apps/list.js';
import { mobile } from './apps/mobile.js';
import { native } from './apps/native.js';
import { HELD_OUT_APPS } from './held-out.js';

/** Screens under a feed, labelled by their CPU. The prices and the rule were tuned on these. */
export const TUNING_APPS = [list, dashboard, mobile, native, grid, chart, kit];
const APPS = [...TUNING_APPS, ...HELD_OUT_APPS];

/** The same edits on the other engine. It has labels of its own, and is measured only when named. */
const ON_HERMES: CorpusApp = { ...native, name: 'native-hermes', scenario: { ...native.scenario, engine: 'hermes' } };

/** All of them, when none is named. */
export function appsNamed(names: string[]): CorpusApp[] {
  if (names.join() === ON_HERMES.name) return [ON_HERMES];
  const unknown = names.find((name) => !APPS.some((app) => app.name === name));
  if (unknown) throw new Error(`There is no app "${unknown}". There are: ${APPS.map(({ name }) => name).join(', ')}.`);
  return APPS.filter(({ name }) => names.length === 0 || names.includes(name));
}

/** Every third edit of each intent, among the tuning apps'. No price is fitted to these. */
export function isLeftOutOfFit(edit: Edit): boolean {
  const alike = TUNING_APPS.flatMap(({ edits }) => edits).filter(({ intent }) => intent === edit.intent);
  return alike.indexOf(edit) % 3 === 1;
}
