import { expect, it } from 'vitest';
import { onLoopback } from './loopback.js';

const done = () => undefined;

it.each([
  [
    [0, undefined, null, done],
    [0, '127.0.0.1', done],
  ],
  [
    ['8099', '::', done],
    [8099, '127.0.0.1', done],
  ],
  [[done], [0, '127.0.0.1', done]],
  [[{ port: 8099 }], [{ port: 8099, host: '127.0.0.1' }]],
  [
    ['detox.primary-1', done],
    ['detox.primary-1', done],
  ],
])('listens on loopback or a pipe when given %j', (given, used) => expect(onLoopback(given)).toEqual(used));
