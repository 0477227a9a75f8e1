import { EventEmitter } from 'node:events';
import { expect, it } from 'vitest';
import { MeasureError } from '../../../core/errors.js';
import { Tab } from './tab.js';

it('stops waiting for a page as soon as the browser closes', { timeout: 5000 }, async () => {
  const browser = Object.assign(new EventEmitter(), { createBrowserContext: () => new Promise(() => undefined) });
  const opening = Tab.open(browser as never, {} as never);
  browser.emit('disconnected');
  await expect(opening).rejects.toThrow(MeasureError);
  expect(browser.listenerCount('disconnected')).toBe(0);
});
