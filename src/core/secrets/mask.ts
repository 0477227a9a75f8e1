import { kindOfName } from '../../../server/tape/secrets/names.js';
import { isReadable, JWT, MARKED_KEY } from '../../../server/tape/secrets/values.js';

export const MASK = '[secret]';

/** A shorter text is part of too many others to be looked for. */
const MIN_LENGTH = 4;
/** A screen's text is cut off, so a long secret is known by its beginning. */
const PREFIX_LENGTH = 24;

const CREDENTIALS = /(?<=:\/\/)[^\s/?#@"'\\]+@/g;
const PARAMETER = /(?<=[?&#;])([\w.-]{1,64})=([^\s&#"'`<>\\$[{),]+)/g;
const KEYS = new RegExp(`${JWT.source}|${MARKED_KEY.source}`, 'g');

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const inHtml = (value: string): string[] => {
  const text = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return [text, text.replaceAll('"', '&quot;')];
};

/** As a secret may be written in a URL, a form or JSON. */
const spellingsOf = (value: string): string[] => [
  value,
  new URLSearchParams({ '': value }).toString().slice(1),
  encodeURIComponent(Buffer.from(value).toString()),
  JSON.stringify(value).slice(1, -1),
];

/** Whether a parameter, header or cookie holds a secret by its name. One such as `token=BTC` does not. */
function isSecretField(name: string, value: string): boolean {
  const kind = kindOfName(name);
  return kind === 'password' || kind === 'credential' || ((kind === 'token' || kind === 'key') && !isReadable(value));
}

/** The secrets that a process has been given, and the one place where they are taken out of text. */
export class Masker {
  /** As they were given, and as a page would have them. */
  readonly values = new Set<string>();
  /** What stands in for each. */
  private readonly masks = new Map<string, string>();
  /** Those that could also be ordinary words, as the password "admin" could. */
  private readonly words = new Set<string>();
  private patterns: { keys: RegExp; words: RegExp } | undefined;

  add(value: string, mask = MASK): void {
    if (value.length < MIN_LENGTH || this.masks.has(value)) return;
    for (const spelling of [value, ...inHtml(value)]) this.values.add(spelling);
    for (const spelling of spellingsOf(value)) {
      this.masks.set(spelling, mask);
      if (isReadable(value)) this.words.add(spelling);
    }
    this.patterns = undefined;
  }

  /** Masks a parameter wherever it is written with its name, however short or ordinary its value. */
  addParameter(name: string, value: string): void {
    for (const spelling of spellingsOf(value)) this.masks.set(`${name}=${spelling}`, `${name}=${MASK}`);
    this.add(value);
    this.patterns = undefined;
  }

  /** For source code and the names in it: only what is given as a secret and cannot be an ordinary word. */
  code(text: string): string {
    return text.replace(this.compile().keys, (found) => this.masks.get(found) ?? MASK);
  }

  /** For text that is partly code, such as a trace or a whole report: also what looks like a secret. */
  data(text: string): string {
    return this.code(text.replace(CREDENTIALS, ''))
      .replace(PARAMETER, (pair, name: string, value: string) =>
        isSecretField(name, value) ? `${name}=${MASK}` : pair,
      )
      .replace(KEYS, MASK);
  }

  /** For messages and what a screen showed: all of them. */
  text(text: string): string {
    return this.data(text).replace(this.compile().words, (found) => this.masks.get(found) ?? MASK);
  }

  private compile(): NonNullable<Masker['patterns']> {
    if (this.patterns) return this.patterns;
    const longestFirst = [...this.masks.keys()].sort((a, b) => b.length - a.length);
    const keys = longestFirst.filter((value) => !this.words.has(value));
    const prefixes = keys
      .filter((value) => value.length > PREFIX_LENGTH && /^[\w.~+/-]+=*$/.test(value))
      .map((value) => `${escape(value.slice(0, PREFIX_LENGTH))}[\\w.~+/=-]*`);
    const words = longestFirst.filter((value) => this.words.has(value)).map(escape);
    const anyOf = (patterns: string[]): string => patterns.join('|') || '(?!)';
    return (this.patterns = {
      keys: new RegExp(anyOf([...keys.map(escape), ...prefixes]), 'g'),
      // Not inside a word, nor inside a mask.
      words: new RegExp(`(?<![\\w[]|\\{env:)(?:${anyOf(words)})(?!\\w)`, 'g'),
    });
  }
}

/** One for the process, as a CI runner has one for its log: a secret must be masked wherever it turns up. */
export const masker = new Masker();
