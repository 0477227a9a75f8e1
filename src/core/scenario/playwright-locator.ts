import * as ivya from 'ivya';

type Text = string | RegExp;
type Options = Record<string, unknown>;

const TOKEN = /\s*('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\/(?:\[(?:[^\]\\]|\\.)*\]|[^/\\]|\\.)+\/\w*|-?\w+|\S)/g;
const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };
const CALL = /^(getBy\w+|locator|frameLocator)\(/;

const ofText = (engine: string, text: unknown): string =>
  ivya.getByTextSelector(text as Text).replace('internal:text', `internal:${engine}`);
const ofInner = (engine: string, inner: unknown): string => `internal:${engine}=${JSON.stringify(inner)}`;

function filtersOf({ hasText, hasNotText, has, hasNot, visible }: Options = {}): string[] {
  return [
    ...(hasText === undefined ? [] : [ofText('has-text', hasText)]),
    ...(hasNotText === undefined ? [] : [ofText('has-not-text', hasNotText)]),
    ...(has === undefined ? [] : [ofInner('has', has)]),
    ...(hasNot === undefined ? [] : [ofInner('has-not', hasNot)]),
    ...(visible === undefined ? [] : [`visible=${String(visible)}`]),
  ];
}

const ENTER_FRAME = 'internal:control=enter-frame';
const METHODS: Partial<Record<string, (first: never, options: never) => string | string[]>> = {
  getByRole: ivya.getByRoleSelector,
  getByText: ivya.getByTextSelector,
  getByLabel: ivya.getByLabelSelector,
  getByPlaceholder: ivya.getByPlaceholderSelector,
  getByAltText: ivya.getByAltTextSelector,
  getByTitle: ivya.getByTitleSelector,
  getByTestId: (id: Text) => ivya.getByTestIdSelector('data-testid', id),
  locator: (selector: string, options: Options) => [selector, ...filtersOf(options)],
  frameLocator: (selector: string) => [selector, ENTER_FRAME],
  contentFrame: () => ENTER_FRAME,
  filter: filtersOf,
  first: () => 'nth=0',
  last: () => 'nth=-1',
  nth: (index: number) => `nth=${index}`,
  and: (inner: string) => ofInner('and', inner),
  or: (inner: string) => ofInner('or', inner),
};

/** The selector of a locator as a test writes it, such as `getByRole('row').first()`. It runs no code. A selector stays as it is. */
export function selectorOf(locator: string): string {
  if (!CALL.test(locator)) return locator;
  const tokens = [...locator.matchAll(TOKEN)].map(([, token = '']) => token);
  const refuse = (): never => {
    throw new Error(`This is no locator that can be read: ${locator}`);
  };
  const take = (wanted: string): boolean => tokens[0] === wanted && tokens.shift() !== undefined;
  const listUntil = <T>(end: string, item: () => T): T[] =>
    take(end) ? [] : [item(), ...(take(','), listUntil(end, item))];
  const chain = (): string => {
    const method = METHODS[tokens.shift() ?? ''] ?? refuse();
    const parts = take('(') ? method(...(listUntil(')', value) as [never, never])) : refuse();
    return [parts, take('.') ? chain() : []].flat().join(' >> ');
  };
  const value = (): unknown => {
    if (tokens[1] === '(') return chain();
    const token = tokens.shift() ?? refuse();
    if (token === '{')
      return Object.fromEntries(listUntil('}', () => [tokens.shift(), take(':') ? value() : refuse()]));
    if (/^['"]/.test(token)) return token.slice(1, -1).replace(/\\(.)/g, (_, each: string) => ESCAPES[each] ?? each);
    const [, source, flags] = /^\/(.*)\/(\w*)$/s.exec(token) ?? [];
    if (source !== undefined) return new RegExp(source, flags);
    return /^(true|false|-?\d+)$/.test(token) ? JSON.parse(token) : refuse();
  };
  const selector = chain();
  return tokens.length > 0 ? refuse() : selector;
}

/** A selector as a test would write it, where that means exactly the same. */
export function readableLocator(selector: string): string {
  try {
    const locator = ivya.asLocator('javascript', selector);
    return CALL.test(locator) && selectorOf(locator) === selector ? locator : selector;
  } catch {
    return selector;
  }
}
