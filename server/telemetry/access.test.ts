import { expect, test } from 'vitest';
import { refusalFor } from './access.js';

function statusFor(remoteAddress: string, headers: Record<string, string>, token?: string): number | undefined {
  const caller = { method: 'POST', headers: { host: 'localhost:8080', ...headers }, socket: { remoteAddress } };
  return refusalFor(caller, token)?.status;
}

test.each(['127.0.0.1', '127.8.0.1', '::1', '::ffff:127.0.0.1'])('admits %s without a token', (address) => {
  expect(statusFor(address, {})).toBeUndefined();
});

test.each(['192.0.2.1', '::ffff:192.0.2.1', '2001:db8::1'])('admits %s only with the token', (address) => {
  expect(statusFor(address, {})).toBe(403);
  expect(statusFor(address, { authorization: 'Bearer ' }, '')).toBe(403);
  expect(statusFor(address, {}, 'secret')).toBe(401);
  expect(statusFor(address, { authorization: 'Bearer secre' }, 'secret')).toBe(401);
  expect(statusFor(address, { authorization: 'bearer secret' }, 'secret')).toBeUndefined();
});

test.each<Record<string, string>>([{ origin: 'http://localhost:5173' }, { host: '[::1]:80' }, { host: '127.0.0.1' }])(
  'takes %o for this machine',
  (headers) => expect(statusFor('127.0.0.1', headers)).toBeUndefined(),
);

test.each<Record<string, string>>([
  { origin: 'https://app.example' },
  { origin: 'http://localhost.example' },
  { origin: 'null' },
  { host: '127.0.0.1.example' },
  { host: '' },
])('admits %o only with the token', (headers) => {
  expect(statusFor('127.0.0.1', headers)).toBe(403);
  expect(statusFor('127.0.0.1', { ...headers, authorization: 'Bearer secret' }, 'secret')).toBeUndefined();
});
