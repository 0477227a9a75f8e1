import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  drawnCharts,
  expectSoundPage,
  HOSTILE,
  openHtml,
  openParts,
  textOf,
  unfold,
} from '../../../test/support/report-page.js';
import { counted, fullRun, gateOf, lived } from '../../../test/support/report-runs.js';
import { countOf, cpuOf, runOf } from '../../../test/support/runs.js';
import { workspace } from '../../../test/support/workspace.js';
import { entryOf, type Entry } from '../../analyse/result.js';
import { studyOf } from '../../analyse/study/study.js';
import { telemetryHtml } from '../telemetry/html.js';
import { renderHtml, type HtmlOptions } from './render-html.js';
import { renderStudyHtml } from './study-html.js';

const report = (entries: Entry[], options: HtmlOptions = {}) =>
  renderHtml({ kind: 'comparison', command: HOSTILE, entries }, options);
const regression = () => gateOf(fullRun(1), fullRun(2));
const failed = () => entryOf(runOf([], { scenario: 'broken', status: 'failed', failure: HOSTILE }));
const unsure = () => gateOf(runOf([100, 101, 99].map(cpuOf)), runOf([80, 135, 100].map(cpuOf), { scenario: 'noisy' }));
const imported = () =>
  entryOf(runOf([], { iterations: [{ samples: { pass: 'imported', values: { 'js-fps': 50 } }, caveats: [] }] }));

test('a regression answers on the first screen, draws its evidence, and keeps names as text', async () => {
  const page = await openHtml(report([regression()]));
  expect(await textOf(page, 'h1')).toBe(`${HOSTILE} got slower`);
  expect(await textOf(page, '.lead')).toContain('CPU time rose by 100%');
  const answers = await textOf(page, '.answers');
  for (const words of [`${HOSTILE} 400 → 800 renders`, 'Start with', '95% confidence'])
    expect(answers).toContain(words);
  expect(await page.$eval('.answers', (node) => node.getBoundingClientRect().bottom)).toBeLessThan(800);
  expect(await textOf(page, '.tile-name')).toContain('CPU time cpu-time');
  expect((await openParts(page)).slice(0, 2)).toEqual(['What was on the screen', 'CPU per frame']);
  expect(await textOf(page)).not.toMatch(/js-fps-max|no worker ran/);
  await unfold(page);
  expect(await textOf(page)).toMatch(/js-fps-max[^]*no worker ran/);
  // The second is the base's timeline, which is grey.
  expect(await drawnCharts(page)).toEqual([true, false, true, true]);
  expect(await page.$$eval('img', (all) => all.map((image) => image.naturalWidth))).toEqual([1, 1, 1, 1]);
  await expectSoundPage(page);
});

test('lost frames come before the other evidence', async () => {
  const at = (fps: number) => runOf([counted(1), counted(1), ...[0, 1, 2].map((turn) => lived(fps + turn / 10))]);
  const page = await openHtml(report([gateOf(at(59), at(30))]));
  expect(await textOf(page, '.lead')).toContain('Frame rate fell by 29.0 fps');
  expect((await openParts(page)).slice(0, 2)).toEqual(['Frames, as a user sees them', 'What was on the screen']);
});

test('a plain run answers five questions on its first screen, and shows its frames only when some were late', async () => {
  const page = await openHtml(report([entryOf(fullRun(1))]));
  expect(await textOf(page, 'h1')).toBe(`${HOSTILE} is smooth`);
  expect(await textOf(page, '.answers')).toMatch(
    /smooth\?\s+Yes: 59[^]*% free[^]*React\s+8\d%[^]*help most\?\s+Hoist/is,
  );
  expect(await page.$eval('.answers', (node) => node.getBoundingClientRect().bottom)).toBeLessThan(800);
  expect(await openParts(page)).not.toContain('Frames, as a user sees them');
  await expectSoundPage(page);

  const janky = await openHtml(report([entryOf(runOf([lived(30)]))]));
  expect(await textOf(janky, 'h1')).toContain('drops frames');
  expect((await openParts(janky))[0]).toBe('Frames, as a user sees them');
});

test('tables sort, and the flame graph zooms, from the keyboard', async () => {
  const page = await openHtml(report([regression()]));
  await unfold(page);
  const functions = '[aria-label="Functions"]';
  const names = () => page.$$eval(`${functions} .name`, (all) => all.map((name) => name.textContent));
  await page.focus(`${functions} th:nth-child(3) button`);
  await page.keyboard.press('Enter');
  expect(await names()).toEqual(['beginWork', HOSTILE, 'List']);
  await page.keyboard.press('Enter');
  expect(await names()).toEqual(['List', HOSTILE, 'beginWork']);

  await page.focus('.flame button');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter'] as const) await page.keyboard.press(key);
  expect(await textOf(page, '.flame :focus')).toBe(`▲ ${HOSTILE} +100%`);
  expect(await textOf(page, '.readout')).toContain('50.0 → 100.0 ms');
  expect(await textOf(page, '.flame')).not.toContain('List');
});

test.each([
  ['a pass', () => gateOf(fullRun(1), fullRun(1)), ['did not get worse', 'This scenario passes']],
  ['an inconclusive result', unsure, ['too close to call', '--iterations', 'No frame timeline']],
  ['a failed run', failed, ['broken could not be measured', HOSTILE]],
  [
    'counts alone',
    () => gateOf(runOf([counted(1), counted(1)]), runOf([counted(2), counted(2)])),
    ['does more work', 'Where the work is'],
  ],
  ['a run with no React or DOM', () => entryOf(runOf([countOf({ work: 5 })])), ['No component table', 'No filmstrip']],
  [
    'a live run over budget',
    () => entryOf(runOf([lived(30)], { budgets: { 'js-fps': { min: 55 } } })),
    ['is over budget', 'the count pass was not run'],
  ],
  ['an imported run', imported, ['50.0 fps', 'an imported run has only']],
])('%s says what it is, and why parts are absent', async (_, entry, phrases) => {
  const page = await openHtml(report([entry()]));
  await unfold(page);
  const text = await textOf(page);
  for (const phrase of phrases) expect(text).toContain(phrase);
  expect(text).not.toMatch(/NaN|undefined|Infinity/);
  await expectSoundPage(page);
});

test('a suite lists its scenarios worst first', async () => {
  const fine = gateOf(runOf([counted(1), counted(1)]), runOf([counted(1), counted(1)], { scenario: 'fine' }));
  const page = await openHtml(report([fine, unsure(), regression(), failed()]));
  expect(await textOf(page, 'h1')).toBe('3 of 4 scenarios need attention');
  const names = await page.$$eval('[aria-label="Scenarios"] a', (all) => all.map((link) => link.textContent));
  expect(names).toEqual(['broken', HOSTILE, 'noisy', 'fine']);
  expect(await textOf(page)).not.toContain('This scenario passes');
  await page.click('[href="#scenario-4"]');
  expect(await textOf(page, '#scenario-4')).toContain('This scenario passes');
  await expectSoundPage(page);
});

test('the trace downloads byte for byte, and a missing one is explained', async () => {
  const trace = gzipSync('{"traceEvents":[]}');
  const [stored, downloads] = [workspace({ 'a.json.gz': trace }), workspace()];
  const entries = [entryOf(runOf([], { iterations: [{ samples: lived(60), caveats: [], traceFile: 'a.json.gz' }] }))];
  expect(report(entries, { tracePath: (name) => join(downloads, name) })).toContain('no longer beside the database');

  const page = await openHtml(report(entries, { tracePath: (name) => join(stored, name) }));
  const session = await page.createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: downloads });
  await page.click('[data-trace]');
  const file = join(downloads, 'a.json.gz');
  await expect.poll(() => existsSync(file) && readFileSync(file).equals(trace), { timeout: 30_000 }).toBe(true);
});

test('a long run of a large app stays under 1.5 MB', () => {
  const functions = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`function${index}`, index]));
  const soak = () => runOf([countOf(functions), { ...lived(60), frameTimesMs: Array(36_000).fill(16.666) } as never]);
  expect(Buffer.byteLength(report([gateOf(soak(), soak())]))).toBeLessThan(1.5e6);
});

test('a study ranks its alternatives in a table and in charts', async () => {
  const base = fullRun(1);
  const rows = [gateOf(base, fullRun(2, { label: 'heavy' })), failed(), gateOf(base, fullRun(3))];
  const page = await openHtml(renderStudyHtml(studyOf(HOSTILE, entryOf(base), rows)));
  const names = await page.$$eval('tbody .name', (all) => all.map((name) => name.textContent));
  expect(names).toEqual(['default', HOSTILE, 'heavy', 'working tree']);
  expect((await drawnCharts(page))[0]).toBe(true);
  await expectSoundPage(page);
});

test('the telemetry page shares the shell', async () => {
  const row = { screen: HOSTILE, appVersion: '1', samples: 9, p1: 20, p5: 30, p25: 50, p50: 58, p75: 59, p95: 60 };
  const page = await openHtml(telemetryHtml([row], {}));
  expect(await textOf(page)).toContain(HOSTILE);
  await expectSoundPage(page);
});
