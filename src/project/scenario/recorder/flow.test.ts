import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../../../../test/support/workspace.js';
import { loadScenarioFile } from '../load-scenario.js';
import { locatorOf } from './steps.js';

const START = { type: 'navigate', url: 'http://localhost:5173/', assertedEvents: [{ type: 'navigation' }] };
const click = (selector: string, more = {}) => ({
  type: 'click',
  selectors: [[selector]],
  offsetX: 3,
  offsetY: 4,
  ...more,
});
const load = (...steps: object[]) =>
  loadScenarioFile(join(workspace({ 'flow.json': { title: 'Flow', steps: [START, ...steps] } }), 'flow.json'));
const inputs = (steps: object[]) => steps.filter((step) => !('wait' in step));

it('plays a recording where it was made, with all up to its last page load as setup', async () => {
  const { name, app, setup, steps } = await load(
    click('#login', { assertedEvents: [{ type: 'navigation' }] }),
    click('div > canvas'),
  );
  expect([name, app.url]).toEqual(['Flow', 'http://localhost:5173/']);
  expect(inputs(setup)).toEqual([{ tap: { selector: '#login' } }]);
  expect(inputs(steps)).toEqual([{ tap: { selector: 'div > canvas', at: { x: 3, y: 4 } } }]);
});

it('joins keys with their modifiers, and makes distances of scroll offsets', async () => {
  const keys = ['keyDown Control', 'keyDown k', 'keyUp k', 'keyUp Control', 'keyDown Dead', 'keyDown Enter'];
  const { steps } = await load(
    ...keys.map((each) => ({ type: each.split(' ')[0], key: each.split(' ')[1] })),
    ...[3000, 1500].map((y) => ({ type: 'scroll', y, selectors: ['#list'] })),
  );
  expect(inputs(steps)).toMatchObject([
    { press: { key: 'Control+k' } },
    { press: { key: 'Enter' } },
    { scroll: { selector: '#list', pxPerSecond: 1500, seconds: 2 } },
    { scroll: { selector: '#list', pxPerSecond: -1500, seconds: 1 } },
  ]);
});

it.each([
  [['aria/Buy', "[data-testid='buy']"], { testId: 'buy' }],
  [['aria/Buy[role="button"]', '#\\:r1\\:'], { name: 'Buy', role: 'button' }],
  [['aria/BTC 64,000', 'li:nth-of-type(2)', 'text/BTC'], { selector: 'li:nth-of-type(2)' }],
  [['xpath///li', 'text/Sell'], { text: 'Sell' }],
])('takes the steadiest of %j', (selectors, locator) => {
  expect(locatorOf(selectors)).toEqual(locator);
});

it.each([
  [{ type: 'waitForExpression', expression: 'true' }, 'runs no code'],
  [click('#a', { button: 'secondary' }), 'secondary button'],
  [click('#a', { target: 'https://example.com/' }), 'another tab'],
  [click('xpath///li'), 'no CSS, ARIA or text selector'],
  [{ type: 'swipe' }, 'not a recording that can be read'],
])('refuses %j', async (step, said) => {
  await expect(load(step)).rejects.toThrow(said);
});

const visit = (url: string) => ({ type: 'navigate', url, assertedEvents: [{ type: 'navigation', url }] });
const link = (url: string) => click('#link', { assertedEvents: [{ type: 'navigation', url }] });

it.each([
  [[click('#filter'), click('#row'), visit(START.url)], 'by Back or a reload'],
  [[click('#filter'), visit(START.url), click('#sort')], 'by Back or a reload'],
  [[click('#filter'), visit(`${START.url}coins`)], 'no input follows it'],
  [[link(`${START.url}coins`), { type: 'waitForElement', selectors: ['#list'] }], 'no input follows it'],
  [[], 'no scrolling'],
  [[visit('https://id.example.com/login'), click('#go')], 'goes to https://id.example.com'],
  [[link('https://id.example.com/login'), click('#go')], 'goes to https://id.example.com'],
])('refuses a recording that would not measure what was done (%#)', async (steps, said) => {
  await expect(load(...steps)).rejects.toThrow(said);
});

it('takes a recording that ends in a page load as setup, also through another origin', async () => {
  const folder = workspace({
    'in.json': { title: 'In', steps: [START, link('https://id.example.com/'), link(START.url)] },
    's.json': { name: 's', app: { dir: '.' }, setup: [{ recording: 'in.json' }], steps: [{ scroll: {} }] },
  });
  expect(inputs((await loadScenarioFile(join(folder, 's.json'))).setup)).toHaveLength(2);
});

it('holds a click for as long as it was held', async () => {
  const { steps } = await load(click('#row', { duration: 800 }));
  expect(inputs(steps)).toEqual([{ drag: { selector: '#row', by: { x: 0, y: 0 }, seconds: 0.8 } }]);
});
