const SECRET_PARTS = new RegExp(
  'token|secret|passw|passphrase|passcode|credential|signature|cookie|session|authoriz|authentic|[cx]srf|jwt|' +
    '(api|access|app|auth|client|private|listen|subscription|license)key',
);
// Too short to look for inside other words: "auth" is in "author", and "sid" in "side".
const SECRET_WORDS = new Set(['auth', 'oauth', 'pwd', 'pass', 'sig', 'sign', 'sid', 'otp', 'ticket', 'bearer']);
// Harmless as a part of a name, as in "sortKey" and "countryCode".
const SECRET_NAMES = new Set(['key', 'code', 'appid']);

export function isSecretName(name: string): boolean {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
  const joined = words.join('');
  return SECRET_PARTS.test(joined) || SECRET_NAMES.has(joined) || words.some((word) => SECRET_WORDS.has(word));
}

/** A JSON Web Token, an Authorization value, or a URL that carries a secret of its own. */
export function isSecretValue(value: string): boolean {
  if (/\beyJ[\w-]+\.[\w-]+\.|^(Bearer|Basic) \S+$|:\/\/[^/@\s]+@/.test(value)) return true;
  return [...value.matchAll(/[?&#]([\w.-]+)=/g)].some(([, name = '']) => isSecretName(name));
}
