import { visit } from 'jsonc-parser';
import { sha256 } from '../sha256.js';
import { normalizeJson, redactJson } from './redact.js';
import { isPlaceholder, isShort, PLACEHOLDER, REDACTED } from './secrets/placeholders.js';
import { isReadable } from './secrets/values.js';
import { StringSet } from './string-set.js';

/** What tells one of a client's messages from another: its ids by their paths, and a digest of the rest. */
export interface Identity {
  ids?: Record<string, string | number> | undefined;
  shape?: string | undefined;
}

/** A message that the app sends in a replay. */
export interface Heard {
  /** All that may stand where a recorded message has an id or a secret. */
  values: Map<string, string | number>;
  /** The shapes that it has if there are secrets at these paths. */
  shapesWithout(paths: string[]): string[];
}

interface Leaf {
  path: string;
  value: unknown;
  start: number;
  end: number;
}

const ID_KEY = /(^|[._-])(id|ID|uuid|uid|ref|nonce|reqid|cid|rid|tag)$|[a-z](Id|ID|Uuid|Ref|Nonce)$/;
/** A UUID, or a long word with both letters and digits. */
const MADE_UP = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|^(?=.*\d)(?=.*[a-z])[\da-z]{10,}$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;
/** The number by which Socket.IO pairs an event with its acknowledgement. */
const ACK = /^(4[23](?:\/[^,]*,)?)(\d+)\[/;
/** What stands before the JSON in a Socket.IO packet. */
const PACKET_HEAD = /^\d+(\/[^,]*,)?\d*/;
const FORM = /^[\w.%[\]-]+=\S*$/;
const MAX_IDS = 32;
const LONGEST_ID = 128;
/** From this length an id cannot turn up by chance, so it is replaced wherever it stands. */
const UNIQUE_LENGTH = 8;
/** From this length it is replaced under any name, where it is a whole value. */
const RARE_LENGTH = 5;
const LEAST_TIMESTAMP = 1e9;

function leavesOf(text: string): Leaf[] {
  const from = PACKET_HEAD.exec(text)?.[0].length ?? 0;
  const [, kind = '', ack] = ACK.exec(text) ?? [];
  const leaves: Leaf[] = ack ? [{ path: 'ack.id', value: Number(ack), start: kind.length, end: from }] : [];
  if (!/^\s*[[{]/.test(text.slice(from))) return leaves;
  const onLiteralValue = (value: unknown, offset: number, length: number, ...rest: [number, number, () => unknown[]]) =>
    void leaves.push({ path: rest[2]().join('.'), value, start: from + offset, end: from + offset + length });
  try {
    visit(text.slice(from), { onLiteralValue });
  } catch {
    // Nested too deep to follow.
  }
  return leaves;
}

function isId({ path, value }: Leaf): boolean {
  if (typeof value === 'number') return ID_KEY.test(path);
  if (typeof value !== 'string' || value === REDACTED || value.length > LONGEST_ID) return false;
  return ID_KEY.test(path) || MADE_UP.test(value);
}

const hasSecret = ({ value }: Leaf): boolean => PLACEHOLDER.test(String(value));

/** Those of JSON, as `rewrite` gives it, or of a form. */
function fieldsOf(message: string | Uint8Array | undefined, rewrite = normalizeJson): Leaf[] {
  if (typeof message !== 'string') return [];
  if (FORM.test(message))
    return [...new URLSearchParams(message)].map(([path, value]) => ({ path, value, start: 0, end: 0 }));
  const head = PACKET_HEAD.exec(message)?.[0] ?? '';
  return leavesOf(head + (rewrite(message.slice(head.length)) ?? ''));
}

function shapeOf(leaves: Leaf[], isSecret: (leaf: Leaf) => boolean = () => false): string {
  const isTime = ({ value }: Leaf): boolean => Number(value) >= LEAST_TIMESTAMP || ISO_TIME.test(String(value));
  const rest = leaves.map((leaf) => [leaf.path, isSecret(leaf) || isId(leaf) || isTime(leaf) ? 0 : leaf.value]);
  return sha256(JSON.stringify(rest)).slice(0, 8);
}

/** Of a recorded message, whose secrets are masked. Empty unless it is JSON or a form. */
export function identityOf(message: string | Uint8Array | undefined): Identity {
  const leaves = fieldsOf(message);
  if (leaves.length === 0) return {};
  const ids = new Map(
    leaves
      .filter(isId)
      .slice(0, MAX_IDS)
      .map(({ path, value }) => [path, value as string | number]),
  );
  for (const { path, value } of leaves.filter((leaf) => leaf.value !== REDACTED && hasSecret(leaf)))
    ids.set(path, isPlaceholder(String(value)) ? (value as string | number) : REDACTED);
  return { ...(ids.size > 0 && { ids: Object.fromEntries(ids) }), shape: shapeOf(leaves, hasSecret) };
}

export function hear(message: string | Uint8Array | undefined): Heard {
  const leaves = fieldsOf(message);
  const values = new Map<string, string | number>();
  for (const { path, value } of leaves)
    if (typeof value === 'string' || typeof value === 'number') values.set(path, value);
  let redacted: string | undefined;
  return {
    values,
    shapesWithout(paths) {
      if (leaves.length === 0) return [];
      const secret = new Set(paths);
      // The second is the one that a tape without placeholders has.
      return [shapeOf(leaves, ({ path }) => secret.has(path)), (redacted ??= shapeOf(fieldsOf(message, redactJson)))];
    },
  };
}

/** What is not named as an id may be a secret, so a tape gets it only where the server's own words have it anyway. */
export function keptOf({ ids = {}, shape }: Identity, isEchoed: (text: string) => boolean): Identity {
  const kept = Object.entries(ids).filter(
    ([path, id]) => ID_KEY.test(path) || isPlaceholder(String(id)) || isEchoed(String(id)),
  );
  return { ...(kept.length > 0 && { ids: Object.fromEntries(kept) }), ...(shape && { shape }) };
}

/** Pairs the long ids and the placeholders on a tape with what the app has in their place in a replay. */
export class Substitutions {
  readonly #live = new Map<string, string>();
  readonly #recorded = new Map<string, string>();
  readonly #finder = new StringSet();

  set(recorded: string, live: string): void {
    this.#live.set(recorded, live);
    this.#recorded.set(live, recorded);
    // A number may also be a part of another.
    if (!isPlaceholder(recorded) || /\D/.test(recorded)) this.#finder.add(recorded);
  }

  has(recorded: string): boolean {
    return this.#live.has(recorded);
  }

  recordedFor(live: string): string | undefined {
    return this.#recorded.get(live);
  }

  apply(recorded: string): string {
    return this.#finder.replaceIn(recorded, ({ start, text }) => {
      const isPartOfAnother = isPlaceholder(text) && /[\da-f]/.test(recorded.charAt(start + text.length));
      return isPartOfAnother ? undefined : JSON.stringify(this.#live.get(text) ?? text).slice(1, -1);
    });
  }
}

/** Puts the ids that the client chose in a replay in the place of those that it chose in the recording. */
export class IdMap {
  /** By path, and then by the recorded value. These count only where the client itself put them. */
  readonly #short = new Map<string, Map<unknown, unknown>>();
  /** The values of `#short`, each with its path. */
  readonly #taken = new Set<string>();
  readonly #rare = new Map<unknown, unknown>();

  /** `unique` is shared by all of a tape's traffic, since one request's id may come back on any stream. */
  constructor(private readonly unique: Substitutions) {}

  learn(recorded: Identity, heard: Heard): void {
    for (const [path, was] of Object.entries(recorded.ids ?? {})) {
      const is = heard.values.get(path);
      if (is === undefined || is === was || !canReplace(was, is)) continue;
      if (String(was).length >= RARE_LENGTH) this.#rare.set(was, is);
      if (typeof was === 'string' && was.length >= UNIQUE_LENGTH) this.unique.set(was, String(is));
      else {
        this.#short.set(inBatch(path), (this.#short.get(inBatch(path)) ?? new Map<unknown, unknown>()).set(was, is));
        this.#taken.add(JSON.stringify([inBatch(path), is]));
      }
    }
  }

  /** Whether it answers a request that the app did not make this time, by an id that it has now given to another. */
  isForAnother(recorded: string, isUnheard: (path: string, id: unknown) => boolean): boolean {
    if (this.#short.size === 0) return false;
    return leavesOf(recorded).some(
      ({ path, value }) =>
        this.#taken.has(JSON.stringify([path, value])) && !this.#short.get(path)?.has(value) && isUnheard(path, value),
    );
  }

  apply(recorded: string): string {
    let [text, copied] = ['', 0];
    for (const { path, value, start, end } of this.#short.size > 0 ? leavesOf(recorded) : []) {
      const is = this.#short.get(inBatch(path))?.get(value) ?? this.#rare.get(value);
      if (is === undefined) continue;
      text += recorded.slice(copied, start) + JSON.stringify(is);
      copied = end;
    }
    return this.unique.apply(text + recorded.slice(copied));
  }
}

/** A placeholder that the app sends back stands for itself, and a word such as "undefined" is no live form of a long token. */
export function canReplace(recorded: string | number, live: string | number): boolean {
  const [was, is] = [String(recorded), String(live)];
  if (!isPlaceholder(was)) return !isPlaceholder(is);
  return was !== REDACTED && is !== '' && !isPlaceholder(is) && (isShort(was) || !isReadable(is));
}

/** A batch may be answered in any order. */
const inBatch = (path: string): string => path.replace(/^\d+\./, '');
