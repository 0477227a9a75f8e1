import type { Field } from './fields.js';
import { mentionsSecret, type NameKind } from './names.js';
import { isAddress, isProse, isRandom, isReadable, UUID } from './values.js';

/** Where a text was seen. */
export interface Context {
  /** A `script` is an answer that is code, and has many words that only look like fields. */
  from: 'client' | 'server' | 'script';
  /** It is sent to, or comes from, an address for signing in. */
  isSignIn?: boolean;
  /** The path that it is sent to. */
  path?: string;
}

export type Verdict =
  | 'password'
  | 'credential'
  /** A secret, unless an answer has the same value as the name of a thing. */
  | 'suspect'
  /** A word sent as a token: a secret, unless it varies between requests or an answer has it. */
  | 'word';

export const SIGN_IN_PATH =
  /\b(o?auth(2|n|orize|enticate)?|log[-_]?in|sign[-_]?(in|up)|sso|sessions?|verify|otp|[m2]fa|callback)\b/i;
const MIN_NUMBER_LENGTH = 4;
const NO_VALUE = /^(true|false|null|none|undefined|\**)$/i;
const NUMBERED_WORD = /^([a-z]{1,12}|[A-Z]{1,12})\d{1,3}$/;
const LOWER_CASE_WORDS = /^[a-z][a-z\d_-]{5,}$/;
const MAX_TICKER_LENGTH = 7;
const LINK = /^(\w+:\/\/|data:|\/[\w-]*[/?]|[[{])/;

/** Whether a field holds a secret. `kind` is that of its name. */
export function classify(field: Field, kind: NameKind | undefined, { from, isSignIn }: Context): Verdict | undefined {
  const { name, value, syntax, inList } = field;
  // A link in an answer is a request to come.
  const isSent = from === 'client' || (from === 'server' && syntax === 'query');
  if ((!kind && !isSent) || NO_VALUE.test(value)) return undefined;
  if (from === 'script' && (!isRandom(value) || /[.:|]/.test(value))) return undefined;
  if (kind === 'password' && from === 'client') return 'password';
  if (isSignIn && from === 'client' && /^(code|token|key)$/i.test(name) && /^\d+$/.test(value)) return 'password';
  if (LINK.test(value) || (/^\d+$/.test(value) && value.length < MIN_NUMBER_LENGTH)) return undefined;
  // Translations and validation messages have such names too.
  if (kind === 'password' || kind === 'credential') return !isSent && isLabel(field) ? undefined : kind;

  if (isSent ? kind !== 'token' && kind !== 'key' && !mentionsSecret(name) : kind === 'identifier') return undefined;
  const isIssued = isSignIn && !inList && /^token$/i.test(name);
  if (isIssued && value.length > MAX_TICKER_LENGTH && !isProse(value)) return 'suspect';
  if (isAddress(value) || ((inList || /^(key|code)$/i.test(name)) && NUMBERED_WORD.test(value))) return undefined;
  if (from === 'client' && kind === 'token' && !inList && isReadable(value) && !namesItself(value))
    return LOWER_CASE_WORDS.test(value) ? 'word' : undefined;
  if (isSent || kind === 'token') return isReadable(value) && (inList || !namesItself(value)) ? undefined : 'suspect';
  const isOwnKey = /^key$/i.test(name) ? isSignIn : /key$/i.test(name) && !/pub/i.test(name);
  return isOwnKey && !inList && isRandom(value) && !UUID.test(value) ? 'suspect' : undefined;
}

function isLabel({ name, value }: Field): boolean {
  if (/^(pin|pass)$/i.test(name) && /^[a-z]+$/i.test(value)) return true;
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return (
    (isProse(value) && !/mnemonic/i.test(name)) ||
    letters(value) === letters(name) ||
    /^(required|invalid)$|[^ -~]/.test(value)
  );
}

/** As a made-up `test-secret` does. */
const namesItself = (value: string): boolean => !isProse(value) && /.secret|secret.|^\w+[-_]token$/i.test(value);
