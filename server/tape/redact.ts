import { createHash } from 'node:crypto';

const SECRET_PARTS = new RegExp(
  'token|secret|passw|passphrase|passcode|credential|signature|cookie|session|authoriz|authentic|[cx]srf|jwt|' +
    '(api|access|app|auth|client|private|listen|subscription|license)key',
);
// Too short to look for inside other words: "auth" is in "author", and "sid" in "side".
const SECRET_WORDS = new Set(['auth', 'oauth', 'pwd', 'pass', 'sig', 'sign', 'sid', 'otp', 'ticket', 'bearer']);
// Harmless as a part of a name, as in "sortKey" and "countryCode".
const SECRET_NAMES = new Set(['key', 'code', 'appid']);

function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  const joined = words.join('');
  return SECRET_PARTS.test(joined) || SECRET_NAMES.has(joined) || words.some((word) => SECRET_WORDS.has(word));
}

/** A JSON Web Token, an Authorization value, or a URL that carries a secret of its own. */
function isSecretValue(value: string): boolean {
  if (/\beyJ[\w-]+\.[\w-]+\.|^(Bearer|Basic) \S+$|:\/\/[^/@\s]+@/.test(value)) return true;
  return [...value.matchAll(/[?&#]([\w.-]+)=/g)].some(([, name = '']) => isSecretName(name));
}

export const REDACTED = 'REDACTED';

// A tape holds the decoded body, which these would misdescribe.
const TRANSFER_HEADERS = new Set([
  'content-encoding',
  'content-length',
  'transfer-encoding',
  'connection',
  'keep-alive',
]);
const SIGN_IN = /^(auth|authenticate|authorize|login)$/i;

export function redactUrl(url: URL): URL {
  const redacted = new URL(url);
  redacted.username = '';
  redacted.password = '';
  redacted.search = redactQuery(url.search.slice(1));
  // OAuth's implicit flow hands over its token in the fragment.
  redacted.hash = redactQuery(url.hash.slice(1));
  return redacted;
}

export function redactHeaders(headers: Record<string, string>, requestUrl: URL): Record<string, string> {
  const redactLink = (link: string): string =>
    URL.canParse(link, requestUrl.href) ? redactUrl(new URL(link, requestUrl)).href : REDACTED;

  const kept: [string, string][] = [];
  for (const [rawName, rawValue] of Object.entries(headers)) {
    const name = rawName.toLowerCase();
    if (name.startsWith(':') || TRANSFER_HEADERS.has(name) || isSecretName(name)) continue;
    // The DevTools protocol joins repeated headers with a line break, which HTTP does not allow.
    const value = rawValue.replace(/\r?\n/g, ', ');
    if (name === 'location' || name === 'content-location') kept.push([name, redactLink(value)]);
    else if (name === 'link') kept.push([name, value.replace(/(?<=<)[^<>]*(?=>)/g, redactLink)]);
    else if (!isSecretValue(value)) kept.push([name, value]);
  }
  return Object.fromEntries(kept);
}

/** With sorted keys, so that equal content gives equal text. Undefined unless `text` is a JSON object or array. */
export function redactJson(text: string): string | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return JSON.stringify(JSON.parse(text), redactField);
  } catch {
    return undefined;
  }
}

/** Matching needs only equality. Secrets go first: they differ between visits, and a weak one could be guessed. */
export function requestDigest(body: string): string {
  return createHash('sha256')
    .update(redactJson(body) ?? redactQuery(body))
    .digest('hex');
}

function redactField(name: string, value: unknown): unknown {
  if (isSecretName(name) || (typeof value === 'string' && isSecretValue(value))) return REDACTED;
  if (typeof value !== 'object' || value === null) return value;

  // As in {"op":"login","args":[key, signature]}, where no name gives the secret away.
  const signsIn = Object.values(value).some(isSignIn);
  const mask = (field: unknown): unknown => (signsIn && !isSignIn(field) ? REDACTED : field);
  if (Array.isArray(value)) return value.map(mask);
  const fields = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(fields.map(([key, field]) => [key, mask(field)]));
}

function isSignIn(value: unknown): boolean {
  return typeof value === 'string' && SIGN_IN.test(value);
}

// Pair by pair, because a round trip through URLSearchParams would change the spelling of the others.
function redactQuery(query: string): string {
  return query.replace(/[^&]+/g, (pair) => {
    const [name = '', value = ''] = [...new URLSearchParams(pair)][0] ?? [];
    if (!pair.includes('=')) return isSecretValue(name) ? REDACTED : pair;
    const isSecret = isSecretName(name) || isSecretValue(value) || redactJson(value)?.includes(REDACTED);
    return isSecret ? `${pair.slice(0, pair.indexOf('='))}=${REDACTED}` : pair;
  });
}
