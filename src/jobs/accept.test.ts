import { expect, it } from 'vitest';
import { readAcceptFlags } from './accept.js';

const read = (text: string) => readAcceptFlags([text], ['list', 'a=b c'])[0];

it('reads a reason, with or without a scenario', () => {
  expect(read('See https://example.com/?id=1')).toEqual({ reason: 'See https://example.com/?id=1' });
  expect(read('list=overscan=10')).toEqual({ scenario: 'list', reason: 'overscan=10' });
  expect(read('a=b c=why')).toEqual({ scenario: 'a=b c', reason: 'why' });
  expect(read('*=overscan=10')).toEqual({ reason: 'overscan=10' });
});

it('accepts nothing on a mistyped name or without a reason', () => {
  expect(() => read('lsit=why')).toThrow('Did you mean "list"?');
  expect(() => read('list= ')).toThrow('needs a reason');
});
