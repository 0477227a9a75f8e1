import { expect, test } from 'vitest';
import { parseSettings } from './settings';

test('a page uses its own origin as the feed', () => {
  expect(parseSettings('http://127.0.0.1:4100/coin/bitcoin')).toEqual({
    variant: 'default',
    coins: 500,
    flushHz: 5,
    heartbeatMs: 45_000,
    feed: 'http://127.0.0.1:4100',
    telemetry: false,
  });
});

test('a deep link carries the same settings', () => {
  expect(parseSettings('cvbench://?feed=http://127.0.0.1:4100/&variant=polling&flushHz=0&telemetry=1')).toMatchObject({
    feed: 'http://127.0.0.1:4100',
    variant: 'polling',
    flushHz: 0,
    telemetry: true,
  });
});

test('a launch from the home screen looks for a feed on loopback', () => {
  expect(new URL(parseSettings(null).feed).hostname).toBe('127.0.0.1');
});

test.each(['coins=0', 'flushHz=fast', 'heartbeatMs=-1', 'feed=nowhere'])(
  'names the setting at fault in %s',
  (query) => {
    expect(() => parseSettings(`cvbench://?${query}`)).toThrow(`at ${query.split('=')[0]}`);
  },
);
