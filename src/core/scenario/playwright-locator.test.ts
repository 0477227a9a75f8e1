import { expect, it } from 'vitest';
import { readableLocator, selectorOf } from './playwright-locator.js';

it.each([
  [
    "getByRole('listitem').filter({ hasText: /b[/]n/i }).getByRole('button', { name: 'open' })",
    'internal:role=listitem >> internal:has-text=/b[/]n/i >> internal:role=button[name="open"i]',
  ],
  [
    "locator('li').last().filter({ has: getByText('it\\'s') })",
    'li >> nth=-1 >> internal:has="internal:text=\\"it\'s\\"i"',
  ],
  [
    "frameLocator('iframe').getByLabel('A', { exact: true })",
    'iframe >> internal:control=enter-frame >> internal:label="A"s',
  ],
  ["getByTestId('row').nth(2).or(locator('b'))", 'internal:testid=[data-testid="row"s] >> nth=2 >> internal:or="b"'],
])('writes and reads %s', (locator, selector) => {
  expect([readableLocator(selector), selectorOf(locator)]).toEqual([locator, selector]);
});

it('keeps a selector that a locator would say less of', () => {
  const selector = 'internal:testid=[data-qa="row"s]';
  expect([readableLocator(selector), selectorOf(selector)]).toEqual([selector, selector]);
});

it.each(["getByText('a').click()", 'getByText(name)', "getByText('a'", "getByText('a'); alert(1)"])(
  'refuses %s',
  (text) => {
    expect(() => selectorOf(text)).toThrow('no locator');
  },
);
