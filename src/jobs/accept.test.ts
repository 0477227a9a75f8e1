import { expect, it } from 'vitest';
import { countOf, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { compare } from '../analyse/compare/compare.js';
import { entryOf } from '../analyse/result.js';
import { parseAcceptText } from './accept-text.js';
import { acceptAll, readAcceptFlags, readAcceptTrailers, withAcceptance } from './accept.js';

const NAMES = new Map([
  ['legacy', 'other'],
  ...['s', 'list', 'other', 'list-scroll', 'a=b c'].map((name) => [name, name] as const),
]);
const parse = (text: string) => parseAcceptText(text, NAMES);

it.each([
  'Meant',
  'intended',
  'Rows now show a sparkline',
  "It's worth it: the rows are richer",
  'We measured it - the cost is small',
  'SHOP-12: rows are richer',
  '"Worth it"',
  'See https://example.com/?id=1',
  'https://example.com/a-b?id=1',
])('takes %j for a reason for all', (reason) => {
  expect(parse(reason)).toEqual({ kind: 'all', reason });
});

it('takes any reason for all after *=', () => {
  expect(parse('*=list: overscan=10')).toEqual({ kind: 'all', reason: 'list: overscan=10' });
});

it.each([
  ['other=why', ['other'], 'why'],
  ['other = why', ['other'], 'why'],
  ['other: why', ['other'], 'why'],
  ['other - why', ['other'], 'why'],
  ['other — why', ['other'], 'why'],
  ['other -> why', ['other'], 'why'],
  ['[other] why', ['other'], 'why'],
  ['(other): why', ['other'], 'why'],
  ['"other"=why', ['other'], 'why'],
  ["'other' why", ['other'], 'why'],
  ['OTHER: why', ['other'], 'why'],
  ['legacy=why', ['other'], 'why'],
  ['legacy: why', ['other'], 'why'],
  ['other', ['other'], ''],
  ['"Other"', ['other'], ''],
  ['other: unlike list', ['other'], 'unlike list'],
  ['list, other: why', ['list', 'other'], 'why'],
  ['List scroll: why', ['list-scroll'], 'why'],
  ['list=overscan=10', ['list'], 'overscan=10'],
  ['a=b c=why', ['a=b c'], 'why'],
  ['other now has sparklines', ['other'], 'other now has sparklines'],
  ["The list's rows are richer", ['list'], "The list's rows are richer"],
  ['A list is richer', ['list'], 'A list is richer'],
  ['Sparklines (list-scroll)', ['list-scroll'], 'Sparklines (list-scroll)'],
])('takes %j for what it names only', (text, scenarios, reason) => {
  expect(parse(text)).toEqual({ kind: 'some', scenarios, reason });
});

it.each([
  ['lsit=why', 'lsit'],
  ['Two words=why', 'Two words'],
  ['Otehr: why', 'Otehr'],
  ['othr', 'othr'],
  ['othr now has sparklines', 'othr'],
  ['Sparklines in list-scrol', 'list-scrol'],
  ['Scroll: why', 'Scroll'],
  ['scroll', 'scroll'],
  ['checkout: why', 'checkout'],
  ['[checkout] why', 'checkout'],
  ['checkout-flow', 'checkout-flow'],
  ['list-*=why', 'list-*'],
  ['list, chart: why', 'list, chart'],
])('takes %j for a name that is not known', (text, name) => {
  expect(parse(text)).toEqual({ kind: 'unknown-name', name });
});

const steps = [{ wait: { seconds: 1 } }];
const project = workspace({
  'cv-bench.config.json': {
    app: { dir: 'dist' },
    scenarios: [
      { name: 'list', formerNames: ['table'], steps },
      { name: 'other', steps },
    ],
  },
});
const GATED = [{ name: 'list' }];
const [base, head] = [1e5, 2e5].map((calls) =>
  runOf([countOf({ work: 100 * calls }), countOf({ work: 100 * calls })], { scenario: 'list' }),
);
const regressed = entryOf(head!, { base, comparison: compare(base!, head!) });

it.each([
  ['lsit=why', 'Did you mean "list"?'],
  ['list= ', 'needs a reason'],
  ['list', 'needs a reason'],
  ['Other now has sparklines', 'names "other", which is not one of these scenarios'],
])('refuses --accept %j', async (text, message) => {
  await expect(readAcceptFlags([text], GATED, project)).rejects.toThrow(message);
});

it("accepts a stored comparison by its scenario's former name", async () => {
  expect(await acceptAll([regressed], ['table=why'], project)).toMatchObject([{ accepted: 'why' }]);
});

it.each([
  ['Worth it', 'Worth it', undefined],
  ['list=why', 'why', undefined],
  ['list: why', 'why', 'accepts only what it names: list'],
  ['other: rows now show a sparkline', undefined, 'accepts only what it names: other'],
  ['Other now has sparklines', undefined, 'accepts only what it names: other'],
  ['lsit: why', undefined, 'Did you mean "list"?'],
  ['list', undefined, 'it has no reason'],
])('applies the trailer %j, and explains it once where it may surprise', async (text, accepted, note) => {
  const notes: string[] = [];
  const acceptances = await readAcceptTrailers([text, text], GATED, project, (said) => notes.push(said));
  expect(withAcceptance(regressed, acceptances).accepted).toBe(accepted);
  expect(notes).toEqual(note ? [expect.stringContaining(note)] : []);
});
