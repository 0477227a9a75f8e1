/** What a field's name says of its value. */
export type NameKind =
  | 'password'
  /** Always a credential, as `access_token` is. */
  | 'credential'
  /** A credential or data, as `token` is. */
  | 'token'
  /** Mostly data in an answer and a credential in a request, as `key` and `signature` are. */
  | 'key'
  /** The name of a thing, as `address` is. */
  | 'identifier';

const TOKEN_USES =
  'access|refresh|id|o?auth|authenticity|session|bearer|api|security|login|identity|reset|verification';
const KEY_USES =
  'api|access|app|auth|client|private|secret|listen|subscription|license|session|signing|encryption|admin|master';
const CODE_USES = 'otp|mfa|2fa|auth|authorization|verification|recovery|backup|sms|pin|security';

// The last word says what a value is: `token_type` is a type, and `passwordChangedAt` a time.
const KINDS: [NameKind, RegExp][] = [
  [
    'password',
    new RegExp(`(pass ?(wd|word|phrase|code)|\\b(pwd?|t?otp|cv[vc]|mnemonic|(${CODE_USES}) ?code))s?$|^(pass|pin)$`),
  ],
  [
    'credential',
    new RegExp(
      `(\\b(${TOKEN_USES}) ?token|\\b(${KEY_USES}) ?key|apikey|secret|[cx]srf( ?(middleware)? ?token)?|jwt|hmac|sess(ion)? ?id|\\bcode verifier|\\btokens? (access|refresh))s?$`,
    ),
  ],
  [
    'token',
    /(token|credential|cookie|authori[sz]ation|authentication|\b(o?auth|bearer|bypass|ticket|sid|sess))s?$|session$/,
  ],
  ['key', /(\bkey|\bcode|signature|\bsig|\bsign|^app ?id)s?$/],
  ['identifier', /\b(id|uuid|address|mint|hash|slug|symbol|contract|pubkey)(e?s)?$/],
];
/** Words that leave the meaning to the one before them. */
const SUFFIX = /(?: (?:value|raw|string|confirm|confirmation|again|v?\d+))+$|(?<=password)(\d| hash)$/;

const SECRET_PARTS = new RegExp(
  'token|secret|passw|passphrase|passcode|credential|signature|cookie|session|authoriz|authentic|[cx]srf|jwt|' +
    '(api|access|app|auth|client|private|listen|subscription|license)key',
);
// Too short to look for inside other words: "auth" is in "author", and "sid" in "side".
const SECRET_WORDS = new Set(['auth', 'oauth', 'pwd', 'pass', 'sig', 'sign', 'sid', 'otp', 'ticket', 'bearer']);
// Harmless as a part of a name, as in "sortKey" and "countryCode".
const SECRET_NAMES = new Set(['key', 'code', 'appid']);

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
}

export function kindOfName(name: string): NameKind | undefined {
  const phrase = wordsOf(name.slice(-100)).join(' ').trim().replace(SUFFIX, '');
  return KINDS.find(([, pattern]) => pattern.test(phrase))?.[0];
}

/** Whether any part of a name speaks of a secret. The digests on stored tapes depend on it, so it cannot change. */
export function mentionsSecret(name: string): boolean {
  const words = wordsOf(name);
  const joined = words.join('');
  return SECRET_PARTS.test(joined) || SECRET_NAMES.has(joined) || words.some((word) => SECRET_WORDS.has(word));
}
