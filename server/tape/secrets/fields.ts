import { unescape } from 'node:querystring';
import { attempt } from '../../attempt.js';

/** A named value in a message. */
export interface Field {
  name: string;
  value: string;
  /** `query` is `name=value`, as in a URL or a form. `text` is any other way to name a value outside JSON. */
  syntax: 'json' | 'number' | 'query' | 'text';
  inList?: boolean;
}

/** Gives the field's new value, or undefined to leave it. */
export type Rewrite = (field: Field) => string | undefined;

const MAX_NESTING = 4;
/** After what Socket.IO and guards against JSON hijacking put first. */
const JSON_START = /^\s*(\d+(\/[^,]*,\d*)?|\)]}',?\s*)?[[{"]/;
const JSON_TOKEN = /["[\]{}]|(?<![\w.+-])\d{4,}(?![\w.])/g;
/** Bounded, since each escape takes room on the stack of the regular expression. */
const STRING_PART = /[^"\\\n]*(?:\\.[^"\\\n]*){0,1000}/y;
const COLON = /\s*:/y;
/** Names that mean nothing without that of the object that they are in. */
const MEMBER_NAME = /^(id|value|raw|access|refresh)$/;

const QUERY_PAIR = /(?<=^|[?&;#\s"'])([\w.%[\]-]{1,80})=(?!=)([^\s&;#"'<>\\]+)/g;
/** Each captures a name, and ends with its value. */
const TEXT_PAIRS = [
  // An assignment, an attribute, or an argument in GraphQL.
  /(?<![\w$-])(?<name>[\w$-]{1,80})\\?["']?\s{0,8}[:=]\s{0,8}\\?["'](?<value>[^"'\\\n]+)(?=\\?["'])/g,
  // JSON in an attribute.
  /&quot;(?<name>[\w$-]{1,80})&quot;: ?&quot;(?<value>[^&"\s]+)(?=&quot;)/g,
  // A header, as in STOMP.
  /^(?<name>[\w-]{1,80}): ?(?<value>[^\s"'[{]\S*)(?=\r?$)/gm,
  // An XML element.
  /<(?<name>[\w:-]{1,80})(?: [^<>]{0,200})?>(?<value>[^<>\s]+)(?=<\/)/g,
  // HTML's meta and input, with their attributes in either order.
  /<(?:meta|input)(?=[^<>]{0,999}\sname=["']?(?<name>[^"'\s>]+))[^<>]{0,999}\s(?:content|value)=["']?(?<value>[^"'\s>]+)/gi,
  // A part of a multipart form.
  /; name="(?<name>[^"\n]{1,80})"\r?\n\r?\n(?<value>[^\r\n]+)/g,
  // An Authorization value.
  /\b(?<name>Bearer|Basic) (?<value>[\w+/=.~|-]{8,})/g,
  // The password in a URL.
  /(?<name>:\/\/)[^\s/:@"']{0,200}:(?<value>[^\s/@"']{1,500})(?=@)/g,
];
const IMPLIED_NAMES = new Map([
  ['Bearer', 'token'],
  ['Basic', 'token'],
  ['://', 'password'],
]);

/**
 * Visits the named values of JSON, a form, a URL, markup or events, and those that are encoded within them. It needs no
 * content type and no well-formed text, and keeps the spelling of all that `rewrite` leaves.
 */
export function rewriteFields(text: string, rewrite: Rewrite, nesting = 0): string {
  if (nesting > MAX_NESTING) return text;
  const visit = (field: Field): string =>
    rewrite(field) ??
    (/[=:>]|B(earer|asic) /.test(field.value) ? rewriteFields(field.value, rewrite, nesting + 1) : field.value);
  return rewriteJson(JSON_START.test(text) ? text : rewritePairs(text, visit), visit);
}

function rewritePairs(text: string, visit: (field: Field) => string): string {
  const withQueries = text.replace(QUERY_PAIR, (pair, name: string, encoded: string) => {
    const value = unescape(encoded);
    const result = visit({ name: unescape(name), value, syntax: 'query' });
    return result === value ? pair : `${name}=${encodeURIComponent(Buffer.from(result).toString())}`;
  });
  return TEXT_PAIRS.reduce(
    (result, pattern) =>
      result.replace(pattern, (pair, name: string, value: string) => {
        const decoded = name === '://' ? unescape(value) : value;
        const rewritten = visit({ name: IMPLIED_NAMES.get(name) ?? name, value: decoded, syntax: 'text' });
        return rewritten === decoded ? pair : pair.slice(0, -value.length) + rewritten;
      }),
    withQueries,
  );
}

interface Container {
  /** The name that it has in its parent. */
  name: string;
  inList: boolean;
  /** That of the next value. The items of a list have the list's. */
  key: string;
  /** As in `{"name": "token", "value": "…"}`. */
  label?: string;
}

function rewriteJson(text: string, visit: (field: Field) => string): string {
  const parents: Container[] = [];
  let current: Container = { name: '', key: '', inList: false };
  let [result, end] = ['', 0];
  const tokens = new RegExp(JSON_TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index } = match;
    const content = token === '"' ? text.slice(index + 1, endOfString(text, index + 1)) : undefined;
    if (content !== undefined) COLON.lastIndex = tokens.lastIndex += content.length + 1;
    const { key, label, inList } = current;
    if (token === '{' || token === '[') {
      parents.push(current);
      current = { name: key, key: token === '[' ? key : '', inList: inList || token === '[' };
    } else if (token === '}' || token === ']') current = parents.pop() ?? current;
    else if (content !== undefined && COLON.test(text)) current.key = content;
    else if (content === undefined || text[tokens.lastIndex - 1] === '"') {
      const value = content === undefined ? token : decodeString(content);
      if (key === 'name' || key === 'key') current.label = value;
      const name = MEMBER_NAME.test(key) ? `${(key === 'value' && label) || current.name} ${key}` : key;
      const rewritten = visit({ name, value, syntax: content === undefined ? 'number' : 'json', inList });
      if (rewritten === value) continue;
      const isNumber = content === undefined && /^\d+$/.test(rewritten);
      result += text.slice(end, index) + (isNumber ? rewritten : JSON.stringify(rewritten));
      end = tokens.lastIndex;
    }
  }
  return result + text.slice(end);
}

/** At its closing quote, or at the end of its line if it was cut off. */
function endOfString(text: string, start: number): number {
  for (let at = start; ; at = STRING_PART.lastIndex) {
    STRING_PART.lastIndex = at;
    STRING_PART.test(text);
    if (STRING_PART.lastIndex === at || text[STRING_PART.lastIndex] !== '\\') return STRING_PART.lastIndex;
  }
}

function decodeString(content: string): string {
  return content.includes('\\') ? (attempt(() => JSON.parse(`"${content}"`) as string) ?? content) : content;
}
