import { unescape } from 'node:querystring';
import { StringSet, type Match } from '../string-set.js';
import { classify, SIGN_IN_PATH, type Context, type Verdict } from './classify.js';
import { rewriteFields, type Field } from './fields.js';
import { kindOfName, type NameKind } from './names.js';
import { createJwtPlaceholder, createPasswordPlaceholder, createPlaceholder, isPlaceholder } from './placeholders.js';
import { isAddress, isRandom, isReadable, JWT, MARKED_KEY, UUID } from './values.js';

/** From the weakest evidence to the strongest. */
const EVIDENCE = [
  // Masked where it stands, and nowhere else.
  'sign-in argument',
  // Long and random, in a URL. It is an id if an answer has it outside a link.
  'unnamed',
  'word',
  'suspect',
  'credential',
  'password',
] as const;
type Evidence = (typeof EVIDENCE)[number];

const SELF_EVIDENT = new RegExp(`${JWT.source}|${MARKED_KEY.source}`, 'g');
const WHOLE_JWT = new RegExp(`^${JWT.source}$`);
const SCHEME = /^(Bearer|Basic|Token|JWT|DPoP|Api-?Key|Bot) +(?=\S+$)/i;
/** As in {"op":"login","args":[key, signature]}, where no name gives the secret away. */
const SIGN_IN_MESSAGE = /[:[,]\s*"(auth|authenticate|authorize|login)"(?!\s*:)/i;
const MIN_COOKIE_LENGTH = 8;
/** A shorter number turns up in data by chance, so it is masked only under a secret's name. */
const MIN_NUMBER_LENGTH = 6;
/** A shorter secret is masked only as a whole word. */
const MIN_UNIQUE_LENGTH = 12;

/** Learns the secrets in all of a recording's traffic first, and then masks each wherever it occurs. */
export class Secrets {
  readonly #found = new Map<string, Evidence>();
  /** The values that answers have under names such as `id` and `address`. */
  readonly #identifiers = new Set<string>();
  /** The texts that have a secret under a name. Only they are parsed again. */
  readonly #withFields = new Set<string>();
  /** The values that requests have under each name such as `token`, by path and name. */
  readonly #sent = new Map<string, Set<string>>();
  readonly #kinds = new Map<string, NameKind | undefined>();
  readonly #placeholders = new Map<string, string>();
  /** From each way to write a secret, to the secret. */
  readonly #spellings = new Map<string, string>();
  readonly #finder = new StringSet();
  #serial = 0;

  add(value: string, evidence: Evidence): void {
    const secret = value.replace(SCHEME, '');
    if (secret === '' || isPlaceholder(secret)) return;
    if (EVIDENCE.indexOf(evidence) > EVIDENCE.findIndex((each) => each === this.#found.get(secret)))
      this.#found.set(secret, evidence);
    if (/^Basic /i.test(value)) this.#addBasic(secret);
  }

  scan(text: string, context: Context): void {
    for (const [token] of text.matchAll(SELF_EVIDENT)) this.#addToken(token);
    const signsIn = context.from === 'client' && SIGN_IN_MESSAGE.test(text);
    rewriteFields(text, (field) => {
      const evidence = this.#weigh(field, context, signsIn);
      if (context.from === 'client' && this.#kindOf(field.name) === 'token') {
        const place = `${context.path} ${field.name}`;
        this.#sent.set(place, (this.#sent.get(place) ?? new Set<string>()).add(field.value));
      }
      if (evidence) {
        this.add(field.value, evidence);
        this.#withFields.add(text);
      } else if (context.from === 'server' && !context.isSignIn && this.#isIdentifier(field))
        this.#identifiers.add(field.value);
      // Percent-encoding may hide a token from the search above.
      if (field.syntax === 'query') for (const [token] of field.value.matchAll(SELF_EVIDENT)) this.#addToken(token);
      return evidence && field.value;
    });
  }

  scanUrl(url: URL, context: Context): void {
    // A key may stand in for the user's name, with no password.
    if (url.password || !isReadable(url.username)) this.add(unescape(url.password || url.username), 'password');
    this.scan(url.href, context);
    const segments = url.pathname.split(/[/;=]/).map((segment) => unescape(segment));
    for (const part of [...segments, ...url.searchParams.values()])
      if (isRandom(part) && !/[./]/.test(part) && !isAddress(part) && !UUID.test(part)) this.add(part, 'unnamed');
  }

  scanAnswer(path: string, value: string): void {
    const name = SIGN_IN_PATH.test(path) ? 'token' : path;
    const verdict = this.#classify({ name, value, syntax: 'text' }, { from: 'server' });
    if (verdict) this.add(value, verdict);
  }

  scanHeader(name: string, value: string): void {
    const context = { from: 'client' } as const;
    if (/^cookie$/i.test(name)) return value.split(/[;\n]/).forEach((pair) => this.#addCookie(pair));
    if (/^set-cookie$/i.test(name))
      return value.split(/\n|, (?=[^\s;,]+=)/).forEach((line) => this.#addCookie(line.split(';')[0] ?? ''));
    this.scan(value, context);
    if (/^access-control-|^www-|^proxy-authenticate/i.test(name)) return;
    const verdict = /authorization$/i.test(name)
      ? 'credential'
      : this.#classify({ name, value, syntax: 'text' }, context);
    if (verdict) this.add(value, verdict);
  }

  /** Ends the scanning. `answers` is all that the servers sent. */
  settle(answers: string[]): void {
    for (const values of this.#sent.values())
      for (const value of values) if (values.size > 1 && this.#found.get(value) === 'word') this.#found.delete(value);
    const doubtful = [...this.#found].flatMap(([value, is]) => (is === 'unnamed' || is === 'word' ? [value] : []));
    const finder = new StringSet(doubtful);
    for (const answer of answers)
      for (const { start, text } of finder.findIn(answer))
        if (!/[/=]/.test(answer.charAt(start - 1))) this.#found.delete(text);
    for (const [secret, evidence] of this.#found) {
      if (evidence === 'suspect' && this.#identifiers.has(secret)) this.#found.delete(secret);
      else if (evidence !== 'sign-in argument' && !(/^\d+$/.test(secret) && secret.length < MIN_NUMBER_LENGTH))
        for (const spelling of spellingsOf(secret)) {
          this.#spellings.set(spelling, secret);
          this.#finder.add(spelling);
        }
    }
  }

  mask(text: string, context: Context): string {
    if (!this.#withFields.has(text)) return this.maskKnown(text);
    const signsIn = context.from === 'client' && SIGN_IN_MESSAGE.test(text);
    const named = rewriteFields(text, (field) => {
      const secret = field.value.replace(SCHEME, '');
      if (!this.#found.has(secret) || !this.#weigh(field, context, signsIn)) return undefined;
      return field.value.slice(0, -secret.length) + this.#placeholderOf(secret);
    });
    return this.maskKnown(named);
  }

  /** By their values alone. With `keepLength`, for a binary format, a placeholder is cut or filled to fit. */
  maskKnown(text: string, keepLength = false): string {
    return this.#finder.replaceIn(text, (match) => {
      const { length } = match.text;
      if (!standsAlone(text, match)) return undefined;
      const placeholder = this.#placeholderOf(this.#spellings.get(match.text) ?? match.text);
      return keepLength ? placeholder.padEnd(length, '0').slice(-length) : placeholder;
    });
  }

  #placeholderOf(secret: string): string {
    let placeholder = this.#placeholders.get(secret);
    if (placeholder !== undefined) return placeholder;
    const serial = ++this.#serial;
    if (WHOLE_JWT.test(secret))
      placeholder = createJwtPlaceholder(secret, serial, (json) => this.mask(json, { from: 'server' }));
    else if (/^(password|sign-in)/.test(this.#found.get(secret) ?? ''))
      placeholder = createPasswordPlaceholder(secret, serial);
    else placeholder = createPlaceholder(secret, serial);
    this.#placeholders.set(secret, placeholder);
    return placeholder;
  }

  #weigh(field: Field, context: Context, signsIn: boolean): Evidence | undefined {
    const verdict = this.#classify(field, context);
    const { name, value, syntax } = field;
    if (verdict || !signsIn || syntax !== 'json' || SIGN_IN_MESSAGE.test(`:"${value}"`)) return verdict;
    if (this.#kindOf(name) === 'identifier') return undefined;
    return /^(args|params|data|payload|)$/.test(name) && !isReadable(value) && !value.includes('@')
      ? 'password'
      : 'sign-in argument';
  }

  #classify(field: Field, context: Context): Verdict | undefined {
    const value = SCHEME.test(field.value) ? field.value.replace(SCHEME, '') : undefined;
    return classify(value ? { ...field, value } : field, this.#kindOf(field.name), context);
  }

  #kindOf(name: string): NameKind | undefined {
    if (!this.#kinds.has(name)) this.#kinds.set(name, kindOfName(name));
    return this.#kinds.get(name);
  }

  #isIdentifier({ name, inList }: Field): boolean {
    const kind = this.#kindOf(name);
    return kind === 'identifier' || (kind === 'key' && inList === true);
  }

  #addToken(token: string): void {
    if (this.#found.get(token) === 'credential') return;
    this.add(token, 'credential');
    if (!WHOLE_JWT.test(token)) return;
    for (const part of token.split('.', 2)) this.scan(Buffer.from(part, 'base64url').toString(), { from: 'server' });
  }

  #addBasic(encoded: string): void {
    const [, user = '', password = ''] = /^([ -9;-~]*):(.*)$/.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
    // It is no harder to guess than the password in it.
    if (user || password) for (const secret of [encoded, password || user]) this.add(secret, 'password');
  }

  /** A cookie may also hold a preference, such as a currency, which the answers have too. */
  #addCookie(pair: string): void {
    const [, name = '', quoted = ''] = /^\s*([^=]*)=(.*)$/s.exec(pair) ?? [];
    const value = unescape(quoted.trim().replace(/^"|"$/g, ''));
    const kind = this.#kindOf(name);
    this.scan(value, { from: 'client' });
    if (value.length < MIN_COOKIE_LENGTH) {
      if (this.#classify({ name, value, syntax: 'text' }, { from: 'client' })) this.add(value, 'credential');
    } else if (kind === 'password') this.add(value, kind);
    else if (isAddress(value) || /^[[{/]|:\/\//.test(value)) return;
    else if (kind === 'credential' || kind === 'token') this.add(value, 'credential');
    else if (!isReadable(value)) this.add(value, 'suspect');
  }
}

/** As it is, and as JSON, a URL, a form, HTML and bytes read as Latin-1 have it. */
function spellingsOf(secret: string): Set<string> {
  const json = JSON.stringify(secret).slice(1, -1);
  const bytes = Buffer.from(secret);
  const url = encodeURIComponent(bytes.toString());
  const escapeUnicode = (pattern: RegExp): string =>
    json.replace(pattern, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return new Set([
    secret,
    json,
    JSON.stringify(json).slice(1, -1),
    json.replaceAll('/', '\\/'),
    escapeUnicode(/[^ -~]/g),
    escapeUnicode(/[<>&]/g),
    url,
    url.replace(/%../g, (code) => code.toLowerCase()),
    encodeURIComponent(url),
    encodeURI(bytes.toString()),
    new URLSearchParams({ '': secret }).toString().slice(1),
    secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;'),
    bytes.toString('latin1'),
  ]);
}

/** Whether an occurrence is the secret itself, and not a part of a word, a name or a number that happens to equal it. */
function standsAlone(source: string, { start, text }: Match): boolean {
  if (text.length >= MIN_UNIQUE_LENGTH && !isReadable(text)) return true;
  const before = source.slice(Math.max(start - 6, 0), start).replace(/(\\[nrt]|\\u[\da-f]{4}|%[\da-f]{2})$/i, ' ');
  const after = source.slice(start + text.length, start + text.length + 3);
  if (/[a-z\d\\]$/i.test(before) || /^[a-z\d]/i.test(after)) return false;
  if (/^\d+$/.test(text)) return !/([.,[-]|": ?)$/.test(before) && !/^\.\d/.test(after);
  return !isReadable(text) || !/^(\\?" ?:|=)/.test(after);
}
