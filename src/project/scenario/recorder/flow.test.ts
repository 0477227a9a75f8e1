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
