import { expect, it } from 'vitest';
import { nameSteps, needsAhead } from './named-steps.js';
import { stepsSchema } from './steps.js';

const steps = stepsSchema.parse([
  { tap: { text: 'Summary' } },
  { wait: { seconds: 1 } },
  { expect: { testId: 'spinner', absent: true } },
  { type: { testId: 'password', text: 'hunter2' } },
  { mark: 'going back' },
  { navigate: { back: true } },
  { tap: { text: 'Summary' } },
]);

it('names each input by its mark or its element, never by what it types, and no two alike', () => {
  expect(nameSteps(steps).map(({ name, subject }) => [name, subject])).toEqual([
    ['tap Summary', 'Tapping "Summary"'],
    ['type password', 'Typing in "password"'],
    ['going back', 'Going back'],
    ['tap Summary (2)', 'Tapping "Summary" (2)'],
  ]);
});

it('looks past pauses for what is needed, as far as the next input', () => {
  expect(needsAhead(steps.slice(1))).toEqual([
    { locator: { testId: 'spinner' }, present: false },
    { locator: { testId: 'password' }, present: true },
    { locator: { testId: 'password' }, present: true, enabled: true },
  ]);
});
