import { Chalk } from 'chalk';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { table, width } from './text.js';
import { wrap } from './wrap.js';

const words = (count: number) => Array(count).fill('word').join(' ');

test.each([
  ['a sentence', words(12), `${words(10)}\n${words(2)}`],
  ['an indented line', `  ${words(12)}`, `  ${words(9)}\n  ${words(3)}`],
  ['a numbered line', `1. ${words(12)}`, `1. ${words(9)}\n   ${words(3)}`],
  ['the last cell of a row', `ok  build  ${words(10)}`, `ok  build  ${words(8)}\n           ${words(2)}`],
  ['a command', `${words(8)} \`cv-bench run --pass cpu\`.`, `${words(8)}\n\`cv-bench run --pass cpu\`.`],
  ['a runner’s command', `${words(10)} ::error::x`, `${words(9)}\nword ::error::x`],
  ['quoted code', `   │+${words(12)}`, `   │+${words(12)}`],
  ['wide characters', '価格 '.repeat(12).trim(), `${'価格 '.repeat(10).trim()}\n価格 価格`],
  ['a row with a wide cell', `ok  価格  ${words(10)}`, `ok  価格  ${words(8)}\n          ${words(2)}`],
  ['a long path', `See ${'a/'.repeat(30)}`, `See\n${'a/'.repeat(30)}`],
])('wraps %s', (_, text, wrapped) => {
  expect(wrap(text, 50)).toBe(wrapped);
});

test('colour takes no room', () => {
  expect(
    wrap(new Chalk({ level: 1 }).red(words(12)), 50)
      .split('\n')
      .map(width),
  ).toEqual([49, 9]);
});

test('only spaces are ever lost', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '  ', '`', '::', '\n', '1.'), size: 'large' });
  const printed = (all: string) => all.replace(/\s/g, '');
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 80 }), (all, columns) => printed(wrap(all, columns)) === printed(all)),
    { seed: 1 },
  );
});

test('CJK and emoji take two columns in a table, and a combining mark none', () => {
  const rows = ['prices', '価格', '🚀', '👩‍💻', 'e\u0301'].map((name) => [name, '1']);
  expect(table(rows, 'lr')).toEqual(['prices  1', '価格    1', '🚀      1', '👩‍💻      1', 'e\u0301       1']);
});
