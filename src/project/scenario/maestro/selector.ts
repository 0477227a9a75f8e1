import * as z from 'zod';
import { isLocator, type SingleLocator } from '../../../core/scenario/steps.js';
import { refuse } from '../translation.js';

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const selectorSchema = z.union([
  scalar.transform((text) => ({ text, id: undefined, index: undefined })),
  z.looseObject({ text: scalar.optional(), id: scalar.optional(), index: z.coerce.number().optional() }),
]);
const CANNOT_NAME =
  /^(above|below|leftOf|rightOf|childOf|containsChild|containsDescendants|traits|width|height|css|checked|focused|selected)$/;

/** Maestro's texts and ids are regular expressions for the whole, in any case. */
export function locatorOf(given: unknown): SingleLocator {
  const selector = selectorSchema.safeParse(given).data ?? refuse('it names no element');
  const other = Object.entries(selector).find(
    ([key, value]) => CANNOT_NAME.test(key) || (key === 'enabled' && value === false),
  );
  if (other) refuse(`a step cannot find an element by "${other[0]}"`);
  const { text, id, index } = selector;
  const locator = {
    ...(id && (/[$()*+?[\\\]^|]/.test(id) ? { testIdMatches: id } : { testId: id })),
    ...(text?.trim() && { matches: text.trim() }),
    ...(index !== undefined && { nth: index }),
  };
  return isLocator(locator) ? locator : refuse('it names no element');
}
