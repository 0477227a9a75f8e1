import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { samplesOf } from '../src/core/run/run.js';
import { withStore } from '../src/store/store.js';
import { ROOT } from './support/cli.js';
import { bundle } from './support/react-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const REACT_18 = { react: join(ROOT, 'node_modules/react-18'), 'react-dom': join(ROOT, 'node_modules/react-dom-18') };

/** Renders, those of them that changed nothing on screen, and the reasons. */
const EXPECTED = {
  App: [1, 0, 'state state hook 1'],
  Plain: [1, 0, 'prop count'],
  Still: [1, 1, 'parent'],
  Skipped: [0, 0],
  Styled: [1, 1, 'equal-prop style'],
  Reshaped: [1, 0, 'prop data'],
  Unreadable: [1, 1, 'prop (unreadable)'],
  Compared: [1, 0, 'prop count'],
  Forwarded: [1, 0, 'prop count'],
  Reader: [1, 0, 'context Count'],
  SettingsReader: [1, 1, 'equal-context Settings'],
  Subscriber: [1, 0, 'state state hook 1'],
  Deferred: [2, 1, 'prop count', 'state a deferred value or a forced update'],
  Portal: [1, 0, 'prop count'],
  Title: [1, 0, 'prop count'],
  Hider: [1, 0, 'prop count'],
  Classy: [1, 0, 'state state.taps'],
  Loader: [1, 0, 'state state hook 1'],
  Spinner: [1, 0, 'mount'],
  Late: [1, 0, 'mount'],
};

it.for([
  ['18', REACT_18],
  ['19', {}],
] as const)('counts and explains the renders of every kind of component in React %s', async ([major, alias], test) => {
  const steps = [{ tap: { testId: 'next' } }, { tap: { testId: 'load' } }, { expect: { text: 'loaded' } }];
  const scenario = { name: 'kinds', app: { dir: 'dist' }, ready: { text: `React ${major}.` }, warmUpSeconds: 0, steps };
  const folder = workspace({ 'kinds.json': scenario });
  cpSync(join(ROOT, 'test/apps/components'), folder, { recursive: true });
  await bundle(folder, { alias });

  const { code, stderr, json } = await warm(folder, ['run', 'kinds.json', '--pass', 'count', '--json']);
  test.expect(code, stderr).toBe(0);
  const [run] = await withStore(join(folder, '.cv-bench', 'runs.db'), async (store) => store.find(json.runs[0].id));
  const seen = samplesOf(run!, 'count')[0]!.react!.components.map(({ place, renders, wasted, reasons }) => [
    place.name,
    [renders, wasted, ...reasons.map(({ kind, name }) => `${kind} ${name}`.trim())],
  ]);
  test.expect(Object.fromEntries(seen)).toEqual(EXPECTED);
});
