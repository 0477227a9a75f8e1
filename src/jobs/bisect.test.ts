import { expect, it } from 'vitest';
import { applyEdits, type Edits } from '../../test/support/react-app.js';
import { BREAK_MEMO, commit, snapshot, tickerRepository } from '../../test/support/repository.js';
import { firstBad } from './bisect.js';

it('finds a planted commit among 16, past one that does not build, and leaves the checkout as it was', async () => {
  const { root, app, run } = tickerRepository();
  const good = commit(app, 'Add the config');
  const planted: Record<number, Edits> = {
    8: { 'src/main.jsx': [['import ', 'imp0rt ']] },
    9: { 'src/main.jsx': [['imp0rt ', 'import ']] },
    11: BREAK_MEMO,
  };
  const ids = Array.from({ length: 16 }, (_, index) =>
    commit(app, `Change ${index + 1}`, { notes: `${index}`, ...planted[index + 1] }),
  );
  applyEdits(app, { notes: 'not committed', untracked: 'mine' });
  const before = snapshot(root);

  const { code, json } = await run(['bisect', 'ticker', '--good', good, '--bad', 'HEAD']);
  expect(json.firstBad).toEqual({ commit: ids[10], subject: 'Change 11' });
  expect(json.steps[0]).toMatchObject({ commit: ids[7], finding: 'skipped' });
  expect(json.steps.length).toBeLessThanOrEqual(6);
  expect(json.comparisons[0].causes[0].name).toBe('Row');
  expect(code).toBe(1);
  expect(snapshot(root)).toEqual(before);
}, 300_000);

it('refuses a good commit that does not come before the bad one', async () => {
  const { app, run } = tickerRepository();
  commit(app, 'Add the config');
  const { code, stderr } = await run(['bisect', 'ticker', '--good', 'HEAD', '--bad', 'HEAD~1']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('does not come before')]);
});

it('narrows to the culprit and the skipped commits just before it, wherever they are', async () => {
  for (let culprit = 0; culprit < 7; culprit++) {
    for (let mask = 0; mask < 2 ** 6; mask++) {
      const skipped = (position: number) => Boolean(mask & (1 << position));
      let [from, to] = [culprit, culprit];
      while (from > 0 && skipped(from - 1)) from--;
      while (skipped(to)) to++;
      const found = await firstBad(7, async (at) => (skipped(at) ? 'skipped' : at < culprit ? 'good' : 'bad'));
      expect([found[0], found.at(-1)]).toEqual([from, to]);
    }
  }
});
