import type { Exchange, Stream, Tape } from './format.js';
import { groupBy } from './group-by.js';
import { SIGN_IN_PATH } from './secrets/classify.js';
import { PLACEHOLDERS } from './secrets/placeholders.js';

/** How one request or stream went. */
interface Outcome {
  /** Its method and its URL without the query. */
  name: string;
  /** What tells it from others of that name. */
  variant: string;
  /** Undefined when it gave the app data. */
  failure: string | undefined;
  isPage?: boolean;
}

const MAX_ERROR_LENGTH = 100_000;

/** The app's own origin has another port in each recording, and a secret another placeholder. */
function placeOf(url: string, { appOrigin }: Tape): string {
  const { host, origin, pathname } = new URL(url);
  return (host === new URL(appOrigin).host ? '' : origin) + pathname.replace(PLACEHOLDERS, '*');
}

/** GraphQL and JSON-RPC report a failure with status 200. */
function isErrorBody({ body }: Exchange): boolean {
  if (!('text' in body) || body.text.length > MAX_ERROR_LENGTH || !body.text.includes('"error')) return false;
  const hasContent = (value: unknown): boolean =>
    value instanceof Object ? Object.values(value).some(hasContent) : Boolean(value);
  try {
    const { error, errors, data, result } = JSON.parse(body.text) as Record<string, unknown>;
    return hasContent([error, errors]) && !hasContent([data, result]);
  } catch {
    return false;
  }
}

function failureOf(exchange: Exchange): string | undefined {
  const { status, headers, url } = exchange;
  if (status >= 400) return `status ${status}`;
  const leadsToSignIn = status >= 300 && SIGN_IN_PATH.test(headers.location ?? '') && !SIGN_IN_PATH.test(url);
  return leadsToSignIn ? 'a redirect to sign in' : isErrorBody(exchange) ? 'an error in its body' : undefined;
}

function outcomesOf(tape: Tape): Outcome[] {
  const ofExchange = (exchange: Exchange): Outcome => ({
    name: `${exchange.method} ${placeOf(exchange.url, tape)}`,
    variant: `${new URL(exchange.url).search.replace(PLACEHOLDERS, '*')} ${exchange.shape}`,
    failure: failureOf(exchange),
    isPage: exchange.headers['content-type']?.includes('html'),
  });
  const ofStream = ({ url, frames }: Stream): Outcome => ({
    name: `stream ${placeOf(url, tape)}`,
    variant: '',
    failure: frames.some(({ from }) => from === 'server') ? undefined : 'no message',
  });
  return [...tape.http.map(ofExchange), ...tape.streams.map(ofStream)];
}

const describe = ({ name, failure }: Outcome): string => `${name}: ${failure}`;
const succeeded = ({ failure }: Outcome): boolean => failure === undefined;
const keysOf = ({ name, variant }: Outcome): string[] => [name, `${name} ${variant}`];

/** The requests and streams of a tape that gave the app no data. */
export function failuresIn(tape: Tape): string[] {
  return [...new Set(outcomesOf(tape).flatMap((outcome) => (succeeded(outcome) ? [] : describe(outcome))))];
}

/** What has data on the `earlier` tape, and only failures on the `later`. `unanswered` are the URLs that are not on that one. */
export function newFailures(earlier: Tape, later: Tape, unanswered: string[]): string[] {
  const good = outcomesOf(earlier).filter(succeeded);
  const goodKeys = new Set(good.flatMap(keysOf));
  const dataNames = new Set(good.flatMap(({ name, isPage }) => (isPage ? [] : name)));
  // A proxy, or a server of static files, answers with a page for an API that is not there.
  const outcomes = outcomesOf(later).map((outcome) =>
    succeeded(outcome) && outcome.isPage && dataNames.has(outcome.name)
      ? { ...outcome, failure: 'an HTML page' }
      : outcome,
  );
  const stillGood = new Set(outcomes.filter(succeeded).flatMap(keysOf));
  const isLost = (key: string): boolean => goodKeys.has(key) && !stillGood.has(key);
  const isAllLost = good.length > 0 && stillGood.size === 0;
  const failed = outcomes.filter((outcome) => isAllLost || keysOf(outcome).some(isLost));

  const byPlace = groupBy(new Set(good.map(({ name }) => name)), (name) => name.replace(/^\S+ /, ''));
  const missing = unanswered
    .flatMap((url) => (URL.canParse(url) && byPlace.get(placeOf(url, later))) || [])
    .filter(isLost);
  return [...new Set([...failed.map(describe), ...missing.map((name) => `${name}: no answer`)])];
}
