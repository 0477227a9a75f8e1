import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../test/support/cli.js';
import { drawnCharts, expectSoundPage, HOSTILE, openFile, textOf, unfold } from '../../test/support/report-page.js';
import { countOf } from '../../test/support/runs.js';
import { runAt, storeRuns } from '../../test/support/stored-runs.js';
import { workspace } from '../../test/support/workspace.js';
import { withStore } from '../store/store.js';

test('the site leads from its index to a trend, and from a point to its report', async () => {
  const cwd = workspace();
  const runs = [1e5, 1e5, 2e5, 2e5].map((work, index) =>
    runAt(index, [countOf({ work })], { scenario: HOSTILE }, { subject: HOSTILE }),
  );
  await withStore(join(cwd, '.cv-bench', 'runs.db'), (store) => storeRuns(store, runs));
  expect((await cli(cwd, ['history', '--out', 'site'])).code).toBe(0);

  const page = await openFile(join(cwd, 'site', 'index.html'));
  await expectSoundPage(page);
  await Promise.all([page.waitForNavigation(), page.click('a.name')]);
  expect(await textOf(page, 'h1')).toBe(`History of ${HOSTILE}`);
  expect(await textOf(page, '[aria-label="Findings"]')).toContain('0000001..0000002');
  await unfold(page);
  expect(new Set(await drawnCharts(page))).toEqual(new Set([true]));
  await expectSoundPage(page);

  const chart = (await page.$('canvas'))!;
  const { width, height } = (await chart.boundingBox())!;
  await Promise.all([page.waitForNavigation(), chart.click({ offset: { x: width - 12, y: height / 3 } })]);
  expect(page.url()).toContain(`runs/${runs[3]!.id}.html`);
});
