import { attempt } from '../attempt.js';
import { sha256 } from '../sha256.js';
import { mentionsSecret } from './secrets/names.js';
import { REDACTED } from './secrets/placeholders.js';

// Blanks all that may be a secret, data included. That suits the outline of a client's message, which no app reads. Tapes
// without placeholders have their digests of it, so what it gives cannot change.

/** A JSON Web Token, an Authorization value, or a URL that carries a secret of its own. */
function isSecretValue(value: string): boolean {
  if (/\beyJ[\w-]+\.[\w-]+\.|^(Bearer|Basic) \S+$|:\/\/[^/@\s]+@/.test(value)) return true;
  return [...value.matchAll(/[?&#]([\w.-]+)=/g)].some(([, name = '']) => mentionsSecret(name));
}

const SIGN_IN = /^(auth|authenticate|authorize|login)$/i;

/** With sorted keys, so that equal content gives equal text. Undefined unless `text` is a JSON object or array. */
function rewriteJson(text: string, replacer: (name: string, value: unknown) => unknown): string | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  return attempt(() => JSON.stringify(JSON.parse(text), (name, value: unknown) => sortKeys(replacer(name, value))));
}

function sortKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const normalizeJson = (text: string): string | undefined => rewriteJson(text, (_, value) => value);
export const redactJson = (text: string): string | undefined => rewriteJson(text, redactField);

/** Matching needs only equality. A recorded body is masked first, since a weak secret could be guessed from its digest. */
export const requestDigest = (body: string): string => sha256(normalizeJson(body) ?? body);

/** As a tape without placeholders has it. */
export const redactedDigest = (body: string): string => sha256(redactJson(body) ?? redactQuery(body));

function redactField(name: string, value: unknown): unknown {
  if (mentionsSecret(name) || (typeof value === 'string' && isSecretValue(value))) return REDACTED;
  if (typeof value !== 'object' || value === null) return value;

  // As in {"op":"login","args":[key, signature]}, where no name gives the secret away.
  const signsIn = Object.values(value).some(isSignIn);
  const mask = (field: unknown): unknown => (signsIn && !isSignIn(field) ? REDACTED : field);
  if (Array.isArray(value)) return value.map(mask);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, mask(field)]));
}

function isSignIn(value: unknown): boolean {
  return typeof value === 'string' && SIGN_IN.test(value);
}

// Pair by pair, because a round trip through URLSearchParams would change the spelling of the others.
function redactQuery(query: string): string {
  return query.replace(/[^&]+/g, (pair) => {
    const [name = '', value = ''] = [...new URLSearchParams(pair)][0] ?? [];
    if (!pair.includes('=')) return isSecretValue(name) ? REDACTED : pair;
    const isSecret = mentionsSecret(name) || isSecretValue(value) || redactJson(value)?.includes(REDACTED);
    return isSecret ? `${pair.slice(0, pair.indexOf('='))}=${REDACTED}` : pair;
  });
}
