import { existsSync } from 'node:fs';
import { kindOfName, mentionsSecret } from '../../../server/tape/secrets/names.js';
import { isReadable } from '../../../server/tape/secrets/values.js';
import { credentialsOf } from '../input/url-credentials.js';
import { masker } from './mask.js';

/** Longer than "false", which a switch with such a name may hold. */
const MIN_WORDS_LENGTH = 6;

const hasSecretName = (name: string): boolean => /^(password|credential|token)$/.test(kindOfName(name) ?? '');

/** What the user gives to get into an app is a secret, unless it is plain words or an id under a harmless name. */
const isGivenSecret = (name: string, value: string): boolean =>
  value !== '' && (hasSecretName(name) || (kindOfName(name) !== 'identifier' && !isReadable(value)));

/** For each URL in a text, such as an argument. */
export function registerUrls(text: string): void {
  for (const [found] of text.matchAll(/[a-z][\w+.-]{0,30}:\/\/\S+/gi)) {
    if (!URL.canParse(found)) continue;
    const url = new URL(found);
    const { username, password } = credentialsOf(url) ?? {};
    if (username !== undefined) {
      masker.add(password || username);
      masker.add(Buffer.from(`${username}:${password}`).toString('base64'));
    }
    for (const pair of `${url.search}&${url.hash}`.split(/[?&#]/)) {
      const [[name, value] = ['', '']] = new URLSearchParams(pair);
      if (!isGivenSecret(name, value)) continue;
      masker.addParameter(name, value);
      // As it was typed, too.
      masker.addParameter(name, pair.slice(pair.indexOf('=') + 1));
    }
  }
}

/** For a cookie, a header or a stored value. It may hold others, as `Bearer x` and JSON do. */
export function registerField(name: string, value: string): void {
  if (hasSecretName(name)) masker.add(value.replace(/^(Bearer|Basic|Token) +/i, ''));
  if (!isReadable(value) && !/[\s"]/.test(value)) masker.add(value);
  for (const [, inner = '', part = ''] of value.matchAll(/([\w.-]+)"?[=:] ?"?([^\s";,]+)/g))
    if (!part.startsWith('//') && isGivenSecret(inner, part)) masker.add(part);
}

/** A build may print its variables as it fails, and what it printed goes into the reports. */
export function registerVariables(env: Record<string, string | undefined>): void {
  for (const [name, value = ''] of Object.entries(env)) {
    // A cache's key is often a commit's id, and PWD is a folder.
    const isNamed = mentionsSecret(name) || (kindOfName(name) === 'key' && !/^[\da-f]{40}$/.test(value));
    const mayBeWords = /pass(w|$)|secret|token/i.test(name) && value.length >= MIN_WORDS_LENGTH;
    if (isNamed && (mayBeWords || !isReadable(value)) && !existsSync(value)) masker.add(value);
  }
}
