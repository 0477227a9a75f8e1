import * as z from 'zod';
import { readableLocator } from '../../../core/scenario/playwright-locator.js';
import type { StepInput } from '../../../core/scenario/steps.js';

const textSchema = z.object({
  string: z.string().optional(),
  regexSource: z.string().optional(),
  regexFlags: z.string().default(''),
  matchSubstring: z.boolean().optional(),
  ignoreCase: z.boolean().optional(),
});
const assertionSchema = z.object({
  expression: z.string(),
  isNot: z.boolean().default(false),
  selector: z.string().optional(),
  expressionArg: z.unknown().optional(),
  expectedText: z.array(textSchema).default([]),
  expectedNumber: z.number().optional(),
  expectedValue: z.unknown().optional(),
});

const CHECKED = ':checked, [aria-checked=true]';
const DISABLED = ':disabled, [aria-disabled=true]';

/** What is left of a selector when it names a test id and nothing else. */
export function locatorOf(selector: string): { testId: string } | { playwright: string } {
  const [, testId] = /^internal:testid=\[data-testid="([^"\\]+)"s\]$/.exec(selector) ?? [];
  return testId === undefined ? { playwright: readableLocator(selector) } : { testId };
}

function patternOf({
  string = '',
  regexSource,
  regexFlags,
  matchSubstring,
  ignoreCase,
}: z.output<typeof textSchema>): string {
  const words = string
    .trim()
    .split(/\s+/)
    .map((word) => word.replace(/[$()*+.?[\\\]^{|}/]/g, '\\$&'));
  const source = regexSource ?? (matchSubstring ? words.join('\\s+') : `^\\s*${words.join('\\s+')}\\s*$`);
  // Playwright splits a selector at `>>` outside quotes, and has no other way to tell that a pattern is one.
  const safe = source.replace(/(^|[^\\])((?:\\\\)*)(["'`])/g, '$1$2\\$3').replaceAll('>>', '\\>\\>');
  return `/${safe}/${ignoreCase && !regexFlags.includes('i') ? 'i' : ''}${regexFlags}`;
}

/** An assertion as waits for elements. Undefined for one that is about something else, such as the URL or a style. */
export function waitsFor(params: unknown): StepInput[] | undefined {
  const {
    expression,
    isNot,
    selector,
    expressionArg,
    expectedText,
    expectedNumber = 0,
    expectedValue,
  } = assertionSchema.parse(params);
  if (selector === undefined || selector === ':root') return undefined;
  const expect = (more: string, absent = isNot): StepInput => ({
    expect: { ...locatorOf(selector + more), ...(absent && { absent }) },
  });
  const also = (css: string): string => ` >> internal:and=${JSON.stringify(css)}`;
  const [text] = expectedText;
  switch (expression) {
    case 'to.be.visible':
      return [expect('')];
    case 'to.be.hidden':
    case 'to.be.detached':
      return isNot && expression === 'to.be.detached' ? undefined : [expect('', !isNot)];
    case 'to.be.attached':
      return isNot ? [expect('')] : undefined;
    case 'to.have.count':
      if (expectedNumber === 0) return [expect('', !isNot)];
      return isNot ? undefined : [expect(` >> nth=${expectedNumber - 1}`), expect(` >> nth=${expectedNumber}`, true)];
    case 'to.have.text':
      return text && [expect(` >> internal:has-text=${patternOf(text)}`)];
    case 'to.have.text.array':
      return isNot
        ? undefined
        : expectedText.map((each, index) => expect(` >> nth=${index} >> internal:has-text=${patternOf(each)}`));
    case 'to.contain.text.array':
      return isNot ? undefined : expectedText.map((each) => expect(` >> internal:has-text=${patternOf(each)}`));
    case 'to.have.value':
      return text?.string && !isNot ? [{ expect: { ...locatorOf(selector), text: text.string } }] : undefined;
    case 'to.be.checked':
      return [
        expect(also(CHECKED), isNot !== /"checked","v":(false|\{"b":false)/.test(JSON.stringify(expectedValue ?? ''))),
      ];
    case 'to.be.disabled':
      return [expect(also(DISABLED))];
    case 'to.be.enabled':
      return [expect(also(isNot ? DISABLED : `:not(${DISABLED})`), false)];
    case 'to.be.focused':
      return [expect(also(':focus'))];
    case 'to.have.attribute.value':
      return text?.string === undefined
        ? undefined
        : [expect(also(`[${String(expressionArg)}=${JSON.stringify(text.string)}]`))];
    default:
      return undefined;
  }
}
